namespace FlowShopMip.Formats;

/// <summary>How much some rows look like the table that is wanted.</summary>
internal enum Fit
{
    None,
    Possible,
    Likely,
    Sure,
}

/// <summary>Chooses the sheet that holds a table: the first visible one of those that fit best.</summary>
internal sealed class SheetChoice(Workbook workbook, TableLayout layout, Func<List<Row>, Fit> fit)
{
    /// <summary>Null if no sheet fits.</summary>
    public static Grid? Read(InputFile file, string? name, TableLayout layout, Func<List<Row>, Fit> fit) =>
        Workbook.Read(file, workbook => new SheetChoice(workbook, layout, fit).Choose(name));

    private static string NamesOf(List<SheetTab> tabs) => string.Join(", ", tabs.Select(tab => $"'{tab.Name}'"));

    private Grid? Choose(string? name)
    {
        var tabs = workbook.Tabs;
        var candidates = name is null
            ? tabs.FindAll(tab => tab is { IsHidden: false, Part: not null })
            : [tabs[Names.IndexIn(tabs.ConvertAll(tab => tab.Name), name, "sheet")]];
        var hidden = tabs.FindAll(tab => name is null && tab is { IsHidden: true, Part: not null });
        var (fits, unsaved) = (new List<Fit>(), (InputException?)null);
        var tops = new List<Grid>();
        (SheetTab Tab, Sheet Sheet, Fit Fit)? best = null;
        foreach (var tab in candidates)
        {
            var isSettled = best?.Fit == Fit.Sure;
            var sheet = workbook.ReadSheet(tab, isSettled ? TableLayout.MostRowsAboveHeader : int.MaxValue);
            tops.Add(new([.. sheet.Rows.Take(TableLayout.MostRowsAboveHeader)]) { Sheet = tab.Name });
            fits.Add(fit(sheet.Rows));
            if (isSettled)
            {
                continue;
            }

            unsaved ??= fits[^1] < Fit.Likely ? UnsavedHeader(tab, sheet) : null;
            best = fits[^1] > (best?.Fit ?? Fit.None) ? (tab, sheet, fits[^1]) : best;
        }

        if (best is not var (chosen, cells, bestFit) || (bestFit == Fit.Possible && unsaved is not null))
        {
            return unsaved is not null ? throw unsaved
                : hidden.Find(tab => FitOfTop(tab) > Fit.None) is { } only
                    ? throw new InputException(
                        $"the only table is on the hidden sheet '{only.Name}'. Show the sheet, or name it with --sheet."
                    )
                : null;
        }

        List<SheetTab> others =
        [
            .. candidates.Where(
                (tab, index) => tab != chosen && fits[index] >= (bestFit > Fit.Possible ? Fit.Likely : bestFit)
            ),
        ];
        return new(cells.Rows)
        {
            Sheet = chosen.Name,
            Unread = tops.FindAll(top => top.Sheet != chosen.Name),
            OtherSheets =
                tabs.Count == 1
                    ? null
                    : (others.Count > 0 ? $" Choose another with --sheet: {NamesOf(others)}." : "")
                        + (hidden.Count > 0 ? $" Passed over as hidden: {NamesOf(hidden)}." : ""),
            IsHiddenColumn = column => cells.HiddenColumns.Exists(run => run.First <= column && column <= run.Last),
        };
    }

    private Fit FitOfTop(SheetTab tab) => fit(workbook.ReadSheet(tab, TableLayout.MostRowsAboveHeader).Rows);

    // The header may be among the formulas. Where a whole row may be one, no later sheet stands in for it.
    private InputException? UnsavedHeader(SheetTab tab, Sheet sheet)
    {
        InputException? earliest = null;
        foreach (var row in sheet.Rows.Take(TableLayout.MostRowsAboveHeader))
        {
            if (row.Filled.Where(filled => filled.Cell.Kind == CellKind.Unsaved).ToArray() is [var first, .. var rest])
            {
                var refusal = CellRules.Unsaved(
                    $"sheet '{tab.Name}'",
                    CellRange.NameOf(row.Number, first.Column),
                    ", or choose another --sheet"
                );
                earliest ??= refusal;
                if (
                    rest.Length > 0
                    && row.Filled.All(filled =>
                        filled.Cell.Kind == CellKind.Unsaved || layout.FieldOf(filled.Cell.Text) is not null
                    )
                )
                {
                    throw refusal;
                }
            }
        }

        return earliest;
    }
}
