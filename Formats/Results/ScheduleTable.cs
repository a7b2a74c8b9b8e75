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
    )
    {
        Required = ["job", "machine", "start", "end"],
    };

    public static string[] Header { get; } = ["kind", "job", "operation", "machine", "start", "end"];

    // The byte-order mark makes a spreadsheet read other alphabets rightly, and is left out where there are none.
    public static void WriteCsv(SolveResult result, string path, FileWait? wait) =>
        OutputFile.WriteText(
            path,
            writer => DelimitedText.Write(writer, Rows(result).Prepend([.. HeaderOf(result)])),
            wait,
            withMark: result.Schedule?.Entries.Any(entry => !Ascii.IsValid(entry.Job)) == true
        );

    /// <summary>With a calendar, the moments follow the numbers.</summary>
    public static string[] HeaderOf(SolveResult result) =>
        result.StartsAt is null ? Header : [.. Header, "startsAt", "endsAt"];

    public static IEnumerable<object?[]> Rows(SolveResult result) =>
        (result.Schedule?.Entries ?? []).Select(entry =>
            (object?[])
                [
                    Names.Of(entry.Kind),
                    entry.Job,
                    entry.Operation,
                    entry.Machine,
                    entry.Start,
                    entry.End,
                    .. result.StartsAt is null
                        ? []
                        : new object?[] { result.MomentOf(entry.Start), result.MomentOf(entry.End) },
                ]
        );

    public static Schedule Read(InputFile file, Instance instance, ReadOptions options)
    {
        var table = Table.Find(file, Layout, options);
        if (table is null || !Layout.Required.All(table.Columns.ContainsKey))
        {
            throw new InputException(
                $"found no schedule. Give a result in JSON, or a table with the columns {string.Join(", ", Header)}."
            );
        }

        var times = table.Rows.SelectMany(row => new[] { row[table.Columns["start"]], row[table.Columns["end"]] });
        var numbers = new TableNumbers(times, table.Delimiter, options.DecimalMark);
        var looseIds = new Lazy<ILookup<string, string>>(() =>
            instance.JobIds.ToLookup(id => Loosely(file.IsWorkbook ? LongTexts.InCell(id) : id))
        );
        var (named, stages) = (MachinesByName(instance), StageGroups.Of(instance));
        var rounding = new FormulaRounding();
        var (calendar, dates) = (
            (instance as IShopInstance)?.Calendar,
            new TableDates(times.Select(cell => cell.Text), options.Dates)
        );
        var schedule = new Schedule(
            table.Rows.Select(row =>
            {
                var (machine, job) = (
                    Read("machine", cell => MachineOf(cell, numbers, named, stages)),
                    Read("job", cell => cell.RequireNoError().Text)
                );
                var operation = Has("operation") ? Number("operation", Numbers.ToInt) : OperationOn(machine, instance);
                var kind = Has("kind")
                    ? Read("kind", cell => Names.Parse<EntryKind>(cell.Text, "kind"))
                    : EntryKind.Operation;
                var hasJob = kind is EntryKind.Operation or EntryKind.Setup or EntryKind.Blocked;
                return new ScheduleEntry(
                    kind,
                    machine,
                    Time("start"),
                    Time("end"),
                    hasJob ? IdOf(job) : null,
                    hasJob ? operation : null
                );

                bool Has(string field) => table.Columns.TryGetValue(field, out var column) && !row[column].IsEmpty;

                T Read<T>(string field, Func<Cell, T> convert) =>
                    Numbers.At(() => table.Place(row, table.Columns[field]), () => convert(row[table.Columns[field]]));

                T Number<T>(string field, Func<string, T> convert) => Read(field, cell => convert(numbers.Plain(cell)));

                Quantity Time(string field) =>
                    calendar is not null
                    && Read(field, cell => cell.Shape() == CellShape.Date ? dates.Of(cell) : null) is { } date
                        ? calendar.TimeOf(date.Start)
                        : Number<Quantity>(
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

        // Tables lose spaces at the ends of a cell, and workbooks change its line ends and shorten a long one.
        string IdOf(string cell) =>
            (file.IsWorkbook ? cell : SafeText.FromCell(cell)) is var id && instance.IndexOf(id) is null
                ? looseIds.Value[Loosely(id)].FirstOrDefault(id)
                : id;

        static string Loosely(string id) => id.ReplaceLineEndings("\n").Trim();
    }

    // A machine that the shop lacks is left for the checker to name.
    private static int? OperationOn(int machine, Instance instance) =>
        instance switch
        {
            VersatileMachinesInstance => null,
            IShopInstance shop when machine >= 1 && machine <= shop.MachineCount => shop.Layout.StageOf(machine - 1)
                + 1,
            _ => machine,
        };

    private static Dictionary<string, int> MachinesByName(Instance instance) =>
        Enumerable
            .Range(1, instance.MachineCount)
            .Where(machine => Timetable.NameOf(instance, machine) is not null)
            .ToDictionary(machine => Timetable.NameOf(instance, machine)!, StringComparer.OrdinalIgnoreCase);

    // Results give numbers, so a number is never taken for a name.
    private static int MachineOf(Cell cell, TableNumbers numbers, Dictionary<string, int> named, StageGroups? stages) =>
        named.Count == 0 || !cell.Text.Any(char.IsLetter) ? Numbers.ToInt(numbers.Plain(cell))
        : named.TryGetValue(cell.Text.Trim(), out var machine) ? machine
        : stages?.Layout.MachinesNamed(cell.Text.Trim()) is { } ofStage
            ? ofStage is [var only] ? only + 1
                : throw new InputException(
                    $"{SafeText.Quoted(cell.Text)} is a stage. Give one of its machines: "
                        + $"{RowList.Listed(ofStage.Select(stages.NameOf))}."
                )
        : throw new InputException(
            $"there is no machine {SafeText.Quoted(cell.Text)}. Did you mean '{Names.Nearest(cell.Text, named.Keys)}'?"
        );
}
