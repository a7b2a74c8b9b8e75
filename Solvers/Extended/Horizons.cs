namespace FlowShopMip.Solvers;

/// <summary>What to say when a model's answer may depend on how far its time reaches.</summary>
internal static class Horizons
{
    public static string Note(Quantity horizon) =>
        $"This model needs a horizon, so the status and bound hold for schedules that end by {horizon}. If your "
        + "constraints can make jobs wait longer, build it with a larger extraTime.";

    public static string ReachedNote(Quantity horizon) =>
        $"The objective gains from waiting, and the schedule runs up to the model's horizon of {horizon}, so nothing "
        + "is proved. Add a deadline, and build the model with an extraTime that reaches past it.";

    /// <summary>Whether nothing but downtime, or a gap too short for its last piece, parts a schedule from the horizon.</summary>
    public static bool IsReached(Instance instance, Schedule schedule, double horizon)
    {
        var shop = ((instance as SpecialShopInstance)?.AsFlowShop() ?? instance) as FlowShopInstance;
        var last = shop?.Shop.Machines[^1];
        var tick = (double)instance.Scale.Tick;
        var end = schedule.Entries.Where(entry => entry.Kind == EntryKind.Operation).Max(entry => entry.End.ToDouble());
        return last?.Calendar is { } calendar
            ? calendar.Finish((long)(end / tick), Math.Max(1, calendar.Resumes ? 1 : last.P.Max())) * tick > horizon
            : end >= horizon * (1 - 1e-7);
    }
}
