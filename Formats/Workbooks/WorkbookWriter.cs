using System.Drawing;
using System.Globalization;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FlowShopMip.Formats;

/// <summary>A sheet to write. Its rows hold strings, numbers and dates, and are read more than once.</summary>
internal sealed record SheetContent(string Name, string[] Header, IEnumerable<object?[]> Rows);

/// <summary>A value that should catch the eye.</summary>
internal sealed record Marked(object? Value);

internal static class WorkbookWriter
{
    private const int RowsMeasured = 200;
    private const int WidestColumn = 50;
    private const int LineHeight = 15;
    private const int HighestRow = 400;
    private const int LongestTabName = 31;

    // Spreadsheets disagree on the days before this.
    private static readonly DateTime FirstDate = new(1900, 3, 1);

    /// <summary>Writes sheets whose first row is the header. Strings become text cells, never formulas.</summary>
    public static void Write(Stream stream, SheetContent[] sheets, bool showsSeconds = false) =>
        // On the pool, so that waiting cannot block a context that the writing needs.
        Task.Run(() => WriteAsync(stream, sheets, showsSeconds)).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, SheetContent[] sheets, bool showsSeconds)
    {
        var dateFormat = "ddd yyyy-mm-dd hh:mm" + (showsSeconds ? ":ss" : "");
        await using var workbook = await Spreadsheet.CreateNewAsync(
            stream,
            new()
            {
                WriteCellReferenceAttributes = true,
                PreserveStringWhitespace = true,
                DocumentProperties = null,
                DefaultDateTimeFormat = NumberFormat.Custom(dateFormat),
            }
        );
        StyleId Header(HorizontalAlignment side) =>
            workbook.AddStyle(
                new()
                {
                    Font = { Bold = true },
                    Fill = { Color = Color.FromArgb(0xEE, 0xEE, 0xEE) },
                    Alignment = { Horizontal = side },
                }
            );
        var (overText, overValues) = (Header(HorizontalAlignment.Left), Header(HorizontalAlignment.Right));
        var red = workbook.AddStyle(new() { Font = { Bold = true, Color = Color.FromArgb(0xB0, 0x00, 0x20) } });
        var wrapped = workbook.AddStyle(new() { Alignment = { WrapText = true } });
        var longTexts = new LongTexts();
        foreach (var (name, header, rows) in sheets.Concat(longTexts.Sheet()))
        {
            object?[][] top = [.. rows.Take(RowsMeasured)];
            await workbook.StartWorksheetAsync(
                TabName(name),
                OptionsFor(
                    [
                        [.. header],
                        .. top,
                    ],
                    dateFormat.Length
                )
            );
            await workbook.AddRowAsync(
                Vectors.Of(
                    header.Length,
                    column =>
                        ToCell(
                            longTexts.Fit(header[column]),
                            top.Any(row => row[column] is string) ? overText : overValues
                        )
                )
            );
            foreach (var row in rows)
            {
                // Not every program makes room for wrapped text by itself.
                var lines = row.Max(value =>
                    value is string { Length: > WidestColumn } text ? 1 + (text.Length / (WidestColumn - 8)) : 1
                );
                var cells = Array.ConvertAll(
                    row,
                    value =>
                        value is Marked marked
                            ? ToCell(marked.Value, red)
                            : ToCell(
                                value is string text ? longTexts.Fit(text) : value,
                                lines > 1 && value is string ? wrapped : null
                            )
                );
                await workbook.AddRowAsync(
                    cells,
                    lines > 1 ? new RowOptions { Height = Math.Min(HighestRow, LineHeight * lines) } : null
                );
            }
        }

        await workbook.FinishAsync();
    }

    // Escapes count towards the length that a tab allows.
    private static string TabName(string name) =>
        Enumerable
            .Range(1, LongestTabName)
            .Reverse()
            .Select(length => CellText.Escape(LongTexts.Start(name, length).TrimEnd(' ', '\'')))
            .First(escaped => escaped.Length <= LongestTabName);

    // A date in too narrow a column shows as ####.
    private static WorksheetOptions OptionsFor(object?[][] rows, int dateLength)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        for (var column = 0; column < rows[0].Length; column++)
        {
            var letters = rows.Max(row =>
                row[column] switch
                {
                    string text => Svg.Letters(text),
                    DateTime => dateLength,
                    _ => 8,
                }
            );
            options.Column(column + 1).Width = Math.Min(WidestColumn, letters + 1.5);
        }

        return options;
    }

    // A cell holds 15 digits, so an exact value with more goes in as text.
    private static StyledCell ToCell(object? value, StyleId? style) =>
        value switch
        {
            null => default,
            string text => new(CellText.Escape(text), style),
            DateTime moment => moment >= FirstDate ? new(moment, style) : new(DateText.Iso(moment), style),
            Quantity { IsExact: true } exact
                when Numbers.ToDecimal(Cell.Of(exact.ToDouble()).Text) != exact.ToDecimal() => new(
                exact.ToString(),
                style
            ),
            Quantity number => new(number.ToDouble(), style),
            _ => new(Convert.ToDouble(value, CultureInfo.InvariantCulture), style),
        };
}
