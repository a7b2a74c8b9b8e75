namespace FlowShopMip.Formats;

/// <summary>A result in a few lines.</summary>
internal static class ResultSummary
{
    public const string StatusLabel = "Status";

    public static string NameOf(Objective objective) =>
        objective switch
        {
            Objective.Makespan => "Makespan",
            Objective.MeanFlowTime => "Mean flow time",
            Objective.TotalTardiness => "Total tardiness",
            Objective.TotalFlowTime => "Total flow time",
            Objective.LateJobs => "Number of late jobs",
            Objective.MaxTardiness => "Maximum tardiness",
            _ => throw new ArgumentOutOfRangeException(nameof(objective)),
        };

    /// <summary>Says so where weights count, since the figure is then no plain time or number of jobs.</summary>
    public static string NameOf(Instance instance) =>
        instance is IShopInstance shop && shop.Objective.IsWeighted() && shop.Jobs.Any(job => job.Weight != 1)
            ? $"Weighted {NameOf(shop.Objective).ToLowerInvariant()}"
            : NameOf(instance.Objective);

    public static string NameOf(Instance instance, SolveResult result) =>
        result.Objectives.Count > 0 ? "Your objective" : NameOf(instance);

    public static string BoundName(SolveResult result) =>
        result.Objectives is [{ Maximizes: true }, ..] ? "Upper bound" : "Lower bound";

    public static IEnumerable<(string Label, string Value)> Lines(Instance instance, SolveResult result)
    {
        yield return (
            "Problem",
            $"{instance.Problem}, {Counted(instance.JobCount, "job")}"
                + (instance is HybridFlowShopInstance ? $", {Counted(instance.StageCount, "stage")}" : "")
                + (instance is IShopInstance ? $", {Counted(instance.MachineCount, "machine")}" : "")
        );
        yield return ("Method", result.Method + (result.Backend is null ? "" : $" on {result.Backend}"));
        yield return (
            StatusLabel,
            Names.Of(result.Status) + (result.ProvedBy is null ? "" : $", proved by {result.ProvedBy}")
        );
        yield return (NameOf(instance, result), Numbers.Show(result.Objective));
        yield return (BoundName(result), Numbers.Show(result.Bound));
        yield return ("Gap", Numbers.Percent(result.Gap));
        if (instance.Unit is { } unit)
        {
            yield return ("Unit", unit.Plural());
        }

        if (instance is IShopInstance { Calendar: { } calendar })
        {
            yield return ("Starts", DateText.Show(calendar.StartsAt));
            if (calendar.Open.Count > 0)
            {
                yield return ("Open", RowList.Listed(calendar.Open.Select(hours => $"{hours}")));
            }

            if (calendar.Closed.Count > 0)
            {
                yield return ("Closed", RowList.Listed(calendar.Closed.Select(period => $"{period}")));
            }
        }

        foreach (var (index, later) in result.Objectives.Index().Skip(1))
        {
            yield return (
                $"Objective {Numbers.Count(index + 1)}",
                $"{Numbers.Show(later.Value)}, bound {Numbers.Show(later.Bound)}"
            );
        }

        yield return (
            "Time",
            $"{Numbers.Seconds(result.Seconds)} s"
                + (result.Nodes is null ? "" : $", {Numbers.Count(result.Nodes)} nodes")
        );
        if (result.Pruned.Count > 0)
        {
            yield return (
                "Pruned",
                string.Join("; ", result.Pruned.Select(rule => $"{rule.Key} {Numbers.Count(rule.Value)}"))
            );
        }
    }

    private static string Counted(int count, string noun) => $"{Numbers.Count(count)} {noun}{(count == 1 ? "" : "s")}";
}
