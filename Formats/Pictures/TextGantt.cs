using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// A Gantt chart in plain characters. Each shows what its machine does in the middle of its stretch of time.
/// </summary>
public sealed class TextGantt
{
    private const string Margin = "   ";

    /// <summary>
    /// Draws a schedule in lines of at most that many characters, unless that leaves no room for a lane.
    /// </summary>
    public TextGantt(Instance instance, Schedule schedule, int width = 100)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(schedule);
        Lines = [.. Draw(instance, schedule, width)];
    }

    /// <summary>The lanes, the scale and the legend, with what a terminal needs to colour each character.</summary>
    public IReadOnlyList<IReadOnlyList<GanttCell>> Lines { get; }

    /// <summary>The chart without colours. Each line ends in a line feed.</summary>
    public override string ToString() =>
        string.Concat(Lines.Select(line => string.Concat(line.Select(cell => cell.Letter)).TrimEnd() + "\n"));

    private static IEnumerable<GanttCell[]> Draw(Instance instance, Schedule schedule, int width)
    {
        var bars = Bar.Of(instance, schedule);
        var (axis, cells) = (Axis.OfTime(instance, bars), Math.Max(10, width - Margin.Length));
        for (var machine = 1; machine <= 2; machine++)
        {
            var lane = Plain(new string(' ', cells));
            foreach (var bar in bars.Where(bar => bar.Entry.Machine == machine))
            {
                var (from, to) = (Cell(bar.Entry.Start.ToDouble()), Cell(bar.Entry.End.ToDouble()));
                var id = to > from && bar.Entry is { Kind: EntryKind.Operation, Job: { } job } ? job : null;
                var label =
                    id is null || to - from < 2 ? ""
                    : id.Length + 2 <= to - from && id.All(IsOneCellWide) ? $"|{id}"
                    : "|";
                for (var cell = from; cell < to; cell++)
                {
                    lane[cell] = new(cell - from < label.Length ? label[cell - from] : Symbol(bar).Letter, bar);
                }
            }

            yield return [.. Plain(Invariant($"M{machine} ")), .. lane];
        }

        var scale = "";
        foreach (var (value, label) in axis.Ticks(Math.Max(1, cells / 10)))
        {
            var fits = (scale.Length == 0 || scale.Length < Cell(value)) && Cell(value) + label.Length <= cells;
            scale = fits ? scale.PadRight(Cell(value)) + label : scale;
        }

        yield return Plain(Margin + scale);
        var legend = bars.Select(Symbol).Distinct().Select(symbol => $"{symbol.Letter} {symbol.Meaning}");
        foreach (var entries in legend.Concat(axis.IsLogarithmic ? ["(log scale)"] : []).Chunk(Math.Max(1, cells / 15)))
        {
            yield return Plain(Margin + string.Join("  ", entries));
        }

        int Cell(double time) => (int)Math.Round(cells * axis.Share(time));
    }

    private static bool IsOneCellWide(char letter) =>
        letter is (>= ' ' and <= '~') or (>= '\u00A0' and < '\u0300') or (>= '\u0370' and < '\u0483');

    private static GanttCell[] Plain(string text) => [.. text.Select(letter => new GanttCell(letter, bar: null))];

    private static (char Letter, string Meaning) Symbol(Bar bar) =>
        bar.Entry.Kind switch
        {
            EntryKind.Operation => bar.Tardiness is null ? ('=', "operation") : ('!', "late job"),
            EntryKind.Setup => ('~', "setup"),
            EntryKind.Maintenance => ('#', "maintenance"),
            _ => ('x', "downtime"),
        };
}
