namespace FlowShopMip.Solvers;

/// <summary>
/// The plain makespan, with or without blocking, in rounds that grow. Each improves the schedule, raises the bound and, if a proof seems within
/// reach, gives most of its time to the whole tree.
/// </summary>
internal static class MakespanSearch
{
    private const double FirstSeconds = 0.03;
    private const double Growth = 4;
    private const long FirstNodes = 2000;

    // With so few jobs the schedule is optimal after a round or two, and starting the tree again would only lose time.
    private const int MostJobsForOnePass = 22;

    // With more, a beam of one state is both faster and better.
    private const int MostBlockingJobsForNeh = 400;

    public static bool Suits(Shop shop) =>
        (shop.IsPlainMakespan || BlockingShop.Fits(shop)) && shop.JobCount <= ShopSearch.MostJobsForBeams;

    public static void Solve(Shop shop, SolveRun run)
    {
        var times = new PlainTimes(shop);
        ISearchTree NewTree() => new TwoEndedTree(times, run).New(LaneChoice.RegisterBits);
        void Explore(SolveRun of, long nodes) =>
            new TreeSearch(of, ExactSearch.Name, NewTree) { NodeLimit = nodes }.Explore();

        Construct(times, run);
        Explore(run.Share(0.1), FirstNodes);
        var ceiling = RisingCeiling.Paced(_ => NewTree());
        var improvers = new MakespanImprover?[run.Threads];
        void Improve(SolveRun of) =>
            Workers.Run(run.Threads, worker => (improvers[worker] ??= new(times, run, worker)).Improve(of));

        if (times.IsBlocking)
        {
            BlockingProof.Try(times, run, Improve);
        }

        for (var seconds = FirstSeconds; !run.ShouldStop; seconds *= Growth)
        {
            // A round that would leave too little for the next takes that time too.
            seconds =
                run.Remaining.TotalSeconds < 3 * seconds
                    ? Math.Max(FirstSeconds, 0.8 * run.Remaining.TotalSeconds)
                    : seconds;
            Improve(run.For(seconds));
            var proving = times.IsBlocking && !MayYieldToTree(run) ? seconds / 10 : seconds;
            ceiling.Raise(run.For(proving / 8));
            if (!run.ShouldStop)
            {
                var isLast = shop.JobCount <= MostJobsForOnePass && seconds > FirstSeconds;
                Explore(isLast ? run : run.For(proving * TreeTimePerImprovingTime(times, run)), long.MaxValue);
            }
        }
    }

    private static void Construct(PlainTimes times, SolveRun run)
    {
        if (times.IsBlocking && times.JobCount > MostBlockingJobsForNeh)
        {
            new WideningBeam(times).Search(new BlockingBeam(times, isFromBack: false), run, seconds: 0);
        }
        else
        {
            Starts.Constructions(run);
        }
    }

    /// <summary>With blocking, the tree's bounds are near only where the jobs are few or one machine sets the pace.</summary>
    private static bool MayYieldToTree(SolveRun run) =>
        run.Instance.JobCount <= MostJobsForOnePass || run.Standing.Bound!.Value.Value > 0.99 * run.Standing.UpperRank;

    private static double TreeTimePerImprovingTime(PlainTimes shop, SolveRun run) =>
        IsWithinReach(shop) ? 10
        : IsNearlyProved(run) ? 1
        : 0.1;

    private static bool IsNearlyProved(SolveRun run) =>
        run.Standing.Bound!.Value.Value > 0.999 * run.Standing.UpperRank;

    /// <summary>Whether random shops of this size are often proved in a minute.</summary>
    private static bool IsWithinReach(PlainTimes shop) =>
        !shop.IsBlocking && (shop.MachineCount <= 12 || shop.JobCount * (shop.MachineCount - 10) <= 250);
}
