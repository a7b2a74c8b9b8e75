namespace FlowShopMip.Solvers;

/// <summary>Searches the round trips along some arcs, on all threads, and raises the run's bound as it goes.</summary>
/// <param name="costs">The assignment's.</param>
/// <param name="run">A run with a schedule and a bound.</param>
/// <param name="ceiling">No makespan below this needs any other arc.</param>
internal sealed class BranchAndCut(PricedDistances costs, SolveRun run, long ceiling)
{
    private const int MostCutRounds = 8;
    private const long MostOpenBytes = 512 << 20;

    private readonly OpenBranches open = new(Math.Min(MostOpenBytes, run.Options.MemoryLimit / 4));

    // Among many ties the ceiling may be no higher than the bound. A trip at the bound is still worth looking for.
    private readonly long reach = Math.Max(ceiling, run.Standing.Bound!.Value.Ticks + 1);

    private long Cutoff => Math.Min(reach, run.Standing.UpperRank);

    public void Explore(Subproblem root)
    {
        open.Add(new(() => root, run.Standing.Bound!.Value.Ticks, 0, root.Bytes));
        Workers.Run(run.Threads, Work);
    }

    private void Work(int worker)
    {
        try
        {
            var relaxation = new SubtourRelaxation(costs, run);
            var (branching, improver) = (new ArcBranching(relaxation), new TripImprover(costs, run, worker));
            while (!run.ShouldStop && open.Take() is { } branch)
            {
                if (branch.Bound < Cutoff)
                {
                    Expand(branch, relaxation, branching, improver);
                    run.Standing.CountNodes(1);
                }

                open.Finish(branch);
                var openBound = open.Bound;
                run.Standing.RaiseBound(Cost.Exact(Math.Min(openBound, Math.Min(ceiling, Cutoff))), ExactSearch.Name);
            }
        }
        finally
        {
            open.Close();
        }
    }

    private void Expand(OpenBranch branch, SubtourRelaxation relaxation, ArcBranching branching, TripImprover improver)
    {
        var relaxed = relaxation.Solve(branch.Create(), Cutoff, MostCutRounds);
        var bound = Math.Max(branch.Bound, relaxed.Prices.Bound);
        if (bound < Cutoff)
        {
            improver.Round(relaxed.Problem.Arcs, relaxed.Times);
        }

        var cutoff = Cutoff;
        if (bound >= cutoff)
        {
            return;
        }

        var rest = relaxed.Prices.Below(cutoff) with { Cuts = relaxed.UsefulCuts };
        if (branching.Choose(rest.Arcs, relaxed.Times, cutoff) is not var (index, times, gainBelow, gainAbove))
        {
            improver.Round(rest.Arcs, Array.ConvertAll(rest.Arcs, arc => (double)arc.Least));
            return;
        }

        var (arc, sizes) = (rest.Arcs[index], costs.Distances.Sizes);
        (int Least, int Most, double Gain)[] sides = [(arc.Least, times, gainBelow), (times + 1, arc.Most, gainAbove)];

        // The better one is added last, for when the newest is taken first.
        foreach (var (least, most, gain) in sides.OrderByDescending(side => side.Gain))
        {
            open.Add(
                new(() => rest.Narrowed(index, least, most, sizes), bound, relaxation.Estimate + gain, rest.Bytes)
            );
        }
    }
}
