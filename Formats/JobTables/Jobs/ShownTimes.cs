namespace FlowShopMip.Formats;

/// <summary>Reads times as a workbook shows them, where that is not as it stores them.</summary>
internal sealed class ShownTimes
{
    private readonly bool areUnitsMixed;
    private readonly bool areMinutesStoredAsHours;

    /// <param name="table">The jobs.</param>
    /// <param name="columns">Those that are measured in the unit of time.</param>
    /// <param name="given">The user's unit.</param>
    public ShownTimes(HeadedTable table, Heading[] columns, TimeUnit? given)
    {
        var shown = columns
            .SelectMany(it => table.ProfileOf(it).Labels.Select(label => (Column: it, Unit: UnitOf(label))))
            .Where(it => it.Unit is not null)
            .ToArray();
        var names = shown
            .Select(it => it.Unit!.Name)
            .Concat(columns.Select(it => it.Text.Unit?.Name))
            .Append(given?.Plural());
        areUnitsMixed = shown.Length > 0 && names.OfType<string>().Distinct().Count() > 1;
        Unit = areUnitsMixed ? null : shown.FirstOrDefault().Unit?.Unit;
        if (
            areUnitsMixed
            && Array.Find(shown, it => it.Unit!.Unit is null || (it.Column.Text.Unit ?? it.Unit) != it.Unit)
                is ({ } odd, { } unit)
        )
        {
            throw new InputException(
                $"{table.Place(odd)}: its cells are shown in {unit.Name}, which is another unit than "
                    + $"{(odd.Text.Unit is null ? "that of the other times" : "its header's")}. "
                    + "Give all times in one unit."
            );
        }

        var lengths = columns
            .Where(it => it.Text.IsMinutesAndSeconds)
            .SelectMany(table.CellsOf)
            .Where(ShowsHours)
            .ToList();
        areMinutesStoredAsHours =
            lengths.TrueForAll(cell => cell.Length!.Value.Seconds == 0)
            && (
                lengths.Exists(cell => !cell.Style.ShowsSeconds)
                || 2 * lengths.Count(cell => cell.Length is { TotalHours: >= 1 })
                    > lengths.Count(cell => cell.Length != TimeSpan.Zero)
            );
    }

    /// <summary>The one that the formats show with plain numbers, if nothing contradicts it.</summary>
    public TimeUnit? Unit { get; }

    public bool Changes(Heading column) => areUnitsMixed || column.Text.IsMinutesAndSeconds;

    /// <summary>
    /// 2.25 shown as 2.25 h among minutes is a length. 4:30 typed under (mm:ss) is stored as four and a half hours.
    /// </summary>
    public Cell Of(Cell cell, Heading column)
    {
        if (areUnitsMixed && cell.Kind == CellKind.Number && UnitOf(cell.Style.Label)?.Unit is { } unit)
        {
            var milliseconds = Math.Round(Numbers.ToDouble(cell.Text) * unit.Length().TotalMilliseconds);
            return Math.Abs(milliseconds) < TimeSpan.MaxValue.TotalMilliseconds
                ? Cell.Of(TimeSpan.FromMilliseconds((long)milliseconds)) with
                {
                    Style = cell.Style,
                }
                : new("#### (too long a time)", CellKind.Error);
        }

        // Saved as text, a spreadsheet's 25:30 comes out as 25:30:00.
        return !column.Text.IsMinutesAndSeconds ? cell
            : ShowsHours(cell) && (areMinutesStoredAsHours || !cell.Style.ShowsSeconds)
                ? Cell.Of(cell.Length!.Value / 60)
            : cell is { Kind: CellKind.Text }
            && cell.Text.Trim().Split(':') is [var minutes, var seconds, "00"]
            && new Cell(minutes).Whole() >= 24
                ? new($"{minutes}:{seconds}")
            : cell;
    }

    private static bool ShowsHours(Cell cell) =>
        cell is { Kind: CellKind.Duration, Style: { StartsAtMinutes: false, Format: not CellFormat.Plain } };

    // A lone m is as likely metres.
    private static WrittenUnit? UnitOf(string label) =>
        label is "" or "m" ? null : UnitWords.Find(PieceRate.Without(label));
}
