namespace FlowShopMip.Formats;

/// <summary>Finds the sheets of a workbook that are from-to matrices.</summary>
internal static class ChangeoverSheets
{
    /// <summary>The cells of the matrix that a file holds.</summary>
    public static Grid Of(InputFile file, string? sheet) =>
        file.IsWorkbook ? Workbook.Read(file, workbook => Read(workbook, Choose(workbook, sheet), int.MaxValue))
        : sheet is null ? new TextCells(file).Grid
        : throw new InputException($"this is no workbook, so it has no sheet {SafeText.Quoted(sheet)}.");

    /// <summary>Takes them out of the search for the jobs, and names those that no option asks for.</summary>
    /// <returns>A sentence for each of those.</returns>
    public static List<string> SetAside(InputFile file, string path, ReadOptions options) =>
        Workbook.Read(
            file,
            workbook =>
            {
                bool Is(SheetTab tab, string? name) => name is not null && Names.Key(tab.Name) == Names.Key(name);
                var (visible, asked) = (Visible(workbook), SheetsAsked(path, options));
                bool IsAsked(SheetTab tab) => asked.Exists(name => Is(tab, name));
                var aside = visible.FindAll(tab =>
                    visible.Count > 1 && !Is(tab, options.Sheet) && (IsAsked(tab) || IsMatrix(workbook, tab))
                );
                if (aside.Count == visible.Count)
                {
                    return [];
                }

                workbook.Tabs.RemoveAll(aside.Contains);
                return aside
                    .FindAll(tab => !IsAsked(tab) && !asked.Contains(null))
                    .ConvertAll(tab =>
                        $"The sheet {SafeText.Quoted(tab.Name)} looks like a table of changeovers, and is not read. "
                        + $"To use it, add --changeover-table \"MACHINE={new TableFile(path, tab.Name)}\", "
                        + "where MACHINE is a name, a number or all."
                    );
            }
        );

    private static List<string?> SheetsAsked(string path, ReadOptions options) =>
        [
            .. options
                .MachineSettings.Select(setting => setting.ChangeoverTable)
                .Where(table => table is not null && FileIdentity.Of(table.Path) == FileIdentity.Of(path))
                .Select(table => table!.Sheet),
        ];

    private static SheetTab Choose(Workbook workbook, string? name)
    {
        var visible = Visible(workbook);
        return name is not null ? workbook.Tabs[Names.IndexIn(workbook.Tabs.ConvertAll(tab => tab.Name), name, "sheet")]
            : visible is [var only] ? only
            : visible.FindAll(tab => IsMatrix(workbook, tab)) is [var matrix] ? matrix
            : throw new InputException(
                "say which sheet it is, as in FILE#SHEET. The sheets are: "
                    + $"{RowList.Listed(workbook.Tabs.Select(tab => SafeText.Quoted(tab.Name)))}."
            );
    }

    private static List<SheetTab> Visible(Workbook workbook) =>
        workbook.Tabs.FindAll(tab => tab is { IsHidden: false, Part: not null });

    private static bool IsMatrix(Workbook workbook, SheetTab tab) =>
        FromToMatrix.Find(Read(workbook, tab, TableLayout.MostRowsAboveHeader)) is { IsSurelyOne: true };

    private static Grid Read(Workbook workbook, SheetTab tab, int mostRows) =>
        new(workbook.ReadSheet(tab, mostRows).Rows) { Sheet = tab.Name };
}
