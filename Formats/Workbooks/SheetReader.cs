using System.Collections;
using System.Runtime.InteropServices;
using System.Xml;

namespace FlowShopMip.Formats;

/// <param name="Rows">Those that hold something, top to bottom.</param>
/// <param name="HiddenColumns">Runs of them.</param>
internal sealed record Sheet(List<Row> Rows, List<(int First, int Last)> HiddenColumns);

/// <summary>Reads a worksheet in one pass. Only cells with a value are kept, and the stated size is not used.</summary>
internal sealed class SheetReader(Workbook workbook, XmlReader xml, int mostRows)
{
    private readonly List<Cell> cells = [];

    // Each cell's row and column in one number, which sorts in reading order.
    private readonly List<long> places = [];
    private readonly List<CellRange> merges = [];
    private readonly List<CellRange> arrayFormulas = [];
    private readonly BitArray hiddenRows = new(CellRange.MostRows + 1);
    private readonly List<(int, int)> hiddenColumns = [];
    private (int Row, int Column) at;
    private int filledRows;

    public Sheet Read()
    {
        for (var depth = xml.Depth; filledRows < mostRows && xml.NextChild(depth); )
        {
            switch (xml.LocalName)
            {
                case "cols":
                    hiddenColumns.AddRange(
                        xml.Children("col")
                            .Where(run => run.IsSet("hidden"))
                            .Select(run => ((run.Integer("min") ?? 0) - 1, (run.Integer("max") ?? 0) - 1))
                    );
                    break;
                case "sheetData":
                    ReadRows();
                    break;
                case "mergeCells":
                    merges.AddRange(xml.Children("mergeCell").Select(merge => CellRange.Parse(merge.Required("ref"))));
                    break;
            }
        }

        PutInOrder();
        MarkPlaceholders();
        return new(Rows(), hiddenColumns);
    }

    private static long PlaceOf(int row, int column) => ((long)row * CellRange.MostColumns) + column;

    private static int RowOf(long place) => (int)(place / CellRange.MostColumns);

    private static int ColumnOf(long place) => (int)(place % CellRange.MostColumns);

    // A row or a cell without a reference follows the one before it.
    private void ReadRows()
    {
        for (var depth = xml.Depth; filledRows < mostRows && xml.NextChild(depth); )
        {
            at = (xml.Integer("r") ?? at.Row + 1, -1);
            var isHidden = xml.IsSet("hidden") || xml.GetAttribute("ht") is "0" or "0.0";
            var before = cells.Count;
            while (xml.NextChild(depth + 1))
            {
                if (xml.LocalName == "c")
                {
                    at = xml.GetAttribute("r") is { } name ? CellRange.ParseCell(name) : (at.Row, at.Column + 1);
                    if (!xml.IsEmptyElement && ReadCell() is { } cell)
                    {
                        Keep(cell, isHidden);
                    }
                }
            }

            filledRows += cells.Count > before ? 1 : 0;
        }
    }

    private void Keep(Cell cell, bool isHidden)
    {
        if (!CellRange.IsOnSheet(at.Row, at.Column))
        {
            throw new InvalidDataException("a cell lies outside the sheet");
        }

        cells.Add(cell);
        places.Add(PlaceOf(at.Row, at.Column));
        hiddenRows[at.Row] = isHidden;
    }

    private Cell? ReadCell()
    {
        var (type, style, isFormula) = (xml.GetAttribute("t"), xml.Integer("s") ?? 0, false);
        string? value = null,
            inline = null;
        for (var depth = xml.Depth; xml.NextChild(depth); )
        {
            switch (xml.LocalName)
            {
                case "v":
                    value = xml.Content();
                    break;
                case "is":
                    inline = CellText.Read(xml);
                    break;
                case "f":
                    isFormula = true;
                    if (xml.GetAttribute("t") is "array" or "dataTable" && xml.GetAttribute("ref") is { } range)
                    {
                        arrayFormulas.Add(CellRange.Parse(range));
                    }

                    break;
            }
        }

        // Only text can be saved as nothing, as the result of =IF(A1, 5, "") is.
        Cell? cell = type switch
        {
            _ when inline is not null => new(inline),
            "str" or "inlineStr" when value is not null => new(CellText.Unescape(value)),
            _ when string.IsNullOrWhiteSpace(value) => isFormula ? Cell.Unsaved : null,
            null or "n" => workbook.Formats.FromNumber(value, style),
            "s" => new(
                workbook.Strings.ElementAtOrDefault(XmlConvert.ToInt32(value))
                    ?? throw new InvalidDataException($"the text of {CellRange.NameOf(at.Row, at.Column)} is missing")
            ),
            "d" => workbook.Formats.FromIso(value.Trim(), style),
            "b" => new(value.Trim() is "0" or "false" ? "FALSE" : "TRUE"),
            _ => new(value, CellKind.Error),
        };
        return cell is { } result ? workbook.Formats.Styled(result with { IsFormula = isFormula }, style) : null;
    }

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

    // Programs that cannot calculate, such as XlsxWriter, save 0 for every formula and ask for a calculation.
    private void MarkPlaceholders()
    {
        if (
            workbook.AwaitsCalculation
            && cells.TrueForAll(cell =>
                !cell.IsFormula || cell.Text == "0" || cell.Length == TimeSpan.Zero || cell.Kind == CellKind.Unsaved
            )
        )
        {
            foreach (ref var cell in CollectionsMarshal.AsSpan(cells))
            {
                cell = cell.IsFormula ? Cell.Unsaved : cell;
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
        var (rows, merged, arrays) = (new List<Row>(), IndexOf(merges), IndexOf(arrayFormulas));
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
