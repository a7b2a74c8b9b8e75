namespace FlowShopMip.Experiments;

internal static class AssessmentContent
{
    public static ReportContent Of(Assessment verdict, Instance instance) =>
        new(instance.Name ?? "Check of a schedule", remarks => Json(verdict, remarks))
        {
            Opening = verdict.Valid
                ? ["The schedule is valid."]
                : ["The schedule is not valid:", .. verdict.Violations.Select(violation => $"- {violation}")],
            Facts = verdict.Valid ? Figures(verdict, instance) : [],
            Notes = verdict.Notes,
        };

    public static JsonDocument Json(Assessment? verdict, Remarks remarks) =>
        new()
        {
            { "valid", verdict?.Valid },
            { "violations", verdict?.Violations ?? [] },
            { "objective", verdict?.Objective },
            { "bound", verdict?.Bound },
            { "gap", verdict?.Gap },
            { "boundIsOptimum", verdict?.BoundIsOptimum ?? false },
            { "notes", remarks.Notes.Concat(verdict?.Notes ?? []) },
            { "warnings", remarks.Warnings },
        };

    private static (string Label, string Value)[] Figures(Assessment verdict, Instance instance) =>
        [
            (ResultSummary.NameOf(instance), Numbers.Show(verdict.Objective)),
            (verdict.BoundIsOptimum ? "Optimum" : "Lower bound", Numbers.Show(verdict.Bound)),
            (verdict.BoundIsOptimum ? "Gap" : "Gap, at most", Numbers.Percent(verdict.Gap)),
        ];
}
