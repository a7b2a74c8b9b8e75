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
            "release, release date, release time, released, ready, ready time, ready date, ready at, arrival, arrival time, earliest start, available from",
            "weight, priority weight, job weight, tardiness weight",
            "finishBy, must finish by, latest finish, hard deadline",
            "after, predecessor, predecessors, comes after, depends on",
            "family, job family, product family, part family, setup family",
            "p#, machine #, m#, time #, machine # time, time machine #, time on machine #, time m#, m# time, "
                + "processing #, processing time #, processing time machine #, stage #",
            "setup#, s#, setup time #, setup m#, m# setup, setup machine #, setup on machine #, machine # setup",
            .. ForEach(
                "op1m{0}, operation 1 machine {0}, operation 1 on machine {0}, op 1 machine {0}, operation 1 m{0}"
            ),
            .. ForEach(
                "op2m{0}, operation 2 machine {0}, operation 2 on machine {0}, op 2 machine {0}, operation 2 m{0}"
            ),
        ]
    );

    private static readonly string[] Dashes = ["", "-", "\u2013", "\u2014"];
    private static readonly string[] NoValue = [.. Dashes, "na", "n/a", "null", "none"];
    private static readonly string[] TotalLabels = ["", "total", "totals", "grandtotal", "sum"];

    /// <summary>Null if the file has no header row.</summary>
    public static Draft? Read(InputFile file, ReadOptions options)
    {
        if (Table.Find(file, Layout, options) is not { } table)
        {
            return null;
        }

        var columns = FieldColumns(table, options);
        RequireJobsInRows(table, columns);
        var numeric = columns.Where(column => column.Key is not ("family" or "after")).Select(column => column.Value);
        var numbers = new TableNumbers(table, numeric, options.DecimalMark);
        var rows = JobRows(table);
        if (EndsWithTotals(table, rows, numbers))
        {
            options.Warn?.Invoke(Invariant($"Ignored row {rows[^1].Number}, which holds totals."));
            rows.RemoveAt(rows.Count - 1);
        }

        var jobs = rows.ConvertAll(row => ReadJob(table, row, numbers));
        var ids = new Lazy<HashSet<string>>(() =>
            [.. jobs.Select((job, index) => job.Id ?? DraftJob.DefaultId(index))]
        );
        int[] others = [.. table.Header.Filled.Select(header => header.Column).Except(columns.Values)];
        others = Array.FindAll(others, column => column != table.Columns.GetValueOrDefault("id", -1));
        return new(
            DraftSource.Table,
            columns.Keys,
            [.. jobs.Zip(rows, (job, row) => job with { Words = field => Words(table, row, field, ids) })]
        )
        {
            MachineCount = columns.Keys.Select(ProblemFields.MachineOf).DefaultIfEmpty().Max() is > 0 and var last
                ? last
                : 2,
            Columns = columns.ToDictionary(
                column => column.Key,
                column => new DraftColumn(
                    table.Header[column.Value].Text.Trim(),
                    table.Place(table.Header, column.Value)
                )
            ),
            OtherColumns = [.. others.Select(column => table.Header[column].Text.Trim())],
            HasOtherNumbers = rows is [var first, ..] && others.Any(column => IsNumber(first[column])),
        };
    }

    private static bool IsNumber(Cell cell) =>
        cell.Kind == CellKind.Number || (cell.Text.Any(char.IsAsciiDigit) && !cell.Text.Any(char.IsLetter));

    private static Dictionary<string, int> FieldColumns(Table table, ReadOptions options)
    {
        var columns = table.Columns.Where(column => column.Key != "id").ToDictionary();
        if (columns.TryGetValue("p0", out var zero) && options is { Machines: null, MachineOrder: null })
        {
            throw new InputException(
                $"{table.Place(table.Header, zero)}: machines count from 1. Number the headers so, "
                    + "or leave this column out by naming the others with --machines."
            );
        }

        columns.Remove("p0");
        columns.Remove("setup0");

        // A form may have columns for more machines than the shop has.
        var last = columns
            .Where(column => table.Rows.Exists(row => !row[column.Value].IsEmpty))
            .Select(column => ProblemFields.MachineOf(column.Key))
            .Append(2)
            .Max();
        return columns.Where(column => ProblemFields.MachineOf(column.Key) <= last).ToDictionary();
    }

    // Headers such as P1, P2, P3 name jobs and not machines if the rows are called Machine 1, Machine 2.
    private static void RequireJobsInRows(Table table, Dictionary<string, int> columns)
    {
        var first = table.Header.Filled.First().Column;
        var label = columns.ContainsValue(first) ? first - 1 : first;
        static bool IsMachine(string text) =>
            Names.Key(text) is not ['p', >= '0' and <= '9', ..] && Layout.FieldOf(text)?.Field is ['p', ..];
        if (
            columns.TryGetValue("p3", out var third)
            && Names.Key(table.Header[third].Text) == "p3"
            && label >= 0
            && table.Rows.Count(row => IsMachine(row[label].Text)) * 2 > table.Rows.Count
        )
        {
            throw new InputException(
                $"{table.Place(table.Rows[0], label)}: the rows are named like machines. Give each job a row and each "
                    + "machine a column. If they are jobs, head the machines' columns M1, M2 and so on."
            );
        }
    }

    // An id may itself hold a separator, so text that is an id is never split.
    private static string[] Words(Table table, Row row, string field, Lazy<HashSet<string>> ids)
    {
        var text = table.Columns.TryGetValue(field, out var column) ? row[column].RequireNoError().Text.Trim() : "";
        if (field == "family")
        {
            return Dashes.Contains(text) ? [] : [text];
        }

        string[] Split(string list, params char[] separators) =>
            ids.Value.Contains(list)
                ? [list]
                : list.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return NoValue.Contains(text.ToLowerInvariant()) && !ids.Value.Contains(text)
            ? []
            :
            [
                .. Split(text, ';', '|', '\n')
                    .SelectMany(part => Split(part, ','))
                    .SelectMany(part => Split(part, ' ')),
            ];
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

        var first = table.Columns.Keys.Where(ProblemFields.IsTime).MinBy(ProblemFields.MachineOf) ?? "op1m1";
        var (total, above) = (Time(last), rows[..^1]);

        // A skipped row is never at fault, whatever it holds.
        var column = table.Columns.GetValueOrDefault(first);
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
            return Numbers.At(() => job.Place(first), () => Numbers.ToDouble(job.Number(first) ?? "0"));
        }
    }
}
