using System.Text.RegularExpressions;
using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>A time off, such as a holiday, whatever the opening hours.</summary>
/// <param name="From">When work stops.</param>
/// <param name="Until">When it may go on.</param>
public sealed partial record ClosedPeriod(DateTime From, DateTime Until)
{
    private const int LongestRange = 130;

    /// <summary>A name or a number from 1. Null stands for every machine.</summary>
    public string? Machine { get; init; }

    /// <summary>
    /// Reads <c>2026-04-03</c>, <c>2026-04-03..2026-04-06</c> or <c>Paint=2026-04-03 12:00-14:00</c>. A day without a
    /// time is closed from midnight to midnight, the last of a range too.
    /// </summary>
    /// <param name="text">Commas may separate several.</param>
    /// <param name="order">For a date such as 03/04/2026.</param>
    /// <exception cref="InputException">The text has another form.</exception>
    public static IReadOnlyList<ClosedPeriod> Parse(string text, DateOrder? order = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        var (machine, rest) = MachinePrefix.Split(text);
        var items = rest.Split(',', ';') is var parts && parts.All(DateText.IsDate) ? parts : [rest];
        return Array.ConvertAll(
            items,
            item =>
                ParseOne(item, order) is var period && period.From < period.Until
                    ? period with
                    {
                        Machine = machine,
                    }
                    : throw new InputException($"'{item.Trim()}' ends before it starts.")
        );
    }

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString() =>
        MachinePrefix.Of(Machine)
        + (
            From.TimeOfDay != TimeSpan.Zero || Until.TimeOfDay != TimeSpan.Zero || Until <= From
                ? $"{DateText.Iso(From)}..{DateText.Iso(Until)}"
            : Until.AddDays(-1) == From ? Invariant($"{From:yyyy-MM-dd}")
            : Invariant($"{From:yyyy-MM-dd}..{Until.AddDays(-1):yyyy-MM-dd}")
        );

    private static ClosedPeriod ParseOne(string text, DateOrder? order)
    {
        // The marks of a range also occur within dates, so each is tried.
        foreach (var mark in RangeMark().Matches(text.Length > LongestRange ? "" : text).Cast<Match>())
        {
            var (left, right) = (text[..mark.Index], text[(mark.Index + mark.Length)..]);
            if (DateText.IsOneDate(left) && DateText.IsOneDate(right))
            {
                order ??= DateText.OrderShownBy(left) ?? DateText.OrderShownBy(right);
                return new(Date(left).Start, Date(right).End);
            }

            if (
                mark.Value != ":"
                && DateText.IsOneDate(left)
                && right.Contains(':', StringComparison.Ordinal)
                && ClockText.Read(right) is { } end
                && Date(left) is { HasTime: true } start
            )
            {
                var from = start.Start.TimeOfDay;
                return end.SaysHalf && end.Time - from > ShiftSpans.HalfDay && from.Hours > 0 && !Half().IsMatch(left)
                    ? throw new InputException(
                        $"'{text.Trim()}' may start in the morning or in the afternoon. Write am or pm at both ends."
                    )
                    : new(start.Start, start.Start.Date + end.Time);
            }
        }

        return Date(text) is { HasTime: false } day
            ? new(day.Start, day.End)
            : throw new InputException(
                $"'{text}' is one moment. Give a day, or a range such as 2026-04-03T12:00..2026-04-07T06:00."
            );

        WrittenDate Date(string date) => DateText.Parse(date, () => order);
    }

    [GeneratedRegex(@"\.{2,3}|--|[-–—/:~]|\bto\b")]
    private static partial Regex RangeMark();

    [GeneratedRegex(@"[aA]\.?\s?[mM]\.?\s*$")]
    private static partial Regex Half();
}
