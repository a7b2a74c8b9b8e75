namespace FlowShopMip.Solvers;

/// <summary>
/// The plain makespan, in rounds that grow. Each improves the schedule, raises the bound and, if a proof seems within
/// reach, gives most of its time to the whole tree.
/// </summary>
internal static class MakespanSearch
{
    private const double FirstSeconds = 0.03;
    private const double Growth = 4;
    private const long FirstNodes = 2000;

    // With so few jobs the schedule is optimal after a round or two, and starting the tree again would only lose time.
    private const int MostJobsForOnePass = 22;

    public static void Solve(Shop shop, SolveRun run)
    {
        var times = new PlainTimes(shop);
        ISearchTree NewTree() => new TwoEndedTree(times, run).New(LaneChoice.RegisterBits);
        void Explore(SolveRun of, long nodes) =>
            new TreeSearch(of, ExactSearch.Name, NewTree) { NodeLimit = nodes }.Explore();

        Starts.Constructions(run);
        Explore(run.Share(0.1), FirstNodes);
        var ceiling = RisingCeiling.Paced(_ => NewTree());
        var improvers = new MakespanImprover?[run.Threads];
        for (var seconds = FirstSeconds; !run.ShouldStop; seconds *= Growth)
        {
            // A round that would leave too little for the next takes that time too.
            seconds =
                run.Remaining.TotalSeconds < 3 * seconds
                    ? Math.Max(FirstSeconds, 0.8 * run.Remaining.TotalSeconds)
                    : seconds;
            var improving = run.For(seconds);
            Workers.Run(run.Threads, worker => (improvers[worker] ??= new(times, run, worker)).Improve(improving));
            ceiling.Raise(run.For(seconds / 8));
            if (!run.ShouldStop)
            {
                var isLast = shop.JobCount <= MostJobsForOnePass && seconds > FirstSeconds;
                Explore(isLast ? run : run.For(seconds * TreeTimePerImprovingTime(shop, run)), long.MaxValue);
            }
        }
    }

    private static double TreeTimePerImprovingTime(Shop shop, SolveRun run) =>
        IsWithinReach(shop) ? 10
        : IsNearlyProved(run) ? 1
        : 0.1;

    private static bool IsNearlyProved(SolveRun run) =>
        run.Standing.Bound!.Value.Value > 0.999 * run.Standing.UpperRank;

    /// <summary>Whether random shops of this size are often proved in a minute.</summary>
    private static bool IsWithinReach(Shop shop) =>
        shop.MachineCount <= 12 || shop.JobCount * (shop.MachineCount - 10) <= 250;
}
