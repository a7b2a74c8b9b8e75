namespace FlowShopMip.Formats;

/// <summary>Makes a draft of a table whose rows are jobs and whose columns have their meanings.</summary>
internal static class TableDraft
{
    private static readonly string[] Dashes = ["", "-", "\u2013", "\u2014"];

    /// <summary>Null if the cells hold no table.</summary>
    public static Draft? Read(Grid cells, ReadOptions options) =>
        JobTable.Read(cells, options) is { } reading ? Of(reading) : null;

    private static Draft Of(TableReading reading)
    {
        var (_, table, meanings, cells) = reading;
        var fields = meanings.Fields;
        var id = fields.GetValueOrDefault("id");
        var names = table.Rows.ConvertAll(row =>
            id is null ? null : Numbers.At(() => table.Place(row, id.Column), row[id.Column].RequireNoError).Text.Trim()
        );
        var ids = new Lazy<HashSet<string>>(() =>
            [.. names.Select((name, index) => name ?? JobFields.DefaultId(index))]
        );
        var columns = fields.Where(it => it.Key != "id").OrderBy(it => it.Value.Column).ToDictionary();
        var places = columns.ToDictionary(
            it => (ProblemFields.ListOf(it.Key), ProblemFields.MachineOf(it.Key)),
            it => it.Value.Column
        );
        Func<string, int, int> columnOf = (list, machine) => places.GetValueOrDefault((list, machine), -1);
        return new(DraftSource.Table, columns.Keys, [.. table.Rows.Zip(names, Job)])
        {
            MachineCount = columns.Keys.Select(ProblemFields.MachineOf).DefaultIfEmpty().Max() is > 0 and var last
                ? last
                : 2,
            MachineNames = meanings.MachineNames,
            Stages = meanings.Stages,
            Columns = columns.ToDictionary(
                it => it.Key,
                it => new DraftColumn(it.Value, table.Place(it.Value), cells.ProfileOf(it.Key))
            ),
            OtherColumns = meanings.Others,
            Settings = new() { Unit = cells.ShownUnit },
            Reading = reading,
        };

        DraftJob Job(Row row, string? name) =>
            new(
                name,
                field => cells.Number(row, field),
                field => fields.TryGetValue(field, out var it) ? table.Place(row, it.Column) : table.Grid.RowName(row)
            )
            {
                Skips = field => cells.Skips(row, field),
                Cell = columnOf,
                IsFormula = field => row[fields[field].Column].IsFormula,
                IsComputed = field => cells.IsComputed(row, field),
                Words = field => Words(fields.TryGetValue(field, out var it) ? row[it.Column] : Cell.Empty, field, ids),
                Length = field => cells.Length(row, field),
                Date = field => cells.Date(row, field),
            };
    }

    // An id may itself hold a separator, so text that is an id is never split.
    private static string[] Words(Cell cell, string field, Lazy<HashSet<string>> ids)
    {
        var text = cell.RequireNoError().Text.Trim();
        if (field == "family")
        {
            return Dashes.Contains(text) ? [] : [text];
        }

        string[] Split(string list, params char[] separators) =>
            ids.Value.Contains(list)
                ? [list]
                : list.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return text == "" || (CellShapes.MeansNothing(text) && !ids.Value.Contains(text))
            ? []
            :
            [
                .. Split(text, ';', '|', '\n')
                    .SelectMany(part => Split(part, ','))
                    .SelectMany(part => Split(part, ' ')),
            ];
    }
}
