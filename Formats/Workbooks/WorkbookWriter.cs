using System.Globalization;
using SpreadCheetah;

namespace FlowShopMip.Formats;

internal static class WorkbookWriter
{
    /// <summary>Writes sheets whose first row is the header. Strings become text cells, never formulas.</summary>
    public static void Write(
        Stream stream,
        params (string Name, string[] Header, IEnumerable<object?[]> Rows)[] sheets
    ) =>
        // On the pool, so that waiting cannot block a context that the writing needs.
        Task.Run(() => WriteAsync(stream, sheets)).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, (string, string[], IEnumerable<object?[]>)[] sheets)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(
            stream,
            new()
            {
                WriteCellReferenceAttributes = true,
                PreserveStringWhitespace = true,
                DocumentProperties = null,
            }
        );
        foreach (var (name, header, rows) in sheets)
        {
            await workbook.StartWorksheetAsync(name, new() { FrozenRows = 1 });
            await workbook.AddHeaderRowAsync(header);
            foreach (var row in rows)
            {
                await workbook.AddRowAsync(Array.ConvertAll(row, ToCell));
            }
        }

        await workbook.FinishAsync();
    }

    // A cell holds 15 digits, so an exact value with more goes in as text.
    private static DataCell ToCell(object? value) =>
        value switch
        {
            null => default,
            string text => new(CellText.Escape(text)),
            Quantity { IsExact: true } exact
                when Numbers.ToDecimal(Cell.Of(exact.ToDouble()).Text) != exact.ToDecimal() => new(exact.ToString()),
            Quantity number => new(number.ToDouble()),
            _ => new(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        };
}
