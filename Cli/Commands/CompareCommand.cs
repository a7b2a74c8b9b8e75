using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class CompareCommand : InstanceCommand
{
    private readonly Func<ParseResult, string[]> methods;
    private readonly RunOptions run;
    private readonly Func<ParseResult, string?> report;
    private readonly Func<ParseResult, bool> json;

    public CompareCommand()
        : base(
            "compare",
            "Runs every method side by side, and checks that they agree",
            "compare samples/lo-makespan.json",
            "compare samples/machine-shop.json --methods heu,paper-bnb,auto --report compare.html"
        )
    {
        methods = Command.Words("--methods", "The methods to run [default: all that fit]");
        run = new(Command, choosesMethods: true);
        report = Command.Text("--report", "FILE.html", "Write an offline report");
        json = Command.Json();
        AcceptInstanceOptions();
    }

    public static int ExitCodeOf(Comparison comparison) =>
        !comparison.Agree ? ExitCode.Contradiction
        : comparison.Results.Any(result => result.Schedule is not null) ? ExitCode.Answer
        : ExitCode.NoSchedule;

    public override int Run(ParseResult line, Session session)
    {
        RequireOutputs([PathOf(line)], (report(line), [".html", ".htm"]));
        var options = run.Read(line);
        var instance = ReadInstance(line, session, options.TimeLimit);
        var comparison = FlowShop.Compare(
            instance,
            methods(line) is [_, ..] chosen ? chosen : null,
            session.WithTimeLeft(options),
            session.Stop
        );
        var answer = WithRemarks(comparison.ToReport(instance));
        Print(session, json(line), answer);
        answer.Notes.ToList().ForEach(session.Terminal.Warn);
        comparison.Conflicts.ToList().ForEach(conflict => session.Terminal.Tell($"error: {conflict}"));
        if (report(line) is { } path)
        {
            session.Files.WriteText(path, answer.WriteHtml);
        }

        return ExitCodeOf(comparison);
    }

    public override Report? JsonWithoutInput(ParseResult line) =>
        json(line) ? WithRemarks(BlankReports.ForComparison()) : null;
}
