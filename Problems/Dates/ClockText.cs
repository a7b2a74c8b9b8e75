using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShopMip.Problems;

/// <param name="Time">Since midnight, by the 24-hour clock unless am or pm is written.</param>
/// <param name="SaysHalf">Whether am or pm is written.</param>
/// <param name="IsPadded">Whether the hour has a leading zero.</param>
/// <param name="IsInFull">Whether it has minutes, and two digits for the hour.</param>
internal readonly record struct WrittenClock(TimeSpan Time, bool SaysHalf, bool IsPadded, bool IsInFull)
{
    /// <summary>Whether it would also be written so on a 12-hour clock, for either half of the day.</summary>
    public bool FitsBothHalves => !SaysHalf && Time.TotalHours is >= 1 and < 13;
}

/// <summary>Times of day as people write them: 14:00, 14.00, 14h, 1400, 2 pm, 24:00.</summary>
internal static partial class ClockText
{
    /// <summary>The time since midnight, to the second. Null if the text is no time of day.</summary>
    public static TimeSpan? Parse(string text) => Read(text)?.Time;

    public static WrittenClock? Read(string text)
    {
        if (Clock().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        decimal Part(string name) =>
            parts[name].Success ? decimal.Parse(parts[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        var hour = (int)Part("hour");
        if (parts["half"].Success)
        {
            if (hour is < 1 or > 12)
            {
                return null;
            }

            hour = (hour % 12) + (parts["half"].Value is "p" or "P" ? 12 : 0);
        }

        var time = new TimeSpan(hour, (int)Part("minute"), (int)decimal.Round(Part("second")));
        var digits = parts["hour"].Value;
        return time <= TimeSpan.FromDays(1)
            ? new(time, parts["half"].Success, digits is ['0', _], digits.Length == 2 && parts["minute"].Success)
            : null;
    }

    public static string Show(TimeSpan time) =>
        time == TimeSpan.FromDays(1)
            ? "24:00"
            : time.ToString(time.Seconds == 0 ? @"hh\:mm" : @"hh\:mm\:ss", CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^\s*((?<hour>[0-9]{1,2})([:.h](?<minute>[0-5][0-9])([:.](?<second>[0-5][0-9]([.,][0-9]{1,9})?))?)?"
            + @"|(?<hour>[0-9]{2})(?<minute>[0-5][0-9])(?<second>[0-5][0-9])?)\s*((?<half>[ap])\.?\s?m\.?|h|hrs|uhr)?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Clock();
}
