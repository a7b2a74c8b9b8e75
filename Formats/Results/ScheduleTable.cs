using System.Text;

namespace FlowShopMip.Formats;

/// <summary>A timeline as a table, with one row for each entry.</summary>
internal static class ScheduleTable
{
    private static readonly TableLayout Layout = new(
        8 * Limits.MaxOperations,
        "kind, type?",
        "job, id, job id",
        "operation, op",
        "machine",
        "start, start time",
        "end, end time, finish"
    );

    public static string[] Header { get; } = ["kind", "job", "operation", "machine", "start", "end"];

    // The byte-order mark makes a spreadsheet read other alphabets rightly, and is left out where there are none.
    public static void WriteCsv(SolveResult result, string path, FileWait? wait) =>
        OutputFile.WriteText(
            path,
            writer => DelimitedText.Write(writer, Rows(result).Prepend([.. Header])),
            wait,
            withMark: result.Schedule?.Entries.Any(entry => !Ascii.IsValid(entry.Job)) == true
        );

    public static void WriteWorkbook(SolveResult result, string path, FileWait? wait)
    {
        if (result.Schedule?.Entries.Count is >= CellRange.MostRows and var count)
        {
            throw new InputException(
                $"{path}: the schedule has {Numbers.Count(count)} entries, more than a sheet holds. Write it as .csv."
            );
        }

        OutputFile.Write(
            path,
            stream =>
                WorkbookWriter.Write(
                    stream,
                    ("Schedule", Header, Rows(result)),
                    (
                        "Summary",
                        ["field", "value"],
                        ResultJson
                            .Of(result)
                            .Where(field => field.Value is null or string or ValueType)
                            .Select(field => new[] { field.Name, field.Value })
                            .Concat(result.Notes.Select(note => new object?[] { "note", note }))
                    )
                ),
            wait
        );
    }

    public static Schedule Read(InputFile file, Instance instance, ReadOptions options)
    {
        var table = Table.Find(file, Layout, options);
        if (
            table is null
            || Array.Find(["job", "machine", "start", "end"], field => !table.Columns.ContainsKey(field)) is not null
        )
        {
            throw new InputException(
                $"found no schedule. Give a result in JSON, or a table with the columns {string.Join(", ", Header)}."
            );
        }

        var numbers = new TableNumbers(table, [table.Columns["start"], table.Columns["end"]], options.DecimalMark);
        var looseIds = new Lazy<ILookup<string, string>>(() => instance.JobIds.ToLookup(Loosely));
        var named = MachinesByName(instance);
        var rounding = new FormulaRounding();
        var schedule = new Schedule(
            table.Rows.Select(row =>
            {
                var (machine, job) = (
                    Read("machine", cell => MachineOf(cell, numbers, named)),
                    Read("job", cell => cell.RequireNoError().Text)
                );
                int? operation =
                    Has("operation") ? Number("operation", Numbers.ToInt)
                    : instance is SequencedInstance ? machine
                    : null;
                var kind = Has("kind")
                    ? Read("kind", cell => Names.Parse<EntryKind>(cell.Text, "kind"))
                    : EntryKind.Operation;
                var isWork = kind is EntryKind.Operation or EntryKind.Setup;
                return new ScheduleEntry(
                    kind,
                    machine,
                    Time("start"),
                    Time("end"),
                    isWork ? IdOf(job) : null,
                    isWork ? operation : null
                );

                bool Has(string field) => table.Columns.TryGetValue(field, out var column) && !row[column].IsEmpty;

                T Read<T>(string field, Func<Cell, T> convert) =>
                    Numbers.At(() => table.Place(row, table.Columns[field]), () => convert(row[table.Columns[field]]));

                T Number<T>(string field, Func<string, T> convert) => Read(field, cell => convert(numbers.Plain(cell)));

                Quantity Time(string field) =>
                    Number<Quantity>(
                        field,
                        text =>
                            instance.HasExactCosts && row[table.Columns[field]].IsFormula
                                ? rounding.Round(text, () => table.Place(row, table.Columns[field]))
                                : Numbers.ToQuantity(text, instance.HasExactCosts)
                    );
            })
        );
        rounding.Report(options.Warn);
        return schedule;

        // Tables lose spaces at the ends of a cell, and workbooks change its line ends.
        string IdOf(string cell) =>
            (file.IsWorkbook ? cell : SafeText.FromCell(cell)) is var id && instance.IndexOf(id) is null
                ? looseIds.Value[Loosely(id)].FirstOrDefault(id)
                : id;

        static string Loosely(string id) => id.ReplaceLineEndings("\n").Trim();
    }

    private static Dictionary<string, int> MachinesByName(Instance instance) =>
        ((instance as FlowShopInstance)?.Machines ?? [])
            .Index()
            .Where(machine => machine.Item.Name is not null)
            .ToDictionary(
                machine => machine.Item.Name!,
                machine => machine.Index + 1,
                StringComparer.OrdinalIgnoreCase
            );

    // Results give numbers, so a number is never taken for a name.
    private static int MachineOf(Cell cell, TableNumbers numbers, Dictionary<string, int> named) =>
        named.Count == 0 || !cell.Text.Any(char.IsLetter) ? Numbers.ToInt(numbers.Plain(cell))
        : named.TryGetValue(cell.Text.Trim(), out var machine) ? machine
        : throw new InputException(
            $"there is no machine {SafeText.Quoted(cell.Text)}. Did you mean '{Names.Nearest(cell.Text, named.Keys)}'?"
        );

    private static IEnumerable<object?[]> Rows(SolveResult result) =>
        (result.Schedule?.Entries ?? []).Select(entry =>
            new object?[] { Names.Of(entry.Kind), entry.Job, entry.Operation, entry.Machine, entry.Start, entry.End }
        );
}
