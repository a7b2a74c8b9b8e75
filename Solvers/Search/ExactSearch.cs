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

    /// <summary>One pass with a fresh memo.</summary>
    public static bool Pass(
        SolveRun run,
        Func<DominanceMemo, ISearchTree> newTree,
        long ceiling = long.MaxValue,
        long nodeLimit = long.MaxValue
    )
    {
        using var memo = new DominanceMemo(run.Options.MemoryLimit);
        return new TreeSearch(run, Name, () => newTree(memo)) { Ceiling = ceiling, NodeLimit = nodeLimit }.Explore();
    }
}
