namespace FlowShopMip.Problems;

/// <summary>What the number 1 stands for in an instance's times.</summary>
public enum TimeUnit
{
    /// <summary>Written s.</summary>
    Second,

    /// <summary>Written min.</summary>
    Minute,

    /// <summary>Written h.</summary>
    Hour,

    /// <summary>24 hours, whatever the opening hours. Written d.</summary>
    Day,
}

internal static class TimeUnits
{
    /// <summary>In the order of the values.</summary>
    public static IReadOnlyList<string> Symbols { get; } = ["s", "min", "h", "d"];

    public static string Symbol(this TimeUnit unit) => Symbols[(int)unit];

    public static string Plural(this TimeUnit unit) => $"{unit}s".ToLowerInvariant();

    public static TimeSpan Length(this TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Second => TimeSpan.FromSeconds(1),
            TimeUnit.Minute => TimeSpan.FromMinutes(1),
            TimeUnit.Hour => TimeSpan.FromHours(1),
            _ => TimeSpan.FromDays(1),
        };

    /// <summary>How many of the unit a length of time is.</summary>
    public static decimal Count(this TimeUnit unit, TimeSpan length) => (decimal)length.Ticks / unit.Length().Ticks;

    /// <summary>This unit, or else the next finer one in which every length has at most four decimal places.</summary>
    public static TimeUnit FineEnoughFor(this TimeUnit unit, IEnumerable<TimeSpan> lengths)
    {
        // What is exact in one unit is exact in every finer one.
        foreach (var length in lengths)
        {
            while (unit > TimeUnit.Second && length.Ticks % (unit.Length().Ticks / 10_000) != 0)
            {
                unit--;
            }
        }

        return unit;
    }
}
