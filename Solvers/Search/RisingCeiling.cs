namespace FlowShopMip.Solvers;

/// <summary>
/// Raises the bound by passes that look only below a ceiling. Its steps are such that each pass takes a few times as
/// long as the last.
/// </summary>
internal sealed class RisingCeiling(Func<DominanceMemo, ISearchTree> newTree)
{
    private const double LeastGrowth = 2.5;
    private const double MostGrowth = 8;

    private long step = 1;
    private long nodes = 1;

    public void Raise(SolveRun run)
    {
        while (!run.ShouldStop)
        {
            var bound = run.Standing.Bound!.Value.Ticks;
            step = Math.Min(step, run.Standing.UpperRank - bound);
            var ceiling = bound + step;
            using var memo = new DominanceMemo(run.Options.MemoryLimit);
            var search = new TreeSearch(run, ExactSearch.Name, () => newTree(memo)) { Ceiling = ceiling };
            var isWhole = search.Explore();
            var growth = (double)search.Nodes / nodes;
            step =
                growth > MostGrowth ? Math.Max(1, step / 2)
                : isWhole && growth < LeastGrowth ? 2 * step
                : step;
            nodes = isWhole ? Math.Max(nodes, search.Nodes) : nodes;
        }
    }
}
