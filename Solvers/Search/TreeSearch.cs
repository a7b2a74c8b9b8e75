namespace FlowShopMip.Solvers;

/// <summary>
/// One depth-first pass over a tree, on several threads that hand each other their shallowest untried branches. It ends
/// by raising the run's bound to the least of the cutoff and of all that is still open, so a stop is always safe.
/// </summary>
internal sealed class TreeSearch(SolveRun run, string name, Func<ISearchTree> newTree)
{
    /// <summary>Half the tolerance of a proof; the other half is far more than rounding needs.</summary>
    private const double RealTolerance = Cost.RelativeTolerance / 2;

    private readonly object gate = new();
    private readonly Stack<(int[] Path, long Bound)> shared = new();
    private readonly List<Workers> helpers = [];
    private long leastOpen = long.MaxValue;
    private long nodes;
    private int busy;
    private volatile int hungry;
    private volatile bool isStopped;

    /// <summary>Looks only below this rank, which proves that bound if nothing is found.</summary>
    public long Ceiling { get; init; } = long.MaxValue;

    /// <summary>Looks only for schedules that beat the best by this fraction. For real costs.</summary>
    public double Tolerance { get; init; }

    public long NodeLimit { get; init; } = long.MaxValue;

    public SolveRun Run { get; } = run;

    public bool IsStopped => isStopped;

    public bool HasHungryWorkers => hungry > 0;

    public long Nodes => nodes;

    /// <summary>Returns whether the pass covered the whole tree.</summary>
    public bool Explore()
    {
        shared.Push(([], Run.Standing.Bound?.Rank ?? 0));
        try
        {
            Work();
        }
        finally
        {
            Workers.JoinAll(helpers);
        }

        foreach (var (_, bound) in shared)
        {
            leastOpen = Math.Min(leastOpen, bound);
        }

        var cutoff = CutoffAt(Run.Standing.UpperRank);
        if (Math.Min(cutoff, leastOpen) is var proved and < long.MaxValue)
        {
            Run.Standing.RaiseBound(Cost.FromRank(proved, Run.Instance.HasExactCosts), name);
        }

        Run.Standing.CountNodes(nodes);
        return leastOpen >= cutoff;
    }

    public long CutoffAt(long upperRank) =>
        Math.Min(
            Ceiling,
            Run.Instance.HasExactCosts || upperRank == long.MaxValue
                ? upperRank
                : Cost.Real(
                    Cost.FromRank(upperRank, isExact: false).Value * (1 - Math.Max(Tolerance, RealTolerance))
                ).Rank
        );

    /// <summary>Called every so often by each thread. Helpers start only once the tree proves not to be tiny.</summary>
    public void Checkpoint(long newNodes, bool isOverfull)
    {
        var total = Interlocked.Add(ref nodes, newNodes);
        if (total >= NodeLimit || isOverfull || Run.ShouldStop)
        {
            Stop();
        }
        else if (total > 200 && helpers.Count == 0 && Run.Threads > 1)
        {
            lock (gate)
            {
                while (helpers.Count < Run.Threads - 1)
                {
                    helpers.Add(Workers.Start(Work));
                }
            }
        }
    }

    public void Stop()
    {
        lock (gate)
        {
            isStopped = true;
            Monitor.PulseAll(gate);
        }
    }

    public void Share(int[] path, long bound)
    {
        lock (gate)
        {
            shared.Push((path, bound));
            hungry = 0;
            Monitor.PulseAll(gate);
        }
    }

    private void Work()
    {
        try
        {
            var walker = new TreeWalker(this, newTree());
            while (Take() is var (path, bound))
            {
                var (open, newNodes) = walker.Walk(path, bound);
                Interlocked.Add(ref nodes, newNodes);
                lock (gate)
                {
                    (leastOpen, busy) = (Math.Min(leastOpen, open), busy - 1);
                }
            }
        }
        finally
        {
            Stop();
        }
    }

    private (int[] Path, long Bound)? Take()
    {
        lock (gate)
        {
            while (!isStopped && shared.Count == 0 && busy > 0)
            {
                hungry = 1;
                Monitor.Wait(gate);
            }

            if (isStopped || shared.Count == 0)
            {
                return null;
            }

            busy++;
            return shared.Pop();
        }
    }
}
