namespace FlowShopMip.Solvers;

/// <summary>
/// The relaxation over every arc. It is solved on a few, and others join as its prices show them to be cheap. Those
/// prices then tell which arcs a short round trip can use at all.
/// </summary>
internal sealed class RootArcs
{
    private const int CutRoundsPerPricing = 3;
    private const int NewArcsPerKind = 4;

    // An arc that gains less than this part of a tick over a whole trip is not worth a column.
    private const int GainsPerTick = 20;

    private readonly PricedDistances costs;
    private readonly SolveRun run;
    private readonly SubtourRelaxation relaxation;
    private readonly int kinds;
    private Subproblem problem;

    // The last solution whose prices were tried on every arc, and the bound that they gave.
    private Relaxed? solution;
    private Int128 total;

    /// <param name="costs">The assignment's, so that none is below 0.</param>
    /// <param name="assignment">The first basis.</param>
    /// <param name="run">A run with a schedule, whose arcs make sure that the relaxation has a solution.</param>
    public RootArcs(PricedDistances costs, IEnumerable<Succession> assignment, SolveRun run)
    {
        (this.costs, this.run, kinds) = (costs, run, costs.Distances.Count);
        relaxation = new(costs, run);
        var arcs = assignment
            .Select(step => Arc.Between(step.From, step.To, costs) with { Footing = Footing.Basic })
            .Concat(costs.Distances.StepsOf(run.Standing.Plan!).Select(step => Arc.Between(step.From, step.To, costs)))
            .Concat(
                costs
                    .Nearest(() => run.ShouldStop)
                    .SelectMany((nearest, from) => nearest.Select(to => Arc.Between(from, to.Kind, costs)))
            );
        problem = new([.. arcs.DistinctBy(arc => ((long)arc.From * kinds) + arc.To)], [], new Footing[2 * kinds]);
    }

    /// <summary>Raises the run's bound round by round, and tells of each solution.</summary>
    public void Solve(long mostArcs, Action<Relaxed> solved)
    {
        var leastGain = ExactPrices.Parts(1) / GainsPerTick / costs.Distances.KindOf.Length;
        while (!run.ShouldStop)
        {
            var relaxed = relaxation.Solve(problem, run.Standing.UpperRank + 1, CutRoundsPerPricing);
            var (sum, joining) = (relaxed.Prices.Total, new List<Arc>());
            foreach (var row in OtherArcs(relaxed, below: () => 0))
            {
                // A kind is left no more often than it has jobs, and at best by its cheapest arc each time.
                row.Sort((first, second) => first.Reduced.CompareTo(second.Reduced));
                sum += row[0].Reduced * costs.Distances.Sizes[row[0].Arc.From];
                joining.AddRange(row.Take(NewArcsPerKind).Where(it => it.Reduced < -leastGain).Select(it => it.Arc));
            }

            if (run.ShouldStop)
            {
                return;
            }

            (solution, total) = (relaxed, sum);
            run.Standing.RaiseBound(Cost.Exact(ExactPrices.TicksAbove(total)), ExactSearch.Name);
            solved(relaxed);
            if (joining.Count + relaxed.Violated.Count == 0 || problem.Arcs.Length > mostArcs)
            {
                return;
            }

            problem = new([.. relaxed.Problem.Arcs, .. joining], relaxed.UsefulCuts, relaxed.Problem.Degrees);
        }
    }

    /// <summary>
    /// The solved arcs and up to so many of the cheapest others, with a ceiling below which no makespan needs any more.
    /// That holds only if the run has not stopped.
    /// </summary>
    public (Subproblem Problem, long Ceiling) Cheapest(long count)
    {
        var below = ExactPrices.Parts(run.Standing.UpperRank - 1) - total + 1;
        var chosen = new PriorityQueue<Arc, Int128>();
        foreach (var (arc, reduced) in OtherArcs(solution!, () => below).SelectMany(row => row))
        {
            chosen.Enqueue(arc, -reduced);
            if (chosen.Count > count && chosen.TryDequeue(out _, out var dearest))
            {
                below = Int128.Min(below, -dearest);
            }
        }

        // An arc that costs less than 0 is in the total already.
        var ceiling = ExactPrices.TicksAbove(total + Int128.Max(0, below));
        return (
            solution!.Problem with
            {
                Arcs = [.. solution.Problem.Arcs, .. chosen.UnorderedItems.Select(it => it.Element)],
            },
            ceiling
        );
    }

    // For each kind that has any, its arcs outside a solution whose reduced cost is below a limit.
    private IEnumerable<List<(Arc Arc, Int128 Reduced)>> OtherArcs(Relaxed relaxed, Func<Int128> below)
    {
        var known = relaxed.Problem.Arcs.ToLookup(arc => arc.From, arc => arc.To);
        var entering = Vectors.Of(kinds, relaxed.Prices.EnteringRoundedUp);
        var knownFrom = Vectors.Of(kinds, _ => -1);
        for (var from = 0; from < kinds && !run.ShouldStop; from++)
        {
            foreach (var to in known[from])
            {
                knownFrom[to] = from;
            }

            if (Row(from, relaxed.Prices, below(), entering, knownFrom) is [_, ..] row)
            {
                yield return row;
            }
        }
    }

    private List<(Arc, Int128)> Row(int from, ExactPrices prices, Int128 below, long[] entering, int[] knownFrom)
    {
        var row = new List<(Arc, Int128)>();

        // Cuts only add to a reduced cost, so whole ticks rule out most arcs.
        var limit = ExactPrices.TicksAbove(below) + prices.LeavingRoundedUp(from);
        for (var to = 0; to < kinds; to++)
        {
            var cost = costs.Cost(from, to);
            if (cost - entering[to] < limit && knownFrom[to] != from && costs.Distances.MostTimes(from, to) > 0)
            {
                if (prices.Reduced(from, to, cost) is var reduced && reduced < below)
                {
                    row.Add((Arc.Between(from, to, costs), reduced));
                }
            }
        }

        return row;
    }
}
