using System.Xml;

namespace FlowShopMip.Formats;

/// <summary>
/// A sheet of an OpenDocument file, which stores a run of like rows or cells once. Only runs that hold something are
/// spelt out, so the million empty rows at its end cost nothing.
/// </summary>
/// <param name="styles">The file's.</param>
/// <param name="spend">Told of the cells that are about to be spelt out. It throws if they are too many.</param>
internal sealed class OdsSheet(OdsStyles styles, Action<long> spend)
{
    private readonly List<RowRun> runs = [];
    private readonly List<(int First, int Last)> hiddenColumns = [];
    private readonly List<int> columnRunEnds = [];
    private readonly List<string?> columnRunStyles = [];
    private int nextRow = 1;

    /// <summary>Takes in the rows and columns under the current element.</summary>
    public void Read(XmlReader xml)
    {
        foreach (var child in xml.Children())
        {
            switch (child.LocalName)
            {
                case "table-column":
                    ReadColumns(child);
                    break;
                case "table-row":
                    ReadRows(child);
                    break;
                case "table-columns" or "table-header-columns" or "table-column-group":
                case "table-rows" or "table-header-rows" or "table-row-group":
                    Read(child);
                    break;
            }
        }
    }

    public Sheet ToSheet(int mostRows)
    {
        var sheet = new SheetCells();
        sheet.HiddenColumns.AddRange(hiddenColumns);
        foreach (var run in runs)
        {
            var count = Math.Min(run.Count, mostRows);
            mostRows -= count;
            spend((long)Math.Max(0, count - 1) * run.Cells.Count);
            for (var row = run.First; row < run.First + count; row++)
            {
                foreach (var (column, cell, span, arraySpan) in run.Cells)
                {
                    sheet.Add(row, column, cell, run.IsHidden);
                    AddRange(sheet.Merges, row, column, span);
                    AddRange(sheet.ArrayFormulas, row, column, arraySpan);
                }
            }
        }

        return sheet.ToSheet();
    }

    private static void AddRange(List<CellRange> ranges, int row, int column, (int Rows, int Columns) span)
    {
        if (span != (1, 1))
        {
            var (bottom, right) = (row + span.Rows - 1, column + span.Columns - 1);
            ranges.Add(
                new(row, column, Math.Min(bottom, CellRange.MostRows), Math.Min(right, CellRange.MostColumns - 1))
            );
        }
    }

    // Past the sheet's edge the count stops, so that it cannot overflow.
    private static int After(int first, int count) => Math.Min(first + count, CellRange.MostRows + 1);

    private static bool IsHidden(XmlReader xml) => xml.Local("visibility") is "collapse" or "filter";

    private void ReadColumns(XmlReader xml)
    {
        var first = columnRunEnds.Count == 0 ? 0 : columnRunEnds[^1] + 1;
        var last = After(first, OdsCell.CountOf(xml.Local("number-columns-repeated"))) - 1;
        columnRunEnds.Add(last);
        columnRunStyles.Add(xml.Local("default-cell-style-name"));
        if (IsHidden(xml))
        {
            hiddenColumns.Add((first, last));
        }
    }

    private void ReadRows(XmlReader xml)
    {
        var run = new RowRun(nextRow, OdsCell.CountOf(xml.Local("number-rows-repeated")), IsHidden(xml), []);
        var (rowStyle, first) = (xml.Local("default-cell-style-name"), 0);
        foreach (var child in xml.Children().Where(it => it.LocalName is "table-cell" or "covered-table-cell"))
        {
            var stored = new OdsCell(child);

            // An empty merged cell hides what lies under it, which nothing does in a run of rows.
            if (!stored.IsBlank || (stored.Span != (1, 1) && run.Count == 1))
            {
                spend(stored.Repeats);
                for (var column = first; column < first + stored.Repeats; column++)
                {
                    var style = styles.OfCell(stored.Style ?? rowStyle ?? StyleOf(column) ?? "");
                    run.Cells.Add(
                        new(column, stored.IsBlank ? Cell.Empty : stored.In(style), stored.Span, stored.ArraySpan)
                    );
                }
            }

            first = After(first, stored.Repeats);
        }

        nextRow = After(nextRow, run.Count);
        if (run.Cells.Count > 0)
        {
            runs.Add(run);
        }
    }

    private string? StyleOf(int column)
    {
        var found = columnRunEnds.BinarySearch(column);
        return columnRunStyles.ElementAtOrDefault(found >= 0 ? found : ~found);
    }

    private readonly record struct PlacedCell(int Column, Cell Cell, (int, int) Span, (int, int) ArraySpan);

    private sealed record RowRun(int First, int Count, bool IsHidden, List<PlacedCell> Cells);
}
