using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Do dates lie far outside the horizon, or much nearer to it in a second reading?</summary>
internal sealed class DateDoubts(ShopAsRead shop)
{
    public const double Year = 366;

    // Orders are overdue by a year, or loose by several. Beyond these the date is more likely misread.
    public const double RefusedYears = 10;
    private const double WarnedYears = 5;

    // A second reading counts if it brings the dates so many times nearer to the start.
    private const double Nearer = 4;

    private DateTime Start => shop.Start!.Value;

    public IEnumerable<Doubt> All() =>
        shop.Start is null
            ? []
            : shop.Moments.SelectMany(field => new[] { OfDates(field), OfMidnights(field) }).OfType<Doubt>();

    /// <summary>The end of a sentence on how to say that a column's values are meant as they are.</summary>
    public static string Confirmation(string field, Heading column) =>
        column.Text.Field == field
            ? $"confirm with --column {field}={column.Argument}."
            : $"head the column {field}, and confirm with --column {field}={field}.";

    /// <summary>Null if there is no such day.</summary>
    public static DateTime? DayOf(long year, long month, long day) =>
        year is >= 1 and <= 9999
        && month is >= 1 and <= 12
        && day >= 1
        && day <= DateTime.DaysInMonth((int)year, (int)month)
            ? new((int)year, (int)month, (int)day)
            : null;

    private Doubt? OfDates(string field)
    {
        var (column, table) = (shop.ColumnOf(field), shop.Draft.Reading?.Table);
        Dated[] dates =
        [
            .. shop.Dates(field)
                .Select(it =>
                    (it.Job, it.Date.Start.Date, Cell: column is null ? Cell.Empty : table!.Rows[it.Job][column.Column])
                )
                .DistinctBy(it => (it.Date, it.Cell.Kind))
                .Select(it => new Dated(shop.Draft.Jobs[it.Job].Place(field), it.Date, it.Cell)),
        ];
        if (dates.Length == 0 || column is { IsConfirmed: true })
        {
            return null;
        }

        // JSON names its fields, and a stored file must open.
        return column is null
            ? OfDistance(field, dates, "check it.") is { } far
                ? far with
                {
                    IsRefusal = false,
                }
                : null
            : OfYearFirst(column, dates)
                ?? OfSwap(field, column, dates)
                ?? OfDistance(field, dates, Confirmation(field, column));
    }

    private Doubt? OfYearFirst(Heading column, Dated[] dates)
    {
        DateTime? Turned(Dated it) =>
            it.Parts is { MaySwap: true, HasShortYear: true } parts
                ? DayOf(2000 + parts.Day, parts.Month, parts.Year % 100)
                : null;
        return
            column.Text.Dates is null
            && Farthest(dates) is var far
            && Away(far.Date) > Year / 2
            && AreNearer(dates, Turned)
            ? Doubt.Refusal(
                Invariant($"{far.Place}: {far.Shown} would be in {far.Date.Year}, but may have its year first. ")
                    + "Write the year with four digits, or say which in the header, with (yy/mm/dd) or (dd/mm/yy)."
            )
            : null;
    }

    // A spreadsheet that expects the other order swaps the dates that it can, and leaves the rest as text.
    private Doubt? OfSwap(string field, Heading column, Dated[] dates)
    {
        static DateTime? Swapped(Dated it) => DayOf(it.Date.Year, it.Date.Day, it.Date.Month);
        var stored = Array.FindAll(dates, it => it.Cell.Kind == CellKind.Date);
        var left = Array.FindAll(dates, it => it.Parts is { MaySwap: true });
        if (
            stored.Length > 0
            && left.Length > 0
            && left.All(it => it.Parts!.Order is not null)
            && AreNearer(stored, Swapped, factor: 1)
        )
        {
            return Doubt.Refusal(
                $"{Farthest(stored).Place}: the dates in this column seem to have had day and month swapped, "
                    + $"as {left[0].Shown} stayed text and this became {Farthest(stored).Shown}. "
                    + $"Import them again in their own order, or if they are right, {Confirmation(field, column)}"
            );
        }

        var isOpen =
            shop.Options.Dates is null
            && column.Text.Dates is null
            && dates.All(it =>
                it.Cell.Kind == CellKind.Date
                || !it.Cell.Text.Any(letter => char.IsLetter(letter) && letter is not ('T' or 'A' or 'P' or 'M'))
            );
        if (
            !isOpen
            || dates.Length < 2
            || Away(Farthest(dates).Date) < Math.Max(60, shop.HorizonDays)
            || !AreNearer(dates, Swapped)
        )
        {
            return null;
        }

        var far = Farthest(dates);
        return new(
            $"{far.Place}: this is read as {DateText.Show(far.Date)}, but with day and month swapped all "
                + "dates lie much nearer to the start. "
                + (
                    left.Length > 0
                        ? "Say which is first with --dates dmy or --dates mdy."
                        : $"Mend them, or if they are right, {Confirmation(field, column)}"
                ),
            IsRefusal: left.Length > 0 || stored.Length > 0
        );
    }

    private Doubt? OfDistance(string field, Dated[] dates, string confirmation)
    {
        var horizon = shop.HorizonDays;
        double YearsOff(Dated it) =>
            it.Date < Start ? (field == "release" ? 0 : Away(it.Date) / Year)
            : field != "release" && it.Date is { Month: 12, Day: 31 } && dates.Length > 1 ? 0
            : Math.Max(0, Away(it.Date) - horizon) / Year;
        var (far, nearest) = (dates.MaxBy(YearsOff)!, dates.Min(YearsOff));
        var (years, side) = ((int)Math.Round(Away(far.Date) / 365.25), far.Date < Start ? "before" : "after");
        if (YearsOff(far) > WarnedYears && far.Parts is { HasShortYear: true })
        {
            return Doubt.Refusal(
                Invariant($"{far.Place}: {far.Shown} would be in {far.Date.Year}. Write the year with four digits.")
            );
        }

        // The start, or every date, may have the wrong year.
        var shifted =
            years is > 0 and < 100 && Start.Year is > 100 and < 9800
                ? Start.AddYears(far.Date < Start ? -years : years).Date
                : (DateTime?)null;
        var isYearOff =
            field != "release"
            && YearsOff(far) > 0.5
            && dates.Length > 1
            && dates.All(it =>
                (it.Date - shifted)?.TotalDays is { } days && days >= -3 && days <= Math.Min(60, horizon + 7)
            );
        var isFar = far.Date < Start ? YearsOff(far) > WarnedYears || nearest > 1 : nearest > WarnedYears;
        return isFar || isYearOff || YearsOff(far) > RefusedYears
            ? new(
                Invariant($"{far.Place}: {far.Shown} lies about {years:N0} {(years == 1 ? "year" : "years")} ")
                    + $"{side} the start, {DateText.Show(Start)}. "
                    + "Mend the year of the dates or of --starts-at, "
                    + $"or if both are right, {confirmation}",
                IsRefusal: YearsOff(far) > RefusedYears
            )
            : null;
    }

    private Doubt? OfMidnights(string field) =>
        shop.ColumnOf(field) is { } column && shop.Draft.Reading!.Cells.Moments[field].AreWholeDays
            ? Doubt.Warning(
                $"{shop.Draft.Columns[field].Place}: every date is at 00:00, as programs write plain dates, "
                    + "so each is read as the end of its day. "
                    + $"Give the dates without a time, or if its start is meant, {Confirmation(field, column)}"
            )
            : null;

    private double Away(DateTime date) => Math.Abs((date - Start.Date).TotalDays);

    private Dated Farthest(Dated[] dates) => dates.MaxBy(it => Away(it.Date))!;

    private bool AreNearer(Dated[] dates, Func<Dated, DateTime?> reread, double factor = Nearer) =>
        Away(Farthest(dates).Date) is var farthest
        && dates.All(it => reread(it) is { } other && factor * Away(other) < farthest);

    /// <summary>A day as read, and the cell that it was read from, if it was.</summary>
    private sealed record Dated(string Place, DateTime Date, Cell Cell)
    {
        public DateParts? Parts { get; } = Cell.Kind == CellKind.Text ? DateText.Split(Names.Narrow(Cell.Text)) : null;

        public string Shown => SafeText.Quoted(Parts is null ? Invariant($"{Date:yyyy-MM-dd}") : Cell.Text.Trim());
    }
}
