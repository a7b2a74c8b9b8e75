using FlowShopMip.Models;

namespace FlowShopMip.Experiments;

internal static class MethodContent
{
    public static ReportContent Of(ProblemInfo[] problems)
    {
        var methods = problems.SelectMany(problem => problem.Methods.Select(method => Json(problem, method)));
        return new("Methods", _ => new() { { "methods", methods } }) { Tables = Array.ConvertAll(problems, Table) };
    }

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
