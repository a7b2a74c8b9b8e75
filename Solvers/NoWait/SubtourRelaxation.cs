namespace FlowShopMip.Solvers;

/// <summary>What a relaxation ended on.</summary>
/// <param name="Problem">With its basis.</param>
/// <param name="Times">How often each arc is used, and then each row's slack.</param>
/// <param name="Prices">Its proof.</param>
/// <param name="Violated">Cuts that it has yet to take in.</param>
internal sealed record Relaxed(Subproblem Problem, double[] Times, ExactPrices Prices, List<Subtour> Violated)
{
    private const double MostUsefulSlack = 0.3;

    /// <summary>The cuts to go on with: not those that are far from binding, which only slow the steps.</summary>
    public Subtour[] UsefulCuts =>
        [.. Problem.Cuts.Where((_, cut) => Times[^(Problem.Cuts.Length - cut)] < MostUsefulSlack), .. Violated];
}

/// <summary>
/// One thread's linear relaxation: each kind is left and entered once for each of its jobs, and subtours are cut off as
/// they appear.
/// </summary>
internal sealed class SubtourRelaxation(PricedDistances costs, SolveRun run)
{
    private const int StepsBetweenChecks = 200;
    private const int StepsPerProbe = 20;

    // Past this, rounding has it going in circles. The prices still give a bound.
    private const int MostStepsPerRow = 50;

    // Costs get up to this many ticks of noise over a whole trip, without which ties would stall the simplex method.
    private const double Noise = 0.01;

    private readonly DualSimplex simplex = new();
    private readonly SparseLines columns = new();
    private readonly int[] sizes = costs.Distances.Sizes;

    /// <summary>The last value, unchecked.</summary>
    public double Estimate => costs.Paid + simplex.Objective;

    /// <summary>It ends early once the bound reaches the cutoff, after so many rounds of cuts, or if the run stops.</summary>
    public Relaxed Solve(Subproblem problem, long cutoff, int rounds)
    {
        for (var round = 1; ; round++)
        {
            Load(problem);
            var end = Optimise(Limit(cutoff), problem);
            var times = simplex.Values();
            problem = WithBasis(problem, simplex.Footings());
            var cuts = end == SimplexEnd.Optimal ? SubtourFinder.Violated(problem.Arcs, times, sizes) : [];
            if (cuts.Count == 0 || round == rounds)
            {
                return new(problem, times, new(problem, costs, simplex.Prices()), cuts);
            }

            problem = problem with { Cuts = [.. problem.Cuts, .. cuts] };
        }
    }

    /// <summary>By about how much other limits on a basic arc would raise the last value, towards a cutoff.</summary>
    public double Probe(int arc, int least, int most, long cutoff) =>
        simplex.Probe(arc, least, most, Limit(cutoff), StepsPerProbe) - simplex.Objective;

    private static Subproblem WithBasis(Subproblem problem, Footing[] footings)
    {
        Arc[] arcs = [.. problem.Arcs];
        for (var index = 0; index < arcs.Length; index++)
        {
            arcs[index] = arcs[index] with { Footing = footings[index] };
        }

        var firstCut = arcs.Length + problem.Degrees.Length;
        return new(
            arcs,
            Vectors.Of(problem.Cuts.Length, cut => problem.Cuts[cut] with { Slack = footings[firstCut + cut] }),
            footings[arcs.Length..firstCut]
        );
    }

    // Makespans are whole, so anything over cutoff − 1 is enough once the noise and rounding are allowed for.
    private double Limit(long cutoff) => ((cutoff - 1 - costs.Paid) * (1 + 1e-11)) + (4 * Noise);

    private SimplexEnd Optimise(double limit, Subproblem problem)
    {
        var end = SimplexEnd.OutOfSteps;
        var steps = MostStepsPerRow * (problem.Degrees.Length + problem.Cuts.Length);
        for (; steps > 0 && end == SimplexEnd.OutOfSteps && !run.ShouldStop; steps -= StepsBetweenChecks)
        {
            end = simplex.Solve(limit, StepsBetweenChecks);
        }

        return end;
    }

    private void Load(Subproblem problem)
    {
        var (arcs, cuts, degrees) = problem;
        var sums = new double[degrees.Length + cuts.Length];
        var variables = new BoundedVariable[arcs.Length + sums.Length];
        var index = new CutIndex(cuts, sizes.Length);
        var noisePerBit = Noise / costs.Distances.KindOf.Length / ulong.MaxValue;
        columns.Truncate(0);
        foreach (var (from, to, cost, least, most, footing) in arcs)
        {
            // A limit that the rows imply is left to them, so that their prices bear it and not the arc's.
            var upper = least < most && most == Math.Min(sizes[from], sizes[to]) ? most + 1 : most;
            var noise = noisePerBit * SeededRandom.Mix(((ulong)from << 32) + (ulong)to);
            variables[columns.Count] = new(cost + noise, least, upper, footing);
            columns.Add(from, 1);
            columns.Add(sizes.Length + to, 1);
            foreach (var cut in index.Holding(from, to))
            {
                columns.Add(degrees.Length + cut, 1);
            }

            columns.EndLine();
        }

        for (var row = 0; row < sums.Length; row++)
        {
            var cut = row - degrees.Length;
            sums[row] = cut < 0 ? sizes[row % sizes.Length] : cuts[cut].MostArcs;
            variables[columns.Count] = cut < 0 ? new(0, 0, 0, degrees[row]) : new(0, 0, sums[row] + 1, cuts[cut].Slack);
            columns.Add(row, 1);
            columns.EndLine();
        }

        simplex.Load(columns, variables, sums);
    }
}
