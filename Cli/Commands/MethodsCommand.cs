using System.CommandLine;
using FlowShopMip.Experiments;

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
            "methods hybrid-flow-shop",
            "methods flexible-maintenance"
        ) => (problem, json) = (Command.Argument("PROBLEM", "Only this problem", isOptional: true), Command.Json());

    public override int Run(ParseResult line, Session session)
    {
        var name = problem(line) is { } given ? Declarations.Problem(given) : null;
        var problems = FlowShop.ListProblems().Where(listed => name is null || listed.Name == name);
        Print(session, json(line), problems.ToReport());
        return ExitCode.Answer;
    }
}
