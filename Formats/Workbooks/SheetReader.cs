using System.Xml;

namespace FlowShopMip.Formats;

/// <param name="Rows">Those that hold something, top to bottom.</param>
/// <param name="HiddenColumns">Runs of them.</param>
internal sealed record Sheet(List<Row> Rows, List<(int First, int Last)> HiddenColumns);

/// <summary>Reads a worksheet in one pass. Only cells with a value are kept, and the stated size is not used.</summary>
internal sealed class SheetReader(Workbook workbook, XmlReader xml, int mostRows)
{
    private readonly SheetCells cells = new();
    private (int Row, int Column) at;
    private int filledRows;

    public Sheet Read()
    {
        for (var depth = xml.Depth; filledRows < mostRows && xml.NextChild(depth);)
        {
            switch (xml.LocalName)
            {
                case "cols":
                    cells.HiddenColumns.AddRange(
                        xml.Children("col")
                            .Where(run => run.IsSet("hidden"))
                            .Select(run => ((run.Integer("min") ?? 0) - 1, (run.Integer("max") ?? 0) - 1))
                    );
                    break;
                case "sheetData":
                    ReadRows();
                    break;
                case "mergeCells":
                    cells.Merges.AddRange(
                        xml.Children("mergeCell").Select(merge => CellRange.Parse(merge.Required("ref")))
                    );
                    break;
            }
        }

        if (workbook.AwaitsCalculation)
        {
            cells.DropPlaceholders(SheetCells.IsZero);
        }

        return cells.ToSheet();
    }

    // A row or a cell without a reference follows the one before it.
    private void ReadRows()
    {
        for (var depth = xml.Depth; filledRows < mostRows && xml.NextChild(depth);)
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
                        cells.Add(at.Row, at.Column, cell, isHidden);
                    }
                }
            }

            filledRows += cells.Count > before ? 1 : 0;
        }
    }

    private Cell? ReadCell()
    {
        var (type, style, isFormula) = (xml.GetAttribute("t"), xml.Integer("s") ?? 0, false);
        string? value = null,
            inline = null;
        for (var depth = xml.Depth; xml.NextChild(depth);)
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
                        cells.ArrayFormulas.Add(CellRange.Parse(range));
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
}
