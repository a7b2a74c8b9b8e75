namespace FlowShopMip.Formats;

/// <summary>Sums of a table's times over any run of its jobs, each found in constant time.</summary>
internal sealed class RowSums
{
    // Each takes a pass over the table, and jobs may be called Max 1, Max 2 and so on.
    private const int MostStatistics = 20;

    // The views: a formula may sum all jobs, only those that show, or by mistake the subtotals too.
    private const int AllJobs = 0;
    private const int Shown = 1;
    private const int WithTotals = 2;

    private readonly List<Row> rows;
    private readonly (double Value, double Step)?[][] cells;

    // For each view and column, the sums before every row. A further column counts the rows, and then one for each
    // column its values.
    private readonly double[][][] before = new double[WithTotals + 1][][];

    // The rows that were set aside and then found to be jobs, which comes to light from the top down.
    private readonly List<int> late = [];
    private readonly List<double[]>[] lateSums;
    private int statisticsTried;

    public RowSums(List<Row> rows, Heading[] columns, TableNumbers numbers)
    {
        this.rows = rows;
        cells = Array.ConvertAll(
            columns,
            column => Vectors.Of(rows.Count, row => ValueOf(rows[row][column.Column], numbers))
        );
        lateSums = Vectors.Of<List<double[]>>(before.Length, _ => [new double[Width]]);
        SetAside([]);
    }

    private int Width => (2 * cells.Length) + 1;

    /// <summary>
    /// Whether a column's last value can be the sum of those above. Most tables show at once that it cannot.
    /// </summary>
    public static bool MayEndWithSum(List<Row> rows, Heading column, TableNumbers numbers)
    {
        var left = (1.01 * (ValueOf(rows[^1][column.Column], numbers)?.Value ?? 0)) + 1;
        return rows.SkipLast(1)
            .Where(row => !row.IsHidden)
            .All(row => (left -= ValueOf(row[column.Column], numbers)?.Value ?? 0) >= 0);
    }

    /// <summary>A cell's number, and the step of its last digit. A length of time is in minutes.</summary>
    public static (double Value, double Step)? ValueOf(Cell cell, TableNumbers numbers)
    {
        try
        {
            switch (cell.Shape())
            {
                case CellShape.Length:
                    return (
                        (
                            cell.Length ?? LengthText.Parse(cell.Text, isMinutesFirst: false, numbers).Length
                        ).TotalMinutes,
                        1
                    );
                case CellShape.Number:
                    var plain = numbers.Plain(cell);
                    return (
                        Numbers.ToDouble(plain),
                        plain.Split('.') is [_, var places] ? Math.Pow(10, -places.Length) : 1
                    );
                default:
                    return null;
            }
        }
        catch (InputException)
        {
            // The fault is reported with its place once the row has proved to be a job.
            return null;
        }
    }

    /// <summary>Leaves rows that may be totals out of every sum.</summary>
    public void SetAside(int[] indices)
    {
        HashSet<int> aside = [.. indices];
        for (var view = 0; view < before.Length; view++)
        {
            before[view] = Vectors.Of(Width, _ => new double[rows.Count + 1]);
            for (var row = 0; row < rows.Count; row++)
            {
                var counts = view == WithTotals || !aside.Contains(row);
                for (var column = 0; column < Width; column++)
                {
                    before[view][column][row + 1] = before[view][column][row] + (counts ? Term(view, column, row) : 0);
                }
            }
        }
    }

    public void CountAsJob(int row)
    {
        late.Add(row);
        foreach (var (view, sums) in lateSums.Index())
        {
            sums.Add(
                Vectors.Of(Width, column => sums[^1][column] + (view == WithTotals ? 0 : Term(view, column, row)))
            );
        }
    }

    /// <summary>
    /// The share of a row's filled cells that are the sum or mean of a span's jobs, but for rounding.
    /// </summary>
    /// <param name="row">Its index.</param>
    /// <param name="span">Indices of rows.</param>
    /// <param name="isMean">Whether to divide by the number of jobs.</param>
    /// <param name="fewest">A span of fewer jobs agrees with nothing.</param>
    /// <param name="slack">A further share by which they may differ.</param>
    public double Agreement(int row, Range span, bool isMean, int fewest = 1, double slack = 0)
    {
        var best = 0.0;
        for (var view = 0; view < before.Length; view++)
        {
            var (jobs, filled, agreed, isZero) = (Sum(view, cells.Length, span, row), 0, 0, true);
            for (var column = 0; column < cells.Length && jobs >= fewest; column++)
            {
                if (cells[column][row] is var (value, step))
                {
                    var sum = Sum(view, column, span, row);
                    var rounding =
                        isMean ? 0.999 * step
                        : step < 1 ? step * Math.Sqrt(jobs)
                        : 0.499;
                    bool Is(double expected) =>
                        Math.Abs(value - expected) <= rounding + ((slack + 1e-9) * Math.Abs(expected));

                    // A spreadsheet's average passes over the jobs that skip the machine.
                    var agrees = isMean
                        ? Is(sum / jobs) || Is(sum / Math.Max(1, Sum(view, cells.Length + 1 + column, span, row)))
                        : Is(sum);
                    (filled, agreed, isZero) = (
                        filled + 1,
                        agreed + (agrees ? 1 : 0),
                        isZero && (value == 0 || !agrees)
                    );
                }
            }

            best = isZero ? best : Math.Max(best, (double)agreed / filled);
        }

        return best;
    }

    /// <summary>Whether a row holds a figure of the jobs, such as their median, in every column.</summary>
    public bool IsStatistic(int row, Func<double[], double> ofAscending)
    {
        var counts = before[AllJobs][cells.Length];
        bool Holds((double Value, double Step)?[] column)
        {
            double?[] values =
            [
                .. column.Where((_, index) => counts[index + 1] > counts[index]).Select(cell => cell?.Value),
            ];
            double[] given = [.. values.OfType<double>().Order()];
            return column[row]?.Value is var own
                && (
                    own == ofAscending([.. values.Select(value => value ?? 0).Order()])
                    || (given.Length > 0 && own == ofAscending(given))
                );
        }

        return ++statisticsTried <= MostStatistics && counts[^1] >= 2 && Array.TrueForAll(cells, Holds);
    }

    private double Term(int view, int column, int row) =>
        view == Shown && rows[row].IsHidden ? 0
        : column == cells.Length ? 1
        : column > cells.Length ? (cells[column - cells.Length - 1][row] is null ? 0 : 1)
        : cells[column][row]?.Value ?? 0;

    // The row that is judged never counts for itself.
    private double Sum(int view, int column, Range span, int judged)
    {
        var (start, length) = span.GetOffsetAndLength(rows.Count);
        double Before(int row) =>
            before[view][column][row]
            + lateSums[view][late.BinarySearch(row) is var found && found < 0 ? ~found : found][column];
        var own = judged >= start && judged < start + length ? Before(judged + 1) - Before(judged) : 0;
        return Before(start + length) - Before(start) - own;
    }
}
