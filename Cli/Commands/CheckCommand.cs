using System.CommandLine;

namespace FlowShopMip.Cli;

internal sealed class CheckCommand : InstanceCommand
{
    private readonly Func<ParseResult, string?> schedule;
    private readonly Func<ParseResult, string?> sequence;
    private readonly RunOptions run;
    private readonly Func<ParseResult, bool> json;

    public CheckCommand()
        : base(
            "check",
            "Validates your own order or schedule, and measures its gap",
            "check samples/wang-cheng-setups.json --sequence J1,J2,J3",
            "check samples/machine-shop.json result.xlsx"
        )
    {
        schedule = Command.Argument(
            "SCHEDULE",
            "A timeline, as solve writes it: .json, .csv or .xlsx",
            isOptional: true
        );
        sequence = Command.Text(
            "--sequence",
            "A,B,C",
            "The job ids in order; one that holds a comma goes in double quotes"
        );
        (run, json) = (new(Command, choosesMethods: false), Command.Json());
        AcceptInstanceOptions();
    }

    public override int Run(ParseResult line, Session session)
    {
        if (schedule(line) is null == sequence(line) is null)
        {
            throw new InputException("Give either a schedule file or --sequence A,B,C.");
        }

        var options = run.Read(line);
        var instance = ReadInstance(line, session, options.TimeLimit);
        var verdict = sequence(line) is { } order
            ? FlowShop.CheckOrder(
                JobList.RequireSequenced(instance),
                JobList.Parse(order, instance),
                session.WithTimeLeft(options),
                session.Stop
            )
            : FlowShop.Check(
                instance,
                ReadSchedule(line, session, schedule(line)!, instance),
                session.WithTimeLeft(options),
                session.Stop
            );
        Print(
            session,
            json(line),
            () => ToJson(verdict, ReadingNotes),
            terminal => Describe(terminal, instance, verdict)
        );
        return verdict.Valid ? ExitCode.Answer : ExitCode.NoSchedule;
    }

    public override JsonDocument? JsonWithoutInput(ParseResult line, string cause) =>
        json(line) ? ToJson(verdict: null, [.. ReadingNotes, cause]) : null;

    private static JsonDocument ToJson(Assessment? verdict, string[] notes) =>
        new()
        {
            { "valid", verdict?.Valid },
            { "violations", verdict?.Violations ?? [] },
            { "objective", verdict?.Objective },
            { "bound", verdict?.Bound },
            { "gap", verdict?.Gap },
            { "boundIsOptimum", verdict?.BoundIsOptimum ?? false },
            { "notes", notes },
        };

    private static void Describe(Terminal terminal, Instance instance, Assessment verdict)
    {
        terminal.Line(verdict.Valid ? "The schedule is valid." : "The schedule is not valid:");
        verdict.Violations.ToList().ForEach(violation => terminal.Line($"- {violation}"));
        terminal.Facts(
            !verdict.Valid
                ? []
                :
                [
                    (ResultSummary.NameOf(instance.Objective), Numbers.Show(verdict.Objective)),
                    (verdict.BoundIsOptimum ? "Optimum" : "Lower bound", Numbers.Show(verdict.Bound)),
                    (verdict.BoundIsOptimum ? "Gap" : "Gap, at most", Numbers.Percent(verdict.Gap)),
                ]
        );
    }
}
