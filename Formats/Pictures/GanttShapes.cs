using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The fills and marks of a <see cref="GanttChart"/>, and the legend that explains them.</summary>
internal static class GanttShapes
{
    public const string Definitions = """
        <defs>
        <pattern id="changeover" width="4" height="4" patternUnits="userSpaceOnUse"><rect width="4" height="4" fill="#fff"/><path d="M0 2H4" stroke="#5b3a9b" stroke-width="2"/></pattern>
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

    public static string Colour(int turn) => Colours[turn % Colours.Length];

    public static string Fill(BarStyle style, int turn = 0) =>
        style == BarStyle.Operation ? Colour(turn)
        : style == BarStyle.Closed ? "#e2e2e2"
        : style == BarStyle.Blocked ? "#c8551b"
        : $"url(#{Names.Of(style)})";

    public static void Box(TextWriter svg, double x, double y, double width, double height, string fill, bool isDashed)
    {
        var outline =
            isDashed
                ? Invariant(
                    $" stroke=\"#000\" stroke-width=\"{Math.Clamp(width / 4, 0.5, 2):0.##}\" stroke-dasharray=\"4 3\""
                )
            : width >= 1 ? Invariant($" stroke=\"#222\" stroke-width=\"{Math.Min(0.7, width / 8):0.##}\"")
            : "";
        svg.Write(
            Invariant(
                $"<rect x=\"{x:0.###}\" y=\"{y}\" width=\"{width:0.###}\" height=\"{height}\" fill=\"{fill}\"{outline}/>"
            )
        );
    }

    /// <summary>The job's own colour, paler, with a stripe through it: it is still there, but nothing is done to it.</summary>
    public static void Blocked(TextWriter svg, double x, double y, double width, double height, int turn)
    {
        svg.Write("<g fill-opacity=\".35\">");
        Box(svg, x, y, width, height, Colour(turn), isDashed: false);
        svg.Write(
            Invariant(
                $"</g><path d=\"M{x:0.###} {y + (height / 2)}h{width:0.###}\" stroke=\"{Fill(BarStyle.Blocked)}\" stroke-width=\"{Math.Max(2, height / 6):0.#}\"/>"
            )
        );
    }

    /// <summary>A band without an outline, which lets the grid show through.</summary>
    public static void Shade(TextWriter svg, double x, double y, double width, double height) =>
        svg.Write(
            Invariant(
                $"<rect x=\"{x:0.###}\" y=\"{y}\" width=\"{width:0.###}\" height=\"{height}\" fill-opacity=\".115\"/>"
            )
        );

    public static void LateMark(TextWriter svg, double x, double tip, double halfWidth, bool pointsDown) =>
        svg.Write(
            Invariant(
                $"<path d=\"M{x:0.##} {tip}l{halfWidth:0.##} {(pointsDown ? -8 : 8)}h{-2 * halfWidth:0.##}z\" fill=\"#b00020\"/>"
            )
        );

    public static void ReleaseMark(TextWriter svg, double x, double y, string colour) =>
        svg.Write(
            Invariant(
                $"<path d=\"M{x:0.##} {y - 6}l5 6l-5 6l-5 -6z\" fill=\"{colour}\" stroke=\"#222\" stroke-width=\".7\"/>"
            )
        );

    /// <summary>Each stage has its name and a bracket around its lanes. Rules part the stages.</summary>
    public static void Stages(TextWriter svg, GanttLayout layout)
    {
        foreach (var (stage, name) in layout.StageNames.Index())
        {
            var (top, bottom) = layout.SpanOf(stage);
            if (stage > 0)
            {
                var between = ((layout.SpanOf(stage - 1).Bottom + top) / 2) - 0.5;
                Svg.Line(svg, 4, between, layout.Right, between, "#888");
            }

            svg.Write("<g class=\"stage\" font-weight=\"bold\">");
            Svg.Text(svg, layout.BracketX - 8, ((top + bottom) / 2) + 4, name, "end");
            var bracket = Invariant($"M{layout.BracketX + 4} {top}h-4V{bottom}h4");
            svg.WriteLine($"<path d=\"{bracket}\" fill=\"none\" stroke=\"#222\"/></g>");
        }
    }

    public static void Legend(TextWriter svg, ChartBars chart, int y, bool showsOutlines)
    {
        var x = 78.0;
        foreach (var style in BarStyles.In(chart.All))
        {
            if (style == BarStyle.Blocked && showsOutlines)
            {
                Blocked(svg, x, y, 22, 14, turn: 0);
            }
            else
            {
                Box(svg, x, y, 22, 14, Fill(style), isDashed: false);
            }

            Caption(Names.Of(style));
        }

        if (showsOutlines && chart.All.Any(bar => bar.IsInterrupted))
        {
            Box(svg, x, y, 22, 14, "#fff", isDashed: true);
            Caption("interrupted");
        }

        if (chart.HasLateJobs)
        {
            LateMark(svg, x + 16, y + 11, 5, pointsDown: true);
            Caption("late job");
        }

        void Caption(string text)
        {
            Svg.Text(svg, x + 28, y + 11, text, "start");
            x += 48 + (Svg.LetterWidth * text.Length);
        }
    }
}
