namespace FlowShopMip.Solvers;

/// <summary>What the project's own searches share.</summary>
internal static class ExactSearch
{
    public const string Name = "search";

    /// <summary>The search is entered only if the quick plans and bounds leave a gap.</summary>
    public static Method Method<TInstance>(string summary, Action<TInstance, SolveRun> search)
        where TInstance : Instance =>
        Solvers.Method.Exact<TInstance>(
            Name,
            summary,
            (instance, run) =>
            {
                if (!Starts.Quick(run) && !run.ShouldStop)
                {
                    search(instance, run);
                }
            }
        );

    /// <summary>
    /// Repeats a pass under a ceiling that starts just above the bound and rises ever faster. Where the bound is nearly
    /// exact, a low ceiling rules out most choices before the pass begins.
    /// </summary>
    /// <param name="run">A run with a schedule and a bound.</param>
    /// <param name="pass">Searches below the given cost, and says whether it finished.</param>
    public static void UnderRisingCeiling(SolveRun run, Func<long, bool> pass)
    {
        for (long step = 1; !run.ShouldStop; step = Math.Min(4 * step, long.MaxValue / 8))
        {
            if (!pass(Math.Min(run.Standing.UpperRank, run.Standing.Bound!.Value.Ticks + step)))
            {
                return;
            }
        }
    }

    /// <summary>One pass with a fresh memo.</summary>
    public static bool Pass(
        SolveRun run,
        Func<DominanceMemo, ISearchTree> newTree,
        long ceiling = long.MaxValue,
        long nodeLimit = long.MaxValue
    )
    {
        using var memo = new DominanceMemo(run.Options.MemoryLimit);
        return new TreeSearch(run, Name, () => newTree(memo))
        {
            Ceiling = ceiling,

            NodeLimit = nodeLimit,
        }.Explore();
    }
}
