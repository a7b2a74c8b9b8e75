namespace FlowShopMip.Solvers;

/// <summary>Runs a problem's improver on a run's best plan: as a method, and inside warm starts and searches.</summary>
internal static class LocalSearch
{
    private const long MostBriefWork = 60_000_000;

    // Without an iteration limit the method ends after this many moves a job, and as many again as the last gain took.
    private const long PatienceMovesPerJob = 20_000;

    public static Method Method { get; } =
        new(
            "local-search",
            MethodKind.LocalSearch,
            "Iterated simulated annealing; seeded, and useful at any size",
            Solve
        );

    /// <summary>One thread and a fixed number of moves, fewer where each move is dear.</summary>
    public static void Briefly(SolveRun run, long movesPerJob, int worker = 0)
    {
        var jobs = run.Instance.JobCount;
        var affordable = Math.Max(movesPerJob * 80, 2 * MostBriefWork / jobs) / Math.Max(2, run.Instance.MachineCount);
        run.Catalog.Improver(run, worker).Run(Math.Min(movesPerJob * jobs, affordable), () => run.ShouldStop);
    }

    public static void BrieflyOnAllThreads(SolveRun run, long movesPerJob) =>
        Workers.Run(run.Threads, worker => Briefly(run, movesPerJob, worker));

    public static void UntilStopped(SolveRun run)
    {
        if (!run.ShouldStop)
        {
            Workers.Run(
                run.Threads,
                worker => run.Catalog.Improver(run, worker).Run(long.MaxValue, () => run.ShouldStop)
            );
        }
    }

    private static void Solve(SolveRun run)
    {
        if (Starts.Quick(run))
        {
            return;
        }

        var patience = run.Options.IterationLimit is null
            ? PatienceMovesPerJob * run.Instance.JobCount
            : long.MaxValue / 4;
        Workers.Run(
            run.Threads,
            worker =>
            {
                var improver = run.Catalog.Improver(run, worker);
                improver.Run(
                    run.Options.IterationLimit ?? long.MaxValue,
                    () => run.ShouldStop || improver.Moves > patience + (2 * improver.MovesAtLastGain)
                );
            }
        );
    }
}
