using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Says what became of the rows and columns that a workbook hides.</summary>
internal static class HiddenCells
{
    public static string? RowsNote(Grid grid, List<Row> rows, HiddenRows choice)
    {
        var (hidden, noun) = (rows.FindAll(row => row.IsHidden), grid.RowNoun);
        var described = hidden switch
        {
            [] => null,
            [var only] => $"1 hidden {noun} ({grid.RowName(only)})",
            _ => Invariant($"{hidden.Count:N0} hidden {noun}s (the first is {grid.RowName(hidden[0])})"),
        };
        return described is null ? null
            : choice == HiddenRows.Skip ? $"Left out {described}; --hidden-rows include counts hidden {noun}s."
            : $"Included {described}; --hidden-rows skip leaves hidden {noun}s out.";
    }

    public static string? ColumnsNote(Grid grid, IEnumerable<(int Column, string Header)> used) =>
        used.Where(it => grid.IsHiddenColumn(it.Column))
            .Select(it => $"{grid.ColumnMark(it.Column)} ({it.Header})")
            .ToArray()
            is [_, ..] hidden
            ? $"Hidden {grid.ColumnNoun}s count as any other: {string.Join(", ", hidden)}."
            : null;
}
