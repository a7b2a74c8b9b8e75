using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace FlowShopMip.Formats;

/// <summary>A workbook stores dates and durations as numbers of days. Only a cell's format tells them apart.</summary>
/// <param name="styles">In the order by which cells name them.</param>
/// <param name="isFrom1904">Days count from 1904, not 1900.</param>
internal sealed partial class CellFormats(CellStyle[] styles, bool isFrom1904)
{
    // The last whole second of the year 9999.
    private const double MostDays = 2_958_465.99998;

    // Below ten years, a number that is shown as a time of day is a length, and no date in the 1900s.
    private const double MostClockDays = 3_653;

    public static CellStyle[] ReadStyles(XmlReader xml)
    {
        var (codes, struckFonts) = (new Dictionary<int, string>(), new List<bool>());
        var styles = new List<(int Format, int Font)>();
        foreach (var list in xml.Children())
        {
            switch (list.LocalName)
            {
                case "cellXfs":
                    styles.AddRange(
                        list.Children("xf").Select(xf => (xf.Integer("numFmtId") ?? 0, xf.Integer("fontId") ?? 0))
                    );
                    break;
                case "fonts":
                    struckFonts.AddRange(
                        list.Children("font")
                            .Select(font =>
                                font.Children("strike").Any(it => it.GetAttribute("val") is null || it.IsSet("val"))
                            )
                    );
                    break;
                case "numFmts":
                    foreach (var format in list.Children("numFmt"))
                    {
                        codes[format.Integer("numFmtId") ?? -1] = format.GetAttribute("formatCode") ?? "";
                    }

                    break;
            }
        }

        var custom = codes.ToDictionary(code => code.Key, code => Custom(code.Value));
        return
        [
            .. styles.Select(style =>
                (custom.GetValueOrDefault(style.Format) ?? BuiltIn(style.Format)) with
                {
                    IsStruck = struckFonts.ElementAtOrDefault(style.Font),
                }
            ),
        ];
    }

    /// <summary>
    /// A format by its number. 27 to 36 and 50 to 58 are Chinese, Japanese and Korean; 71 to 81 are Thai.
    /// </summary>
    public static CellStyle BuiltIn(int format) =>
        format switch
        {
            46 or 79 => new(CellFormat.Duration) { ShowsSeconds = true },
            45 or 47 or 78 or 80 => new(CellFormat.Clock) { StartsAtMinutes = true, ShowsSeconds = true },
            19 or 21 or 33 or 76 => new(CellFormat.Clock) { ShowsSeconds = true },
            18 or 20 or 32 or 75 => new(CellFormat.Clock),
            22 or 77 => new(CellFormat.Moment),
            (>= 14 and <= 17) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => new(CellFormat.Day),
            (>= 5 and <= 8) or 42 or 44 => new() { Label = "$" },
            9 or 10 => new() { Label = "%" },
            _ => CellStyle.Plain,
        };

    /// <summary>A format by its code, such as dd.mm.yyyy or 0" min".</summary>
    public static CellStyle Custom(string code)
    {
        // Beside a digit's placeholder, a letter is a unit that lacks its quotes.
        var section = Array.Find(
            Decoration().Replace(code, "").ToLowerInvariant().Split(';'),
            section => !section.AsSpan().ContainsAny("0#?") && DatePart().IsMatch(section)
        );
        if (section is null)
        {
            return new() { Label = NoLabel().Replace(code, "${kept}").Trim() };
        }

        var letters = Meridiem().Replace(section, "");
        bool Shows(string parts) => parts.Any(letters.Contains);
        return new(
            Shows("[") ? CellFormat.Duration
            : !Shows("hsชนท") ? CellFormat.Day
            : Shows("ydegbวดป") ? CellFormat.Moment
            : CellFormat.Clock
        )
        {
            StartsAtMinutes = Shows("s[ท") && !Shows("hช"),
            ShowsSeconds = Shows("sท"),
        };
    }

    /// <summary>Any cell, such as one of text, with what its style shows.</summary>
    public Cell Styled(Cell cell, int style) => cell with { Style = StyleOf(style) };

    /// <summary>
    /// A cell that is stored in ISO 8601: a date, a time of day or a duration. One with a zone stays text, so that it
    /// is refused as it is in any other file.
    /// </summary>
    public Cell FromIso(string text, int style) =>
        Styled(
            text is ['P', ..] or ['-', 'P', ..] ? Cell.Of(XmlConvert.ToTimeSpan(text))
                : TimeSpan.TryParse(text.TrimStart('T'), CultureInfo.InvariantCulture, out var time) ? Cell.Of(time)
                : !DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var moment)
                    ? new(text, CellKind.Error)
                : moment.Kind == DateTimeKind.Unspecified ? Cell.Of(moment)
                : new(text),
            style
        );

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
        return Styled(
            StyleOf(style).Format switch
            {
                CellFormat.Plain => Cell.Of(number),
                CellFormat.Duration when Math.Abs(number) <= MostDays => Cell.Of(Span(number)),
                CellFormat.Clock when number is >= 0 and < MostClockDays => Cell.Of(Span(number)),
                _ when number >= 1 && days < Math.Ceiling(MostDays) => Cell.Of(
                    DateTime.FromOADate(0) + Span(Math.Min(days, MostDays))
                ),
                _ when number is >= 0 and < 1 => Cell.Of(Span(number)),
                _ => new("#### (a date out of range)", CellKind.Error),
            },
            style
        );
    }

    private static TimeSpan Span(double days) =>
        TimeSpan.FromMilliseconds((long)Math.Round(days * TimeSpan.MillisecondsPerDay));

    // Literals, padding, colours, conditions and locales, the general format, and fractions of a second.
    [GeneratedRegex(
        @"""[^""]*""|[\\_*].|\[(?!(h+|m+|s+)\])[^\[\]]*\]|(general|standard|g/)[^;]*|(?<=s\]?)[.,]0+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Decoration();

    // With eras, Buddhist years, Japanese weekdays and the Thai letters.
    [GeneratedRegex("[ymdhsegbวดปชนท]|aaa", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DatePart();

    [GeneratedRegex("am/pm|a/p")]
    private static partial Regex Meridiem();

    // All but the literals and the currency of the first section.
    [GeneratedRegex(
        @"""(?<kept>[^""]*)""|\\(?<kept>.)|\[\$(?<kept>[^-\]]*)[^\]]*\]|\[[^\]]*\]"
            + @"|[_*].|;.*|general|standard|g/[^;""]*|e[-+]|[-+0-9#?.,@()/]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NoLabel();

    private CellStyle StyleOf(int style) => style >= 0 && style < styles.Length ? styles[style] : CellStyle.Plain;
}
