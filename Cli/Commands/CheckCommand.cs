using System.CommandLine;
using FlowShopMip.Experiments;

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
            "The job ids in order; one that holds a comma goes in double quotes. On parallel machines, each job in "
                + "turn takes those on which it ends soonest"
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
        var order = sequence(line) is { } text ? JobList.Parse(text, instance) : null;
        var timeline = order is null ? ReadSchedule(line, session, schedule(line)!, instance) : null;
        options = session.WithTimeLeft(options);
        var verdict =
            order is null ? FlowShop.Check(instance, timeline!, options, session.Stop)
            : instance is HybridFlowShopInstance hybrid ? FlowShop.CheckOrder(hybrid, order, options, session.Stop)
            : FlowShop.CheckOrder((SequencedInstance)instance, order, options, session.Stop);
        Print(session, json(line), WithRemarks(verdict.ToReport(instance)));
        verdict.Notes.ToList().ForEach(session.Terminal.Note);
        return verdict.Valid ? ExitCode.Answer : ExitCode.NoSchedule;
    }

    public override Report? JsonWithoutInput(ParseResult line) =>
        json(line) ? WithRemarks(BlankReports.ForAssessment()) : null;
}
