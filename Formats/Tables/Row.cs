namespace FlowShopMip.Formats;

/// <param name="Number">From 1, as a spreadsheet shows it.</param>
/// <param name="Cells">Left to right. Empty cells at the end may be left out, and any if Columns is set.</param>
internal sealed record Row(int Number, Cell[] Cells)
{
    /// <summary>Where each of the cells is, so that a wide and nearly empty row takes little room.</summary>
    public int[]? Columns { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>Whether its first cell, or most of its cells, are struck through.</summary>
    public bool IsStruck =>
        Array.Exists(Cells, cell => cell.Style.IsStruck)
        && Array.FindAll(Cells, cell => !cell.IsEmpty) is [var first, ..] filled
        && (first.Style.IsStruck || 2 * filled.Count(cell => cell.Style.IsStruck) > filled.Length);

    /// <summary>The sheet's merged cells, each range with the value of its first.</summary>
    public RangeIndex Merges { get; init; } = RangeIndex.None;

    /// <summary>The sheet's formulas that fill several cells, each range with the value of its first.</summary>
    public RangeIndex ArrayFormulas { get; init; } = RangeIndex.None;

    /// <summary>Whether it holds a number, a length of time or a date.</summary>
    public bool HasValues => Array.Exists(Cells, CellShapes.IsValue);

    /// <summary>The columns in which the row has a value of its own.</summary>
    public IEnumerable<int> OwnColumns =>
        Enumerable.Range(0, Cells.Length).Where(index => !Cells[index].IsEmpty).Select(ColumnOf);

    /// <summary>The cells that show something, left to right. A merged cell comes once, at its first column.</summary>
    public IEnumerable<(int Column, Cell Cell)> Filled =>
        Merges
            .Crossing(Number)
            .Select(merge => (Column: merge.Range.Left, Cell: merge.Value))
            .Concat(
                OwnColumns
                    .Except(Merges.Crossing(Number).SelectMany(merge => merge.Range.Columns))
                    .Select(column => (Column: column, Cell: Unmerged(column)))
            )
            .Where(filled => !filled.Cell.IsEmpty)
            .OrderBy(filled => filled.Column);

    public Cell this[int column] => Merges.At(Number, column)?.Value ?? Unmerged(column);

    /// <summary>The merged range that a cell is part of, or else the cell alone.</summary>
    public CellRange RangeAt(int column) => Merges.At(Number, column)?.Range ?? new(Number, column, Number, column);

    private int ColumnOf(int index) => Columns?[index] ?? index;

    private Cell Unmerged(int column)
    {
        var index = Columns is null ? column : Array.BinarySearch(Columns, column);
        Cell? own = index >= 0 && index < Cells.Length ? Cells[index] : null;
        return ArrayFormulas.At(Number, column) is not { } formula ? own ?? Cell.Absent
            : own is { } result && formula.Value.Kind != CellKind.Unsaved ? result with { IsFormula = true }
            : Cell.Unsaved;
    }
}
