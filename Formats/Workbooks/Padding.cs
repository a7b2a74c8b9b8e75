using System.Text;
using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>
/// Formatting whole rows or columns can fill a sheet with millions of empty cells. They are cut out of its bytes, which
/// is several times faster than parsing them. Any that are missed are passed over by the parser.
/// </summary>
internal static partial class Padding
{
    private const string EmptyCell = """<(?:x:)?c r=[^<>/]*(?:/>|></(?:x:)?c>)""";
    private const string EmptyRow = $"""<(?:x:)?row r=[^<>/]*(?:/>|>(?>{EmptyCell})*</(?:x:)?row>)""";

    /// <summary>The part without its padding. It stops once more than the most bytes are kept.</summary>
    public static ArraySegment<byte> Strip(Stream part, long mostBytes)
    {
        var (kept, buffer, isPlain) = (new MemoryStream(), new byte[1 << 15], true);
        for (int read; kept.Length <= mostBytes && (read = part.ReadAtLeast(buffer, buffer.Length, false)) > 0;)
        {
            // Latin-1 takes each byte to one character and back. Within CDATA, what looks like a cell is text.
            var text = Encoding.Latin1.GetString(buffer, 0, read);
            isPlain &= text[0] != '!' && !text.Contains("<!", StringComparison.Ordinal);
            kept.Write(Encoding.Latin1.GetBytes(isPlain ? Run().Replace(text, "") : text));
        }

        return new(kept.GetBuffer(), 0, (int)kept.Length);
    }

    // Only where what follows does not count its place from them.
    [GeneratedRegex(
        $"(?>{EmptyRow})+(?=<(?:x:)?row r=|</(?:x:)?sheetData>)|(?>{EmptyCell})+(?=<(?:x:)?c r=|</(?:x:)?row>)"
    )]
    private static partial Regex Run();
}
