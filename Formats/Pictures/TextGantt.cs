using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// A Gantt chart in plain characters. Each shows what its machine does in the middle of its stretch of time.
/// </summary>
internal static class TextGantt
{
    private const string Margin = "   ";

    /// <summary>
    /// Lines of at most that width. Each character comes with its bar, so that a terminal can colour it.
    /// </summary>
    public static IEnumerable<(char Letter, Bar? Bar)[]> Lines(Instance instance, Schedule schedule, int width)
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
                    lane[cell] = (cell - from < label.Length ? label[cell - from] : Symbol(bar).Letter, bar);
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

    private static (char Letter, Bar? Bar)[] Plain(string text) => [.. text.Select(letter => (letter, (Bar?)null))];

    private static (char Letter, string Meaning) Symbol(Bar bar) =>
        bar.Entry.Kind switch
        {
            EntryKind.Operation => bar.Tardiness is null ? ('=', "operation") : ('!', "late job"),
            EntryKind.Setup => ('~', "setup"),
            EntryKind.Maintenance => ('#', "maintenance"),
            _ => ('x', "downtime"),
        };
}
