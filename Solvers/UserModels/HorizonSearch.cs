namespace FlowShopMip.Solvers;

/// <summary>What is known of an objective, as it is minimised.</summary>
/// <param name="Bound">Infinite upwards where there is no schedule.</param>
/// <param name="IsSettled">Whether that is so, or the best schedule meets the bound.</param>
internal readonly record struct Finding(double Bound, bool IsSettled)
{
    public static Finding Nothing => new(double.NegativeInfinity, IsSettled: false);

    public static Finding NoSchedule => new(double.PositiveInfinity, IsSettled: true);

    /// <summary>By how much another bound may be lower and still count as meeting this one.</summary>
    public double Slack { get; init; }
}

/// <summary>A user's model with one objective, whose horizon can be put off.</summary>
internal interface IGrowingModel
{
    /// <summary>Every schedule that ends by then is a solution. It may be infinite.</summary>
    double Horizon { get; }

    /// <summary>The objective of the best schedule so far.</summary>
    double? Best { get; }

    Outline Outline();

    /// <exception cref="InputException">It would be too large or too ill-scaled, and stays as it is.</exception>
    void GrowTo(double horizon, SolveRun run);

    /// <summary>What holds for the schedules that end by the horizon.</summary>
    Finding Solve(SolveRun run);
}

/// <summary>
/// Solves a model with later and later horizons, until its rows show that the horizon is enough or its outline that no
/// later schedule is better. What it finds holds for all schedules, however late they end.
/// </summary>
internal static class HorizonSearch
{
    private const double Growth = 8;

    /// <summary>How often to look further for a first schedule while nothing says how far one can be.</summary>
    private const int MostBlindTries = 3;

    private const double ShareOfOutlines = 0.2;

    public static Finding Run(IGrowingModel model, SolveRun run)
    {
        if (double.IsInfinity(model.Horizon))
        {
            return model.Solve(run);
        }

        var outline = new OutlineBounds(model.Outline(), run.Share(ShareOfOutlines));
        var reach = outline.Reach();
        var (enough, bound) = (reach.Enough, double.NegativeInfinity);
        Grow(model, reach.First(model.Horizon), run);
        for (var blindTries = 0; ;)
        {
            var horizon = model.Horizon;
            var later = horizon >= enough ? double.PositiveInfinity : Outlined(model, run).Past(horizon);
            var within = model.Solve(run);
            bound = Math.Max(bound, Math.Min(later, within.Bound));
            if (!within.IsSettled || later >= within.Bound - within.Slack)
            {
                return within.IsSettled ? within : new(bound, IsSettled: false);
            }

            enough = Math.Min(enough, Outlined(model, run).LatestEnd(model.Best));
            if (horizon >= enough)
            {
                return within;
            }

            var isHopeful = double.IsFinite(enough) || (model.Best is null && blindTries++ < MostBlindTries);
            if (run.IsOutOfTime || !isHopeful || !Grow(model, Math.Min(enough, Growth * (horizon + 1)), run))
            {
                run.Standing.Note(Note(horizon * (double)outline.TimeUnit));
                return new(bound, IsSettled: false);
            }
        }
    }

    /// <summary>Whether the horizon is now later.</summary>
    private static bool Grow(IGrowingModel model, double horizon, SolveRun run)
    {
        var before = model.Horizon;
        try
        {
            if (horizon > before)
            {
                model.GrowTo(horizon, run);
            }
        }
        catch (InputException)
        {
            // The caller then has to do with the horizon that there is, and says so if that matters.
        }

        return model.Horizon > before;
    }

    private static OutlineBounds Outlined(IGrowingModel model, SolveRun run) =>
        new(model.Outline(), run.Share(ShareOfOutlines));

    private static string Note(double horizon) =>
        $"The model reaches to time {Quantity.FromDouble(Math.Round(horizon, 4))}, and your rows or objective may call for "
        + "a schedule that ends later, so nothing is proved. Give the makespan a deadline, or look further with a larger "
        + "extraTime.";
}
