using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Draws one <see cref="GanttChart"/>.</summary>
internal sealed class GanttDrawing
{
    /// <summary>More are too thin to see or point at, and more than a browser opens with ease.</summary>
    private const int MostBars = 50_000;

    private const int WidestPicture = 1800;
    private const int WidestScroll = 30_000;
    private const int MostJobsInAReleaseMark = 10;

    private readonly Instance instance;
    private readonly ChartBars chart;
    private readonly GanttLayout layout;
    private readonly TimeText times;
    private readonly bool isCondensed;

    /// <summary>Colours follow the order in which jobs start, so neighbours differ.</summary>
    private readonly Dictionary<int, int> turns = [];

    /// <param name="instance">The instance.</param>
    /// <param name="schedule">Its timeline.</param>
    /// <param name="mayScroll">Whether it may grow past a screen, so that each bar can still be pointed at.</param>
    public GanttDrawing(Instance instance, Schedule schedule, bool mayScroll)
    {
        this.instance = instance;
        chart = new(instance, schedule);
        times = new(instance);
        isCondensed = schedule.Entries.Count > MostBars;

        // A makespan is about one operation for each job of the busiest machine, and one for each further stage.
        var abreast = chart.Stages?.All.Min(stage => chart.Stages.Layout.MachinesOf(stage).Length) ?? 1;
        var operations = ((instance.JobCount - 1) / abreast) + instance.StageCount;
        var axis = Axis.OfTime(instance, chart.All);
        var width = Math.Max(
            instance is IShopInstance ? Math.Min(WidestPicture, 32 * operations) : 0,
            mayScroll && !isCondensed ? Math.Min(WidestScroll, 17 * operations) : 0
        );

        // Closed time takes room that the work needs.
        var closed = chart.ByMachine.Min(lane =>
            lane.Where(bar => bar.IsClosed)
                .Sum(bar => axis.Share(bar.Entry.End.ToDouble()) - axis.Share(bar.Entry.Start.ToDouble()))
        );
        width =
            closed > 0 && !isCondensed
                ? (int)
                    Math.Min(
                        mayScroll ? WidestScroll : WidestPicture,
                        Math.Max(width, 0.8 * GanttLayout.UsualWidth) / Math.Max(0.25, 1 - closed)
                    )
                : width;
        layout = new(chart, axis, Math.Max(GanttLayout.UsualWidth, width));
        var operationsInTurn = isCondensed ? [] : chart.All.Where(bar => bar.Entry.Kind == EntryKind.Operation);
        foreach (var bar in operationsInTurn.OrderBy(bar => bar.Entry.Start))
        {
            turns.TryAdd(bar.JobIndex, turns.Count);
        }
    }

    public bool IsWide => layout.Width > GanttLayout.UsualWidth;

    public void Write(TextWriter svg)
    {
        Svg.Open(svg, layout.Width, layout.Height, $"Gantt chart of {instance.Name ?? instance.Problem}");
        svg.WriteLine(GanttShapes.Definitions);
        DrawAxis(svg);
        DrawNames(svg);
        DrawReleases(svg);
        foreach (var machine in Enumerable.Range(0, chart.ByMachine.Length))
        {
            if (isCondensed)
            {
                DrawCondensed(svg, machine);
            }
            else
            {
                foreach (var bar in chart.FromTheBack(machine))
                {
                    DrawBar(svg, bar, machine);
                }
            }
        }

        GanttShapes.Legend(svg, chart, layout.AxisLevel + 48, showsOutlines: !isCondensed);
        svg.WriteLine("</svg>");
    }

    /// <summary>The names alone, for a page to hold in place while the chart scrolls.</summary>
    public void WriteNames(TextWriter svg)
    {
        Svg.Open(svg, layout.Left - 6, layout.AxisLevel, "Machines");
        DrawNames(svg);
        svg.WriteLine("</svg>");
    }

    private void DrawAxis(TextWriter svg)
    {
        var gridTop = chart.Releases.Length > 0 ? layout.ReleaseLevel - 6 : layout.Top - 4;
        foreach (var (value, label) in layout.Axis.Ticks(layout.Width / 80))
        {
            var x = layout.X(value);
            Svg.Line(svg, x, gridTop, x, layout.AxisLevel + 4, "#ddd");
            Svg.Text(svg, x, layout.AxisLevel + 18, label, "middle");
            if (layout.IsTall)
            {
                Svg.Text(svg, x, gridTop - 5, label, "middle");
            }
        }

        Svg.Line(svg, layout.Left, layout.AxisLevel, layout.Right, layout.AxisLevel, "#222");
        var title =
            (
                layout.Axis.IsLogarithmic ? "Time (logarithmic)"
                : layout.Axis.Calendar is null ? times.WithUnit("Time")
                : $"From {times.Start(0m)}"
            )
            + (isCondensed ? ". There are too many bars to draw each, so a pixel shows what runs at its middle." : "");
        Svg.Text(svg, GanttLayout.UsualWidth / 2.0, layout.AxisLevel + 36, title, "middle");
    }

    private void DrawNames(TextWriter svg)
    {
        if (chart.Releases.Length > 0)
        {
            Svg.Text(svg, layout.Left - 8, layout.ReleaseLevel + 4, "Releases", "end");
        }

        GanttShapes.Stages(svg, layout);
        foreach (var (machine, name) in layout.Names.Index())
        {
            Svg.Text(svg, layout.Left - 8, layout.LaneTop(machine) + (layout.LaneHeight / 2) + 4, name, "end");
        }
    }

    // Releases that fall on one pixel share a mark.
    private void DrawReleases(TextWriter svg)
    {
        foreach (var released in chart.Releases.GroupBy(it => Math.Round(layout.X(it.Job.Release))))
        {
            var count = released.Count();
            var title = string.Join(
                "; ",
                released
                    .Take(MostJobsInAReleaseMark)
                    .Select(it => $"{it.Job.Id}: released at {times.Start(it.Job.Release)}")
                    .Concat(count > MostJobsInAReleaseMark ? [$"{Numbers.Count(count)} in all"] : [])
            );
            svg.Write($"<g class=\"release\"><title>{SafeText.Markup(title)}</title>");
            var colour = count > 1 ? "#fff" : GanttShapes.Colour(turns.GetValueOrDefault(released.First().Index));
            GanttShapes.ReleaseMark(svg, released.Key, layout.ReleaseLevel, colour);
            svg.WriteLine("</g>");
        }
    }

    private void DrawBar(TextWriter svg, Bar bar, int machine)
    {
        var (x, y) = (layout.X(bar.Entry.Start), layout.LaneTop(machine));
        var width = layout.X(bar.Entry.End) - x;
        var fill = GanttShapes.Fill(bar.Style, turns.GetValueOrDefault(bar.JobIndex));
        svg.Write(
            $"<g class=\"bar\"><title>{SafeText.Markup(bar.Describe(instance.MachineLabel(machine + 1), times))}</title>"
        );
        if (bar.IsClosed)
        {
            GanttShapes.Shade(svg, x, y - (layout.LaneGap / 2.0), width, layout.LaneHeight + layout.LaneGap);
            svg.WriteLine("</g>");
            return;
        }

        if (bar.Style == BarStyle.Blocked)
        {
            GanttShapes.Blocked(svg, x, y, width, layout.LaneHeight, turns.GetValueOrDefault(bar.JobIndex));
            svg.WriteLine("</g>");
            return;
        }

        GanttShapes.Box(
            svg,
            x,
            y,
            bar.Entry.Start == bar.Entry.End ? 1 : width,
            layout.LaneHeight,
            fill,
            bar.IsInterrupted
        );
        if (bar.Changeover is { } changeover)
        {
            var stripes = GanttShapes.Fill(BarStyle.Changeover);
            GanttShapes.Box(svg, x, y, layout.X(changeover.End) - x, layout.LaneHeight, stripes, isDashed: false);
        }

        if (bar.Tardiness is not null)
        {
            DrawLateMark(svg, machine, x + (width / 2), Math.Clamp(width / 2, 2.5, 5));
        }

        if (bar.Entry is { Kind: EntryKind.Operation, Job: { } id })
        {
            var suffix = instance is VersatileMachinesInstance ? Invariant($".{bar.Entry.Operation}") : "";
            DrawLabel(svg, SafeText.Printable(id), suffix, x + (width / 2), y + (layout.LaneHeight / 2), width);
        }

        svg.WriteLine("</g>");
    }

    // Between thin lanes there is no room, so a mark goes below the last one, and over the bar in any other.
    private void DrawLateMark(TextWriter svg, int machine, double x, double halfWidth)
    {
        var (top, isAbove) = (layout.LaneTop(machine), layout.LaneGap >= 12);
        var isBelow = !isAbove && machine == chart.ByMachine.Length - 1;
        var tip =
            isAbove ? top - 2
            : isBelow ? top + layout.LaneHeight + 2
            : top + 6;
        GanttShapes.LateMark(svg, x, tip, halfWidth, pointsDown: !isBelow);
    }

    private void DrawLabel(TextWriter svg, string id, string suffix, double x, int y, double width)
    {
        var room = (int)((width - 4) / Svg.LetterWidth) - suffix.Length;
        var letters = Svg.Letters(id);
        if (letters > room && width >= 11 && letters + suffix.Length <= layout.LaneHeight / 5.5)
        {
            svg.Write(Invariant($"<g transform=\"translate({x + 3.5:0.##} {y}) rotate(-90)\" font-size=\"10\">"));
            Svg.Text(svg, 0, 0, id + suffix, "middle");
            svg.Write("</g>");
        }
        else if (letters <= room || room >= 4)
        {
            Svg.Text(svg, x, y + 4, Svg.Shortened(id, room) + suffix, "middle");
        }
    }

    private void DrawCondensed(TextWriter svg, int machine)
    {
        var cells = chart.Sample(machine, layout.Axis, layout.Right - layout.Left);
        var middle = layout.LaneTop(machine) + (layout.LaneHeight / 2);
        var busy = cells.Index().Where(cell => cell.Item.Bar is not null);
        foreach (var pixels in busy.GroupBy(cell => cell.Item.Style, cell => cell.Index))
        {
            var runs = pixels.Index().GroupBy(pixel => pixel.Item - pixel.Index, pixel => pixel.Item);
            var path = string.Concat(
                runs.Select(run => Invariant($"M{layout.Left + run.First()} {middle}h{run.Count()}"))
            );
            svg.WriteLine(
                Invariant(
                    $"<path d=\"{path}\" stroke=\"{GanttShapes.Fill(pixels.Key)}\" stroke-width=\"{layout.LaneHeight}\"/>"
                )
            );
        }

        foreach (var (pixel, _) in busy.Where(cell => cell.Item.Bar!.Tardiness is not null))
        {
            DrawLateMark(svg, machine, layout.Left + pixel + 0.5, 1);
        }
    }
}
