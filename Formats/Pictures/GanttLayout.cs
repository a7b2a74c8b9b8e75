using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Where things go in a <see cref="GanttChart"/>, in pixels. Lanes get thinner as the machines grow.</summary>
internal sealed class GanttLayout
{
    public const int UsualWidth = 900;

    private const int RightMargin = 28;
    private const int LongestName = 24;
    private const int StageGap = 12;
    private const double BoldLetterWidth = 7.4;

    private readonly StageLayout? stages;

    public GanttLayout(ChartBars chart, Axis axis, int width)
    {
        (Axis, Width) = (axis, width);
        (LaneHeight, LaneGap) = chart.ByMachine.Length switch
        {
            <= 4 => (40, 20),
            <= 10 => (32, 12),
            <= 40 => (24, 6),
            _ => (12, 3),
        };
        Names = Vectors.Of(
            chart.ByMachine.Length,
            machine =>
                chart.NameOf(machine) is { } name
                    ? Svg.Shortened(SafeText.Printable(name), LongestName)
                    : Invariant($"Machine {machine + 1}")
        );
        stages = chart.Stages?.Layout;
        StageNames = chart.Stages is { } groups
            ? [.. groups.All.Select(stage => Svg.Shortened(SafeText.Printable(groups.LabelOf(stage)), LongestName))]
            : [];
        BracketX = stages is null ? 0 : 16 + (int)Math.Ceiling(BoldLetterWidth * StageNames.Max(Svg.Letters));
        Left = 16 + Math.Max(WidthOf(9), BracketX + WidthOf(Names.Max(Svg.Letters)));
        Top = 18 + (chart.Releases.Length > 0 ? 18 : 0) + (IsTall ? 12 : 0);
    }

    public Axis Axis { get; }

    public int Width { get; }

    public int Height => AxisLevel + 72;

    public string[] Names { get; }

    /// <summary>Empty if the lanes are not grouped.</summary>
    public string[] StageNames { get; }

    /// <summary>Where the brackets stand that join each stage's name to those of its machines.</summary>
    public int BracketX { get; }

    public int Left { get; }

    public int Right => Width - RightMargin;

    public int Top { get; }

    public int LaneHeight { get; }

    public int LaneGap { get; }

    public int ReleaseLevel => Top - (Names.Length == 1 ? 20 : 12);

    public int AxisLevel => LaneTop(Names.Length - 1) + LaneHeight + 12;

    /// <summary>Whether the axis is so far below the first lanes that they need a scale of their own.</summary>
    public bool IsTall => LaneHeight * Names.Length > 300;

    public int LaneTop(int machine) =>
        Top + (machine * (LaneHeight + LaneGap)) + (StageGap * stages?.StageOf(machine) ?? 0);

    /// <summary>From the top of a stage's first lane to the bottom of its last.</summary>
    public (int Top, int Bottom) SpanOf(int stage) =>
        (LaneTop(stages!.MachinesOf(stage)[0]), LaneTop(stages.MachinesOf(stage)[^1]) + LaneHeight);

    public double X(double time) => Left + ((Right - Left) * Axis.Share(time));

    public double X(Quantity time) => X(time.ToDouble());

    private static int WidthOf(int letters) => (int)Math.Ceiling(Svg.LetterWidth * letters);
}
