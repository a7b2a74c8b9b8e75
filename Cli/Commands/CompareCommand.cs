using System.CommandLine;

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
        Print(
            session,
            json(line),
            () => ToJson(comparison, ReadingNotes),
            terminal => terminal.Table(ToTable(comparison))
        );
        string[] notes =
        [
            .. comparison.Results.SelectMany(result => result.Notes.Select(note => $"{result.Method}: {note}")),
        ];
        Array.ForEach(notes, session.Terminal.Warn);
        comparison.Conflicts.ToList().ForEach(conflict => session.Terminal.Tell($"error: {conflict}"));
        if (report(line) is { } path)
        {
            HtmlPage.Write(
                path,
                instance.Name ?? "Comparison of methods",
                page =>
                {
                    page.Table(ToTable(comparison));
                    comparison.Conflicts.Concat(ReadingNotes).Concat(notes).ToList().ForEach(page.Paragraph);
                    if (
                        comparison
                            .Results.Where(result => result.Schedule is not null)
                            .MinBy(result => result.Objective) is
                        { } best
                    )
                    {
                        page.Gantt($"The best schedule, from {best.Method}", instance, best.Schedule!);
                        page.Progress(
                            instance.Objective,
                            [.. comparison.Results.Where(result => result.History.Count > 2 || result == best)]
                        );
                    }
                }
            );
        }

        return ExitCodeOf(comparison);
    }

    public override JsonDocument? JsonWithoutInput(ParseResult line, string cause) =>
        json(line) ? ToJson(new Comparison([], []), [.. ReadingNotes, cause]) : null;

    private JsonDocument ToJson(Comparison comparison, string[] notes) =>
        new()
        {
            {
                "results",
                comparison.Results.Select(result =>
                {
                    var document = ResultJson.Of(WithReadingNotes(result));
                    document.Add("gapToReference", comparison.GapOf(result));
                    return document;
                })
            },
            { "agree", comparison.Agree },
            { "conflicts", comparison.Conflicts },
            { "reference", comparison.Reference },
            { "referenceIsOptimum", comparison.ReferenceIsOptimum },
            { "notes", notes },
        };

    private static TextTable ToTable(Comparison comparison) =>
        new(
            "Methods",
            [
                "Method",
                "Status",
                "Value",
                "Bound",
                comparison.ReferenceIsOptimum ? "Gap to optimum" : "Gap to best bound",
                "Seconds",
                "Nodes",
            ],
            [
                .. comparison.Results.Select(result =>
                    new[]
                    {
                        result.Method + (result.Backend is null ? "" : $" ({result.Backend})"),
                        Names.Of(result.Status),
                        Numbers.Show(result.Objective),
                        Numbers.Show(result.Bound),
                        Numbers.Percent(comparison.GapOf(result)),
                        Numbers.Seconds(result.Seconds),
                        Numbers.Count(result.Nodes),
                    }
                ),
            ]
        )
        {
            Note =
                $"The {(comparison.ReferenceIsOptimum ? "optimum" : "best bound")} is {Numbers.Show(comparison.Reference)}. "
                + (comparison.Agree ? "The methods agree." : "THE METHODS CONTRADICT EACH OTHER."),
        };
}
