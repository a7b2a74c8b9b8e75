using System.Globalization;
using System.Text;

namespace FlowShopMip.Formats;

/// <summary>Keeps a user's text from being taken for anything else.</summary>
internal static class SafeText
{
    private const string FormulaStarts = "=+-@\t\r\n'";

    /// <summary>On one line, with control characters, direction overrides and broken surrogates spelt out.</summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var printable = new StringBuilder();
        for (var index = 0; index < text.Length; index++)
        {
            _ = text[index] switch
            {
                _ when char.IsSurrogatePair(text, index) => printable.Append(text, index++, 2),
                '\n' => printable.Append("\\n"),
                < ' '
                or (>= '\u007F' and <= '\u009F')
                or (>= '\u2028' and <= '\u202E')
                or (>= '\u2066' and <= '\u2069')
                or (>= '\uD800' and <= '\uDFFF')
                or >= '\uFFFE' => printable.Append(CultureInfo.InvariantCulture, $"\\u{(int)text[index]:x4}"),
                var letter => printable.Append(letter),
            };
        }

        return printable.ToString();
    }

    /// <summary>For HTML and SVG, in text and in attributes.</summary>
    public static string Markup(string text) => System.Net.WebUtility.HtmlEncode(Printable(text));

    /// <summary>An apostrophe stops a spreadsheet from running the cell as a formula.</summary>
    public static string ToCell(string text) => StartsLikeFormula(text) ? $"'{text}" : text;

    public static string FromCell(string text) => text is ['\'', .. var rest] && StartsLikeFormula(rest) ? rest : text;

    /// <summary>For a message, which should not repeat a whole file.</summary>
    public static string Quoted(string text) => text.Length <= 40 ? $"'{text}'" : $"'{text[..40]}...'";

    private static bool StartsLikeFormula(string text) =>
        text.AsSpan().TrimStart(' ') is [var first, ..] && FormulaStarts.Contains(first, StringComparison.Ordinal);
}
