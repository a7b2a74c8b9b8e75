using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class BoundCommand : InstanceCommand
{
    private readonly RunOptions run;
    private readonly Func<ParseResult, bool> json;

    public BoundCommand()
        : base(
            "bound",
            "Computes every lower bound, the LP relaxations among them",
            "bound samples/paint-line.json",
            "bound samples/lo-makespan.json --json"
        )
    {
        (run, json) = (new(Command, choosesMethods: false), Command.Json());
        AcceptInstanceOptions();
    }

    public override int Run(ParseResult line, Session session)
    {
        var options = run.Read(line);
        var instance = ReadInstance(line, session, options.TimeLimit);
        var bounds = FlowShop.Bound(instance, session.WithTimeLeft(options), session.Stop);
        var report = WithRemarks(bounds.ToReport(instance));
        Print(session, json(line), report);
        report.Notes.ToList().ForEach(session.Terminal.Note);
        return bounds.IsInfeasible ? ExitCode.NoSchedule : ExitCode.Answer;
    }

    public override Report? JsonWithoutInput(ParseResult line) =>
        json(line) ? WithRemarks(BlankReports.ForBounds()) : null;
}
