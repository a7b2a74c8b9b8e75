using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The line of a benchmark file that gives each stage's count of like machines.</summary>
internal static class StageCounts
{
    // The published sets have no more to a stage.
    private const int MostUsual = 10;

    public static bool Fit(NumberLine line, int stages) =>
        line.Words.Length == stages
        && Of(line) is var counts
        && counts.Min() > 0
        && counts.Sum(it => (long)it) <= Limits.MaxMachines;

    /// <summary>What is no count gives 0.</summary>
    public static int[] Of(NumberLine line) =>
        Array.ConvertAll(
            line.Words,
            word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : 0
        );

    /// <summary>A file with one line of times more than it announces has the same shape.</summary>
    /// <returns>Whether they are counts, and a warning if they are as large as the times.</returns>
    public static (bool AreCounts, string? Warning) OrTimes(NumberLine line, List<NumberLine> rows, ReadOptions options)
    {
        var isSettled = Says(line, "machine") || (options.Problem is { } name && ProblemFields.Of(name).IsHybrid);
        return !Fit(line, rows[0].Words.Length) || rows[^1].Words.Length != line.Words.Length ? (false, null)
            : isSettled || 2 * Work(line) < rows.Average(Work) ? (true, null)
            : (
                Of(line).Max() <= MostUsual,
                Of(line).Max() > MostUsual
                    ? null
                    : Invariant(
                        $"Line {line.Number} is read as each stage's count of machines, but could be times. If it is, "
                    ) + $"correct the counts at the top; if not, confirm with --problem {ProblemNames.HybridFlowShop}."
            );
    }

    /// <summary>
    /// With as many jobs as stages, the line above the jobs' rows could hold counts or due dates. Small numbers that no
    /// job could meet are counts.
    /// </summary>
    /// <returns>Whether they are counts, and a warning unless that is sure.</returns>
    public static (bool AreCounts, string? Warning) OrDueDates(
        NumberLine line,
        List<NumberLine> rows,
        ReadOptions options
    )
    {
        var isHybrid = options.Problem is { } name ? ProblemFields.Of(name).IsHybrid : (bool?)null;
        if (!Fit(line, rows.Count) || Says(line, "due"))
        {
            return (false, null);
        }

        if (line.Captions.Length > 0)
        {
            return (Says(line, "machine", "stage"), null);
        }

        var counts = Of(line);
        if (
            counts.Max() > Math.Max(MostUsual, rows.Count)
            || isHybrid == false
            || options.Objective?.UsesDueDates() == true
        )
        {
            return (false, null);
        }

        var areOutOfReach = counts.Zip(rows).All(it => it.First < Work(it.Second));
        var (read, other) = ("each stage's count of machines", "the due dates");
        return (
            areOutOfReach,
            (areOutOfReach ? isHybrid is null : isHybrid == true || counts.Max() <= rows.Count)
                ? Invariant($"Line {line.Number} is read as {(areOutOfReach ? read : other)}, but could be ")
                    + $"{(areOutOfReach ? other : read)}. Say which in a line above it: Machines, or Due dates."
                : null
        );
    }

    /// <summary>
    /// A file with counts that has lost a job's line has the shape of one without. Null unless it looks so.
    /// </summary>
    public static string? DoubtOfFirstJob(IReadOnlyList<NumberLine> rows, ReadOptions options) =>
        options.Problem is null
        && rows is [var first, _, _, ..]
        && first.Words.Length > 1
        && Fit(first, first.Words.Length)
        && Of(first).Max() <= MostUsual
        && 3 * Work(first) < rows.Skip(1).Average(Work)
        && 2 * Work(first) < rows.Skip(1).Min(Work)
            ? Invariant($"Line {first.Number} is read as a job's times, but could be each stage's count of machines. ")
                + $"If it is, a job's line is missing; if not, confirm with --problem {ProblemNames.FlowShop}."
            : null;

    private static bool Says(NumberLine line, params string[] words) =>
        line.Captions is [.., var caption] && words.Any(word => caption.Key.Contains(word, StringComparison.Ordinal));

    private static double Work(NumberLine row) =>
        row.Words.Sum(word => double.TryParse(word, CultureInfo.InvariantCulture, out var time) ? time : 0);
}
