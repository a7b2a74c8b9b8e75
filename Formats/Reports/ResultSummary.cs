namespace FlowShopMip.Formats;

/// <summary>A result in a few lines.</summary>
internal static class ResultSummary
{
    public static string NameOf(Objective objective) =>
        objective switch
        {
            Objective.Makespan => "Makespan",
            Objective.MeanFlowTime => "Mean flow time",
            _ => "Total tardiness",
        };

    public static IEnumerable<(string Label, string Value)> Lines(Instance instance, SolveResult result)
    {
        yield return (
            "Problem",
            $"{instance.Problem}, {Numbers.Count(instance.JobCount)} job{(instance.JobCount == 1 ? "" : "s")}"
        );
        yield return ("Method", result.Method + (result.Backend is null ? "" : $" on {result.Backend}"));
        yield return (
            "Status",
            Names.Of(result.Status) + (result.ProvedBy is null ? "" : $", proved by {result.ProvedBy}")
        );
        yield return (NameOf(instance.Objective), Numbers.Show(result.Objective));
        yield return ("Lower bound", Numbers.Show(result.Bound));
        yield return ("Gap", Numbers.Percent(result.Gap));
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
}
