using static FlowShopMip.Problems.ShopFeatures;

namespace FlowShopMip.Problems;

/// <summary>Short names for lists of features. They are closed: one that grew would vouch for code nobody checked.</summary>
internal static class FeatureSets
{
    /// <summary>What changes a schedule's cost, and none of its times.</summary>
    public const ShopFeatures Costs = DueDates | Weights;

    public const ShopFeatures Calendars = ShopFeatures.Downtime | RepeatingDowntime | NoResume;

    public const ShopFeatures Stops = ShopFeatures.StopsByCount | ShopFeatures.StopsByWork;

    /// <summary>With these, every job visits every machine and may wait between them as long as it likes.</summary>
    public const ShopFeatures FreeFlow =
        Costs | Setups | Releases | Deadlines | Precedences | Changeovers | Calendars | Stops;

    /// <summary>With these, no machine holds up one before it.</summary>
    public const ShopFeatures OneWay = FreeFlow | Skips | MinWaits;

    /// <summary>What can happen to a job between machines.</summary>
    public const ShopFeatures Line = Skips | MinWaits | MaxWaits | Buffers;

    /// <summary>Stages of like or unlike machines, with waits but no buffers.</summary>
    public const ShopFeatures Hybrid = OneWay | MaxWaits | Stages | UnlikeMachines;

    /// <summary>All that a flow shop can have.</summary>
    public static ShopFeatures Every { get; } = All & ~(Stages | UnlikeMachines);

    /// <summary>All that a hybrid shop can have.</summary>
    public static ShopFeatures EveryHybrid { get; } = All & ~Buffers;

    private static ShopFeatures All => Enum.GetValues<ShopFeatures>().Aggregate((all, one) => all | one);

    /// <summary>Each feature's name for people, such as "stops by count".</summary>
    public static string[] Names(this ShopFeatures features) =>
        [
            .. Enum.GetValues<ShopFeatures>()
                .Where(one => one != None && features.HasFlag(one))
                .Select(one =>
                    string.Concat($"{one}".Select(it => char.IsUpper(it) ? $" {char.ToLowerInvariant(it)}" : $"{it}"))
                        .TrimStart()
                ),
        ];

    /// <summary>Those that can change a shop's schedules or their cost. A stop that takes no time is none.</summary>
    public static ShopFeatures UsedBy(Shop shop, bool hasStages) =>
        shop.Machines.Aggregate(None, (used, machine) => used | UsedBy(machine))
        | DueDates.If(shop.Goal.Due.Min() < Calendar.Never)
        | Weights.If(shop.Goal.Weight.Min() != shop.Goal.Weight.Max())
        | Releases.If(shop.Release.Max() > 0)
        | Deadlines.If(shop.FinishBy.Min() < Calendar.Never)
        | Precedences.If(!shop.Precedence.IsEmpty)
        | Skips.If(shop.OperationCount < shop.JobCount * shop.Stages.Count)
        | Stages.If(hasStages)
        | UnlikeMachines.If(Enumerable.Range(0, shop.Stages.Count).Any(stage => !shop.HasLikeMachines(stage)));

    private static ShopFeatures UsedBy(Station machine) =>
        Setups.If(machine.Setup.Max() > 0)
        | MinWaits.If(machine.MinWait.Max() > 0)
        | MaxWaits.If(machine.MaxWait.Min() < Calendar.Never)
        | Buffers.If(machine.Buffer != Station.Unlimited)
        | Changeovers.If(machine.Changeovers is not null)
        | ShopFeatures.Downtime.If(machine.Calendar is not null)
        | RepeatingDowntime.If(machine.Calendar?.Repeats == true)
        | NoResume.If(machine.Calendar?.Resumes == false)
        | ShopFeatures.StopsByCount.If(!machine.ChoosesStops && machine.StopLength > 0 && machine.MostStops > 0)
        | ShopFeatures.StopsByWork.If((machine.StopLength > 0 ? machine.P.Sum() : machine.P.Max()) > machine.WorkLimit);

    private static ShopFeatures If(this ShopFeatures feature, bool isUsed) => isUsed ? feature : None;
}
