using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Reads a job's cell as a number, a length of time or a date. Nothing is read before it is needed.</summary>
internal sealed class JobCells
{
    private static readonly TimeSpan Year = TimeSpan.FromDays(366);

    private readonly HeadedTable table;
    private readonly Dictionary<string, Heading> fields;
    private readonly ReadOptions options;
    private readonly TableNumbers numbers;
    private readonly HashSet<string> withLengths;
    private readonly HashSet<string> withDigitDates;
    private readonly Dictionary<string, bool> areLostDates = [];
    private readonly Dictionary<string, string?> clockFaults = [];

    public JobCells(HeadedTable table, Dictionary<string, Heading> fields, ReadOptions options)
    {
        (this.table, this.fields, this.options) = (table, fields, options);
        var numeric = fields.Where(it => it.Key is not ("id" or "family" or "after")).ToArray();
        numbers = table.NumbersIn(numeric.Select(it => it.Value), options);
        withLengths =
        [
            .. numeric
                .Where(it => JobFields.HasUnit(it.Key) && table.ProfileOf(it.Value)[CellShape.Length] > 0)
                .Select(it => it.Key),
        ];

        // 20260303 is a date only among its like.
        withDigitDates =
        [
            .. numeric
                .Where(it =>
                    JobFields.IsMoment(it.Key)
                    && table
                        .CellsOf(it.Value)
                        .All(cell => cell.Shape() != CellShape.Number || DateText.IsDate(cell.Text))
                )
                .Select(it => it.Key),
        ];
        var ids = fields.GetValueOrDefault("id")?.Column;
        Dates = new(
            table.Rows.SelectMany(row =>
                row.OwnColumns.Where(column => column != ids).Select(column => row[column].Text)
            ),
            options.Dates
        );
    }

    public TableDates Dates { get; }

    /// <summary>In plain form, or null if the cell is empty.</summary>
    public string? Number(Row row, string field)
    {
        if (
            !fields.TryGetValue(field, out var heading)
            || row[heading.Column] is var cell && CellShapes.MeansNothing(cell.Text)
        )
        {
            return null;
        }

        if (JobFields.IsMoment(field))
        {
            RequireNoDate(cell, field);
        }

        return numbers.Plain(cell);
    }

    public WrittenDate? Date(Row row, string field)
    {
        var cell = fields.TryGetValue(field, out var heading) ? row[heading.Column] : Cell.Empty;
        var date = IsDate(cell, field) ? Dates.Of(cell) : null;

        // 26/03/04 may have its year first.
        var isFarOff = (date?.Start - options.StartsAt)?.Duration() > 5 * Year;
        return isFarOff && !cell.Text.Contains(Invariant($"{date!.Value.Start.Year}"), StringComparison.Ordinal)
            ? throw new InputException(
                Invariant(
                    $"{SafeText.Quoted(cell.Text)} would be in {date.Value.Start.Year}. Write the year with four digits."
                )
            )
            : date;
    }

    public WrittenLength? Length(Row row, string field)
    {
        if (!withLengths.Contains(field) || row[fields[field].Column] is var cell && cell.Shape() != CellShape.Length)
        {
            return null;
        }

        if (!clockFaults.TryGetValue(field, out var fault))
        {
            clockFaults[field] = fault = ClockFault(field);
        }

        return fault is not null ? throw new InputException($"{SafeText.Quoted(cell.Text)} {fault}")
            : cell.Length is { } length ? new(length, TimeUnit.Minute)
            : LengthText.Parse(cell.Text, fields[field].Text.IsMinutesAndSeconds, numbers);
    }

    private bool IsDate(Cell cell, string field) =>
        cell.Shape() is var shape
        && (shape == CellShape.Date || (shape == CellShape.Number && withDigitDates.Contains(field)));

    private void RequireNoDate(Cell cell, string field)
    {
        if (IsDate(cell, field))
        {
            throw DraftCalendar.NeedsStart(cell.Text);
        }

        if (options.StartsAt is not { } start || cell.Shape() == CellShape.Unreadable)
        {
            return;
        }

        if (cell.Shape() == CellShape.Words)
        {
            throw new InputException(
                $"{SafeText.Quoted(cell.Text)} is neither a number nor a date with its year, such as 2026-03-02."
            );
        }

        if (!areLostDates.TryGetValue(field, out var areLost))
        {
            areLostDates[field] = areLost =
                fields[field].Text.Unit is null && table.CellsOf(fields[field]).All(it => IsCountedDate(it, start));
        }

        if (areLost && cell.Shape() == CellShape.Number)
        {
            throw new InputException(
                $"{SafeText.Quoted(cell.Text)} looks like a date that has lost its format. Format the column as "
                    + "dates, or if these are times from the start, give their unit in the header."
            );
        }
    }

    // Within a year of the start, counted as a spreadsheet or as Unix does.
    private bool IsCountedDate(Cell cell, DateTime start) =>
        RowSums.ValueOf(cell, numbers) is not var (value, _)
        || Math.Abs(value - (start - DateTime.FromOADate(0)).TotalDays) < Year.TotalDays
        || Math.Abs(value - (start - DateTime.UnixEpoch).TotalSeconds) < Year.TotalSeconds;

    /// <summary>Why 1:10 in this column cannot be taken for an hour and ten minutes, if it cannot.</summary>
    private string? ClockFault(string field)
    {
        var (heading, lengths) = (
            fields[field],
            table.CellsOf(fields[field]).Where(cell => cell.Shape() == CellShape.Length)
        );
        if (
            heading.Text.Unit?.Unit is TimeUnit.Minute or TimeUnit.Second
            && !heading.Text.IsMinutesAndSeconds
            && lengths.Any(cell => cell.Kind == CellKind.Text && cell.Text.Count(':') == 1)
        )
        {
            return "could be hours and minutes, or minutes and seconds. Say which in the header, with (h:mm) or (mm:ss).";
        }

        var areClocks = lengths.All(cell =>
            cell.Length is { } length ? length < TimeSpan.FromDays(1) : LengthText.IsClock(cell.Text)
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
