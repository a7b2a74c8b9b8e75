using System.Diagnostics;
using Spectre.Console;
using static System.FormattableString;

namespace FlowShopMip.Cli;

/// <summary>Colour and animation, for terminals only. No user's text goes through Spectre's markup.</summary>
internal static class Styled
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    public static void Gantt(Terminal terminal, TextGantt chart)
    {
        Color[] colours = [Color.Aqua, Color.Green, Color.Yellow, Color.Fuchsia];
        var console = Unwrapped(terminal.Output);
        foreach (var line in chart.Lines)
        {
            var text = new Paragraph();
            foreach (var cell in line)
            {
                var colour =
                    cell.Entry is null ? Color.Default
                    : cell.IsLate ? Color.Red
                    : cell.JobIndex is { } job ? colours[job % colours.Length]
                    : Color.Grey;
                text.Append(cell.Letter.ToString(), new Style(colour));
            }

            console.Write(text.Append("\n"));
        }
    }

    public static void WithWarnings(Terminal terminal, Report report)
    {
        using var text = new StringWriter { NewLine = "\n" };
        report.WriteText(text);
        var console = Unwrapped(terminal.Output);
        var warnings = report.Warnings.Select(warning => SafeText.Printable(warning).TrimEnd()).ToList();
        foreach (var line in text.ToString().Split('\n')[..^1])
        {
            var isWarning = warnings.Exists(warning => line.EndsWith(warning, StringComparison.Ordinal));
            console.Write(
                new Paragraph(line + "\n", isWarning ? new(Color.Yellow, null, Decoration.Bold) : Style.Plain)
            );
        }
    }

    /// <summary>Shows the time, best value, bound and gap of a solve that takes more than a moment.</summary>
    public static SolveResult WithLiveLine(Terminal terminal, Func<IProgress<SolveProgress>, SolveResult> solve)
    {
        var (clock, latest) = (Stopwatch.StartNew(), new SolveProgress(0, null, null));
        var solving = Task.Factory.StartNew(
            () => solve(new Reporter<SolveProgress>(point => latest = point)),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        if (!EndsWithin(2 * Refresh))
        {
            ConsoleOn(terminal.Errors)
                .Status()
                .Spinner(Spinner.Known.Line)
                .Start(
                    "Solving",
                    status =>
                    {
                        do
                        {
                            status.Status(
                                Invariant(
                                    $"{clock.Elapsed.TotalSeconds:0.0} s  best {Numbers.Show(latest.Objective)}  "
                                ) + $"bound {Numbers.Show(latest.Bound)}  gap {Numbers.Percent(latest.Gap)}"
                            );
                        } while (!EndsWithin(Refresh));
                    }
                );
        }

        return solving.GetAwaiter().GetResult();

        bool EndsWithin(TimeSpan wait) => Task.WaitAny([solving], wait) == 0;
    }

    /// <summary>Shows a bar on a terminal, and nothing elsewhere.</summary>
    public static T WithProgressBar<T>(Terminal terminal, Func<IProgress<double>?, T> work) =>
        terminal.IsLive ? WithBar(terminal, work) : work(null);

    private static T WithBar<T>(Terminal terminal, Func<IProgress<double>?, T> work) =>
        ConsoleOn(terminal.Errors)
            .Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn(),
                new PercentageColumn(),
                new ElapsedTimeColumn(),
                new RemainingTimeColumn()
            )
            .Start(display =>
            {
                var task = display.AddTask("Running", maxValue: 1);
                return work(new Reporter<double>(share => task.Value = Math.Max(task.Value, share)));
            });

    private static IAnsiConsole Unwrapped(TextWriter writer)
    {
        var console = ConsoleOn(writer);
        console.Profile.Width = int.MaxValue / 2;
        return console;
    }

    private static IAnsiConsole ConsoleOn(TextWriter writer) =>
        AnsiConsole.Create(
            new()
            {
                Ansi = AnsiSupport.Yes,
                ColorSystem = ColorSystemSupport.Standard,
                Interactive = InteractionSupport.Yes,
                Out = new AnsiConsoleOutput(writer),
            }
        );
}
