namespace FlowShopMip.Formats;

/// <summary>
/// A table of a <see cref="Report"/>. Its cells are rounded for people, and not escaped for any medium.
/// </summary>
public sealed class TextTable
{
    internal TextTable(string title, IReadOnlyList<string> header, IReadOnlyList<string[]> rows)
    {
        Title = title;
        Header = header;
        Rows = rows;
    }

    /// <summary>What it shows.</summary>
    public string Title { get; }

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Header { get; }

    /// <summary>One cell for each column in each row.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; }

    /// <summary>How to read it.</summary>
    public string? Note { get; internal init; }

    /// <summary>Whether a row, by its index, should catch the eye.</summary>
    internal Func<int, bool> IsMarked { get; init; } = _ => false;

    /// <summary>Such cells, as dates are, read better unbroken.</summary>
    internal bool HasShortCells => Rows.All(row => row.All(cell => cell.Length <= 24));

    /// <summary>Columns of numbers are set flush right.</summary>
    internal bool IsNumeric(int column) =>
        Rows.Take(200)
            .All(row =>
                row[column] is "" or "-" or [>= '0' and <= '9' or '<' or '>', ..] or ['-', >= '0' and <= '9', ..]
            );

    /// <summary>The table in aligned columns, and then an empty line.</summary>
    internal IEnumerable<string> Lines()
    {
        string[][] rows =
        [
            [.. Header],
            .. Rows.Select(row => row.Select(SafeText.Printable).ToArray()),
        ];
        var widths = Vectors.Of(Header.Count, column => rows.Max(row => row[column].Length));
        var isNumeric = Vectors.Of(Header.Count, IsNumeric);
        string[][] ruled = [rows[0], Array.ConvertAll(widths, width => new string('-', width)), .. rows[1..]];
        return
        [
            Title,
            .. ruled.Select(row => string.Join("  ", row.Select(Pad))),
            .. Note is null ? [] : new[] { Note },
            "",
        ];

        string Pad(string cell, int column) =>
            isNumeric[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
    }

    internal JsonDocument ToJson() =>
        new()
        {
            { "title", Title },
            { "note", Note },
            { "rows", Rows.Select(row => JsonDocument.Of(Header.Zip(row, KeyValuePair.Create))) },
        };
}
