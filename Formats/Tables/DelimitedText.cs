using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>CSV and its relatives.</summary>
internal static class DelimitedText
{
    // Room for a whole job order on one line.
    private const int MostColumns = 2 * Limits.MaxJobs;
    private const int ProbeLength = 1 << 20;

    // Other separators too, or a spreadsheet set to them would split a formula out of the cell.
    private static readonly SearchValues<char> Quoted = SearchValues.Create(",;\t|\"\r\n");

    public static IReadOnlyList<string> Delimiters { get; } = [",", ";", "\t", "|"];

    /// <summary>
    /// The rows that are not empty. A probe reads only the start, and stops quietly where it cannot go on.
    /// </summary>
    public static IEnumerable<Row> Rows(string text, string delimiter, bool isProbe = false)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = delimiter == " " ? [] : [' '],
        };
        using var parser = new CsvParser(
            new StringReader(isProbe ? text[..Math.Min(ProbeLength, text.Length)] : text),
            settings
        );
        while (parser.Read() && !(isProbe && parser.Count > MostColumns))
        {
            if (parser.Count > MostColumns)
            {
                throw new InputException(Invariant($"row {parser.Row}: there are more than {MostColumns:N0} columns."));
            }

            var row = new Row(parser.Row, Vectors.Of(parser.Count, column => new Cell(parser[column])));
            if (
                !isProbe
                && row.Cells[^1].Text.AsSpan().TrimEnd().ContainsAny('\r', '\n')
                && parser.RawRecord.Count('"') % 2 == 1
            )
            {
                throw new InputException(Invariant($"row {parser.Row}: a quote is opened and never closed."));
            }

            if (!Array.TrueForAll(row.Cells, cell => cell.IsEmpty))
            {
                yield return row;
            }
        }
    }

    /// <summary>Writes strings as text that no spreadsheet will run, and numbers with every digit.</summary>
    public static void Write(TextWriter writer, IEnumerable<object?[]> rows)
    {
        using var csv = new CsvWriter(
            writer,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                NewLine = "\n",

                ShouldQuote = cell =>
                    cell.Field is { } text && (text.AsSpan().ContainsAny(Quoted) || text.Trim().Length < text.Length),
            },
            leaveOpen: true
        );
        foreach (var row in rows)
        {
            Array.ForEach(
                row,
                value =>
                    csv.WriteField(
                        value is string text
                            ? SafeText.ToCell(text)
                            : Convert.ToString(value, CultureInfo.InvariantCulture)
                    )
            );
            csv.NextRecord();
        }
    }
}
