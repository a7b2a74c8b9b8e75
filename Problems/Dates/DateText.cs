using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>A day, and the time of day if one was written.</summary>
internal readonly record struct WrittenDate(DateTime Start, bool HasTime)
{
    /// <summary>Without a time, the end of the day.</summary>
    public DateTime End => HasTime || Start.Date == DateTime.MaxValue.Date ? Start : Start.AddDays(1);
}

/// <summary>A date's numbers as they are written. Day and month are in that order where they may be swapped.</summary>
/// <param name="Year">In this century, if it has two digits.</param>
/// <param name="Month">Not yet checked.</param>
/// <param name="Day">Not yet checked.</param>
/// <param name="Clock">What follows the date.</param>
internal sealed record DateParts(int Year, int Month, int Day, string Clock)
{
    /// <summary>It is all digits and ends with its year.</summary>
    public bool MaySwap { get; init; }

    /// <summary>As 03.04.2026, which has its day first unless something says otherwise.</summary>
    public bool IsDotted { get; init; }

    public bool HasShortYear { get; init; }

    /// <summary>The order in which 13/04/2026 must be read. Null if it shows none.</summary>
    public DateOrder? Order =>
        this switch
        {
            { MaySwap: true, Day: > 12, Month: <= 12 } => DateOrder.DayFirst,
            { MaySwap: true, Day: <= 12, Month: > 12 } => DateOrder.MonthFirst,
            _ => null,
        };
}

/// <summary>
/// Dates as people write them. The platform's lenient parser would guess the order, the year and a zone.
/// </summary>
internal static partial class DateText
{
    private const int Longest = 60;
    private const string Weekday = @"^\s*(\p{L}+\.?,?\s+)?";
    private const string Rest = @"(?<rest>[^0-9].*)?$";

    private const RegexOptions Plain =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>Whether it is meant as a date, right or wrong.</summary>
    public static bool IsDate(string text) => Split(text) is not null;

    /// <summary>Whether it is a date, with nothing behind it but a time of day.</summary>
    public static bool IsOneDate(string text) =>
        Split(text) is { } parts && (parts.Clock == "" || ClockText.Parse(parts.Clock) is not null);

    /// <summary>The order in which 13/04/2026 must be read. Null if the text shows none.</summary>
    public static DateOrder? OrderShownBy(string text) => Split(text)?.Order;

    /// <param name="text">A date, perhaps with a time.</param>
    /// <param name="order">Asked only for a date in digits that ends with its year.</param>
    public static WrittenDate Parse(string text, Func<DateOrder?> order)
    {
        InputException Fault(string cause) => new($"'{text[..Math.Min(text.Length, Longest)].Trim()}' {cause}");
        var parts =
            Split(text) ?? throw Fault("is not a date with its year. Write it as 2026-03-02 or 2026-03-02T06:00.");
        var swaps =
            parts.MaySwap
            && parts.Day != parts.Month
            && (
                order()
                ?? parts.Order
                ?? (parts.IsDotted ? DateOrder.DayFirst : (DateOrder?)null)
                ?? throw Fault("could have its day or its month first. Say which with --dates dmy or --dates mdy.")
            ) == DateOrder.MonthFirst;
        var (month, day) = swaps ? (parts.Day, parts.Month) : (parts.Month, parts.Day);
        if (parts.Year is < 1000 or > 9998)
        {
            throw Fault("lies outside the years 1000 to 9998. If it stands for no date, leave it out.");
        }

        if (month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(parts.Year, month))
        {
            throw Fault(Invariant($"is no date: there is no day {day} of month {month} in the year {parts.Year}."));
        }

        var time =
            parts.Clock == ""
                ? TimeSpan.Zero
                : ClockText.Parse(parts.Clock)
                    ?? throw Fault(
                        Zone().IsMatch(parts.Clock)
                            ? "has a time zone. Give every date on the plant's wall clock, without one."
                            : "has no time of day behind its date. Write it as 2026-03-02T06:00."
                    );
        return new(new DateTime(parts.Year, month, day) + time, parts.Clock != "");
    }

    /// <summary>For files: ISO 8601, with a fraction of a second only if there is one.</summary>
    public static string Iso(DateTime moment) => Invariant($"{moment:yyyy-MM-ddTHH:mm:ss.FFFFFFF}");

    /// <summary>For people.</summary>
    public static string Show(DateTime moment) =>
        Invariant($"{moment:ddd yyyy-MM-dd} {ClockText.Show(moment.TimeOfDay)}");

    /// <summary>Null unless it is meant as a date.</summary>
    public static DateParts? Split(string text)
    {
        if (
            text.Length is < 6 or > Longest
            || !text.AsSpan().ContainsAnyInRange('0', '9')
            || (text.Length != 8 && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        )
        {
            return null;
        }

        var match = InDigits().Match(text) is { Success: true } digits ? digits : WithName().Match(text);
        int Number(string name) => int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
        if (
            !match.Success
            || (match.Groups["name"] is { Success: true } name ? MonthNames.Find(name.Value) : Number("month"))
                is not { } month
        )
        {
            return null;
        }

        return new(
            Number("year") + (match.Groups["year"].Length == 2 ? 2000 : 0),
            month,
            Number("day"),
            BeforeClock().Replace(match.Groups["rest"].Value, "").Trim()
        )
        {
            MaySwap = match.Groups["mark"].Success,
            IsDotted = match.Groups["mark"].Value == ".",
            HasShortYear = match.Groups["year"].Length == 2,
        };
    }

    [GeneratedRegex(
        Weekday
            + @"((?<year>[0-9]{4})\s?[-/.年년]\s?(?<month>[0-9]{1,2})\s?[-/.月월]\s?(?<day>[0-9]{1,2})[.日일]?"
            + @"|(?<day>[0-9]{1,2})(?<mark>[-/.])\s?(?<month>[0-9]{1,2})\k<mark>\s?(?<year>[0-9]{4}|[0-9]{2}(?!:))\.?"
            + @"|(?<year>20[0-9]{2})(?<month>0[1-9]|1[0-2])(?<day>[0-3][0-9])(?![.,]))"
            + Rest,
        Plain
    )]
    private static partial Regex InDigits();

    [GeneratedRegex(
        Weekday
            + @"((?<day>[0-9]{1,2})(st|nd|rd|th|er|\.)?[-/\s]*(de |of )?(?<name>\p{L}{3,})\.?[-/,\s]*(de )?(?<year>[0-9]{4}|[0-9]{2}(?!:))"
            + @"|(?<name>\p{L}{3,})\.?[-/\s]*(?<day>[0-9]{1,2})(st|nd|rd|th)?[-/,\s]+(?<year>[0-9]{4}|[0-9]{2}(?!:))"
            + @"|(?<year>[0-9]{4})[-/\s](?<name>\p{L}{3,})[-/\s](?<day>[0-9]{1,2}))"
            + Rest,
        Plain
    )]
    private static partial Regex WithName();

    [GeneratedRegex(@"^[T\s,]*((at|um|à|@)\s*)?", Plain)]
    private static partial Regex BeforeClock();

    [GeneratedRegex(@"(Z|UTC|GMT|[CEMPWB][A-Z]{1,2}T|[+-][0-9]{2}(:?[0-9]{2})?)$", Plain)]
    private static partial Regex Zone();
}
