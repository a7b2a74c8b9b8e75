using System.CommandLine;
using static System.FormattableString;

namespace FlowShopMip.Cli;

internal sealed class SolveCommand : InstanceCommand
{
    private const int MostJobsListed = 200;
    private const int MicrosecondsToWriteAJob = 15;

    private readonly Func<ParseResult, string?> method;
    private readonly RunOptions run;
    private readonly Func<ParseResult, string?> output;
    private readonly Func<ParseResult, string?> gantt;
    private readonly Func<ParseResult, string?> report;
    private readonly Func<ParseResult, bool> json;

    public SolveCommand()
        : base(
            "solve",
            "Finds the best schedule, with a lower bound and the gap",
            "solve samples/machine-shop.json",
            "solve samples/orders.csv --work-limit 240 --maintenance-duration 30 --gantt plan.svg",
            "solve samples/machine-shop.json --method paper-mip --backend highs --output result.xlsx"
        )
    {
        method = Command.Text("--method", "NAME", "One from flowshop methods [default: auto]");
        run = new(Command, choosesMethods: true);
        output = Command.Text("--output", "FILE", "Write the result as .json, .csv or .xlsx");
        gantt = Command.Text("--gantt", "FILE.svg", "Write a Gantt chart");
        report = Command.Text("--report", "FILE.html", "Write an offline report");
        json = Command.Json();
        AcceptInstanceOptions();
    }

    public override int Run(ParseResult line, Session session)
    {
        RequireOutputs(
            [PathOf(line)],
            (output(line), ResultFile.Extensions),
            (gantt(line), [".svg"]),
            (report(line), [".html", ".htm"])
        );
        var options = run.Read(line) with { Method = method(line) ?? Auto.Name };
        var instance = ReadInstance(line, session, options.TimeLimit);
        var solved = session.Terminal.IsLive ? Styled.WithLiveLine(session.Terminal, Solve) : Solve(null);
        var result = WithReadingNotes(solved);

        // Printed first, so that a full disk cannot lose the result.
        Print(session, json(line), () => ResultJson.Of(result), terminal => Describe(terminal, instance, result));
        solved.Notes.ToList().ForEach(session.Terminal.Warn);
        WriteFiles(line, instance, result, session.Terminal);
        return result.Schedule is null ? ExitCode.NoSchedule : ExitCode.Answer;

        SolveResult Solve(IProgress<SolveProgress>? progress)
        {
            var outputs = 1 + new[] { output(line), gantt(line), report(line) }.Count(path => path is not null);
            var kept = TimeSpan.FromMicroseconds(MicrosecondsToWriteAJob * outputs * instance.JobCount);
            return FlowShop.Solve(instance, session.WithTimeLeft(options, kept), progress, session.Stop);
        }
    }

    public override JsonDocument? JsonWithoutInput(ParseResult line, string cause)
    {
        var options = run.Read(line);
        var unknown = new SolveResult
        {
            Problem = "",
            Method = method(line) ?? Auto.Name,
            Status = SolveStatus.Unknown,
            Seed = options.Seed,
            Threads = options.Threads,
            Versions = Versions.With(orTools: null),
            Notes = [.. ReadingNotes, cause],
        };
        var fields = ResultJson
            .Of(unknown)
            .Select(field =>
                KeyValuePair.Create(field.Name, field.Name is "problem" or "seconds" ? null : field.Value)
            );
        return json(line) ? JsonDocument.Of(fields) : null;
    }

    private static void Describe(Terminal terminal, Instance instance, SolveResult result)
    {
        terminal.Facts(ResultSummary.Lines(instance, result));
        if (result.Schedule is not { } schedule)
        {
            return;
        }

        terminal.Facts(
            result.Sequence is { } sequence
                ? [("Order", Listed(sequence))]
                : Enumerable
                    .Range(1, 2)
                    .Select(machine =>
                        (
                            Invariant($"Machine {machine}"),
                            Listed([
                                .. schedule
                                    .Entries.Where(entry => entry.Machine == machine)
                                    .Select(entry => Invariant($"{entry.Job}.{entry.Operation}")),
                            ])
                        )
                    )
        );
        terminal.Line();
        var lines = TextGantt.Lines(instance, schedule, terminal.Width - 1);
        if (terminal.IsColoured)
        {
            Styled.Gantt(terminal, lines);
        }
        else
        {
            lines.ToList().ForEach(cells => terminal.Line(string.Concat(cells.Select(cell => cell.Letter))));
        }
    }

    private static string Listed(IReadOnlyList<string> jobs) =>
        string.Join(", ", jobs.Take(MostJobsListed))
        + (
            jobs.Count > MostJobsListed
                ? $", and {Numbers.Count(jobs.Count - MostJobsListed)} more (--output keeps them all)"
                : ""
        );

    private void WriteFiles(ParseResult line, Instance instance, SolveResult result, Terminal terminal)
    {
        if (output(line) is { } resultPath)
        {
            ResultFile.Write(result, resultPath);
        }

        if (report(line) is { } reportPath)
        {
            HtmlReport.Write(instance, result, reportPath);
        }

        if (gantt(line) is { } chartPath && result.Schedule is not null)
        {
            GanttChart.Write(instance, result.Schedule, chartPath);
        }
        else if (gantt(line) is { } unwritten)
        {
            terminal.Warn($"{unwritten} is not written, as there is no schedule.");
        }
    }
}
