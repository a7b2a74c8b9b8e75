using System.Diagnostics;
using Spectre.Console;
using static System.FormattableString;

namespace FlowShopMip.Cli;

/// <summary>Colour and animation, for terminals only. No user's text goes through Spectre's markup.</summary>
internal static class Styled
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    public static void Gantt(Terminal terminal, IEnumerable<(char Letter, Bar? Bar)[]> lines)
    {
        Color[] colours = [Color.Aqua, Color.Green, Color.Yellow, Color.Fuchsia];
        var console = ConsoleOn(terminal.Output);
        console.Profile.Width = int.MaxValue / 2;
        foreach (var line in lines)
        {
            var text = new Paragraph();
            foreach (var (letter, bar) in line)
            {
                var colour =
                    bar is null ? Color.Default
                    : bar.Tardiness is not null ? Color.Red
                    : bar.JobIndex < 0 ? Color.Grey
                    : colours[bar.JobIndex % colours.Length];
                text.Append(letter.ToString(), new Style(colour));
            }

            console.Write(text.Append("\n"));
        }
    }

    /// <summary>Shows the time, best value, bound and gap of a solve that takes more than a moment.</summary>
    public static SolveResult WithLiveLine(Terminal terminal, Func<IProgress<SolveProgress>, SolveResult> solve)
    {
        var (clock, latest) = (Stopwatch.StartNew(), new SolveProgress(0, null, null));
        SolveResult? result = null;
        var worker = Workers.Start(() => result = solve(new Reporter<SolveProgress>(point => latest = point)));
        if (!worker.Join(2 * Refresh))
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
                        } while (!worker.Join(Refresh));
                    }
                );
        }

        return result!;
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

    // Progress<T> would post to the thread pool, and so out of order.
    private sealed class Reporter<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}
