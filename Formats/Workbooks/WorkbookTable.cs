using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Chooses the sheet that holds a table, refuses what cannot be known of it, and says what was read.</summary>
internal static class WorkbookTable
{
    /// <summary>Null if no sheet has the layout's header.</summary>
    public static Table? Find(InputFile file, TableLayout layout, ReadOptions options)
    {
        if (Workbook.Read(file, workbook => Choose(workbook, layout, options.Sheet)) is not var (sheet, header, note))
        {
            return null;
        }

        RequireKnownHeader(header);
        var table = new Table(header, sheet.Rows, layout, options.HiddenRows);
        RequireSavedValues(table);
        RequireOneColumnEach(table);
        foreach (var text in new[] { note, HiddenRowsNote(table), HiddenColumnsNote(table, sheet) }.OfType<string>())
        {
            options.Warn?.Invoke(text);
        }

        return table;
    }

    private static (Sheet Sheet, Row Header, string? Note)? Choose(Workbook workbook, TableLayout layout, string? name)
    {
        var tabs = workbook.Tabs;
        var candidates = name is null
            ? tabs.FindAll(tab => tab is { IsHidden: false, Part: not null })
            : [tabs[Names.IndexIn(tabs.ConvertAll(tab => tab.Name), name, "sheet")]];
        var hidden = tabs.FindAll(tab => name is null && tab is { IsHidden: true, Part: not null });
        InputException? unsaved = null;
        foreach (var (index, tab) in candidates.Index())
        {
            var sheet = workbook.ReadSheet(tab);
            if (layout.HeaderOf(sheet.Rows).Header is { } header)
            {
                var others = candidates.Skip(index + 1).Where(Fits).ToList();
                var note =
                    $"Read the sheet '{tab.Name}'"
                    + (others.Count > 0 ? $"; choose another with --sheet: {NamesOf(others)}." : ".")
                    + (hidden.Count > 0 ? $" Passed over as hidden: {NamesOf(hidden)}." : "");
                return (sheet, header, tabs.Count > 1 ? note : null);
            }

            // The header may be among the formulas. Where a whole row may be one, no later sheet stands in for it.
            foreach (var row in sheet.Rows.Take(TableLayout.MostRowsAboveHeader))
            {
                if (
                    row.Filled.Where(filled => filled.Cell.Kind == CellKind.Unsaved).ToArray()
                    is [var first, .. var rest]
                )
                {
                    var refusal = Unsaved($"sheet '{tab.Name}'", row, first.Column, ", or choose another --sheet");
                    unsaved ??= refusal;
                    if (rest.Length > 0 && row.Filled.All(filled => MayBeHeader(filled.Cell)))
                    {
                        throw refusal;
                    }
                }
            }
        }

        return unsaved is not null ? throw unsaved
            : hidden.Find(Fits) is { } only
                ? throw new InputException(
                    $"the only table is on the hidden sheet '{only.Name}'. Show the sheet, or name it with --sheet."
                )
            : null;

        bool Fits(SheetTab tab) =>
            layout.HeaderOf(workbook.ReadSheet(tab, TableLayout.MostRowsAboveHeader).Rows).Header is not null;

        bool MayBeHeader(Cell cell) => cell.Kind == CellKind.Unsaved || layout.FieldOf(cell.Text) is not null;
    }

    private static string NamesOf(List<SheetTab> tabs) => string.Join(", ", tabs.Select(tab => $"'{tab.Name}'"));

    private static InputException Unsaved(string place, Row row, int column, string otherwise = "") =>
        new(
            $"{place}: the formula in {CellRange.NameOf(row.Number, column)} has no saved value. "
                + $"Open the workbook in a spreadsheet program, recalculate it and save it{otherwise}."
        );

    // A header that cannot be read may name a field.
    private static void RequireKnownHeader(Row header)
    {
        foreach (var (column, cell) in header.Filled)
        {
            var place = Invariant($"row {header.Number}, column {CellRange.Letters(column)}");
            _ =
                cell.Kind == CellKind.Unsaved
                    ? throw Unsaved(place, header, column)
                    : Numbers.At(() => place, cell.RequireNoError);
        }
    }

    private static void RequireSavedValues(Table table)
    {
        int[] columns = [.. table.Columns.Values];
        foreach (var row in table.Rows)
        {
            foreach (var column in columns)
            {
                if (row[column].Kind == CellKind.Unsaved)
                {
                    throw Unsaved(table.Place(row, column), row, column);
                }
            }
        }
    }

    // A header that is merged across columns names its first. Beside that there may be words, but no other number.
    private static void RequireOneColumnEach(Table table)
    {
        foreach (var span in table.Columns.Values.Select(table.Header.RangeAt).Where(span => span.Right > span.Left))
        {
            foreach (var row in table.Rows)
            {
                foreach (var column in row.OwnColumns.Where(column => span.Left < column && column <= span.Right))
                {
                    var (first, other) = (row[span.Left], row[column]);
                    var isWords = other.Kind == CellKind.Text && other.Text.Any(char.IsLetter);
                    if (!other.IsEmpty && other.Text != first.Text && (first.IsEmpty || !isWords))
                    {
                        throw new InputException(
                            $"{table.Place(row, column)}: the header is merged over {span}, and the columns "
                                + "below it differ. Give each a header of its own."
                        );
                    }
                }
            }
        }
    }

    private static string? HiddenRowsNote(Table table)
    {
        return table.SkippedRows.Count > 0
                ? $"Left out {Describe(table.SkippedRows)}; --hidden-rows include counts hidden rows."
            : table.Rows.FindAll(row => row.IsHidden) is [_, ..] included
                ? $"Included {Describe(included)}; --hidden-rows skip leaves hidden rows out."
            : null;

        static string Describe(List<Row> rows) =>
            rows is [var only]
                ? Invariant($"1 hidden row (row {only.Number})")
                : Invariant($"{rows.Count:N0} hidden rows (the first is row {rows[0].Number})");
    }

    private static string? HiddenColumnsNote(Table table, Sheet sheet) =>
        table
            .Columns.Values.Where(column =>
                sheet.HiddenColumns.Exists(run => run.First <= column && column <= run.Last)
            )
            .Select(column => $"{CellRange.Letters(column)} ({table.Header[column].Text.Trim()})")
            .ToArray()
            is [_, ..] hidden
            ? $"Hidden columns count as any other: {string.Join(", ", hidden)}."
            : null;
}
