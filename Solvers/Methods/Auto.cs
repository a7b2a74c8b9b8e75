namespace FlowShopMip.Solvers;

/// <summary>
/// The fastest route to a proof. In the benchmark the exact search beats the models wherever this route is taken, so
/// the choice left is how to share the time between it and local search.
/// </summary>
internal static class Auto
{
    public const string Name = "auto";

    // With more jobs, a search that is still within its reach passes the paper's heuristics before they end.
    private const int MostJobsForInstantHeuristics = 400;

    /// <param name="strongMip">What it runs if the user names a backend.</param>
    /// <param name="own">A problem's own route, in place of the usual one.</param>
    public static Method Method(Method strongMip, Action<SolveRun>? own = null) =>
        new(
            Name,
            MethodKind.Exact,
            "The fastest way to a proof, and a bounded schedule at any size",
            run =>
            {
                if (!Starts.Quick(run))
                {
                    (run.Options.Backend is null ? own ?? Solve : strongMip.Run)(run);
                }
            }
        )
        {
            Backends = strongMip.Backends,
        };

    private static void Solve(SolveRun run)
    {
        var search = run.Catalog.Find(ExactSearch.Name, run.Options).Run;
        if (run.Instance.JobCount <= run.Catalog.ProofReach)
        {
            if (run.Remaining < Starts.ShortLimit && run.Instance.JobCount <= MostJobsForInstantHeuristics)
            {
                Starts.Constructions(run);
            }

            // Local search gets the end of the time, in case the search was stuck under a poor schedule.
            search(run.Share(0.95));
        }
        else if (run.Threads > 1)
        {
            var improvers = run.Threads / 2;
            Workers.Run(
                2,
                worker =>
                {
                    if (worker == 0)
                    {
                        search(run with { Threads = run.Threads - improvers });
                        return;
                    }

                    Starts.Constructions(run);
                    LocalSearch.UntilStopped(run with { Threads = improvers });
                }
            );
        }
        else
        {
            Starts.Constructions(run);
            LocalSearch.UntilStopped(run.Share(0.4));
            search(run);
        }

        LocalSearch.UntilStopped(run);
    }
}
