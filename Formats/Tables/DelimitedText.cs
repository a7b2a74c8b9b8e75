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

    private static readonly SearchValues<char> RuleMarks = SearchValues.Create("-=_~–—+|: \t─═┼├┤┌┐└┘┬┴│");

    private static readonly SearchValues<char> RuleStrokes = SearchValues.Create("-=_~–—─═");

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

            if (!isProbe && Array.Exists(row.Cells, cell => cell.Text.AsSpan().ContainsAny('\r', '\n')))
            {
                RequireOneRow(parser.RawRecord, delimiter, parser.Row);
            }

            if (!Array.TrueForAll(row.Cells, cell => cell.IsEmpty))
            {
                yield return row;
            }
        }
    }

    /// <param name="text">The file.</param>
    /// <param name="delimiter">Bars may also frame the table.</param>
    /// <param name="mostRows">Reading ends soon after so many.</param>
    public static Grid Grid(string text, string delimiter, int mostRows)
    {
        var most = mostRows + (2 * TableLayout.MostRowsAboveHeader);
        List<Row> rows = [.. Unframed(Rows(text, delimiter), delimiter).Take(most)];
        return rows.Count == most ? throw TooManyRows(mostRows) : new(rows) { Delimiter = delimiter };
    }

    /// <summary>Without the rules that are drawn between rows, and without Markdown's bold type.</summary>
    public static IEnumerable<Row> Unframed(IEnumerable<Row> rows, string delimiter)
    {
        static Cell Plain(Cell cell) => cell.Text is ['*', '*', .. var bold, '*', '*'] ? new(bold) : cell;
        return rows.Where(row => !IsRule(row))
            .Select(row => delimiter == "|" ? row with { Cells = Array.ConvertAll(row.Cells, Plain) } : row);
    }

    public static bool IsRule(Row row) => Array.TrueForAll(row.Cells, cell => cell.IsEmpty || IsRule(cell.Text));

    public static InputException TooManyRows(int most) =>
        new(Invariant($"there are more than {most:N0} rows, which is the limit."));

    /// <summary>Whether a line only draws a table's frame, as the second line in Markdown does.</summary>
    public static bool IsRule(ReadOnlySpan<char> line) =>
        !line.ContainsAnyExcept(RuleMarks) && line.ContainsAny(RuleStrokes);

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
                        value is string text ? SafeText.ToCell(text)
                        : value is DateTime moment ? DateText.Iso(moment)
                        : Convert.ToString(value, CultureInfo.InvariantCulture)
                    )
            );
            csv.NextRecord();
        }
    }

    // Two ditto marks are a pair of quotes, and make one cell of the rows between them.
    private static void RequireOneRow(string record, string delimiter, int number)
    {
        var lines = record
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(delimiter))
            .ToArray();
        static bool IsValue(string? text) => text is not null && new Cell(text.Trim('"')).IsValue();
        int[] values = [.. Enumerable.Range(0, lines[0].Length).Where(column => IsValue(lines[0][column])).Take(2)];
        if (
            values.Length > 0
            && lines
                .Skip(1)
                .FirstOrDefault(line =>
                    line.Length >= lines[0].Length - 1
                    && line.Length > 1
                    && values.All(column => IsValue(line.ElementAtOrDefault(column)))
                )
                is { } swallowed
        )
        {
            throw new InputException(
                Invariant($"row {number}: a quote makes one cell of what looks like further rows, such as ")
                    + $"{SafeText.Quoted(string.Join(delimiter, swallowed))}. If it is a ditto mark, write the value in its place."
            );
        }
    }
}
