namespace FlowShopMip.Formats;

/// <summary>
/// Carlier and Néron's layout: below the numbers of jobs and stages, each stage's count of like machines, and then a
/// line of times for each stage.
/// </summary>
internal static class StageRowsText
{
    /// <summary>Null if the next lines have another layout. In a square shop only their number tells.</summary>
    public static BenchmarkShop? Read(List<NumberLine> lines, ref int next, int jobs, int stages, ReadOptions options)
    {
        var (counts, isAlone) = (lines[next], next == 1 && lines.Count == stages + 2L);
        if (!StageCounts.Fit(counts, stages) || lines.ElementAtOrDefault(next + 1)?.Words.Length != jobs)
        {
            return null;
        }

        var (areCounts, warning) =
            jobs != stages ? (!lines.Skip(next).Take(jobs).All(FjsText.IsJob), null)
            : isAlone ? StageCounts.OrTimes(counts, lines[(next + 1)..], options)
            : (false, null);
        if (!areCounts || (jobs == 2 && stages == 2 && IsTable(counts, options)))
        {
            return null;
        }

        next++;
        var rows = BenchmarkShop.Take(lines, ref next, stages, jobs, "a stage's time for each job");
        return new BenchmarkShop(jobs, stages, (job, stage) => (rows[stage], job))
        {
            Counts = counts,
            Warning = warning,
            Note = jobs == stages ? "There are as many jobs as stages. Each line of times is read as a stage." : null,
        }.WithSections(lines, ref next);
    }

    // Lines of two numbers each are as likely a table without a header.
    private static bool IsTable(NumberLine counts, ReadOptions options)
    {
        if (options.Problem is null && StageCounts.Of(counts).Max() <= 2)
        {
            options.Doubt(
                "This could be 2 jobs on 2 stages, with the counts of machines in the second line. If it is, say "
                    + $"--problem {ProblemNames.HybridFlowShop}; if each line is a job, say --layout rows."
            );
        }

        return options.Problem is null || !ProblemFields.Of(options.Problem).IsHybrid;
    }
}
