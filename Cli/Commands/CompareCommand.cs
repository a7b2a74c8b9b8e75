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
        RequireOutputs(InputsOf(line, session), (report(line), [".html", ".htm"]));
        var options = run.Read(line);
        var instance = ReadInstance(line, session, options.TimeLimit);
        var chosen = methods(line) is [_, ..] given ? given : null;

        // The JSON has every method's schedule, and the report the best one.
        var schedules = json(line) ? chosen?.Length ?? FlowShop.Methods(instance).Count : 0;
        var formats = Enumerable
            .Repeat(".json", schedules)
            .Concat(Enumerable.Repeat(".html", report(line) is null ? 0 : 1));
        var budget = new TimeBudget(options, session.Elapsed, instance, formats);
        var comparison = FlowShop.Compare(instance, chosen, budget.Options, session.Stop);
        string[] shortage = [.. budget.Shortage(comparison.Results)];
        var answer = WithRemarks(comparison.ToReport(instance)).WithReadingNotes(shortage);
        Print(session, json(line), answer);
        answer.Notes.Concat(shortage).ToList().ForEach(session.Terminal.Note);
        comparison.Conflicts.ToList().ForEach(conflict => session.Terminal.Tell($"error: {conflict}"));
        session.WriteText(report(line), answer.WriteHtml);
        return ExitCodeOf(comparison);
    }

    public override Report? JsonWithoutInput(ParseResult line) =>
        json(line) ? WithRemarks(BlankReports.ForComparison()) : null;
}
