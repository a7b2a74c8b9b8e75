using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class SolveCommand : InstanceCommand
{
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
            "solve samples/circuit-boards.json --gantt plan.svg",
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
            InputsOf(line, session),
            (output(line), ResultFile.Extensions),
            (gantt(line), [".svg"]),
            (report(line), [".html", ".htm"])
        );
        var options = OptionsOf(line);
        var instance = ReadInstance(line, session, options.TimeLimit);
        options = options with { Start = StartOf(line, session, instance) };
        var budget = new TimeBudget(options, session.Elapsed, instance, FormatsOf(line));
        Foretell(session.Terminal, instance, output(line), budget);
        var solved =
            session.Terminal.IsLive && !options.SolverLog ? Styled.WithLiveLine(session.Terminal, Solve) : Solve(null);
        solved = solved with { Notes = [.. solved.Notes, .. budget.Shortage(solved)] };
        var result = solved with
        {
            Notes = [.. ReadingNotes, .. solved.Notes],
            Warnings = [.. ReadingWarnings, .. solved.Warnings],
        };

        // A workbook takes longer than all other outputs together, so it is written beside them.
        var workbook = IsWorkbook(output(line)) ? Task.Run(() => WriteResult(output(line)!)) : null;
        var summary = result.ToReport(instance);
        Print(session, json(line), summary.WriteJson, terminal => Describe(terminal, instance, result, summary));
        solved.Notes.ToList().ForEach(session.Terminal.Note);
        if (workbook is null && output(line) is { } resultPath)
        {
            session.WriteOutput(resultPath, () => WriteResult(resultPath));
        }

        WritePictures(line, instance, result, session);
        if (workbook is not null)
        {
            session.WriteOutput(output(line)!, workbook.GetAwaiter().GetResult);
        }

        return result.Schedule is null ? ExitCode.NoSchedule : ExitCode.Answer;

        void WriteResult(string path) => session.Files.WriteResult(instance, result, path);

        SolveResult Solve(IProgress<SolveProgress>? progress) =>
            FlowShop.Solve(instance, budget.Options, progress, session.Stop);
    }

    public override Report? JsonWithoutInput(ParseResult line) =>
        json(line) ? WithRemarks(BlankReports.ForResult(OptionsOf(line))) : null;

    private static bool IsWorkbook(string? path) => path?.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase) == true;

    private static void Foretell(Terminal terminal, Instance instance, string? resultPath, TimeBudget budget)
    {
        if (
            IsWorkbook(resultPath)
            && instance.ExpectedEntries is var entries
            && entries > ResultFile.MostWorkbookEntries
        )
        {
            terminal.Note(
                $"{resultPath}: the schedule will have about {Numbers.Count(entries)} entries, and a sheet holds "
                    + $"{Numbers.Count(ResultFile.MostWorkbookEntries)}. To keep it, stop now and write it as .csv."
            );
        }

        if (budget.Overrun is { } overrun)
        {
            terminal.Note(overrun);
        }
    }

    private static void Describe(Terminal terminal, Instance instance, SolveResult result, Report summary)
    {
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

    private static Schedule InOrder(Instance instance, string order) =>
        instance switch
        {
            SequencedInstance sequenced => sequenced.ScheduleInOrder(JobList.Parse(order, instance)),
            HybridFlowShopInstance hybrid => hybrid.ScheduleInOrder(JobList.Parse(order, instance)),
            _ => throw new InputException($"{instance.Problem} has no common order. Use --start-from."),
        };

    private IEnumerable<string?> FormatsOf(ParseResult line) =>
        new[] { output(line), gantt(line), report(line) }
            .OfType<string>()
            .Select(Path.GetExtension)
            .Append(json(line) ? ".json" : null);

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
            ({ } order, null) => Numbers.At(() => "--start-order", () => InOrder(instance, order)),
            _ => throw new InputException("Give either --start-order or --start-from."),
        };

    private void WritePictures(ParseResult line, Instance instance, SolveResult result, Session session)
    {
        session.WriteText(report(line), html => result.ToReport(instance).WriteHtml(html));
        if (result.Schedule is { } schedule)
        {
            session.WriteText(gantt(line), svg => GanttChart.Write(instance, schedule, svg));
        }
        else if (gantt(line) is { } unwritten)
        {
            session.Terminal.Note($"{unwritten} is not written, as there is no schedule.");
        }
    }
}
