using FlowShopMip.Models;

namespace FlowShopMip.Experiments;

internal static class MethodContent
{
    public static ReportContent Of(ProblemInfo[] problems)
    {
        var methods = problems.SelectMany(problem => problem.Methods.Select(method => Json(problem, method)));
        FeatureSupport[] support = problems.Any(problem => problem.Name == ProblemNames.FlowShop)
            ? [.. FeatureSupport.All]
            : [];
        return new("Methods", _ => new() { { "methods", methods }, { "features", support.Select(Json) } })
        {
            Tables = [.. problems.Select(Table), .. support.Length > 0 ? [Table(support)] : Array.Empty<TextTable>()],
        };
    }

    private static JsonDocument Json(FeatureSupport part) =>
        new()
        {
            { "name", part.Name },
            { "kind", part.Kind },
            { "supports", part.Supported.Names() },
        };

    private static TextTable Table(FeatureSupport[] support) =>
        new(
            $"{ProblemNames.FlowShop}, features",
            ["Name", "Kind", "Supports"],
            [.. support.Select(part => new[] { part.Name, part.Kind, part.Summary })]
        )
        {
            Note = $"Features: {string.Join(", ", FeatureSets.Every.Names())}",
        };

    private static JsonDocument Json(ProblemInfo problem, MethodInfo method) =>
        new()
        {
            { "problem", problem.Name },
            { "objective", problem.Objective is { } objective ? Names.Of(objective) : null },
            { "name", method.Name },
            { "exact", method.IsExact },
            { "summary", method.Summary },
            { "backends", method.Backends.Select(BackendNames.Name) },
            { "rules", method.Rules },
        };

    private static TextTable Table(ProblemInfo problem) =>
        new(
            problem.Label,
            ["Method", "What it is", "Backends (default first), or rules"],
            [
                .. problem.Methods.Select(method =>
                    new[]
                    {
                        method.Name,
                        method.Summary,
                        method.Name == Auto.Name
                            ? ""
                            : string.Join(" ", method.Backends.Select(BackendNames.Name).Concat(method.Rules)),
                    }
                ),
            ]
        )
        {
            Note = $"Bounds: {string.Join(", ", problem.BoundNames)}",
        };
}
