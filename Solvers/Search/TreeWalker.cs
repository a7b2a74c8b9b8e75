using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>One thread of a <see cref="TreeSearch"/>. It keeps its own stack, so depth is no limit.</summary>
internal sealed class TreeWalker(TreeSearch search, ISearchTree tree)
{
    // A dive through tens of thousands of jobs could otherwise fill the memory with untried branches.
    private const int MostOpenBranches = 8_000_000;

    private readonly BranchList branches = new();
    private readonly List<int> path = [];
    private readonly int nodesPerCheckpoint = Math.Max(1, 8192 / search.Run.Instance.JobCount);
    private Level[] levels = new Level[64];
    private int depth;

    /// <summary>
    /// Searches below a node. Returns the least bound that a stop left open, and the nodes not yet reported.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (long LeastOpen, long Nodes) Walk(int[] start, long startBound)
    {
        var (standing, token) = (search.Run.Standing, search.Run.Token);
        Array.ForEach(start, Push);
        long upper = standing.UpperRank,
            cutoff = search.CutoffAt(upper),
            nodes = 0,
            bound = startBound;
        var interrupted = long.MaxValue;
        while (true)
        {
            Open(bound, cutoff);
            if (token.IsCancellationRequested)
            {
                // The node's list of children may be incomplete.
                interrupted = bound;
                search.Stop();
            }

            if (++nodes == nodesPerCheckpoint)
            {
                search.Checkpoint(nodes, branches.Count > MostOpenBranches);
                nodes = 0;
            }

            if (standing.UpperRank != upper)
            {
                cutoff = search.CutoffAt(upper = standing.UpperRank);
            }

            if (search.HasHungryWorkers)
            {
                ShareShallowest(start.Length, cutoff);
            }

            while (depth > 0 && NextBound(levels[depth - 1]) >= cutoff)
            {
                branches.Count = levels[--depth].Start;
                if (depth > 0)
                {
                    Pop();
                }
            }

            if (depth == 0 || search.IsStopped)
            {
                return (Math.Min(interrupted, Unwind()), nodes);
            }

            ref var level = ref levels[depth - 1];
            bound = NextBound(level);
            Push(branches[level.Next++].Move);
        }
    }

    private long NextBound(in Level level) =>
        level.Next < level.End ? Math.Max(level.Bound, branches[level.Next].Bound) : long.MaxValue;

    private void Open(long bound, long cutoff)
    {
        if (depth == levels.Length)
        {
            Array.Resize(ref levels, 2 * depth);
        }

        var first = branches.Count;
        tree.Expand(cutoff, branches);
        branches.SortFrom(first);
        levels[depth++] = new()
        {
            Start = first,
            Next = first,
            End = branches.Count,
            Bound = bound,
        };
    }

    // The deepest level is kept, so that a lone branch is not passed back and forth.
    private void ShareShallowest(int startLength, long cutoff)
    {
        for (var index = 0; index < depth - 1; index++)
        {
            if (NextBound(levels[index]) is var bound && bound < cutoff)
            {
                search.Share([.. path.Take(startLength + index), branches[levels[index].Next++].Move], bound);
                return;
            }
        }
    }

    private long Unwind()
    {
        var leastOpen = long.MaxValue;
        while (depth > 0)
        {
            leastOpen = Math.Min(leastOpen, NextBound(levels[--depth]));
        }

        while (path.Count > 0)
        {
            Pop();
        }

        branches.Count = 0;
        return leastOpen;
    }

    private void Push(int move)
    {
        path.Add(move);
        tree.Push(move);
    }

    private void Pop()
    {
        path.RemoveAt(path.Count - 1);
        tree.Pop();
    }

    private struct Level
    {
        public int Start;
        public int Next;
        public int End;
        public long Bound;
    }
}
