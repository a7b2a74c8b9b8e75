namespace FlowShopMip.Formats;

/// <summary>
/// Finds totals, subtotals and averages. It takes both a row's label and its values: a job may be called Total, and a
/// job's times may happen to be a sum.
/// </summary>
internal sealed class TotalRows
{
    // A total may reach back over so many subtotals.
    private const int MostLevels = 40;
    private const double NearMiss = 0.25;

    private readonly HeadedTable table;
    private readonly Heading[] times;
    private readonly RowClaims claims;
    private readonly TableNumbers numbers;

    // With those that are skipped as hidden, since a formula may count them.
    private readonly List<Row> rows;
    private readonly HashSet<Row> skipped;
    private readonly List<int> totals = [];
    private Row? jobCalledTotal;

    private TotalRows(HeadedTable table, ReadOptions options)
    {
        (this.table, times, skipped) = (table, table.TimeColumns(), [.. table.SkippedRows]);
        rows = skipped.Count == 0 ? table.Rows : [.. table.Rows.Concat(skipped).OrderBy(row => row.Number)];
        numbers = table.NumbersIn(times, options);
        claims = new(table, times);
    }

    private RowSums Sums => field ??= new(rows, times, numbers);

    public static HeadedTable Without(HeadedTable table, ReadOptions options) =>
        new TotalRows(table, options) is { times.Length: > 0, rows.Count: > 1 } search ? search.Without() : table;

    private HeadedTable Without()
    {
        var said = claims.Of(rows);
        if (
            said.Contains(Claim.Job)
            && Enumerable.Range(0, rows.Count).Where(index => said[index] != Claim.Job).ToArray() is [_, ..] claimed
        )
        {
            Sums.SetAside(claimed);
            foreach (var (index, next) in claimed.Zip(claimed.Skip(1).Append(rows.Count)))
            {
                Judge(index, said[index], next);
            }
        }

        List<Row> left = [.. totals.Select(index => rows[index]).Except(skipped)];
        var jobs =
            left.Count == 0
                ? table
                : table.With(
                    [.. table.Rows.Except(left)],
                    RowList.Ignored(table.Grid, left, "which holds totals", "which hold totals")
                );
        return jobs.With(
            jobs.Rows,
            jobCalledTotal is { } job
                ? CountsAsJob(job, "as its times are no total of the others")
                : LastRowRemark(jobs)
        );
    }

    private void Judge(int index, Claim claim, int nextClaim)
    {
        // All above, all, all below, the group below, and the jobs since each earlier total.
        Range[] spans =
        [
            0..index,
            Range.All,
            (index + 1)..,
            (index + 1)..nextClaim,
            .. totals.TakeLast(MostLevels).Select(above => above..index),
        ];
        if (AddsUp(index, claim, spans))
        {
            totals.Add(index);
            return;
        }

        Sums.CountAsJob(index);
        if (claim >= Claim.Sum && claims.HasNoName(claims.Label(rows[index])) && !skipped.Contains(rows[index]))
        {
            RequirePlausibleJob(index, claim, spans);
            jobCalledTotal ??= rows[index];
        }
    }

    private bool AddsUp(int index, Claim claim, Range[] spans)
    {
        bool Agrees(bool isMean, int fewest) => spans.Any(span => Sums.Agreement(index, span, isMean, fewest) == 1);
        var label = claims.Label(rows[index]);
        return claim switch
        {
            // A total of the whole table may have been left behind in some columns.
            Claim.Sum => Agrees(isMean: false, fewest: 1) || Sums.Agreement(index, .., isMean: false, fewest: 2) >= 0.5,
            Claim.Average => Agrees(isMean: true, fewest: 1),
            Claim.Statistic => times.Length > 1
                && Sums.IsStatistic(
                    index,
                    Vocabulary.Statistics[WordList.Split(label).First(Vocabulary.Statistics.ContainsKey)]
                ),
            _ => Agrees(isMean: false, fewest: 2) || (label == "" && Agrees(isMean: true, fewest: 2)),
        };
    }

    // Total may be a customer and Setup a task, but Grand total and Capacity are no names of jobs.
    private void RequirePlausibleJob(int index, Claim claim, Range[] spans)
    {
        var label = claims.Label(rows[index]);
        var mayBeName =
            WordList.Split(label) is [var word]
            && (
                word is "setup" or "load" or "dev"
                || !(Vocabulary.MachineFacts.Has(word) || word.StartsWith("sub", StringComparison.Ordinal))
            );
        var isNearMiss = spans.Any(span =>
            Sums.Agreement(index, span, claim == Claim.Average, fewest: 2, NearMiss) == 1
        );
        if (!mayBeName || isNearMiss)
        {
            var cause = mayBeName
                ? $"is nearly, but not quite, the {(claim == Claim.Sum ? "sum" : "average")} of other jobs"
                : "is no name of a job, and its values are no total of the jobs";
            throw new InputException(
                $"{table.Grid.RowName(rows[index])}: {SafeText.Quoted(label)} {cause}. "
                    + "Correct it or take it out; if it is a job, rename it."
            );
        }
    }

    // Without a label that is known, the sums make no total. The reader is told all the same.
    private string? LastRowRemark(HeadedTable jobs)
    {
        var isSum =
            jobs.Rows is [_, _, _, .., var last]
            && last == rows[^1]
            && RowSums.MayEndWithSum(jobs.Rows, times[0], numbers)
            && Sums.Agreement(rows.Count - 1, ..^1, isMean: false) == 1;
        if (isSum && table.Grid.IsEncodingGuessed && DecodedText.LooksGarbled(claims.Label(rows[^1])))
        {
            throw new InputException(
                $"{table.Grid.RowName(rows[^1])}: this may be a total, but its label cannot be read. "
                    + "Name the file's code page with --encoding."
            );
        }

        return isSum ? CountsAsJob(rows[^1], "although its times are the sums of the others") : null;
    }

    private string CountsAsJob(Row row, string reason) => $"The job in {table.Grid.RowName(row)} counts, {reason}.";
}
