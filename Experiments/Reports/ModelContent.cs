namespace FlowShopMip.Experiments;

internal static class ModelContent
{
    public static ReportContent Of(ModelSummary summary, Instance instance) =>
        new(instance.Name ?? "Model", remarks => Json(summary, remarks))
        {
            Facts =
            [
                ("Model", $"{summary.Method} for {instance.Problem}"),
                (
                    "Variables",
                    $"{Numbers.Count(summary.Variables.Sum(it => it.Count))}, of which {Numbers.Count(summary.Variables.Sum(it => it.Integers))} integer"
                ),
                ("Rows", Numbers.Count(summary.Rows.Sum(it => it.Count))),
                ("Nonzeros", Numbers.Count(summary.Rows.Sum(it => it.Nonzeros))),
                ("LP value", Numbers.Show(summary.LpValue)),
            ],
            Tables = [Table("Variables", summary.Variables), Table("Rows", summary.Rows)],
            Notes = summary.Note is { } note ? [note] : [],
        };

    private static JsonDocument Json(ModelSummary summary, Remarks remarks) =>
        new()
        {
            { "method", summary.Method },
            { "lpValue", summary.LpValue },
            { "variables", summary.Variables.Select(Json) },
            { "rows", summary.Rows.Select(Json) },
            { "notes", remarks.Notes.Append(summary.Note).OfType<string>() },
            { "warnings", remarks.Warnings },
        };

    private static JsonDocument Json(ModelFamily family) =>
        new()
        {
            { "name", family.Name },
            { "count", family.Count },
            { "integers", family.Integers },
            { "nonzeros", family.Nonzeros },
        };

    private static TextTable Table(string title, IEnumerable<ModelFamily> families) =>
        new(
            title,
            ["Family", "Count", "Nonzeros"],
            [
                .. families.Select(it =>
                    new[]
                    {
                        it.Name + (it.Integers > 0 ? ", integer" : ""),
                        Numbers.Count(it.Count),
                        Numbers.Count(it.Nonzeros),
                    }
                ),
            ]
        );
}
