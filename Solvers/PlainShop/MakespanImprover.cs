namespace FlowShopMip.Solvers;

/// <summary>One thread's beams and iterated greedy, for the plain makespan.</summary>
internal sealed class MakespanImprover(PlainTimes shop, SolveRun whole, int worker)
{
    private const int BeamsPerRound = 2;
    private const double BeamShare = 0.35;

    // With so few jobs, iterated greedy finds the optimum at once.
    private const int MostJobsWithoutBeam = 30;

    // The best weight of idle time varies about this much from shop to shop.
    private static readonly double[] WeightFactors = [1, 2, 0.5, 1.4, 0.7, 4, 0.25];

    // Fitted on random shops. The more jobs to a machine, the nearer the bound is to the optimum, and the better it
    // guides.
    private readonly double usualWeight = 0.3 * Math.Pow((double)shop.MachineCount / shop.JobCount, 2.7);
    private readonly IteratedGreedy greedy = new(
        new MakespanReinsertions(shop).New(LaneChoice.RegisterBits),
        shop.JobCount,
        whole.SeedOf(worker),
        order => whole.Offer(order)
    );
    private readonly WideningBeam beam = new(shop);
    private BlockingBeams? blockingBeams;
    private int turn = BeamsPerRound * worker;

    /// <summary>Improves the run's schedule until the run's time ends.</summary>
    public void Improve(SolveRun run)
    {
        if (shop.JobCount > MostJobsWithoutBeam)
        {
            RunBeams(run);
        }

        var plan = run.Standing.Plan!;
        greedy.Adopt(plan, run.Instance.Evaluate(plan).Ticks);
        greedy.Run(() => run.ShouldStop);
    }

    private void RunBeams(SolveRun run)
    {
        if (shop.IsBlocking)
        {
            (blockingBeams ??= new(shop, worker)).Search(beam, run);
            return;
        }

        var seconds = BeamShare * run.Remaining.TotalSeconds;
        for (var count = 0; count < BeamsPerRound && !run.ShouldStop; count++)
        {
            beam.Search(
                new MakespanBeam(shop, usualWeight * WeightFactors[turn++ % WeightFactors.Length]),
                run,
                seconds
            );
        }
    }
}
