using System.Diagnostics;

namespace FlowShopMip.Solvers;

/// <summary>Runs one thread's beams, each as wide as its time allows at the pace of the one before.</summary>
internal sealed class WideningBeam(PlainTimes shop)
{
    // A narrow beam says little about the pace of a far wider one.
    private const int MostGrowth = 8;
    private const double Margin = 0.8;
    private const double Optimism = 0.7;

    private double secondsPerWidth = 1e-9 * shop.JobCount * shop.JobCount * (shop.MachineCount + 4);
    private int widest = 1;

    /// <summary>Offers the order that the beam finds, if any.</summary>
    public void Search(Beam beam, SolveRun run, double seconds)
    {
        var affordable = Margin * Math.Min(seconds, run.Remaining.TotalSeconds) / secondsPerWidth;
        var fitting = beam.WidestIn(run.Options.MemoryLimit / 4 / run.Threads);
        var width = (int)Math.Clamp(affordable, 1, Math.Min(fitting, (long)MostGrowth * widest));
        var clock = Stopwatch.StartNew();
        widest = Math.Max(widest, width);
        if (beam.Search(width, run.Standing.UpperRank, () => run.ShouldStop) is { } order)
        {
            secondsPerWidth = clock.Elapsed.TotalSeconds / width;
            run.Offer(order);
        }
        else
        {
            // It ended early, so it shows only that the pace is no faster.
            secondsPerWidth = Math.Max(Optimism * secondsPerWidth, clock.Elapsed.TotalSeconds / width);
        }
    }
}
