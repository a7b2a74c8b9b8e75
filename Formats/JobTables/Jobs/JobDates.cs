using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>One column of releases, due dates or deadlines, read as dates.</summary>
internal sealed partial class JobDates
{
    private readonly HeadedTable table;
    private readonly Heading column;
    private readonly TableDates dates;
    private readonly HashSet<string> markers;
    private readonly bool hasDigitDates;
    private readonly Dictionary<Cell, WrittenDate?> known = [];
    private readonly Lazy<bool> areWholeDays;

    public JobDates(HeadedTable table, string field, Heading column, TableDates dates, ReadOptions options)
    {
        (this.table, this.column, this.dates) = (table, column, dates);
        markers = DateMarkers.In(table.CellsOf(column), options.StartsAt, isRelease: field == "release");

        // 20260303 is a date only among its like.
        hasDigitDates = table
            .Rows.Select(CellOf)
            .All(cell => cell.Shape() != CellShape.Number || DateText.IsDate(cell.Text));
        areWholeDays = new(() => field != "release" && !column.IsConfirmed && AreAllMidnights());
    }

    /// <summary>
    /// Whether each of several dates is at 00:00, as programs write plain dates, and so is read as its whole day.
    /// </summary>
    public bool AreWholeDays => areWholeDays.Value;

    public string? Remark =>
        markers.Count == 0
            ? null
            : $"In {column.Shown}, {RowList.Listed(markers.Select(SafeText.Quoted))} stands for no date.";

    /// <summary>
    /// Empty in place of a marker, and with the year in full where the header says that it comes first.
    /// </summary>
    public Cell CellOf(Row row)
    {
        var cell = row[column.Column];
        return markers.Contains(cell.Text) ? Cell.Empty
            : column.Text.Dates is { Order: null } && cell.Kind != CellKind.Date && YearFirst().IsMatch(cell.Text)
                ? new(YearFirst().Replace(cell.Text, "20$1-$2-$3"))
            : cell;
    }

    public bool IsDate(Cell cell) =>
        cell.Shape() is var shape && (shape == CellShape.Date || (shape == CellShape.Number && hasDigitDates));

    /// <summary>Null if the cell holds none.</summary>
    public WrittenDate? Of(Row row) =>
        Written(row) is { } date ? (AreWholeDays ? date with { HasTime = false } : date) : null;

    [GeneratedRegex(@"^\s*([0-9]{2})[-./]?([0-9]{2}|(?<=[-./])[0-9])[-./]?([0-9]{2}|(?<=[-./])[0-9])(?![-./0-9])")]
    private static partial Regex YearFirst();

    private WrittenDate? Written(Row row)
    {
        var cell = CellOf(row);
        if (!known.TryGetValue(cell, out var date))
        {
            known[cell] = date = IsDate(cell) ? dates.Of(cell, column.Text.Dates?.Order) : null;
        }

        if (column.Companion is not { } clocks || row[clocks.Column] is var clock && clock.Shape() == CellShape.Empty)
        {
            return date;
        }

        var time = ClockColumns.TimeIn(clock) is { } exact
            ? TimeSpan.FromSeconds(Math.Round(exact.TotalSeconds))
            : (TimeSpan?)null;
        if (date is null && (time == TimeSpan.Zero || markers.Contains(row[column.Column].Text)))
        {
            return null;
        }

        return time is null ? throw Fault("is no time of day. Write it as 14:00")
            : date is not { Start: var start } ? throw Fault("has no date. Give it one")
            : start != start.Date && start.TimeOfDay != time
                ? throw Fault("is not the time that the date has. Give it once")
            : new(start.Date + time.Value, HasTime: true);

        InputException Fault(string cause) =>
            new(
                $"{SafeText.Quoted(clock.Text)} in {clocks.Shown} {cause}, "
                    + $"or leave the column out with --ignore {clocks.Argument}."
            );
    }

    private bool AreAllMidnights()
    {
        try
        {
            var written = table.Rows.Select(Written).OfType<WrittenDate>();
            return written.All(date => date.HasTime && date.Start == date.Start.Date) && written.Skip(1).Any();
        }
        catch (InputException)
        {
            // The fault is reported at its own cell.
            return false;
        }
    }
}
