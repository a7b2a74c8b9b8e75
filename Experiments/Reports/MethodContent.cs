using FlowShopMip.Models;

namespace FlowShopMip.Experiments;

internal static class MethodContent
{
    public static ReportContent Of(ProblemInfo[] problems)
    {
        var methods = problems.SelectMany(problem => problem.Methods.Select(method => Json(problem, method)));
        var support = problems
            .SelectMany(problem => FeatureSupport.Of(problem.Name), (problem, part) => (problem.Name, part))
            .ToLookup(it => it.Name, it => it.part);
        var features = support.SelectMany(parts => parts.Select(part => Json(parts.Key, part)));
        return new("Methods", _ => new() { { "methods", methods }, { "features", features } })
        {
            Tables = [.. problems.Select(Table), .. support.Select(Table)],
        };
    }

    private static JsonDocument Json(string problem, FeatureSupport part) =>
        new()
        {
            { "problem", problem },
            { "name", part.Name },
            { "kind", part.Kind },
            { "supports", (part.Supported & part.Possible).Names() },
        };

    private static TextTable Table(IGrouping<string, FeatureSupport> support) =>
        new(
            $"{support.Key}, features",
            ["Name", "Kind", "Supports"],
            [.. support.Select(part => new[] { part.Name, part.Kind, part.Summary })]
        )
        {
            Note = $"Features: {string.Join(", ", support.First().Possible.Names())}",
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
