using System.Globalization;

namespace FlowShopMip.Formats;

/// <summary>Reads one sheet of an xls file. Only cells with a value are kept, whatever its stated size.</summary>
internal sealed class XlsSheetReader(Workbook workbook, XlsRecords records, int mostRows)
{
    private readonly SheetCells sheet = new();
    private readonly HashSet<int> hiddenRows = [];
    private readonly HashSet<int> filledRows = [];

    // A formula's text is in a record of its own, behind the formula.
    private (int Row, int Column, int Style)? awaitsText;
    private bool awaitsCalculation = workbook.AwaitsCalculation;

    public Sheet Read()
    {
        if (records.Next() != XlsRecord.Start)
        {
            throw new InvalidDataException("a sheet is missing");
        }

        // A chart on the sheet has a start and an end of its own, with copies of cells between them.
        for (var depth = 1; depth > 0;)
        {
            depth += records.Next() switch
            {
                XlsRecord.Start => 1,
                XlsRecord.End => -1,
                _ => 0,
            };
            if (depth == 1)
            {
                ReadRecord();
            }
        }

        KeepAwaited(Cell.Unsaved);
        if (awaitsCalculation)
        {
            // xlwt saves an empty text.
            sheet.DropPlaceholders(cell => SheetCells.IsZero(cell) || (workbook.AwaitsCalculation && cell.IsEmpty));
        }

        return sheet.ToSheet();
    }

    // Thirty bits are a whole number or the start of a double, and may be in hundredths.
    private static double Unpacked(long bits) =>
        ((bits & 2) == 0 ? BitConverter.Int64BitsToDouble((bits & ~3L) << 32) : (int)bits >> 2)
        / ((bits & 1) == 0 ? 1 : 100);

    private static Cell Truth(long value) => new(value == 0 ? "FALSE" : "TRUE");

    private static Cell Error(long code) =>
        new(
            code switch
            {
                0x00 => "#NULL!",
                0x07 => "#DIV/0!",
                0x0F => "#VALUE!",
                0x17 => "#REF!",
                0x1D => "#NAME?",
                0x24 => "#NUM!",
                _ => "#N/A",
            },
            CellKind.Error
        );

    private void ReadRecord()
    {
        switch (records.Kind)
        {
            case XlsRecord.Row:
                ReadRow();
                break;
            case XlsRecord.Columns:
                ReadColumns();
                break;
            case XlsRecord.Merges:
                for (var count = records.Word(); count > 0; count--)
                {
                    var (top, bottom, left, right) = (records.Word(), records.Word(), records.Word(), records.Word());
                    sheet.Merges.Add(
                        top <= bottom && left <= right
                            ? new(top + 1, left, bottom + 1, right)
                            : throw new InvalidDataException("a merged range ends before it starts")
                    );
                }

                break;
            case XlsRecord.Uncalculated:
                awaitsCalculation = true;
                break;
            case XlsRecord.FormulaText:
                KeepAwaited(new(records.Text(records.Word())) { IsFormula = true });
                break;
            case XlsRecord.PackedNumbers:
                for (var (row, column) = (records.Word() + 1, records.Word()); records.Left >= 6; column++)
                {
                    var style = records.Word();
                    Keep((row, column, style), Number(Unpacked(records.Whole(4)), style));
                }

                break;
            case XlsRecord.Number or XlsRecord.PackedNumber or XlsRecord.TruthOrError or XlsRecord.Formula:
            case XlsRecord.SharedText or XlsRecord.Text or XlsRecord.RichText:
                KeepAwaited(Cell.Unsaved);
                ReadCell((records.Word() + 1, records.Word(), records.Word()));
                break;
        }
    }

    private void ReadRow()
    {
        var row = records.Word() + 1;
        records.Skip(10);
        if ((records.Byte() & 0x20) != 0)
        {
            hiddenRows.Add(row);
        }
    }

    private void ReadColumns()
    {
        var run = (records.Word(), records.Word());
        records.Skip(4);
        if ((records.Byte() & 1) != 0)
        {
            sheet.HiddenColumns.Add(run);
        }
    }

    private void ReadCell((int Row, int Column, int Style) at)
    {
        Cell? cell = records.Kind switch
        {
            XlsRecord.Number => Number(BitConverter.Int64BitsToDouble(records.Whole(8)), at.Style),
            XlsRecord.PackedNumber => Number(Unpacked(records.Whole(4)), at.Style),
            XlsRecord.TruthOrError => records.Byte() is var value && records.Byte() == 0 ? Truth(value) : Error(value),
            XlsRecord.SharedText => new(
                workbook.Strings.ElementAtOrDefault((int)records.Whole(4))
                    ?? throw new InvalidDataException($"the text of {CellRange.NameOf(at.Row, at.Column)} is missing")
            ),
            XlsRecord.Formula => ReadResult(at.Style) is { } result ? result with { IsFormula = true } : null,
            _ => new(records.Text(records.Word())),
        };
        awaitsText = cell is null ? at : null;
        if (cell is { } known)
        {
            Keep(at, known);
        }
    }

    /// <summary>Null if the result is a text that follows.</summary>
    private Cell? ReadResult(int style)
    {
        const int CalculateOnLoad = 2;
        var bits = records.Whole(8);
        awaitsCalculation |= (records.Word() & CalculateOnLoad) != 0;
        return bits >>> 48 != 0xFFFF
            ? Number(BitConverter.Int64BitsToDouble(bits), style)
            : (bits & 0xFF) switch
            {
                0 => null,
                1 => Truth((bits >> 16) & 0xFF),
                2 => Error((bits >> 16) & 0xFF),
                _ => Cell.Empty,
            };
    }

    private Cell Number(double number, int style) =>
        workbook.Formats.FromNumber(number.ToString(CultureInfo.InvariantCulture), style);

    private void KeepAwaited(Cell cell)
    {
        if (awaitsText is { } at)
        {
            Keep(at, cell);
        }

        awaitsText = null;
    }

    private void Keep((int Row, int Column, int Style) at, Cell cell)
    {
        if (filledRows.Count < mostRows || filledRows.Contains(at.Row))
        {
            filledRows.Add(at.Row);
            sheet.Add(at.Row, at.Column, workbook.Formats.Styled(cell, at.Style), hiddenRows.Contains(at.Row));
        }
    }
}
