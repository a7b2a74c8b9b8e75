namespace FlowShopMip.Experiments;

internal static class ComparisonContent
{
    public static ReportContent Of(Comparison comparison, Instance instance)
    {
        var table = Table(comparison);
        string[] ofMethods =
        [
            .. comparison
                .Results.SelectMany(result => result.Notes.Select(note => (result.Method, Note: note)))
                .GroupBy(remark => remark.Note, remark => remark.Method)
                .Select(methods => $"{string.Join(", ", methods)}: {methods.Key}"),
        ];
        return new(instance.Name ?? "Comparison of methods", remarks => Json(comparison, remarks))
        {
            Tables = [table],
            Notes = ofMethods,
            Page = (page, notes) =>
            {
                page.Table(table);
                comparison.Conflicts.Concat(notes).Concat(ofMethods).ToList().ForEach(page.Paragraph);
                DrawCharts(page, comparison, instance);
            },
        };
    }

    public static JsonDocument Json(Comparison comparison, Remarks remarks) =>
        new()
        {
            {
                "results",
                comparison.Results.Select(result =>
                {
                    var document = ResultJson.Of(remarks.Onto(result));
                    document.Add("gapToReference", comparison.GapOf(result));
                    return document;
                })
            },
            { "agree", comparison.Agree },
            { "conflicts", comparison.Conflicts },
            { "reference", comparison.Reference },
            { "referenceIsOptimum", comparison.ReferenceIsOptimum },
            { "notes", remarks.Notes },
            { "warnings", remarks.Warnings },
        };

    private static TextTable Table(Comparison comparison) =>
        new(
            "Methods",
            [
                "Method",
                "Status",
                "Value",
                "Bound",
                comparison.ReferenceIsOptimum ? "Gap to optimum" : "Gap to best bound",
                "Seconds",
                "Nodes",
            ],
            [
                .. comparison.Results.Select(result =>
                    new[]
                    {
                        result.Method + (result.Backend is null ? "" : $" ({result.Backend})"),
                        Names.Of(result.Status),
                        Numbers.Show(result.Objective),
                        Numbers.Show(result.Bound),
                        Numbers.Percent(comparison.GapOf(result)),
                        Numbers.Seconds(result.Seconds),
                        Numbers.Count(result.Nodes),
                    }
                ),
            ]
        )
        {
            Note =
                $"{Finding(comparison)} "
                + (comparison.Agree ? "The methods agree." : "THE METHODS CONTRADICT EACH OTHER."),
        };

    private static string Finding(Comparison comparison) =>
        comparison.Agree && comparison.Results.Any(result => result.Status == SolveStatus.Infeasible)
            ? "There is no schedule."
            : $"The {(comparison.ReferenceIsOptimum ? "optimum" : "best bound")} is {Numbers.Show(comparison.Reference)}.";

    private static void DrawCharts(HtmlPage page, Comparison comparison, Instance instance)
    {
        var best = comparison.Results.Where(result => result.Schedule is not null).MinBy(result => result.Objective);
        if (best is not null)
        {
            page.Gantt($"The best schedule, from {best.Method}", instance, best.Schedule!);
            page.Progress(
                instance,
                [.. comparison.Results.Where(result => result.History.Count > 2 || result == best)]
            );
        }
    }
}
