using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace FlowShopMip.Formats;

internal enum CellFormat
{
    Plain,
    Day,

    /// <summary>With a time of day.</summary>
    Moment,
    Duration,
}

/// <summary>A workbook stores dates and durations as numbers of days. Only a cell's format tells them apart.</summary>
/// <param name="formats">What each style shows a number as.</param>
/// <param name="isFrom1904">Days count from 1904, not 1900.</param>
internal sealed partial class CellFormats(CellFormat[] formats, bool isFrom1904)
{
    // The year 9999 ends here.
    private const double MostDays = 2_958_465;

    public static CellFormat[] ReadStyles(XmlReader xml)
    {
        var (custom, formats) = (new Dictionary<int, CellFormat>(), new List<int>());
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
                    custom[format.Integer("numFmtId") ?? -1] = Custom(format.GetAttribute("formatCode") ?? "");
                }
            }
        }

        return [.. formats.Select(format => custom.GetValueOrDefault(format, BuiltIn(format)))];
    }

    /// <summary>A cell that is stored in ISO 8601: a date, a time of day or a duration. Any zone is dropped.</summary>
    public Cell FromIso(string text, int style) =>
        text is ['P', ..] or ['-', 'P', ..] ? Cell.Of(XmlConvert.ToTimeSpan(text))
        : TimeSpan.TryParse(text.Trim('T', 'Z'), CultureInfo.InvariantCulture, out var time) ? Cell.Of(time)
        : DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
            ? Cell.Of(moment.DateTime) with
            {
                ShowsTime = FormatOf(style) == CellFormat.Moment,
            }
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
        return FormatOf(style) switch
        {
            CellFormat.Plain => Cell.Of(number),
            CellFormat.Day or CellFormat.Moment when number >= 1 && days <= MostDays => Cell.Of(
                DateTime.FromOADate(0) + Span(days)
            ) with
            {
                ShowsTime = FormatOf(style) == CellFormat.Moment,
            },
            CellFormat.Day or CellFormat.Moment when number is >= 0 and < 1 => Cell.Of(Span(number)),
            CellFormat.Duration when Math.Abs(number) <= MostDays => Cell.Of(Span(number)),
            _ => new("#### (a date out of range)", CellKind.Error),
        };
    }

    private static TimeSpan Span(double days) =>
        TimeSpan.FromMilliseconds((long)Math.Round(days * TimeSpan.MillisecondsPerDay));

    // 27 to 36 and 50 to 58 are Chinese, Japanese and Korean; 71 to 81 are Thai.
    private static CellFormat BuiltIn(int format) =>
        format switch
        {
            46 or 79 => CellFormat.Duration,
            (>= 18 and <= 22) or 32 or 33 or 45 or 47 or (>= 75 and <= 80) => CellFormat.Moment,
            (>= 14 and <= 17) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => CellFormat.Day,
            _ => CellFormat.Plain,
        };

    // Beside a digit's placeholder, a letter is a unit that lacks its quotes.
    private static CellFormat Custom(string code) =>
        Decoration()
            .Replace(code, "")
            .Split(';')
            .Where(section => !section.AsSpan().ContainsAny("0#?") && DatePart().IsMatch(section))
            .Select(section =>
                section.Contains('[', StringComparison.Ordinal) ? CellFormat.Duration
                : section.Any(letter => char.ToLowerInvariant(letter) is 'h' or 's' or 'ช' or 'น' or 'ท')
                    ? CellFormat.Moment
                : CellFormat.Day
            )
            .FirstOrDefault(CellFormat.Plain);

    // Literals, padding, colours, conditions and locales, the general format, and fractions of a second.
    [GeneratedRegex(
        @"""[^""]*""|[\\_*].|\[(?!(h+|m+|s+)\])[^\[\]]*\]|(general|standard|g/)[^;]*|(?<=s\]?)[.,]0+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Decoration();

    // With eras, Buddhist years, Japanese weekdays and the Thai letters.
    [GeneratedRegex("[ymdhsegbวดปชนท]|aaa", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DatePart();

    private CellFormat FormatOf(int style) => style >= 0 && style < formats.Length ? formats[style] : CellFormat.Plain;
}
