using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

internal enum CellKind
{
    Text,

    /// <summary>A workbook's number, so its text has a decimal point and no grouping.</summary>
    Number,
    Date,

    /// <summary>A length of time, or a time of day without a date.</summary>
    Duration,

    /// <summary>What a spreadsheet shows in place of a value, such as #DIV/0!.</summary>
    Error,

    /// <summary>A formula whose result is not in the file.</summary>
    Unsaved,
}

internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    public static Cell Empty => new("");

    /// <summary>Beyond the end of its row. In text, not even a separator stands for it.</summary>
    public static Cell Absent => new("") { IsAbsent = true };

    public static Cell Unsaved => new("=", CellKind.Unsaved) { IsFormula = true };

    public bool IsEmpty => string.IsNullOrWhiteSpace(Text);

    public bool IsAbsent { get; private init; }

    /// <summary>The value is a formula's result.</summary>
    public bool IsFormula { get; init; }

    /// <summary>A date on the wall clock, whichever epoch its workbook counts from.</summary>
    public DateTime? Moment => Kind == CellKind.Date ? new DateTime(Ticks) : null;

    /// <summary>Whether a date's format has hours. If not, its midnight is no time of day, but the whole day.</summary>
    public bool ShowsTime => Style.Format is CellFormat.Moment or CellFormat.Clock;

    public CellStyle Style
    {
        get => field ?? CellStyle.Plain;
        init => field = value == CellStyle.Plain ? null : value;
    }

    public TimeSpan? Length => Kind == CellKind.Duration ? new TimeSpan(Ticks) : null;

    private long Ticks { get; init; }

    public static Cell Of(DateTime moment) =>
        new(Invariant($"{moment:yyyy-MM-dd HH:mm}"), CellKind.Date) { Ticks = moment.Ticks };

    public static Cell Of(TimeSpan length) => new(length.ToString(), CellKind.Duration) { Ticks = length.Ticks };

    // Fifteen digits are what a spreadsheet shows; the rest is rounding left by its formulas.
    public static Cell Of(double number) => new(number.ToString("G15", CultureInfo.InvariantCulture), CellKind.Number);

    public Cell RequireNoError() =>
        Kind == CellKind.Error
            ? throw new InputException($"the cell holds the error {SafeText.Quoted(Text)}. Mend it in the workbook.")
            : this;
}
