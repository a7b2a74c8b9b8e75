using System.Collections;
using System.Runtime.InteropServices;

namespace FlowShopMip.Formats;

/// <summary>Gathers a sheet's cells in any order, whatever the file's format, and makes rows of them.</summary>
internal sealed class SheetCells
{
    private readonly List<Cell> cells = [];

    // Each cell's row and column in one number, which sorts in reading order.
    private readonly List<long> places = [];
    private readonly BitArray hiddenRows = new(CellRange.MostRows + 1);

    public List<CellRange> Merges { get; } = [];

    public List<CellRange> ArrayFormulas { get; } = [];

    public List<(int First, int Last)> HiddenColumns { get; } = [];

    public int Count => cells.Count;

    /// <summary>What most programs that cannot calculate save for a formula, XlsxWriter among them.</summary>
    public static bool IsZero(Cell cell) => cell.Text == "0" || cell.Length == TimeSpan.Zero;

    /// <summary>Rows count from 1 and columns from 0.</summary>
    public void Add(int row, int column, Cell cell, bool isInHiddenRow)
    {
        if (!CellRange.IsOnSheet(row, column))
        {
            throw new InvalidDataException("a cell lies outside the sheet");
        }

        cells.Add(cell);
        places.Add(PlaceOf(row, column));
        hiddenRows[row] = isInHiddenRow;
    }

    /// <summary>Programs that cannot calculate save one value for every formula, which is no result.</summary>
    public void DropPlaceholders(Func<Cell, bool> isPlaceholder)
    {
        if (cells.TrueForAll(cell => !cell.IsFormula || cell.Kind == CellKind.Unsaved || isPlaceholder(cell)))
        {
            foreach (ref var cell in CollectionsMarshal.AsSpan(cells))
            {
                cell = cell.IsFormula ? Cell.Unsaved : cell;
            }
        }
    }

    public Sheet ToSheet()
    {
        PutInOrder();
        return new(Rows(), HiddenColumns);
    }

    private static long PlaceOf(int row, int column) => ((long)row * CellRange.MostColumns) + column;

    private static int RowOf(long place) => (int)(place / CellRange.MostColumns);

    private static int ColumnOf(long place) => (int)(place % CellRange.MostColumns);

    private void PutInOrder()
    {
        CollectionsMarshal.AsSpan(places).Sort(CollectionsMarshal.AsSpan(cells));
        for (var index = 1; index < places.Count; index++)
        {
            if (places[index] == places[index - 1])
            {
                var name = CellRange.NameOf(RowOf(places[index]), ColumnOf(places[index]));
                throw new InvalidDataException($"the cell {name} has two values");
            }
        }
    }

    private RangeIndex IndexOf(List<CellRange> ranges) =>
        new(
            ranges
                .Distinct()
                .Select(range => new ValuedRange(
                    range,
                    places.BinarySearch(PlaceOf(range.Top, range.Left)) is >= 0 and var first
                        ? cells[first]
                        : Cell.Empty
                ))
        );

    private List<Row> Rows()
    {
        var (rows, merged, arrays) = (new List<Row>(), IndexOf(Merges), IndexOf(ArrayFormulas));
        for (int first = 0, end = 0; first < places.Count; first = end)
        {
            var (number, start) = (RowOf(places[first]), first);
            while (end < places.Count && RowOf(places[end]) == number)
            {
                end++;
            }

            var own = CollectionsMarshal.AsSpan(cells)[first..end].ToArray();
            if (Array.Exists(own, cell => !cell.IsEmpty))
            {
                rows.Add(
                    new(number, own)
                    {
                        Columns = Vectors.Of(own.Length, index => ColumnOf(places[start + index])),
                        IsHidden = hiddenRows[number],
                        Merges = merged,
                        ArrayFormulas = arrays,
                    }
                );
            }
        }

        return rows;
    }
}
