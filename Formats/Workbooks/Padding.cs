using System.Text;
using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>
/// Formatting whole rows or columns can fill a sheet with millions of empty cells. They are cut out of its bytes, which
/// is several times faster than parsing them. Any that are missed are passed over by the parser.
/// </summary>
internal static partial class Padding
{
    private const string EmptyCell = """<(?:x:)?c(?: [^<>/]*)?(?:/>|></(?:x:)?c>)""";
    private const string EmptyRow = $"""<(?:x:)?row r=[^<>/]*(?:/>|>(?>{EmptyCell})*</(?:x:)?row>)""";

    /// <summary>The part without its padding. It stops once more than the most bytes are kept.</summary>
    public static ArraySegment<byte> Strip(Stream part, long mostBytes)
    {
        var (kept, buffer, isPlain) = (new MemoryStream(), new byte[1 << 20], true);
        for (int read; kept.Length <= mostBytes && (read = part.ReadAtLeast(buffer, buffer.Length, false)) > 0;)
        {
            // Latin-1 takes each byte to one character and back. Within CDATA, what looks like a cell is text.
            var text = Encoding.Latin1.GetString(buffer, 0, read);
            var literal = isPlain && text[0] != '!' ? text.IndexOf("<!", StringComparison.Ordinal) : 0;
            isPlain = literal < 0;
            var plain = isPlain ? read : literal;
            kept.Write(Encoding.Latin1.GetBytes(Run().Replace(text[..plain], "${needed}")));
            kept.Write(buffer, plain, read - plain);
        }

        return new(kept.GetBuffer(), 0, (int)kept.Length);
    }

    // A run goes only where what follows does not count its place from it. Others are matched too, to be scanned once.
    [GeneratedRegex(
        $"(?>{EmptyRow})+(?=<(?:x:)?row r=|</(?:x:)?sheetData>)"
            + $"|(?>{EmptyCell})+(?=<(?:x:)?c r=|</(?:x:)?row>)"
            + $"|(?<needed>(?>{EmptyCell})+)"
    )]
    private static partial Regex Run();
}
