using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class SolveCommand : InstanceCommand
{
    private const double MicrosecondsToWriteAnOperation = 7.5;

    private readonly Func<ParseResult, string?> method;
    private readonly RunOptions run;
    private readonly BackendOptions backend;
    private readonly Func<ParseResult, string?> startOrder;
    private readonly Func<ParseResult, string?> startFile;
    private readonly Func<ParseResult, string?> output;
    private readonly Func<ParseResult, string?> gantt;
    private readonly Func<ParseResult, string?> report;
    private readonly Func<ParseResult, bool> json;

    public SolveCommand()
        : base(
            "solve",
            "Finds the best schedule, with a lower bound and the gap",
            "solve samples/paint-line.json",
            "solve samples/paint-line.csv --changeover 3:20 --downtime all:240:270:480 --report plan.html",
            "solve samples/week.xlsx --starts-at 2026-03-02T06:00 --open 06:00-22:00 --output plan.xlsx",
            "solve samples/orders.csv --work-limit 240 --maintenance-duration 30 --gantt plan.svg",
            "solve samples/machine-shop.json --method paper-mip --backend highs --output result.xlsx"
        )
    {
        method = Command.Text("--method", "NAME", "One from flowshop methods [default: auto]");
        run = new(Command, choosesMethods: true);
        backend = new(Command);
        startOrder = Command.Text("--start-order", "A,B,C", "Start from this order of the jobs");
        startFile = Command.Text("--start-from", "FILE", "Start from a stored result: .json, .csv or .xlsx");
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
        var options = OptionsOf(line);
        var instance = ReadInstance(line, session, options.TimeLimit);
        options = options with { Start = StartOf(line, session, instance) };
        var solved =
            session.Terminal.IsLive && !options.SolverLog ? Styled.WithLiveLine(session.Terminal, Solve) : Solve(null);
        var result = solved with
        {
            Notes = [.. ReadingNotes, .. solved.Notes],
            Warnings = [.. ReadingWarnings, .. solved.Warnings],
        };

        // Printed first, so that a full disk cannot lose the result.
        Print(session, json(line), result.ToReport(instance).WriteJson, terminal =>
            Describe(terminal, instance, result)
        );
        solved.Notes.ToList().ForEach(session.Terminal.Warn);
        WriteFiles(line, instance, result, session);
        return result.Schedule is null ? ExitCode.NoSchedule : ExitCode.Answer;

        SolveResult Solve(IProgress<SolveProgress>? progress)
        {
            var outputs = 1 + new[] { output(line), gantt(line), report(line) }.Count(path => path is not null);

            // A workbook has the schedule three times: whole, by job and by machine.
            outputs += output(line)?.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase) == true ? 2 : 0;
            var operations = instance.JobIds.Count * instance.MachineCount;
            var kept = TimeSpan.FromMicroseconds(MicrosecondsToWriteAnOperation * outputs * operations);
            return FlowShop.Solve(instance, session.WithTimeLeft(options, kept), progress, session.Stop);
        }
    }

    public override Report? JsonWithoutInput(ParseResult line) =>
        json(line) ? WithRemarks(BlankReports.ForResult(OptionsOf(line))) : null;

    private static void Describe(Terminal terminal, Instance instance, SolveResult result)
    {
        var summary = result.ToReport(instance);
        terminal.Show(summary);
        if (result.Schedule is not { } schedule)
        {
            return;
        }

        // A table ends with an empty line of its own.
        if (summary.Tables.Count == 0)
        {
            terminal.Line();
        }

        var chart = new TextGantt(instance, schedule, terminal.Width - 1);
        if (terminal.IsColoured)
        {
            Styled.Gantt(terminal, chart);
        }
        else
        {
            terminal.Output.Write(chart.ToString());
        }
    }

    private SolveOptions OptionsOf(ParseResult line)
    {
        var options = backend.Apply(line, run.Read(line));
        return options with { Method = method(line) ?? options.Method };
    }

    private Schedule? StartOf(ParseResult line, Session session, Instance instance) =>
        (startOrder(line), startFile(line)) switch
        {
            (null, null) => null,
            (null, { } file) => ReadSchedule(line, session, file, instance),
            ({ } order, null) when instance is SequencedInstance sequenced => Numbers.At(
                () => "--start-order",
                () => sequenced.ScheduleInOrder(JobList.Parse(order, instance))
            ),
            (_, null) => throw new InputException(
                $"--start-order: {instance.Problem} has no common order. Use --start-from."
            ),
            _ => throw new InputException("Give either --start-order or --start-from."),
        };

    private void WriteFiles(ParseResult line, Instance instance, SolveResult result, Session session)
    {
        if (output(line) is { } resultPath)
        {
            session.Files.WriteResult(instance, result, resultPath);
        }

        if (report(line) is { } reportPath)
        {
            session.Files.WriteText(reportPath, result.ToReport(instance).WriteHtml);
        }

        if (gantt(line) is { } chartPath && result.Schedule is not null)
        {
            session.Files.WriteText(chartPath, svg => GanttChart.Write(instance, result.Schedule, svg));
        }
        else if (gantt(line) is { } unwritten)
        {
            session.Terminal.Warn($"{unwritten} is not written, as there is no schedule.");
        }
    }
}
