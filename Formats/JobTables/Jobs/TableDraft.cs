namespace FlowShopMip.Formats;

/// <summary>Makes a draft of a table whose rows are jobs and whose columns have their meanings.</summary>
internal static class TableDraft
{
    private static readonly string[] Dashes = ["", "-", "\u2013", "\u2014"];

    /// <param name="source">As the file has it, perhaps with a row for each operation.</param>
    /// <param name="table">With a row for each job.</param>
    /// <param name="meanings">Of the latter's columns.</param>
    /// <param name="options">The user's.</param>
    public static Draft Of(HeadedTable source, HeadedTable table, ColumnMeanings meanings, ReadOptions options)
    {
        var fields = meanings.Fields;
        if (!fields.Keys.Any(JobFields.IsWork))
        {
            throw new InputException(
                $"found no jobs, as none of the {table.Grid.ColumnNoun}s "
                    + $"{RowList.Listed(table.Headings.Select(it => it.Shown))} holds "
                    + "a machine's times. Name those that do with --machines."
            );
        }

        var cells = new JobCells(table, fields, options);
        var id = fields.GetValueOrDefault("id");
        var names = table.Rows.ConvertAll(row =>
            id is null ? null : Numbers.At(() => table.Place(row, id.Column), row[id.Column].RequireNoError).Text.Trim()
        );
        var ids = new Lazy<HashSet<string>>(() =>
            [.. names.Select((name, index) => name ?? DraftJob.DefaultId(index))]
        );
        var columns = fields.Where(it => it.Key != "id").OrderBy(it => it.Value.Column).ToDictionary();
        var hidden = meanings.MachinesFrom is null
            ? HiddenCells.ColumnsNote(table.Grid, fields.Values.Select(it => (it.Column, it.Text.Text)))
            : null;
        return new(DraftSource.Table, columns.Keys, [.. table.Rows.Zip(names, Job)])
        {
            MachineCount = columns.Keys.Select(ProblemFields.MachineOf).DefaultIfEmpty().Max() is > 0 and var last
                ? last
                : 2,
            MachineNames = meanings.MachineNames,
            Columns = columns.ToDictionary(
                it => it.Key,
                it => new DraftColumn(it.Value, table.Place(it.Value), cells.ProfileOf(it.Key))
            ),
            OtherColumns = meanings.Others,
            Settings = new() { Unit = cells.ShownUnit },
            Reading = new(
                source,
                table,
                meanings,
                [
                    .. cells
                        .Moments.Values.Select(it => it.Remark)
                        .Prepend(hidden)
                        .Prepend(meanings.Remark)
                        .OfType<string>(),
                    .. table.Remarks,
                ],
                cells
            ),
        };

        DraftJob Job(Row row, string? name) =>
            new(
                name,
                field => cells.Number(row, field),
                field => fields.TryGetValue(field, out var it) ? table.Place(row, it.Column) : table.Grid.RowName(row)
            )
            {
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
