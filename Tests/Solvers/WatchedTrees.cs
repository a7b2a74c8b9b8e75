namespace FlowShopMip.Tests;

/// <summary>Shows whether the threads of a pass truly share its tree.</summary>
internal sealed class WatchedTrees
{
    // By now a search of nine jobs or more has started its helpers.
    private const int NodesBeforeHelp = 1000;

    private int working;

    /// <summary>Runs a whole pass, and returns whether more than one thread expanded nodes.</summary>
    public static bool PassIsShared(SolveRun run, Func<DominanceMemo, ISearchTree> newTree)
    {
        var all = new WatchedTrees();
        Assert.True(ExactSearch.Pass(run, memo => new Tree(all, newTree(memo))));
        return all.working > 1;
    }

    private sealed class Tree(WatchedTrees all, ISearchTree tree) : ISearchTree
    {
        private long nodes;

        public void Push(int move) => tree.Push(move);

        public void Pop() => tree.Pop();

        public void Expand(long cutoff, BranchList branches)
        {
            if (nodes++ == 0)
            {
                Interlocked.Increment(ref all.working);
            }

            // On a busy machine the first thread could end before a helper has begun, so it dawdles until one has.
            if (nodes > NodesBeforeHelp && Volatile.Read(ref all.working) == 1)
            {
                Thread.Sleep(5);
            }

            tree.Expand(cutoff, branches);
        }
    }
}
