using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>A table with one row for each job.</summary>
internal static class JobTable
{
    private static readonly TableLayout Layout = new(
        Limits.MaxJobs,
        [
            "id, job id, job no, job number, job code, job?, job name?, jobs?, name?, order?, order id?, order no?, order number?, part?, item?, task?",
            "due, due date, due time, due by, deadline",
            "rate, deterioration, deterioration rate",
            .. ForEach(
                "p{0}, machine {0}, m{0}, time {0}, machine {0} time, time machine {0}, time on machine {0}, time m{0}, "
                    + "m{0} time, processing {0}, processing time {0}, processing time machine {0}, stage {0}"
            ),
            .. ForEach(
                "setup{0}, s{0}, setup time {0}, setup m{0}, m{0} setup, setup machine {0}, setup on machine {0}, machine {0} setup"
            ),
            .. ForEach(
                "op1m{0}, operation 1 machine {0}, operation 1 on machine {0}, op 1 machine {0}, operation 1 m{0}"
            ),
            .. ForEach(
                "op2m{0}, operation 2 machine {0}, operation 2 on machine {0}, op 2 machine {0}, operation 2 m{0}"
            ),
        ]
    );

    private static readonly string[] NoValue = ["", "-", "\u2013", "\u2014", "na", "n/a", "null", "none"];
    private static readonly string[] TotalLabels = ["", "total", "totals", "grandtotal", "sum"];

    /// <summary>Null if the file has no header row.</summary>
    public static Draft? Read(InputFile file, ReadOptions options)
    {
        if (Table.Find(file, Layout, options) is not { } table)
        {
            return null;
        }

        var columns = table.Columns.Where(column => column.Key != "id").ToDictionary();
        RequireOneUnit(table, columns.Where(column => column.Key != "rate").Select(column => column.Value));
        var numbers = new TableNumbers(table, columns.Values, options.DecimalMark);
        var rows = JobRows(table);
        if (EndsWithTotals(table, rows, numbers))
        {
            options.Warn?.Invoke(Invariant($"Ignored row {rows[^1].Number}, which holds totals."));
            rows.RemoveAt(rows.Count - 1);
        }

        var jobs = rows.ConvertAll(row => ReadJob(table, row, numbers));
        return new(DraftSource.Table, columns.Keys, jobs) { OtherColumns = table.OtherColumns };
    }

    private static string[] ForEach(string names) =>
        [names.Replace("{0}", "1", StringComparison.Ordinal), names.Replace("{0}", "2", StringComparison.Ordinal)];

    private static DraftJob ReadJob(Table table, Row row, TableNumbers numbers) =>
        new(
            table.Columns.TryGetValue("id", out var id)
                ? Numbers.At(() => table.Place(row, id), row[id].RequireNoError).Text.Trim()
                : null,
            field =>
                table.Columns.TryGetValue(field, out var column)
                && !NoValue.Contains(row[column].Text.Trim().ToLowerInvariant())
                    ? numbers.Plain(row[column])
                    : null,
            field =>
                table.Columns.TryGetValue(field, out var column)
                    ? table.Place(row, column)
                    : Invariant($"row {row.Number}")
        )
        {
            IsFormula = field => row[table.Columns[field]].IsFormula,
        };

    // Rows that are merged in every field are one tall job if they share an id. Without ids they may be several.
    private static List<Row> JobRows(Table table)
    {
        var (rows, hasIds, covered) = (new List<Row>(), table.Columns.ContainsKey("id"), 0);
        int[] columns = [.. table.Columns.Values];
        var listed = new Lazy<HashSet<int>>(() => [.. table.Rows.Concat(table.SkippedRows).Select(row => row.Number)]);
        foreach (var row in table.Rows.Where(row => !hasIds || row.Number > covered))
        {
            covered = columns.Min(column => row.RangeAt(column).Bottom);
            if (!hasIds && covered > row.Number && !listed.Value.Contains(row.Number + 1))
            {
                throw new InputException(
                    Invariant($"rows {row.Number} to {covered} are merged in every column, so they could be one job ")
                        + "or several. Add a column of ids."
                );
            }

            rows.Add(row);
        }

        return rows;
    }

    private static void RequireOneUnit(Table table, IEnumerable<int> columns)
    {
        var units = columns
            .Select(column => (Column: column, Unit: TableLayout.UnitOf(table.Header[column].Text)))
            .Where(header => header.Unit is ['s' or 'm' or 'h' or 'd' or 'w', ..])
            .DistinctBy(header => header.Unit![0])
            .ToArray();
        if (units is [var first, var second, ..])
        {
            throw new InputException(
                $"{table.Place(table.Header, second.Column)}: the unit differs from that of "
                    + $"{SafeText.Quoted(table.Header[first.Column].Text)}. Give all times in one unit."
            );
        }
    }

    // A last row with a label such as Total, whose first time is the sum of those above: all, or those that show.
    private static bool EndsWithTotals(Table table, List<Row> rows, TableNumbers numbers)
    {
        if (
            rows is not [.., var last]
            || rows.Count + table.SkippedRows.Count < 3
            || ReadJob(table, last, numbers).Id is not { } label
            || !TotalLabels.Contains(Names.Key(label))
        )
        {
            return false;
        }

        var (total, above) = (Time(last), rows[..^1]);

        // A skipped row is never at fault, whatever it holds.
        var column = table.Columns.GetValueOrDefault("p1", table.Columns.GetValueOrDefault("op1m1"));
        var skipped = table.SkippedRows.Select(row => row[column]).Where(cell => cell.Kind == CellKind.Number);
        double[] sums =
        [
            above.Sum(Time) + skipped.Sum(cell => Numbers.ToDouble(cell.Text)),
            above.Where(row => !row.IsHidden).Sum(Time),
        ];
        return total > 0 && sums.Any(sum => Math.Abs(sum - total) <= 1e-9 * total);

        double Time(Row row)
        {
            var job = ReadJob(table, row, numbers);
            return Numbers.At(
                () => job.Place("p1"),
                () => Numbers.ToDouble(job.Number("p1") ?? job.Number("op1m1") ?? "0")
            );
        }
    }
}
