using System.CommandLine;

namespace FlowShopMip.Cli;

internal sealed class BoundCommand : InstanceCommand
{
    private readonly RunOptions run;
    private readonly Func<ParseResult, bool> json;

    public BoundCommand()
        : base(
            "bound",
            "Computes every lower bound, the LP relaxations among them",
            "bound samples/machine-shop.json",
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
        var report = FlowShop.Bound(instance, session.WithTimeLeft(options), session.Stop);
        Print(
            session,
            json(line),
            () => ToJson(report, ReadingNotes),
            terminal =>
                terminal.Table(
                    new(
                        $"Lower bounds on the {ResultSummary.NameOf(instance.Objective).ToLowerInvariant()}",
                        ["Bound", "Value", "Seconds"],
                        [
                            .. report.Bounds.Select(bound =>
                                new[] { bound.Name, Numbers.Show(bound.Value), Numbers.Seconds(bound.Seconds) }
                            ),
                        ]
                    )
                    {
                        Note = $"Best: {Numbers.Show(report.Best)}",
                    }
                )
        );
        foreach (
            var missing in report
                .Bounds.Where(bound => bound.Note is not null)
                .GroupBy(bound => bound.Note, bound => bound.Name)
        )
        {
            session.Terminal.Warn($"{string.Join(", ", missing)}: {missing.Key}");
        }

        return instance.Infeasibility is null ? ExitCode.Answer : ExitCode.NoSchedule;
    }

    public override JsonDocument? JsonWithoutInput(ParseResult line, string cause) =>
        json(line) ? ToJson(new BoundReport([]), [.. ReadingNotes, cause]) : null;

    private static JsonDocument ToJson(BoundReport report, string[] notes)
    {
        var bounds = report.Bounds.Select(bound => new JsonDocument
        {
            { "name", bound.Name },
            { "value", bound.Value },
            { "seconds", Math.Round(bound.Seconds, 4) },
            { "note", bound.Note },
        });
        return new()
        {
            { "bounds", bounds },
            { "best", report.Best },
            { "notes", notes },
        };
    }
}
