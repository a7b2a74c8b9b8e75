using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>A rectangle of cells, with its edges. Rows count from 1 and columns from 0.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right)
{
    public const int MostRows = 1 << 20;
    public const int MostColumns = 1 << 14;

    public IEnumerable<int> Columns => Enumerable.Range(Left, Right - Left + 1);

    /// <summary>Such as B3:C4, or B3.</summary>
    public static CellRange Parse(string text)
    {
        var corners = text.Replace("$", "", StringComparison.Ordinal).Split(':', 2);
        var (first, last) = (ParseCell(corners[0]), ParseCell(corners[^1]));
        return new(
            Math.Min(first.Row, last.Row),
            Math.Min(first.Column, last.Column),
            Math.Max(first.Row, last.Row),
            Math.Max(first.Column, last.Column)
        );
    }

    public static (int Row, int Column) ParseCell(ReadOnlySpan<char> text)
    {
        var (letters, column) = (0, 0);
        for (; letters < Math.Min(3, text.Length) && char.IsAsciiLetter(text[letters]); letters++)
        {
            column = (26 * column) + char.ToUpperInvariant(text[letters]) - 'A' + 1;
        }

        return
            int.TryParse(text[letters..], NumberStyles.None, CultureInfo.InvariantCulture, out var row)
            && IsOnSheet(row, column - 1)
            ? (row, column - 1)
            : throw new FormatException($"{SafeText.Quoted(text.ToString())} is no cell of a sheet");
    }

    public static bool IsOnSheet(int row, int column) =>
        row is >= 1 and <= MostRows && column is >= 0 and < MostColumns;

    public static string Letters(int column) =>
        (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public static string NameOf(int row, int column) => Invariant($"{Letters(column)}{row}");

    public override string ToString() => $"{NameOf(Top, Left)}:{NameOf(Bottom, Right)}";
}
