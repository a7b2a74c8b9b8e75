using System.CommandLine;
using FlowShopMip.Models;

namespace FlowShopMip.Cli;

internal sealed class MethodsCommand : Subcommand
{
    private readonly Func<ParseResult, string?> problem;
    private readonly Func<ParseResult, bool> json;

    public MethodsCommand()
        : base(
            "methods",
            "Lists each problem's methods, backends, rules and bounds",
            "methods",
            "methods flexible-maintenance"
        ) => (problem, json) = (Command.Argument("PROBLEM", "Only this problem", isOptional: true), Command.Json());

    public override int Run(ParseResult line, Session session)
    {
        Catalog[] catalogs = [.. CatalogsOf(problem(line))];
        Print(
            session,
            json(line),
            () =>
                new()
                {
                    {
                        "methods",
                        catalogs.SelectMany(catalog => catalog.Methods.Select(method => ToJson(catalog, method)))
                    },
                },
            terminal => Array.ForEach(catalogs, catalog => terminal.Table(ToTable(catalog)))
        );
        return ExitCode.Answer;
    }

    private static JsonDocument ToJson(Catalog catalog, Method method) =>
        new()
        {
            { "problem", catalog.Problem },
            { "objective", catalog.Objective is { } objective ? Names.Of(objective) : null },
            { "name", method.Name },
            { "exact", method.Kind == MethodKind.Exact },
            { "summary", method.Summary },
            { "backends", method.Backends.Select(BackendNames.Name) },
            { "rules", method.Rules },
        };

    private static TextTable ToTable(Catalog catalog) =>
        new(
            catalog.Label,
            ["Method", "What it is", "Backends (default first), or rules"],
            [
                .. catalog.Methods.Select(method =>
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
            Note = $"Bounds: {string.Join(", ", catalog.Bounds.Select(bound => bound.Name))}",
        };
}
