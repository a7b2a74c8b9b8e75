using System.Globalization;
using System.IO.Compression;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace FlowShopMip.Formats;

/// <summary>An xlsx file.</summary>
internal sealed class Workbook
{
    private readonly byte[] bytes;

    public Workbook(InputFile file)
    {
        bytes = file.Bytes;
        var unpacked = Guard(() =>
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            return archive.Entries.Sum(entry => (double)entry.Length);
        });
        Sheets =
            unpacked > (long)file.Megabytes << 20
                ? throw InputFile.TooLarge("unpacked, the workbook", file.Megabytes)
                : Guard(() => new MemoryStream(bytes).GetSheetNames().ToArray());
        if (Sheets.Length == 0)
        {
            throw new InputException("the workbook has no sheets.");
        }
    }

    public string[] Sheets { get; }

    /// <summary>Writes sheets whose first row is the header. Strings become text cells, never formulas.</summary>
    public static void Write(
        Stream stream,
        params (string Name, string[] Header, IEnumerable<object?[]> Rows)[] sheets
    ) =>
        stream.SaveAs(
            sheets.ToDictionary(
                sheet => sheet.Name,
                sheet =>
                    (object)
                        sheet.Rows.Select(row =>
                            sheet.Header.Zip(row, (name, value) => (name, ToCell(value))).ToDictionary()
                        )
            ),
            configuration: new OpenXmlConfiguration { TableStyles = TableStyles.None, AutoFilter = false }
        );

    /// <summary>The rows that are not empty.</summary>
    public IEnumerable<Row> Rows(string sheet)
    {
        // The cache would put shared strings in temporary files.
        var settings = new OpenXmlConfiguration { EnableSharedStringCache = false };
        using var rows = Guard(() =>
            new MemoryStream(bytes)
                .Query(false, sheet, ExcelType.XLSX, configuration: settings)
                .Cast<IDictionary<string, object?>>()
                .GetEnumerator()
        );
        for (var number = 1; Guard(rows.MoveNext); number++)
        {
            if (rows.Current.Values.Any(value => value is not null && !FromCell(value).IsEmpty))
            {
                yield return new(number, [.. rows.Current.Values.Select(FromCell)]);
            }
        }
    }

    // A cell holds 15 digits, so an exact value with more goes in as text.
    private static object? ToCell(object? value) =>
        value switch
        {
            Quantity { IsExact: true } exact
                when Numbers.ToDecimal(FromCell(exact.ToDouble()).Text) != exact.ToDecimal() => exact.ToString(),
            Quantity number => number.ToDouble(),
            _ => value,
        };

    // Fifteen digits are what the spreadsheet shows; the rest is rounding left by its formulas.
    private static Cell FromCell(object? value) =>
        value switch
        {
            double number => new(number.ToString("G15", CultureInfo.InvariantCulture), CellKind.Number),
            DateTime date => new(date.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture), CellKind.Date),
            TimeSpan time => new(time.ToString(), CellKind.Date),
            _ => new(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    // The library lets many kinds of exception out of a damaged file.
    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException(
                $"this is not a readable .xlsx workbook ({error.Message}). Save it again, or as CSV.",
                error
            );
        }
    }
}
