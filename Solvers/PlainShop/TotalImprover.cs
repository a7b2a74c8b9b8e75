namespace FlowShopMip.Solvers;

/// <summary>For flow time or tardiness on a plain shop: beams where they suit it, and then iterated greedy.</summary>
internal static class TotalImprover
{
    // With more jobs, trying every place for one takes so long that annealing does better.
    private const int MostJobsForGreedy = 200;
    private const double FirstBeamSeconds = 0.005;
    private const double Growth = 5;
    private static readonly double[] IdleWeights = [1, 0.75, 1.3];

    public static bool Suits(Shop shop) =>
        shop.IsPlainFlowTime
            ? shop.JobCount <= ShopSearch.MostJobsForBeams
            : shop.IsPlain
                && !shop.Goal.IsLargest
                && shop.Goal.Objective != Objective.LateJobs
                && shop.JobCount <= MostJobsForGreedy;

    /// <summary>Improves the run's schedule on all threads, until the run's time ends.</summary>
    public static void Improve(Shop shop, SolveRun run)
    {
        var times = new PlainTimes(shop);
        if (shop.IsPlainFlowTime)
        {
            var beaming = run.Share(0.85);
            Workers.Run(run.Threads, worker => RunBeams(times, beaming, worker));
        }

        if (shop.JobCount > MostJobsForGreedy)
        {
            LocalSearch.UntilStopped(run);
            return;
        }

        var start = run.Standing.Plan!;
        Workers.Run(
            run.Threads,
            worker =>
            {
                var greedy = new IteratedGreedy(
                    new TotalReinsertions(times, shop.Goal),
                    shop.JobCount,
                    run.SeedOf(worker),
                    order => run.Offer(order)
                );
                greedy.Adopt(start, run.Instance.Evaluate(start).Ticks);
                greedy.Run(() => run.ShouldStop);
            }
        );
    }

    /// <summary>
    /// Ever wider, with another weight of idle time for each, until too little time is left for a wider one.
    /// </summary>
    private static void RunBeams(PlainTimes times, SolveRun run, int worker)
    {
        var (beam, turn) = (new WideningBeam(times), worker);
        for (
            var seconds = FirstBeamSeconds;
            !run.ShouldStop && run.Remaining.TotalSeconds > seconds / Growth / Growth;
            seconds *= Growth
        )
        {
            var weight = IdleWeights[turn++ % IdleWeights.Length] * (1 + (0.01 * worker));
            beam.Search(new FlowTimeBeam(times, weight), run, seconds);
        }
    }
}
