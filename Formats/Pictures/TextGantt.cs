using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// A Gantt chart in plain characters. Each shows what its machine does in the middle of its stretch of time.
/// </summary>
public sealed class TextGantt
{
    private const char LateMark = '!';
    private const char ReleaseMark = 'v';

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
        var chart = new ChartBars(instance, schedule);
        var names = LaneNames(chart, longest: Math.Clamp(width / 6, 4, 24));
        var margin = new string(' ', names.Max(name => name.Length) + 1);
        var (axis, cells) = (Axis.OfTime(instance, chart.All), Math.Max(10, width - margin.Length));
        if (chart.Releases.Length > 0)
        {
            var marked = chart
                .Releases.Select(it => Math.Min(cells - 1, axis.Cell((double)it.Job.Release, cells)))
                .ToHashSet();
            yield return Plain(
                margin + new string(Vectors.Of(cells, cell => marked.Contains(cell) ? ReleaseMark : ' '))
            );
        }

        foreach (var (machine, name) in names.Index())
        {
            yield return [.. Plain(name.PadRight(margin.Length)), .. Lane(chart.Sample(machine, axis, cells))];
        }

        yield return Plain(margin + Scale(axis, cells));
        foreach (var entries in Legend(chart, axis).Chunk(Math.Max(1, cells / 15)))
        {
            yield return Plain(margin + string.Join("  ", entries));
        }
    }

    // A stage is named in a column of its own, on the first of its lanes.
    private static string[] LaneNames(ChartBars chart, int longest)
    {
        var names = Vectors.Of(chart.ByMachine.Length, lane => Fitted(chart.NameOf(lane), Invariant($"M{lane + 1}")));
        if (chart.Stages is not { } stages)
        {
            return names;
        }

        string[] groups = [.. stages.All.Select(stage => Fitted(stages.LabelOf(stage), Invariant($"S{stage + 1}")))];
        var column = groups.Max(name => name.Length) + 1;
        return Vectors.Of(
            names.Length,
            lane => (stages.IsFirst(lane) ? groups[stages.Layout.StageOf(lane)] : "").PadRight(column) + names[lane]
        );

        string Fitted(string? name, string otherwise) =>
            name?.All(IsOneCellWide) == true ? name[..Math.Min(name.Length, longest)] : otherwise;
    }

    private static IEnumerable<GanttCell> Lane((Bar? Bar, BarStyle Style)[] cells)
    {
        var (from, label) = (0, "");
        foreach (var (index, (bar, style)) in cells.Index())
        {
            if (index == 0 || !ReferenceEquals(bar, cells[index - 1].Bar))
            {
                var room = cells.Skip(index).TakeWhile(cell => ReferenceEquals(cell.Bar, bar)).Count();
                from = index;
                label =
                    bar?.Entry is not { Kind: EntryKind.Operation, Job: { } id } || room < 2 ? ""
                    : id.Length + 2 <= room && id.All(IsOneCellWide) ? $"|{id}"
                    : "|";
            }

            var letter =
                bar is null ? ' '
                : index - from < label.Length ? label[index - from]
                : bar.Tardiness is null ? Symbol(style)
                : LateMark;
            yield return new(letter, bar);
        }
    }

    private static string Scale(Axis axis, int cells)
    {
        var scale = "";
        foreach (var (value, label) in axis.Ticks(Math.Max(1, cells / 10)))
        {
            var cell = axis.Cell(value, cells);
            var fits = (scale.Length == 0 || scale.Length < cell) && cell + label.Length <= cells;
            scale = fits ? scale.PadRight(cell) + label : scale;
        }

        return scale;
    }

    private static IEnumerable<string> Legend(ChartBars chart, Axis axis) =>
        BarStyles
            .In(chart.All)
            .Select(style => $"{Symbol(style)} {Names.Of(style)}")
            .Concat(chart.HasLateJobs ? [$"{LateMark} late job"] : [])
            .Concat(chart.Releases.Length > 0 ? [$"{ReleaseMark} release"] : [])
            .Concat(axis.IsLogarithmic ? ["(log scale)"] : []);

    private static bool IsOneCellWide(char letter) =>
        letter is (>= ' ' and <= '~') or (>= '\u00A0' and < '\u0300') or (>= '\u0370' and < '\u0483');

    private static GanttCell[] Plain(string text) => [.. text.Select(letter => new GanttCell(letter, bar: null))];

    private static char Symbol(BarStyle style) =>
        style switch
        {
            BarStyle.Operation => '=',
            BarStyle.Changeover => '/',
            BarStyle.Setup => '~',
            BarStyle.Maintenance => '#',
            BarStyle.Closed => '.',
            BarStyle.Blocked => '>',
            _ => 'x',
        };
}
