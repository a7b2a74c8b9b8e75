using System.Diagnostics;

namespace FlowShopMip.Solvers;

/// <summary>A run's clock, and how its objective and bound have moved. The caller holds the lock.</summary>
internal sealed class ProgressLog(IProgress<SolveProgress>? listener)
{
    private const double Resolution = 0.01;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly List<SolveProgress> points = [];

    public double Seconds => clock.Elapsed.TotalSeconds;

    public IReadOnlyList<SolveProgress> History => [.. points];

    /// <summary>The listener hears of every gain, but a burst of them leaves one point in the history.</summary>
    public void Record(Quantity? objective, Quantity? bound, bool maximizes = false)
    {
        var point = new SolveProgress(Seconds, objective, bound) { Maximizes = maximizes };
        if (points is [.., var earlier, _] && point.Seconds < earlier.Seconds * (1 + Resolution))
        {
            points.RemoveAt(points.Count - 1);
        }

        points.Add(point);
        listener?.Report(point);
    }
}
