using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// The sets with due dates, changeovers or stages: the numbers of jobs and of machines on a line each, perhaps a line
/// of due dates or of each stage's count of machines, a line of times for each job, and perhaps a table of changeovers
/// for each machine.
/// </summary>
internal static class JobRowsText
{
    public static BenchmarkShop Read(List<NumberLine> lines, ReadOptions options)
    {
        var (jobs, machines, next) = (lines[0].Whole(0), lines[1].Whole(0), 2);
        // In a square shop only the number of lines shows whether the first holds due dates.
        var body = lines.Skip(next).TakeWhile(line => !line.Captions.Any(it => it.Key is "reldue" or "ssd")).Count();
        var (hasCounts, warning) =
            body != jobs + 1L || jobs == 0 ? (false, null)
            : jobs == machines ? StageCounts.OrDueDates(lines[next], lines.GetRange(next + 1, jobs), options)
            : lines[next].Words.Length != machines || AreNumberedRows(lines[next..], jobs) ? (false, null)
            : StageCounts.OrTimes(lines[next], lines.GetRange(next + 1, jobs), options);
        BenchmarkText.RequireCounts(lines[0], jobs, machines, hasCounts ? null : lines[next]);
        var counts = hasCounts ? lines[next++] : null;
        var hasDueDates = !hasCounts && (jobs == machines ? body % jobs == 1 : lines[next].Words.Length == jobs);
        var dueDates = hasDueDates ? lines[next++] : null;
        RequireCaption(dueDates, "due dates", "due");
        var rows = BenchmarkShop.Take(lines, ref next, jobs, machines, "a job's time on each machine");
        warning ??= hasCounts || hasDueDates || body != jobs ? null : StageCounts.DoubtOfFirstJob(rows, options);
        var shop = new BenchmarkShop(jobs, machines, (job, machine) => (rows[job], machine))
        {
            DueDates = dueDates,
            Counts = counts,
            Warning = warning,
            Note =
                warning is not null || hasCounts ? null
                : jobs == machines && dueDates is not null
                    ? Invariant($"There are as many jobs as machines. Line {dueDates.Number} is read as the due dates.")
                : jobs <= machines && next == lines.Count && dueDates is null
                    ? "There are no more jobs than machines. Each line of times is read as a job; "
                        + "--layout columns reads it as a machine."
                : null,
        }.WithSections(lines, ref next);
        if (next < lines.Count && shop.Changeovers is null)
        {
            RequireCaption(lines[next], "changeovers", "setup", "changeover", "m0", "m1", "machine");
            shop = shop.WithChangeovers(lines, ref next).WithSections(lines, ref next);
        }

        return next == lines.Count
            ? shop
            : throw lines[next].Fault("the instance is complete before this line. Take out what follows.");
    }

    // Under counts in the other order, each of these lines is a job's number and its times.
    private static bool AreNumberedRows(List<NumberLine> rows, int first) =>
        rows[0].Words.Length == first + 1 && CellShapes.CountOff(rows.Select(row => new Cell(row.Words[0])));

    // These parts are known by their place, so a caption that says otherwise must not be passed over.
    private static void RequireCaption(NumberLine? line, string meaning, params string[] words)
    {
        if (
            line?.Captions is [.., var caption]
            && !words.Any(word => caption.Key.Contains(word, StringComparison.Ordinal))
        )
        {
            throw line.Fault(
                $"this is the place of the {meaning}, but its caption is {SafeText.Quoted(caption.Text)}. "
                    + "Give such data in a table or in JSON."
            );
        }
    }
}
