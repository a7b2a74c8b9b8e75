using System.Globalization;

namespace FlowShopMip.Formats;

/// <summary>Maps values to a share of a length, and picks round values for labels.</summary>
internal sealed record Axis(double Low, double High, bool IsLogarithmic = false)
{
    /// <summary>Set if the labels are dates.</summary>
    public ShopCalendar? Calendar { get; private init; }

    /// <summary>Deteriorating times grow so fast that on a linear axis only the last few jobs would show.</summary>
    public static Axis OfTime(Instance instance, IEnumerable<Bar> bars)
    {
        var ends = bars.Where(bar => bar.Entry.Kind != EntryKind.Downtime)
            .Select(bar => bar.Entry.End.ToDouble())
            .Where(end => end > 0)
            .DefaultIfEmpty(1)
            .ToArray();
        var start = (instance as DeterioratingJobsInstance)?.Start;
        return start is not null && ends.Max() > 300 * ends.Min()
            ? new(Math.Max(start.Value, ends.Min() / 2), ends.Max(), IsLogarithmic: true)
            : new(start ?? 0, ends.Max())
            {
                Calendar =
                    (instance as IShopInstance)?.Calendar is { } calendar
                    && calendar.MomentOf(Quantity.FromDouble(ends.Max())) is not null
                        ? calendar
                        : null,
            };
    }

    public double Share(double value) =>
        High <= Low
            ? 0
            : Math.Clamp(
                IsLogarithmic
                    ? (Math.Log(Math.Max(value, Low)) - Math.Log(Low)) / (Math.Log(High) - Math.Log(Low))
                    : (value - Low) / (High - Low),
                0,
                1
            );

    /// <summary>The border nearest to a value, where the length is cut into so many cells.</summary>
    public int Cell(double value, int count) => (int)Math.Round(count * Share(value));

    /// <summary>At most about so many.</summary>
    public IEnumerable<(double Value, string Label)> Ticks(int count) =>
        Calendar?.MomentOf(Quantity.FromDouble(High)) is { } end
            ? DateTicks.Between(Calendar, end, count)
            : NumberTicks(count);

    private IEnumerable<(double Value, string Label)> NumberTicks(int count)
    {
        var (low, high) = IsLogarithmic ? (Math.Log10(Low), Math.Log10(High)) : (Low, High);
        var rough = Math.Max(IsLogarithmic ? 1 : Math.Max(1e-12, Math.Abs(high) * 1e-9), (high - low) / count);
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step =
            power
            * (
                (rough / power) switch
                {
                    <= 1 => 1,
                    <= 2 => 2,
                    <= 5 => 5,
                    _ => 10,
                }
            );
        for (var index = Math.Ceiling((low / step) - 1e-9); index * step <= high + (step * 1e-9); index++)
        {
            var value = (IsLogarithmic ? Math.Pow(10, index * step) : index * step) + 0.0;
            yield return (
                value,
                value.ToString(
                    value is >= 1e7 or (> 0 and < 1e-4) ? "0.#########e0" : "0.#########",
                    CultureInfo.InvariantCulture
                )
            );
        }
    }
}
