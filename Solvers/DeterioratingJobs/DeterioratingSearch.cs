namespace FlowShopMip.Solvers;

/// <summary>
/// Passes that seek only gains above a tolerance, which falls to 0. Such a pass is far shorter, and leaves a bound
/// within its tolerance. Steep jobs are best searched from the front. For flat ones either tree can be far the better,
/// so they take turns until one finishes, and that one then goes first.
/// </summary>
internal sealed class DeterioratingSearch(DeterioratingShop shop, SolveRun run)
{
    private const double LeastSteepRate = 0.2;
    private const int MostJobsForTwoPasses = 70;
    private const long FirstNodes = 100_000;
    private const long NodesBeforeImproving = 1_000_000;
    private const int NodeGrowth = 4;

    // The tree that did not finish the last pass gets this much less.
    private const int Handicap = 8;

    // In a long search, a pass at a lower tolerance takes about as long as the proof.
    private const double LeastUsefulTolerance = 0.002;

    private static readonly double[] TwoPasses = [0.01, 0];
    private static readonly double[] SteepLadder = [0.3, 0.1, 0.03, 0.009, 0.003, 1e-3, 1e-4, 1e-6, 0];
    private static readonly double[] FlatLadder =
    [
        0.3,
        0.1,
        0.05,
        0.04,
        0.033,
        0.026,
        0.019,
        0.009,
        0.003,
        1e-3,
        1e-4,
        1e-6,
        0,
    ];

    private readonly bool isSteep = shop.Rate.Average() >= LeastSteepRate;
    private bool isForwardFirst = true;
    private bool isImproved;

    private long mostNodes = FirstNodes;

    public void Solve()
    {
        LocalSearch.Briefly(run.Share(0.1), movesPerJob: 10 * shop.JobCount);

        foreach (
            var tolerance in !isSteep ? FlatLadder
            : shop.JobCount <= MostJobsForTwoPasses ? TwoPasses
            : SteepLadder
        )
        {
            if (!isSteep)
            {
                Reach(mostNodes > FirstNodes && tolerance < LeastUsefulTolerance ? 0 : tolerance);
            }
            else if (!run.ShouldStop)
            {
                Pass(isForward: true, tolerance, long.MaxValue);
            }
        }
    }

    private void Reach(double tolerance)
    {
        while (
            !run.ShouldStop
            && run.Standing.Bound!.Value.Value < (1 - tolerance) * run.Standing.Cost!.Value.Value
            && !TakeTurns(tolerance)
        )
        {
            mostNodes *= NodeGrowth;
            if (!isImproved && mostNodes > NodesBeforeImproving)
            {
                LocalSearch.BrieflyOnAllThreads(run.Share(0.1), movesPerJob: 100_000);
                isImproved = true;
            }
        }
    }

    private bool TakeTurns(double tolerance)
    {
        var (isWhole, nodes) = Pass(isForwardFirst, tolerance, mostNodes);
        if (!isWhole && !run.ShouldStop)
        {
            (isWhole, nodes) = Pass(!isForwardFirst, tolerance, Math.Max(FirstNodes, mostNodes / Handicap));
            isForwardFirst ^= isWhole;
        }

        mostNodes = isWhole ? Math.Max(mostNodes, Handicap * NodeGrowth * nodes) : mostNodes;
        return isWhole;
    }

    private (bool IsWhole, long Nodes) Pass(bool isForward, double tolerance, long nodeLimit)
    {
        var longest = run.Standing.Cost!.Value.Value;
        using var memo = new DominanceMemo(run.Options.MemoryLimit);
        var search = new TreeSearch(
            run,
            ExactSearch.Name,
            () =>
                isForward
                    ? new DeterioratingTree(shop, run, memo, blendsPaths: !isSteep)
                    : new TailFirstTree(shop, longest, run, memo)
        )
        {
            Tolerance = tolerance,
            NodeLimit = nodeLimit,
        };
        return (search.Explore(), search.Nodes);
    }
}
