namespace FlowShopMip.Formats;

/// <summary>
/// Finds totals, subtotals and averages. It takes both a row's label and its values: a job may be called Total, and a
/// job's times may happen to be a sum.
/// </summary>
internal sealed class TotalRows
{
    private const int MostLevels = 40;

    private readonly HeadedTable table;
    private readonly Heading? label;
    private readonly Heading[] times;
    private readonly List<Row> rows;
    private readonly HashSet<Row> skipped;
    private readonly Dictionary<string, Claim> claims = [];
    private readonly TableNumbers numbers;
    private readonly Lazy<RowSums> sums;

    private TotalRows(HeadedTable table, ReadOptions options)
    {
        (this.table, label, times, skipped) = (table, table.Label, table.TimeColumns(), [.. table.SkippedRows]);
        rows = skipped.Count == 0 ? table.Rows : [.. table.Rows.Concat(skipped).OrderBy(row => row.Number)];
        numbers = new(times.SelectMany(table.CellsOf), table.Grid.Delimiter, options.DecimalMark);
        sums = new(() => new(rows, times, numbers));
    }

    /// <summary>What a row says of itself.</summary>
    private enum Claim
    {
        Job,

        /// <summary>
        /// Nothing, but it is unlike the others: without a name or a number, or the only one of formulas.
        /// </summary>
        Odd,
        Statistic,
        Sum,
        Average,
    }

    public static HeadedTable Without(HeadedTable table, ReadOptions options) =>
        new TotalRows(table, options).Without();

    private HeadedTable Without()
    {
        if (times.Length == 0 || rows.Count < 2)
        {
            return table;
        }

        var numbered = label is null
            ? 0
            : rows.Count(row => row[label.Column].Text.AsSpan().ContainsAnyInRange('0', '9'));
        Claim[] said =
        [
            .. rows.Select(
                (row, index) => ClaimOf(row, index, areNumbered: numbered >= 3 && 2 * numbered > rows.Count)
            ),
        ];
        int[] claimed = said.Contains(Claim.Job)
            ? [.. Enumerable.Range(0, rows.Count).Where(index => said[index] != Claim.Job)]
            : [];
        var (totals, kept) = (new List<int>(), new List<Row>());
        if (claimed.Length > 0)
        {
            sums.Value.SetAside(claimed);
        }

        foreach (var (turn, index) in claimed.Index())
        {
            var next = turn + 1 < claimed.Length ? claimed[turn + 1] : rows.Count;
            Range[] spans =
            [
                0..index,
                Range.All,
                (index + 1)..,
                (index + 1)..next,
                .. totals.TakeLast(MostLevels).Select(above => above..index),
            ];
            if (Sums(index, said[index], spans))
            {
                totals.Add(index);
                continue;
            }

            sums.Value.CountAsJob(index);
            if (said[index] >= Claim.Sum && IsLabelledOnlySo(Label(rows[index])) && !skipped.Contains(rows[index]))
            {
                RequireNotStale(index, said[index], spans);
                kept.Add(rows[index]);
            }
        }

        List<Row> left = [.. totals.Select(index => rows[index]).Except(skipped)];
        var jobs = table.With(
            left.Count == 0 ? table.Rows : [.. table.Rows.Except(left)],
            RowList.Ignored(table.Grid, left, "which holds totals", "which hold totals")
        );
        return jobs.With(
            jobs.Rows,
            kept is [var first, ..]
                ? CountsAsJob(first, "as its times are no total of the others")
                : LastRowRemark(jobs)
        );
    }

    private bool Sums(int index, Claim claim, Range[] spans) =>
        claim switch
        {
            // A total of the whole table may have been left behind in some columns.
            Claim.Sum => spans.Any(span => sums.Value.Agreement(index, span, isMean: false) == 1)
                || sums.Value.Agreement(index, .., isMean: false, fewest: 2) >= 0.5,
            Claim.Average => spans.Any(span => sums.Value.Agreement(index, span, isMean: true) == 1),
            Claim.Statistic => times.Length > 1
                && sums.Value.IsStatistic(
                    index,
                    WordList
                        .Split(Label(rows[index]))
                        .Select(Vocabulary.Statistics.GetValueOrDefault)
                        .OfType<Func<double[], double>>()
                        .First()
                ),
            _ => spans.Any(span =>
                sums.Value.Agreement(index, span, isMean: false, fewest: 2) == 1
                || (Label(rows[index]) == "" && sums.Value.Agreement(index, span, isMean: true, fewest: 2) == 1)
            ),
        };

    private void RequireNotStale(int index, Claim claim, Range[] spans)
    {
        // Total may be a customer and Setup a task, but Grand total and Capacity are no names of jobs.
        var words = WordList.Split(Label(rows[index]));
        if (
            words.Length > 1
            || (Vocabulary.MachineFacts.HasAny(words) && words[0] is not ("setup" or "load" or "dev"))
            || words[0].StartsWith("sub", StringComparison.Ordinal)
        )
        {
            throw new InputException(
                $"{table.Grid.RowName(rows[index])}: {SafeText.Quoted(Label(rows[index]))} is no name of a job, and its values are no "
                    + "total of the jobs. Correct it or take it out; if it is a job, rename it."
            );
        }

        if (spans.Any(span => sums.Value.Agreement(index, span, claim == Claim.Average, fewest: 2, slack: 0.25) == 1))
        {
            throw new InputException(
                $"{table.Grid.RowName(rows[index])}: {SafeText.Quoted(Label(rows[index]))} is nearly, but not quite, the "
                    + $"{(claim == Claim.Sum ? "sum" : "average")} of other jobs. Correct it or take it out; if it is a job, rename it."
            );
        }
    }

    // Without a label that is known, the sums make no total. The reader is told all the same.
    private string? LastRowRemark(HeadedTable jobs)
    {
        if (
            jobs.Rows.Count < 4
            || jobs.Rows[^1] != rows[^1]
            || !RowSums.MayEndWithSum(jobs.Rows, times[0], numbers)
            || sums.Value.Agreement(rows.Count - 1, ..^1, isMean: false) < 1
        )
        {
            return null;
        }

        return table.Grid.IsEncodingGuessed && DecodedText.LooksGarbled(Label(rows[^1]))
            ? throw new InputException(
                $"{table.Grid.RowName(rows[^1])}: this may be a total, but its label cannot be read. Name the file's code page with --encoding."
            )
            : CountsAsJob(rows[^1], "although its times are the sums of the others");
    }

    private string CountsAsJob(Row row, string reason) => $"The job in {table.Grid.RowName(row)} counts, {reason}.";

    // A total's label may stand in the column next to the ids.
    private string Label(Row row) =>
        label is not null && table.Layout != JobLayout.Operations && row[label.Column].Shape() == CellShape.Words
            ? row[label.Column].Text.Trim()
            : string.Join(
                ' ',
                row.Cells.Where(cell => cell.Shape() == CellShape.Words).Take(2).Select(cell => cell.Text.Trim())
            );

    private bool IsLabelledOnlySo(string text) =>
        !text.Any(char.IsDigit)
        && WordList.Split(text) is [_, ..] words
        && words.All(word =>
            ClaimOf(word) != Claim.Job
            || word is "grand" or "sub" or "standard" or "machine"
            || Vocabulary.MachineFacts.Has(word)
            || Vocabulary.Times.Has(word)
            || UnitWords.Find(word) is not null
        );

    private Claim ClaimOf(Row row, int index, bool areNumbered)
    {
        var text = Label(row);
        var words = WordList.Split(text);
        var claim =
            Vocabulary.MachineFacts.HasAny(words) && table.Layout != JobLayout.Operations && IsLabelledOnlySo(text)
                ? Claim.Sum
                : words.Select(ClaimOf).DefaultIfEmpty().Max();
        bool IsFormulas(Row it) => Array.TrueForAll(times, time => it[time.Column].IsFormula);
        var isOdd =
            table.Layout == JobLayout.Operations
                ? text == ""
                    && Array.TrueForAll(
                        table.Headings,
                        it => it.Field is not ("machine" or "step") || row[it.Column].IsEmpty
                    )
                : (
                    label is not null
                    && (
                        row[label.Column].IsEmpty
                        || (areNumbered && times.Length > 1 && !row[label.Column].Text.Any(char.IsDigit))
                    )
                ) || (IsFormulas(row) && index > 0 && !IsFormulas(rows[index - 1]));
        return text == "∑" ? Claim.Sum
            : text == "⌀" ? Claim.Average
            : claim == Claim.Job && isOdd ? Claim.Odd
            : claim;
    }

    private Claim ClaimOf(string word) =>
        claims.TryGetValue(word, out var claim)
            ? claim
            : claims[word] =
                Vocabulary.Averages.Has(word) ? Claim.Average
                : Vocabulary.Sums.Has(word) ? Claim.Sum
                : Vocabulary.Statistics.ContainsKey(word) ? Claim.Statistic
                : Claim.Job;
}
