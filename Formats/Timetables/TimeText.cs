using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Shows an instance's times to people: as dates where it has a calendar, and otherwise as numbers.</summary>
internal sealed class TimeText(Instance instance)
{
    public ShopCalendar? Calendar { get; } = (instance as IShopInstance)?.Calendar;

    public string Start(Quantity time) =>
        Calendar?.MomentOf(time) is { } moment ? DateText.Show(moment) : Numbers.Show(time);

    /// <summary>What ends at midnight ends on the day before, as a due date without a time does.</summary>
    public string End(Quantity? time) =>
        time is not { } end ? "-"
        : Calendar?.MomentOf(end) is { TimeOfDay.Ticks: 0, Ticks: > 0 } midnight
            ? Invariant($"{midnight.AddDays(-1):ddd yyyy-MM-dd} 24:00")
        : Start(end);

    public string Length(Quantity length) =>
        Numbers.Show(length) + (instance.Unit is { } unit ? $" {unit.Symbol()}" : "");

    /// <summary>The header of a column of lengths.</summary>
    public string WithUnit(string header) => instance.Unit is { } unit ? $"{header} ({unit.Symbol()})" : header;

    /// <summary>For a workbook's cell.</summary>
    public object? Value(Quantity? time) => time is { } given ? Calendar?.MomentOf(given) ?? (object)given : null;
}
