using System.Globalization;

namespace FlowShopMip.Formats;

/// <summary>Reads a job's cell as a number, a length of time or a date. Nothing is read before it is needed.</summary>
internal sealed class JobCells
{
    private readonly HeadedTable table;
    private readonly Dictionary<string, Heading> fields;
    private readonly ReadOptions options;
    private readonly TableNumbers numbers;
    private readonly ShownTimes shown;
    private readonly Dictionary<string, ColumnProfile> profiles;
    private readonly HashSet<string> withLengths;
    private readonly Dictionary<string, string?> clockFaults = [];

    public JobCells(HeadedTable table, Dictionary<string, Heading> fields, ReadOptions options)
    {
        (this.table, this.fields, this.options) = (table, fields, options);
        var numeric = fields.Where(it => it.Key is not ("id" or "family" or "after")).Select(it => it.Value).ToArray();
        numbers = table.NumbersIn(
            numeric.Concat(numeric.Select(it => it.Companion).OfType<Heading>().Distinct()),
            options
        );
        shown = new(table, [.. fields.Where(it => JobFields.HasUnit(it.Key)).Select(it => it.Value)], options.Unit);
        var ids = fields.GetValueOrDefault("id")?.Column;
        Dates = new(
            table.Rows.SelectMany(row =>
                row.OwnColumns.Where(column => column != ids).Select(column => row[column].Text)
            ),
            options.Dates
        );
        Moments = fields
            .Where(it => JobFields.IsMoment(it.Key))
            .ToDictionary(it => it.Key, it => new JobDates(table, it.Key, it.Value, Dates, options));
        profiles = fields.ToDictionary(
            it => it.Key,
            it =>
                Moments.ContainsKey(it.Key) || shown.Changes(it.Value)
                    ? new(CellsOf(it.Key))
                    : table.ProfileOf(it.Value)
        );
        withLengths =
        [
            .. fields.Keys.Where(field => JobFields.HasUnit(field) && profiles[field][CellShape.Length] > 0),
        ];
    }

    public TableDates Dates { get; }

    /// <summary>The columns that may hold dates, by field.</summary>
    public Dictionary<string, JobDates> Moments { get; }

    /// <summary>The unit that a workbook shows with the plain numbers.</summary>
    public TimeUnit? ShownUnit => shown.Unit;

    public ColumnProfile ProfileOf(string field) => profiles[field];

    /// <summary>Whether the cell of a machine's time is empty, or says so. A row that ends before it may be cut off.</summary>
    public bool Skips(Row row, string field) =>
        profiles.GetValueOrDefault(field)?[CellShape.Empty] > 0
        && At(row, field) is var cell
        && cell.Shape() == CellShape.Empty
        && !IsCutOff(cell);

    /// <summary>In plain form, or null if the cell is empty.</summary>
    public string? Number(Row row, string field)
    {
        if (!fields.ContainsKey(field))
        {
            return null;
        }

        var cell = At(row, field);
        if (CellShapes.MeansNothing(Names.Narrow(cell.Text)))
        {
            return ProblemFields.IsTime(field) && IsCutOff(cell)
                ? throw new InputException(
                    "the value is missing, as the line ends before it. Give a number, or - if the job skips this machine."
                )
                : null;
        }

        if (Moments.TryGetValue(field, out var dates))
        {
            RequireNoDate(cell, dates);
        }

        var number = numbers.Plain(cell);
        return Pieces(row, field) is { } pieces
            ? (Math.Clamp(Numbers.ToDecimal(number), -Limits.MaxTime - 1, Limits.MaxTime + 1) * pieces).ToString(
                CultureInfo.InvariantCulture
            )
            : number;
    }

    /// <summary>Whether it is a fraction or a product, which may have more places than a time can.</summary>
    public bool IsComputed(Row row, string field) =>
        (fields[field].Companion is not null && !Moments.ContainsKey(field))
        || ((profiles[field].FractionCount > 0) && Fractions.IsFraction(At(row, field).Text));

    public WrittenDate? Date(Row row, string field) => Moments.GetValueOrDefault(field)?.Of(row);

    public WrittenLength? Length(Row row, string field)
    {
        if (!withLengths.Contains(field) || At(row, field) is var cell && cell.Shape() != CellShape.Length)
        {
            return null;
        }

        if (!clockFaults.TryGetValue(field, out var fault))
        {
            clockFaults[field] = fault = ClockFault(field);
        }

        var isMinutesFirst = fields[field].Text.IsMinutesAndSeconds;
        var written =
            fault is not null ? throw new InputException($"{SafeText.Quoted(cell.Text)} {fault}")
            : cell.Length is { } length
                ? new(length, isMinutesFirst && row[fields[field].Column] != cell ? TimeUnit.Second : TimeUnit.Minute)
            : LengthText.Parse(cell.Text, isMinutesFirst, numbers);
        if (Pieces(row, field) is not { } pieces)
        {
            return written;
        }

        return Math.Abs(written.Length.Ticks * (double)pieces) < long.MaxValue / 2
            ? written with
            {
                Length = new((long)decimal.Round(written.Length.Ticks * pieces)),
            }
            : throw new InputException($"{SafeText.Quoted(cell.Text)} for each piece is too long a time for the job.");
    }

    private bool IsCutOff(Cell cell) => cell.IsAbsent && table.Grid.Delimiter is not null;

    private IEnumerable<Cell> CellsOf(string field) => table.Rows.Select(row => At(row, field));

    private Cell At(Row row, string field)
    {
        var heading = fields[field];
        var cell = Moments.TryGetValue(field, out var dates) ? dates.CellOf(row) : row[heading.Column];
        return shown.Changes(heading) && JobFields.HasUnit(field) ? shown.Of(cell, heading) : cell;
    }

    /// <summary>How many times a job takes this time. Null unless it is for each piece.</summary>
    private decimal? Pieces(Row row, string field)
    {
        if (fields[field] is not { Companion: { } quantity } heading || Moments.ContainsKey(field))
        {
            return null;
        }

        var cell = row[quantity.Column];
        var pieces = Numbers.At(
            () => $"its quantity in {quantity.Shown}",
            () =>
                cell.Shape() == CellShape.Empty ? throw new InputException("the value is missing. Give a number.")
                : Numbers.ToDecimal(numbers.Plain(cell)) is >= 0 and <= Limits.MaxTime and var count ? count
                : throw new InputException($"{SafeText.Quoted(cell.Text)} is no number of pieces.")
        );
        return pieces / (heading.Text.Rate?.Count ?? 1);
    }

    private void RequireNoDate(Cell cell, JobDates dates)
    {
        if (dates.IsDate(cell))
        {
            throw TableDates.NeedsStart(cell.Text);
        }

        // 3/4 is more likely a day than three quarters.
        var isDayAndMonth = cell.Text.Trim().Split('/') is [var day, _] && day.All(char.IsAsciiDigit);
        if (isDayAndMonth || (options.StartsAt is not null && cell.Shape() == CellShape.Words))
        {
            throw new InputException(
                $"{SafeText.Quoted(cell.Text)} is neither a number nor a date with its year, such as 2026-03-02."
            );
        }
    }

    /// <summary>Why 1:10 in this column cannot be taken for an hour and ten minutes, if it cannot.</summary>
    private string? ClockFault(string field)
    {
        var (heading, lengths) = (fields[field], CellsOf(field).Where(cell => cell.Shape() == CellShape.Length));
        if (
            heading.Text.Unit?.Unit is TimeUnit.Minute or TimeUnit.Second
            && !heading.Text.IsMinutesAndSeconds
            && lengths.Any(cell => cell.Kind == CellKind.Text && cell.Text.Count(':') == 1)
        )
        {
            return "could be hours and minutes, or minutes and seconds. Say which in the header, with (h:mm) or (mm:ss).";
        }

        var areClocks = lengths.All(cell =>
            cell.Length is { } length
                ? length < TimeSpan.FromDays(1) && cell.Style.Label == ""
                : LengthText.IsClock(cell.Text) || LengthText.IsDayAndClock(cell.Text)
        );
        var isElapsed = options.StartsAt is { } start
            ? start.TimeOfDay == TimeSpan.Zero
            : withLengths.Any(JobFields.IsWork);
        return JobFields.IsMoment(field) && areClocks && !isElapsed
            ? "could be a time of day, or the time from the start. "
                + "Give its date too, with --starts-at, or write a number."
            : null;
    }
}
