using System.Diagnostics;

namespace FlowShopMip.Solvers;

/// <summary>What blocking has before the rounds of <see cref="MakespanSearch"/>, which go on if a gap is left.</summary>
internal static class BlockingProof
{
    private const double BoundShare = 0.15;
    private const double PassShare = 0.9;

    // The better the schedule, the fewer rows a pass keeps, so each is preceded by a little improving.
    private const double ImprovingTimePerPassTime = 0.12;
    private const double FirstPassSecondsPerSet = 2.5e-7;
    private const double MostImprovingShare = 0.2;

    /// <param name="times">Of a shop with blocking.</param>
    /// <param name="run">A run with a schedule.</param>
    /// <param name="improve">Improves the schedule for all the time that it is given.</param>
    public static void Try(PlainTimes times, SolveRun run, Action<SolveRun> improve)
    {
        if (!run.ShouldStop && BlendedPairs.Bound(times, run.Share(BoundShare)) is { } bound)
        {
            run.Standing.RaiseBound(bound, BlockingBounds.Blended.Name);
        }

        if (run.ShouldStop || !MergingPasses.Suit(times))
        {
            return;
        }

        var (passes, passing) = (new MergingPasses(times).New(LaneChoice.RegisterBits), run.Share(PassShare));
        var (passSeconds, goesOn) = (FirstPassSecondsPerSet * MergingPasses.SetCount(times), true);
        while (goesOn && !passing.ShouldStop)
        {
            improve(passing.Share(MostImprovingShare).For(ImprovingTimePerPassTime * passSeconds));
            var clock = Stopwatch.StartNew();
            goesOn = passes.Pass(passing);
            passSeconds = clock.Elapsed.TotalSeconds;
        }
    }
}
