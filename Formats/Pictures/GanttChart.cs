using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// A Gantt chart as SVG. Patterns and marks tell the kinds of entry apart, so it survives printing in grey.
/// </summary>
public static class GanttChart
{
    private const int Left = 78;
    private const int Right = 28;
    private const int LaneHeight = 40;
    private const int LaneStep = 60;
    private const int Top = 18;
    private const int AxisLevel = Top + LaneStep + LaneHeight + 12;
    private const double LetterWidth = 6.8;

    private const string Definitions = """
        <defs>
        <pattern id="setup" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="5" height="5" fill="#fff"/><path d="M1 0V5" stroke="#555"/></pattern>
        <pattern id="maintenance" width="6" height="6" patternUnits="userSpaceOnUse"><rect width="6" height="6" fill="#444"/><path d="M0 0L6 6M6 0L0 6" stroke="#fff" stroke-width=".7"/></pattern>
        <pattern id="downtime" width="5" height="5" patternUnits="userSpaceOnUse"><rect width="5" height="5" fill="#ddd"/><circle cx="2.5" cy="2.5" r="1" fill="#222"/></pattern>
        </defs>
        """;

    // Light enough for black labels, and distinct under the common colour blindnesses.
    private static readonly string[] Colours =
    [
        "#99ddff",
        "#eedd88",
        "#ffaabb",
        "#7fd4bd",
        "#f4a98f",
        "#a8c8ea",
        "#cfdc70",
    ];

    /// <summary>Writes the chart of a schedule, replacing the file only once it is complete.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(Instance instance, Schedule schedule, string path)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(schedule);
        OutputFile.WriteText(path, writer => Write(instance, schedule, writer));
    }

    /// <summary>Writes the chart of a schedule as an SVG document.</summary>
    public static void Write(Instance instance, Schedule schedule, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(schedule);
        ArgumentNullException.ThrowIfNull(writer);
        Draw(instance, schedule, width: 900, writer);
    }

    internal static void Draw(Instance instance, Schedule schedule, int width, TextWriter svg)
    {
        var bars = Bar.Of(instance, schedule);
        var (axis, height) = (Axis.OfTime(instance, bars), AxisLevel + 72);
        Svg.Open(svg, width, height, $"Gantt chart of {instance.Name ?? instance.Problem}");
        svg.WriteLine(Definitions);
        foreach (var (value, label) in axis.Ticks(width / 80))
        {
            Svg.Line(svg, X(value), Top - 4, X(value), AxisLevel + 4, "#ddd");
            Svg.Text(svg, X(value), AxisLevel + 18, label, "middle");
        }

        Svg.Line(svg, Left, AxisLevel, width - Right, AxisLevel, "#222");
        Svg.Text(
            svg,
            Math.Min(width, 900) / 2.0,
            AxisLevel + 36,
            axis.IsLogarithmic ? "Time (logarithmic)" : "Time",
            "middle"
        );
        for (var machine = 1; machine <= 2; machine++)
        {
            Svg.Text(svg, Left - 8, LaneTop(machine) + (LaneHeight / 2) + 4, Invariant($"Machine {machine}"), "end");
        }

        // Colours follow the order in which jobs start, so neighbours differ.
        var colours = new Dictionary<int, string>();
        foreach (var bar in bars.OrderBy(bar => bar.Entry.Start))
        {
            colours.TryAdd(bar.JobIndex, Colours[colours.Count % Colours.Length]);
            var x = X(bar.Entry.Start.ToDouble());
            var suffix = instance is VersatileMachinesInstance ? Invariant($".{bar.Entry.Operation}") : "";
            DrawBar(svg, bar, x, X(bar.Entry.End.ToDouble()) - x, colours[bar.JobIndex], suffix);
        }

        DrawLegend(svg, bars, AxisLevel + 48);
        svg.WriteLine("</svg>");

        double X(double time) => Left + ((width - Left - Right) * axis.Share(time));
    }

    private static int LaneTop(int machine) => Top + ((machine - 1) * LaneStep);

    private static string Fill(EntryKind kind, string colour) =>
        kind == EntryKind.Operation ? colour : $"url(#{Names.Of(kind)})";

    private static void DrawBar(TextWriter svg, Bar bar, double x, double width, string colour, string suffix)
    {
        var y = LaneTop(bar.Entry.Machine);
        svg.Write($"<g class=\"bar\"><title>{SafeText.Markup(bar.Description)}</title>");
        DrawBox(
            svg,
            x,
            y,
            bar.Entry.Start == bar.Entry.End ? 1 : width,
            LaneHeight,
            Fill(bar.Entry.Kind, colour),
            bar.IsInterrupted
        );
        if (bar.Tardiness is not null)
        {
            DrawLateMark(svg, x + (width / 2), y - 2, Math.Clamp(width / 2, 1, 5));
        }

        var room = (int)((width - 4) / LetterWidth) - suffix.Length;
        if (bar.Entry.Kind == EntryKind.Operation && SafeText.Printable(bar.Entry.Job ?? "") is var id)
        {
            if (id.Length > room && width >= 11 && (id + suffix).Length <= 7)
            {
                svg.Write(
                    Invariant(
                        $"<g transform=\"translate({x + (width / 2) + 3.5:0.##} {y + (LaneHeight / 2)}) rotate(-90)\" font-size=\"10\">"
                    )
                );
                Svg.Text(svg, 0, 0, id + suffix, "middle");
                svg.Write("</g>");
            }
            else if (id.Length <= room || room >= 4)
            {
                Svg.Text(
                    svg,
                    x + (width / 2),
                    y + (LaneHeight / 2) + 4,
                    (id.Length <= room ? id : id[..(room - 1)] + "…") + suffix,
                    "middle"
                );
            }
        }

        svg.WriteLine("</g>");
    }

    private static void DrawBox(
        TextWriter svg,
        double x,
        double y,
        double width,
        double height,
        string fill,
        bool isDashed
    )
    {
        var outline =
            isDashed ? " stroke=\"#000\" stroke-width=\"2\" stroke-dasharray=\"4 3\""
            : width >= 1 ? Invariant($" stroke=\"#222\" stroke-width=\"{Math.Min(0.7, width / 8):0.##}\"")
            : "";
        svg.Write(
            Invariant(
                $"<rect x=\"{x:0.###}\" y=\"{y}\" width=\"{width:0.###}\" height=\"{height}\" fill=\"{fill}\"{outline}/>"
            )
        );
    }

    private static void DrawLateMark(TextWriter svg, double x, double tip, double halfWidth) =>
        svg.Write(
            Invariant($"<path d=\"M{x:0.##} {tip}l{halfWidth:0.##} -8h{-2 * halfWidth:0.##}z\" fill=\"#b00020\"/>")
        );

    private static void DrawLegend(TextWriter svg, Bar[] bars, int y)
    {
        double x = Left;
        foreach (var kind in bars.Select(bar => bar.Entry.Kind).Distinct().Order())
        {
            DrawBox(svg, x, y, 22, 14, Fill(kind, Colours[0]), isDashed: false);
            Caption(Names.Of(kind));
        }

        if (Array.Exists(bars, bar => bar.IsInterrupted))
        {
            DrawBox(svg, x, y, 22, 14, "#fff", isDashed: true);
            Caption("interrupted");
        }

        if (Array.Exists(bars, bar => bar.Tardiness is not null))
        {
            DrawLateMark(svg, x + 16, y + 11, 5);
            Caption("late job");
        }

        void Caption(string text)
        {
            Svg.Text(svg, x + 28, y + 11, text, "start");
            x += 48 + (LetterWidth * text.Length);
        }
    }
}
