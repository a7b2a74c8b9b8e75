using System.Text.RegularExpressions;
using static FlowShopMip.Formats.DateDoubts;

namespace FlowShopMip.Formats;

/// <summary>Are the numbers in a column of moments dates in disguise, or of another size than the plan?</summary>
internal sealed partial class NumberedDateDoubts(ShopAsRead shop, TableReading reading)
{
    // As multiples of the whole work: what is more than a loose due date, and what a date's digits must exceed.
    private const double Loosest = 100;
    private const double LeastCode = 10;

    // As a share of the shortest job.
    private const double Tightest = 0.1;

    private static readonly DateTime SheetEpoch = DateTime.FromOADate(0);

    // The ways in which programs make one whole number of a date.
    private static readonly Func<long, DateTime?>[] Codes =
    [
        days => days is > 10_000 and < 100_000 ? SheetEpoch.AddDays(days) : null,
        days => days is > 10_000 and < 100_000 ? SheetEpoch.AddDays(days + 1462) : null,
        seconds => seconds is > 900_000_000 and < 9_000_000_000 ? DateTime.UnixEpoch.AddSeconds(seconds) : null,
        ms => ms is > 900_000_000_000 and < 9_000_000_000_000 ? DateTime.UnixEpoch.AddMilliseconds(ms) : null,
        yymmdd => yymmdd < 2_000_000 ? DayOf(2000 + (yymmdd / 10_000 % 100), yymmdd / 100 % 100, yymmdd % 100) : null,
        ddmmyy => DayOf(2000 + (ddmmyy % 100), ddmmyy / 100 % 100, ddmmyy / 10_000),
        mmddyy => DayOf(2000 + (mmddyy % 100), mmddyy / 10_000, mmddyy / 100 % 100),
        ddmmyyyy => DayOf(ddmmyyyy % 10_000, ddmmyyyy / 10_000 % 100, ddmmyyyy / 1_000_000),
        mmddyyyy => DayOf(mmddyyyy % 10_000, mmddyyyy / 1_000_000, mmddyyyy / 10_000 % 100),
        yyyymmdd => DayOf(yyyymmdd / 10_000, yyyymmdd / 100 % 100, yyyymmdd % 100),
        withTime => DayOf(withTime / 100_000_000, withTime / 1_000_000 % 100, withTime / 10_000 % 100),
        yymmddhhmm => DayOf(2000 + (yymmddhhmm / 100_000_000), yymmddhhmm / 1_000_000 % 100, yymmddhhmm / 10_000 % 100),
        yyyyww =>
            yyyyww % 100 is >= 1 and <= 53 && yyyyww < 300_000
                ? DayOf(yyyyww / 100, 1, 1)?.AddDays(7 * (yyyyww % 100))
                : null,
        yyddd =>
            yyddd % 1000 is >= 1 and <= 366 && yyddd / 100_000 is 0 or 1 or 20
                ? DayOf(2000 + (yyddd / 1000 % 100), 1, 1)?.AddDays(yyddd % 1000)
                : null,
    ];

    private readonly HeadedTable table = reading.Table;

    public IEnumerable<Doubt> All() => shop.Moments.Select(Of).OfType<Doubt>();

    // Day and month, as in 11.05, 5,11 and 1105.
    [GeneratedRegex(@"^\s*([0-9]{1,2})[.,]([0-9]{1,2})\.?\s*$|^\s*([0-9]{2})([0-9]{2})\s*$")]
    private static partial Regex TwoParts();

    // Such as 0 and 999999, for no date.
    private static bool IsPlaceholder(double number) =>
        number == 0 || (number >= 999 && double.IsInteger(Math.Log10(number + 1)));

    private static bool AreRound(double[] numbers) =>
        Array.TrueForAll(numbers, number => number % 100 == 0 && (number < 1e6 || (number < 1e9 && number % 1e5 == 0)));

    private Doubt? Of(string field)
    {
        var column = shop.ColumnOf(field)!;
        if (
            column.IsConfirmed
            || shop.Numbers(field).Where(number => !IsPlaceholder(number)).Distinct().ToArray() is not [_, ..] numbers
        )
        {
            return null;
        }

        var rows = table.Rows.FindAll(row =>
            row[column.Column].Shape() == CellShape.Number && row[column.Column].Whole() != 0
        );
        var isOpen = column.Text.Unit is null && rows.Count > 0;
        var areCodes = isOpen && AreCodes(numbers);
        var what =
            areCodes ? "a date that has lost its format"
            : isOpen
            && numbers.Max() < 10_000
            && AreDaysAndMonths([.. rows.Select(row => row[column.Column]).Distinct()])
                ? "a day and a month"
            : null;
        if (what is null)
        {
            return field == "release" && numbers.Min() < Loosest * shop.Work ? null : OfSize(field, column, numbers);
        }

        return new(
            $"{table.Place(rows[0], column.Column)}: {SafeText.Quoted(rows[0][column.Column].Text)} looks like {what}. "
                + $"Write the dates as 2026-03-02{(shop.Start is null ? ", with --starts-at" : "")}. "
                + $"If these are times from the start, give their unit in the header, or {Confirmation(field, column)}",
            IsRefusal: shop.Start is not null || (areCodes && numbers.Length > 1)
        );
    }

    // Without a start, they must be beyond all the work and close together, in this century's first half.
    private bool AreCodes(double[] numbers)
    {
        bool Fit(Func<long, DateTime?> code)
        {
            var dates = numbers.Select(number => number is > 0 and < 1e15 ? code((long)number) : null);
            var middle = shop.Start ?? dates.First();
            return (shop.Start is not null || middle?.Year is >= 2010 and <= 2050)
                && dates.All(date => (date - middle)?.Duration().TotalDays < Year);
        }

        var areLoose = numbers.Min() > (shop.Start is null ? LeastCode : 1) * shop.Work;
        return !AreRound(numbers)
            && ((shop.Start is not null && Fit(Codes[0])) || (areLoose && Array.Exists(Codes, Fit)));
    }

    private bool AreDaysAndMonths(Cell[] cells)
    {
        var pairs = Array.ConvertAll(
            cells,
            cell =>
                TwoParts().Match(cell.Text) is { Success: true } match
                    ? match.Groups.Values.Skip(1).Where(it => it.Success).Select(it => it.Value).ToArray()
                    : null
        );
        if (Array.Exists(pairs, pair => pair is null))
        {
            return false;
        }

        // 11.5 and 1200 are everyday numbers of hours and minutes, so they must fit more closely than 11.05.
        var isMarked = !cells[0].Text.Trim().All(char.IsAsciiDigit);
        var isPadded = isMarked && pairs.Any(pair => pair![1] is ['0', not '0'] or "11" or "12");
        var areEnough = shop.Start is null
            ? isPadded && pairs.Length > 2
            : isPadded || (pairs.Length > 1 && table.Rows.Count > 2);
        if (!areEnough)
        {
            return false;
        }

        bool Fit(int dayAt, bool hasLostZero)
        {
            DateTime? Date(string[] pair, int year)
            {
                long Part(int at) =>
                    new Cell(at == 1 && hasLostZero ? pair[at].PadRight(2, '0') : pair[at]).Whole()!.Value;
                return DayOf(year, Part(1 - dayAt), Part(dayAt));
            }

            var start = shop.Start?.Date ?? pairs.Min(pair => Date(pair!, 2024)) ?? DateTime.MinValue;
            var (before, after) = isPadded && shop.Start is not null ? (31, 92) : (3, 31);
            return pairs.All(pair =>
                Enumerable
                    .Range(start.Year - 1, 3)
                    .Any(year => (Date(pair!, year) - start)?.TotalDays is { } days && days >= -before && days <= after)
            );
        }

        // As a number, 11.10 has become 11.1.
        return Fit(0, false) || Fit(0, true) || (shop.Start is not null && (Fit(1, false) || Fit(1, true)));
    }

    private Doubt? OfSize(string field, Heading column, double[] numbers)
    {
        var shortest = shop.Stages.Sum(stage => stage.SelectMany(it => it.Times).DefaultIfEmpty().Min());
        var isBeyond = shop.Work > 0 && numbers.Min() > Loosest * shop.Work;
        var cause =
            isBeyond && (numbers.Length > 2 || !AreRound(numbers)) ? "far beyond the end of any plan"
            : numbers.Length < 3 || shop.Work == 0 ? null
            : numbers.Max() < -Loosest * shop.Work ? "far before the start"
            : numbers.Min() > 0 && numbers.Max() < Tightest * shortest && column.Text.Unit is null
                ? "far before any job can end"
            : null;
        return cause is null
            ? null
            : new(
                $"{shop.Draft.Columns[field].Place}: all of these lie {cause}, so they may be dates, "
                    + "or in another unit "
                    + $"than the times. Convert them, or {Confirmation(field, column)}",
                IsRefusal: isBeyond
                    && !AreRound(numbers)
                    && numbers.Min() * shop.Unit?.Length().TotalDays > RefusedYears * Year
            );
    }
}
