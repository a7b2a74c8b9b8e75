using static System.FormattableString;

namespace FlowShopMip.Cli;

/// <summary>Shares what reading has left of a command's time limit between solving and writing.</summary>
internal sealed class TimeBudget
{
    /// <summary>This much writing may follow the limit, and the command still ends within 3 s of it.</summary>
    private static readonly TimeSpan Overtime = TimeSpan.FromSeconds(1);

    private readonly TimeSpan limit;
    private readonly TimeSpan reading;
    private readonly TimeSpan writing;
    private readonly TimeSpan kept;

    /// <param name="options">With the whole command's limit.</param>
    /// <param name="elapsed">The time that the command has taken so far.</param>
    /// <param name="instance">The size of its schedules sets the time to write them.</param>
    /// <param name="formats">The extension of each output with a schedule, or null for the terminal's chart.</param>
    public TimeBudget(SolveOptions options, TimeSpan elapsed, Instance instance, IEnumerable<string?> formats)
    {
        var entries = instance.ExpectedEntries;
        limit = options.TimeLimit;
        reading = elapsed;
        var left = elapsed < limit ? limit - elapsed : TimeSpan.Zero;
        writing = TimeSpan.FromMicroseconds(entries * formats.Sum(format => MicrosecondsPerEntry(format, entries)));

        // A poor plan on time serves nobody, so the solve keeps at least two thirds.
        kept = TimeSpan.FromTicks(Math.Clamp((writing - Overtime).Ticks, 0, left.Ticks / 3));
        Options = options with { TimeLimit = left - kept };
    }

    /// <summary>With the solve's share as their limit.</summary>
    public SolveOptions Options { get; }

    /// <summary>What to say before the solve, if writing cannot be done in time.</summary>
    public string? Overrun =>
        writing - kept > 3 * Overtime
            ? Invariant(
                $"The schedule is so large that writing it may take {(writing - kept).TotalSeconds:0} s past the time limit."
            )
            : null;

    /// <summary>The note for runs that ran out of time, if much of the limit went elsewhere.</summary>
    public IEnumerable<string> Shortage(params IReadOnlyList<SolveResult> results)
    {
        var elsewhere = reading + kept;
        if (
            elsewhere > Overtime / 2
            && elsewhere > limit / 6
            && results.All(result => result.Status is SolveStatus.Feasible or SolveStatus.Unknown)
            && results.Sum(result => result.Seconds) >= Options.TimeLimit.TotalSeconds / 2
        )
        {
            yield return Invariant(
                $"Time was short: of {limit.TotalSeconds:0.#} s, reading took {reading.TotalSeconds:0.0} s"
            )
                + (kept > TimeSpan.Zero ? Invariant($" and {kept.TotalSeconds:0.0} s were kept for writing") : "")
                + $". A higher --time-limit{(kept > TimeSpan.Zero ? ", or fewer outputs," : "")} may give a much better plan.";
        }
    }

    // With room for dates and for a slow machine. A workbook has the schedule three times, unless it is refused.
    private static double MicrosecondsPerEntry(string? format, long entries) =>
        format?.ToUpperInvariant() switch
        {
            null or ".SVG" => 1.5,
            ".XLSX" => entries > ResultFile.MostWorkbookEntries ? 0 : 11,
            ".HTML" or ".HTM" => 4,
            _ => 3,
        };
}
