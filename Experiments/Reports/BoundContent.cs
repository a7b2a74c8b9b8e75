namespace FlowShopMip.Experiments;

internal static class BoundContent
{
    public static ReportContent Of(BoundReport report, Instance instance) =>
        new(instance.Name ?? "Lower bounds", remarks => Json(report, remarks))
        {
            Tables = [Table(report, instance)],
            Notes =
            [
                .. report
                    .Bounds.Where(bound => bound.Note is not null)
                    .GroupBy(bound => bound.Note, bound => bound.Name)
                    .Select(missing => $"{string.Join(", ", missing)}: {missing.Key}"),
            ],
        };

    public static JsonDocument Json(BoundReport report, Remarks remarks)
    {
        var bounds = report.Bounds.Select(bound => new JsonDocument
        {
            { "name", bound.Name },
            { "value", bound.Value },
            { "seconds", Math.Round(bound.Seconds, 4) },
            { "note", bound.Note },
        });
        return new()
        {
            { "bounds", bounds },
            { "best", report.Best },
            { "notes", remarks.Notes },
            { "warnings", remarks.Warnings },
        };
    }

    private static TextTable Table(BoundReport report, Instance instance) =>
        new(
            $"Lower bounds on the {ResultSummary.NameOf(instance).ToLowerInvariant()}",
            ["Bound", "Value", "Seconds"],
            [
                .. report.Bounds.Select(bound =>
                    new[] { bound.Name, Numbers.Show(bound.Value), Numbers.Seconds(bound.Seconds) }
                ),
            ]
        )
        {
            Note = report.IsInfeasible ? "There is no schedule." : $"Best: {Numbers.Show(report.Best)}",
        };
}
