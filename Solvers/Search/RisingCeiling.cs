namespace FlowShopMip.Solvers;

/// <summary>
/// Raises the bound by passes that look only below a ceiling, which starts just above the bound. Where the bound is
/// nearly exact, a low ceiling rules out most choices before a pass begins.
/// </summary>
/// <param name="pass">Searches below the given cost, and says whether it finished.</param>
internal sealed class RisingCeiling(Func<SolveRun, long, bool> pass)
{
    private const double LeastGrowth = 2.5;
    private const double MostGrowth = 8;

    private long step = 1;
    private long mostNodes = 1;

    /// <summary>
    /// Whether each pass should take only a few times as long as the last, which suits a wide gap. Otherwise each step
    /// is four times the last.
    /// </summary>
    public bool IsPaced { get; init; }

    public static RisingCeiling Paced(Func<DominanceMemo, ISearchTree> newTree) =>
        new((run, ceiling) => ExactSearch.Pass(run, newTree, ceiling)) { IsPaced = true };

    /// <summary>Goes on until a pass does not finish. The run must have a bound.</summary>
    public void Raise(SolveRun run)
    {
        for (var isWhole = true; isWhole && !run.ShouldStop;)
        {
            var (bound, nodesBefore) = (run.Standing.Bound!.Value.Ticks, run.Standing.Nodes);
            step = Math.Min(step, run.Standing.UpperRank - bound);
            isWhole = pass(run, bound + step);
            step = Math.Min(
                IsPaced ? PacedStep(run.Standing.Nodes - nodesBefore, isWhole) : 4 * step,
                long.MaxValue / 8
            );
        }
    }

    private long PacedStep(long nodes, bool isWhole)
    {
        var growth = (double)nodes / mostNodes;
        mostNodes = isWhole ? Math.Max(mostNodes, nodes) : mostNodes;
        return growth > MostGrowth ? Math.Max(1, step / 2)
            : isWhole && growth < LeastGrowth ? 2 * step
            : step;
    }
}
