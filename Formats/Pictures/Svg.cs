using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The few SVG elements that the charts share. All text goes through here, and is escaped.</summary>
internal static class Svg
{
    public const double LetterWidth = 6.8;

    /// <summary>About how many <see cref="LetterWidth"/>s a text takes. East Asian letters take two.</summary>
    public static int Letters(string text) => text.EnumerateRunes().Sum(letter => letter.Value >= 0x2E80 ? 2 : 1);

    public static string Shortened(string text, int letters)
    {
        var taken = 0;
        return Letters(text) <= letters
            ? text
            : string.Concat(text.EnumerateRunes().TakeWhile(letter => (taken += Letters($"{letter}")) < letters)) + "…";
    }

    public static void Open(TextWriter svg, int width, int height, string label)
    {
        svg.Write(
            Invariant(
                $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" "
            )
        );
        svg.WriteLine(
            $"role=\"img\" aria-label=\"{SafeText.Markup(label)}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">"
        );
        svg.WriteLine("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
    }

    public static void Text(TextWriter svg, double x, double y, string text, string anchor) =>
        svg.Write(
            Invariant($"<text x=\"{x:0.##}\" y=\"{y:0.##}\" text-anchor=\"{anchor}\">{SafeText.Markup(text)}</text>")
        );

    public static void Line(TextWriter svg, double x1, double y1, double x2, double y2, string colour) =>
        svg.WriteLine(Invariant($"<path d=\"M{x1:0.##} {y1:0.##}L{x2:0.##} {y2:0.##}\" stroke=\"{colour}\"/>"));
}
