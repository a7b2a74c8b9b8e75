using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>A line whose value holds from each point to the next. The points are by ascending X.</summary>
internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points);

/// <summary>Step lines, told apart by dashes as well as colour.</summary>
internal sealed record StepChart(string XLabel, string YLabel, IReadOnlyList<Series> Lines)
{
    private const int Width = 900;
    private const int Left = 90;
    private const int Right = 30;
    private const int Top = 28;
    private const int Bottom = 270;
    private const int NamesPerRow = 4;

    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#222",
        "#e69f00",
        "#56b4e9",
    ];
    private static readonly string[] Dashes = ["none", "7 3", "2 3", "10 3 2 3"];

    public bool IsLogarithmicInX { get; init; }

    public bool StartsAtZero { get; init; }

    /// <summary>Where the lines end, if later than their last points.</summary>
    public double LastX { get; init; }

    public void Draw(TextWriter svg)
    {
        var points = Lines.SelectMany(line => line.Points).DefaultIfEmpty().ToArray();
        var (lastX, low, high) = (
            Math.Max(LastX, points.Max(point => point.X)),
            points.Min(point => point.Y),
            points.Max(point => point.Y)
        );
        var margin = high > low ? (high - low) / 20 : Math.Max(1, high / 20);
        var across = IsLogarithmicInX
            ? new Axis(
                Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1e-4, points.Min(point => point.X))))),
                Math.Max(1e-3, 1.5 * lastX),
                true
            )
            : new(0, lastX > 0 ? 1.03 * lastX : 1);
        var up = new Axis(StartsAtZero ? 0 : Math.Max(0, low - margin), high + margin);
        Svg.Open(
            svg,
            Width,
            Bottom + 54 + (20 * ((Lines.Count + NamesPerRow - 1) / NamesPerRow)),
            $"{YLabel} against {XLabel}"
        );
        foreach (var (value, label) in across.Ticks(9))
        {
            Svg.Line(svg, X(value), Top, X(value), Bottom + 4, "#e4e4e4");
            Svg.Text(svg, X(value), Bottom + 18, label, "middle");
        }

        foreach (var (value, label) in up.Ticks(6))
        {
            Svg.Line(svg, Left - 4, Y(value), Width - Right, Y(value), "#e4e4e4");
            Svg.Text(svg, Left - 8, Y(value) + 4, label, "end");
        }

        Svg.Line(svg, Left, Bottom, Width - Right, Bottom, "#222");
        Svg.Text(svg, Width / 2, Bottom + 36, XLabel, "middle");
        Svg.Text(svg, Left, Top - 12, YLabel, "start");
        foreach (var (index, line) in Lines.Index())
        {
            var steps = line.Points.Select(
                (point, step) =>
                    step == 0
                        ? Invariant($"M{X(point.X):0.#} {(StartsAtZero ? Bottom : Y(point.Y)):0.#}V{Y(point.Y):0.#}")
                        : Invariant($"H{X(point.X):0.#}V{Y(point.Y):0.#}")
            );
            var (x, y) = (Left + (200 * (index % NamesPerRow)), Bottom + 56 + (20 * (index / NamesPerRow)));
            svg.Write(
                Invariant(
                    $"<path d=\"M{x} {y}h30{string.Concat(steps)}{(line.Points.Count > 0 ? $"H{Width - Right}" : "")}\" fill=\"none\" "
                )
            );
            svg.Write(
                $"stroke=\"{Colours[index % Colours.Length]}\" stroke-dasharray=\"{Dashes[index % Dashes.Length]}\" stroke-width=\"2\">"
            );
            svg.Write($"<title>{SafeText.Markup(line.Name)}</title></path>");
            Svg.Text(svg, x + 36, y + 4, line.Name, "start");
        }

        svg.WriteLine("</svg>");

        double X(double value) => Left + ((Width - Left - Right) * across.Share(value));

        double Y(double value) => Bottom - ((Bottom - Top) * up.Share(value));
    }
}
