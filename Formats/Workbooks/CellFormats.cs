using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace FlowShopMip.Formats;

/// <summary>A workbook stores dates and durations as numbers of days. Only a cell's format tells them apart.</summary>
/// <param name="kinds">What each style shows a number as.</param>
/// <param name="isFrom1904">Days count from 1904, not 1900.</param>
internal sealed partial class CellFormats(CellKind[] kinds, bool isFrom1904)
{
    // The year 9999 ends here.
    private const double MostDays = 2_958_465;

    public static CellKind[] ReadStyles(XmlReader xml)
    {
        var (custom, formats) = (new Dictionary<int, CellKind>(), new List<int>());
        foreach (var list in xml.Children())
        {
            if (list.LocalName == "cellXfs")
            {
                formats.AddRange(list.Children("xf").Select(style => style.Integer("numFmtId") ?? 0));
            }
            else if (list.LocalName == "numFmts")
            {
                foreach (var format in list.Children("numFmt"))
                {
                    custom[format.Integer("numFmtId") ?? -1] = KindOf(format.GetAttribute("formatCode") ?? "");
                }
            }
        }

        return [.. formats.Select(format => custom.GetValueOrDefault(format, BuiltIn(format)))];
    }

    /// <summary>A cell that is stored in ISO 8601: a date, a time of day or a duration. Any zone is dropped.</summary>
    public static Cell FromIso(string text) =>
        text is ['P', ..] or ['-', 'P', ..] ? Cell.Of(XmlConvert.ToTimeSpan(text))
        : TimeSpan.TryParse(text.Trim('T', 'Z'), CultureInfo.InvariantCulture, out var time) ? Cell.Of(time)
        : DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
            ? Cell.Of(moment.DateTime)
        : new(text, CellKind.Error);

    public Cell FromNumber(string text, int style)
    {
        if (
            !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || !double.IsFinite(number)
        )
        {
            return new(text, CellKind.Error);
        }

        // The count from 1900 includes a 29 February that never was.
        var days = isFrom1904 ? number + 1462 : number + (number < 60 ? 1 : 0);
        return (style >= 0 && style < kinds.Length ? kinds[style] : CellKind.Number) switch
        {
            CellKind.Number => Cell.Of(number),
            CellKind.Date when number >= 1 && days <= MostDays => Cell.Of(DateTime.FromOADate(0) + Span(days)),
            CellKind.Date when number is >= 0 and < 1 => Cell.Of(Span(number)),
            CellKind.Duration when Math.Abs(number) <= MostDays => Cell.Of(Span(number)),
            _ => new("#### (a date out of range)", CellKind.Error),
        };
    }

    private static TimeSpan Span(double days) =>
        TimeSpan.FromMilliseconds((long)Math.Round(days * TimeSpan.MillisecondsPerDay));

    // 27 to 36 and 50 to 58 are Chinese, Japanese and Korean; 71 to 81 are Thai.
    private static CellKind BuiltIn(int format) =>
        format switch
        {
            46 or 79 => CellKind.Duration,
            (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) or (>= 71 and <= 81) =>
                CellKind.Date,
            _ => CellKind.Number,
        };

    // Beside a digit's placeholder, a letter is a unit that lacks its quotes.
    private static CellKind KindOf(string code) =>
        Decoration()
            .Replace(code, "")
            .Split(';')
            .Where(section => !section.AsSpan().ContainsAny("0#?") && DatePart().IsMatch(section))
            .Select(section => section.Contains('[', StringComparison.Ordinal) ? CellKind.Duration : CellKind.Date)
            .FirstOrDefault(CellKind.Number);

    // Literals, padding, colours, conditions and locales, the general format, and fractions of a second.
    [GeneratedRegex(
        @"""[^""]*""|[\\_*].|\[(?!(h+|m+|s+)\])[^\[\]]*\]|(general|standard|g/)[^;]*|(?<=s\]?)[.,]0+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Decoration();

    // With eras, Buddhist years, Japanese weekdays and the Thai letters.
    [GeneratedRegex("[ymdhsegbวดปชนท]|aaa", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DatePart();
}
