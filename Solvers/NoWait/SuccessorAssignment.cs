namespace FlowShopMip.Solvers;

/// <summary>
/// The cheapest way to give every job a successor, in however many cycles. Shortest augmenting paths solve it on a few
/// arcs for each kind; then the arcs that cost less than 0 at its prices are added, until there are none. It works in
/// whole numbers, and needs no matrix.
/// </summary>
internal sealed class SuccessorAssignment
{
    private const int ArcsPerRound = 8;

    // With the room that lists keep spare, and how many it may hold whatever the memory limit.
    private const int BytesPerArc = 32;
    private const int FewestArcs = 1_000_000;
    private const int KindsPerThread = 1000;

    private const int GivenUp = -1;
    private const long Unreached = long.MaxValue;

    private readonly Distances distances;
    private readonly List<Successor>[] arcs;
    private readonly List<(int From, int Times)>[] inflow;
    private readonly long[] leaving;
    private readonly long[] entering;
    private readonly int[] toLeave;
    private readonly int[] toEnter;

    // One search for a path. A kind is a source as it is left, and a target as it is entered.
    private readonly PriorityQueue<int, long> queue = new();
    private readonly List<(int Kind, long Distance)> sources = [];
    private readonly List<int> targets = [];
    private readonly long[] distanceTo;
    private readonly int[] sourceBefore;
    private readonly int[] targetBefore;
    private readonly bool[] isScanned;
    private long giveUpAt;

    // A price that rises far shows that arcs are missing, so it waits for the next round. Each allows twice as much.
    private long[] highestLeaving = [];
    private long mostRise;

    /// <param name="guess">The first prices.</param>
    /// <param name="order">A schedule, whose arcs make sure that there is an assignment.</param>
    public SuccessorAssignment(PricedDistances guess, int[] order)
    {
        distances = guess.Distances;
        var count = distances.Count;
        arcs = Vectors.Of(count, _ => new List<Successor>());
        inflow = Vectors.Of(count, _ => new List<(int, int)>(1));
        (leaving, entering) = (Vectors.Of(count, _ => SuccessorTree.AnyCost), [.. guess.Entering]);
        (toLeave, toEnter) = ([.. distances.Sizes], [.. distances.Sizes]);
        distanceTo = Vectors.Of(count, _ => Unreached);
        (sourceBefore, targetBefore, isScanned) = (new int[count], new int[count], new bool[count]);
        foreach (var (from, to) in distances.StepsOf(order).Distinct())
        {
            arcs[from].Add(new(to, distances.Between(from, to)));
        }
    }

    /// <summary>Whether <see cref="Successions"/> are the cheapest. Until then some jobs may have none.</summary>
    public bool IsOptimal { get; private set; }

    public IEnumerable<Succession> Successions =>
        inflow.SelectMany((flows, to) => flows.Select(flow => new Succession(flow.From, to, flow.Times)));

    /// <summary>
    /// Raises the run's bound round by round. Returns the prices of the highest, at which no arc costs less than 0; null
    /// if the run stops before there are any.
    /// </summary>
    public PricedDistances? Solve(SolveRun run, string name)
    {
        PricedDistances? best = null;
        var mostArcs = Math.Max(FewestArcs, run.Options.MemoryLimit / 2 / BytesPerArc);
        while (!IsOptimal && arcs.Sum(own => (long)own.Count) < mostArcs && Reprice(run) is { } costs)
        {
            best = best?.Paid > costs.Paid ? best : costs;
            run.Standing.RaiseBound(Cost.Exact(costs.Paid), name);
            Assign(run);
        }

        return best;
    }

    // Adds the arcs that cost less than 0, and lowers the prices for leaving until none does.
    private PricedDistances? Reprice(SolveRun run)
    {
        var tree = new SuccessorTree(distances, entering, JobOrders.Identity(distances.Count));
        var isRepriced = new bool[distances.Count];
        var threads = Math.Min(run.Threads, 1 + (distances.Count / KindsPerThread));
        Workers.Run(
            threads,
            worker =>
            {
                for (var from = worker; from < distances.Count && !run.ShouldStop; from += threads)
                {
                    isRepriced[from] = AddCheapArcs(from, tree);
                }
            }
        );
        if (run.ShouldStop)
        {
            return null;
        }

        foreach (var (from, to, times) in Successions.Where(flow => isRepriced[flow.From]).ToList())
        {
            AddFlow(from, to, -times);
        }

        IsOptimal = toLeave.Max() == 0;
        return new(distances, [.. leaving], [.. entering]);
    }

    private void Assign(SolveRun run)
    {
        mostRise = Math.Min(mostRise > 0 ? 2 * mostRise : 1 + MeanCostOfLastArcs(), (long)Limits.MaxHorizonTicks);
        highestLeaving = Array.ConvertAll(leaving, price => price + mostRise);
        for (var from = 0; from < distances.Count; from++)
        {
            for (var to = 0; to != GivenUp && toLeave[from] > 0 && !run.ShouldStop;)
            {
                (to, var distance) = NearestOpenTarget(from);
                if (to == GivenUp)
                {
                    // Other searches that get here would fail too, and as slowly.
                    sources.ForEach(source => highestLeaving[source.Kind] = leaving[source.Kind]);
                }
                else
                {
                    Augment(from, to);
                }

                ShiftPrices(distance);
            }
        }
    }

    private long MeanCostOfLastArcs() =>
        (long)arcs.Select((own, from) => (double)(own[^1].Cost - entering[own[^1].Kind] - leaving[from])).Average();

    private bool AddCheapArcs(int from, SuccessorTree tree)
    {
        var random = new SeededRandom(((long)from << 32) + arcs[from].Count);
        if (tree.Cheapest(from, ArcsPerRound, leaving[from], random) is not [_, ..] found)
        {
            return false;
        }

        arcs[from].AddRange(found.Select(next => next with { Cost = next.Cost + entering[next.Kind] }));
        leaving[from] = found[0].Cost;
        return true;
    }

    private (int Target, long Distance) NearestOpenTarget(int start)
    {
        giveUpAt = long.MaxValue / 2;
        Scan(start, 0);
        while (true)
        {
            if (!queue.TryDequeue(out var target, out var key) || key > 2 * giveUpAt)
            {
                return (GivenUp, giveUpAt);
            }

            if (toEnter[target] > 0)
            {
                return (target, distanceTo[target]);
            }

            foreach (var (source, _) in inflow[target])
            {
                if (!isScanned[source])
                {
                    targetBefore[source] = target;
                    Scan(source, distanceTo[target]);
                }
            }
        }
    }

    private void Scan(int source, long distance)
    {
        isScanned[source] = true;
        giveUpAt = Math.Min(giveUpAt, distance + Math.Max(0, highestLeaving[source] - leaving[source]));
        sources.Add((source, distance));
        foreach (var (target, length) in arcs[source])
        {
            var reach = distance + length - leaving[source] - entering[target];
            if (reach < distanceTo[target])
            {
                if (distanceTo[target] == Unreached)
                {
                    targets.Add(target);
                }

                (distanceTo[target], sourceBefore[target]) = (reach, source);

                // Among equals an open target comes first, which ends the search.
                queue.Enqueue(target, (2 * reach) + (toEnter[target] > 0 ? 0 : 1));
            }
        }
    }

    private void Augment(int start, int end)
    {
        var times = Math.Min(toLeave[start], toEnter[end]);
        for (var source = sourceBefore[end]; source != start; source = sourceBefore[targetBefore[source]])
        {
            times = Math.Min(times, inflow[targetBefore[source]][IndexOfFlow(source, targetBefore[source])].Times);
        }

        AddFlow(sourceBefore[end], end, times);
        for (var source = sourceBefore[end]; source != start; source = sourceBefore[targetBefore[source]])
        {
            AddFlow(source, targetBefore[source], -times);
            AddFlow(sourceBefore[targetBefore[source]], targetBefore[source], times);
        }
    }

    private void ShiftPrices(long pathLength)
    {
        foreach (var (source, distance) in sources)
        {
            leaving[source] += pathLength - distance;
            isScanned[source] = false;
        }

        foreach (var target in targets)
        {
            entering[target] -= Math.Max(0, pathLength - distanceTo[target]);
            distanceTo[target] = Unreached;
        }

        sources.Clear();
        targets.Clear();
        queue.Clear();
    }

    private int IndexOfFlow(int from, int to) => inflow[to].FindIndex(flow => flow.From == from);

    private void AddFlow(int from, int to, int times)
    {
        toLeave[from] -= times;
        toEnter[to] -= times;
        if (IndexOfFlow(from, to) is >= 0 and var index)
        {
            times += inflow[to][index].Times;
            inflow[to].RemoveAt(index);
        }

        if (times > 0)
        {
            inflow[to].Add((from, times));
        }
    }
}
