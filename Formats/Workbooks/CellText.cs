using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Text as a workbook stores it, where _x001B_ stands for a character that XML cannot hold.</summary>
internal static partial class CellText
{
    // XML would also turn a carriage return into a line feed.
    private const string Unwritable =
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]";

    /// <summary>A shared or inline string: its runs joined, without the phonetic guides above them.</summary>
    public static string Read(XmlReader xml)
    {
        var text = new StringBuilder();
        for (var depth = xml.Depth; xml.NextChild(depth);)
        {
            _ = xml.LocalName switch
            {
                "t" => text.Append(xml.Content()),
                "r" => text.AppendJoin("", xml.Children("t").Select(run => run.Content())),
                _ => text,
            };
        }

        return Unescape(text.ToString());
    }

    public static string Escape(string text) =>
        NeedsEscape().Replace(text, found => Invariant($"_x{(int)found.Value[0]:X4}_"));

    public static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal)
            ? Escaped().Replace(text, found => $"{(char)Convert.ToInt32(found.Groups[1].Value, 16)}")
            : text;

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escaped();

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}(_|" + Unwritable + "))|" + Unwritable)]
    private static partial Regex NeedsEscape();
}
