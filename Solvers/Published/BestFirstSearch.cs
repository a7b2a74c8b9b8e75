namespace FlowShopMip.Solvers;

/// <summary>Expands the open node of least bound, the deepest on ties. For whole-tick costs.</summary>
internal static class BestFirstSearch
{
    // A node, and its place in a queue that doubles as it grows.
    private const int BytesPerNode = 160;

    public static void Explore(SolveRun run, string name, ISearchTree tree)
    {
        var open = new PriorityQueue<Node?, (long Bound, int Height)>();
        var (branches, path) = (new BranchList(), new Stack<int>());
        long expanded = 0,
            created = 0,
            bound = run.Standing.Bound?.Ticks ?? 0;
        open.Enqueue(null, (bound, 0));
        while (
            open.TryPeek(out var node, out var key) && (bound = key.Bound) < run.Standing.UpperRank && !run.IsOutOfTime
        )
        {
            if (Math.Max(created / 4, open.Count) > Math.Max(100_000, run.Options.MemoryLimit / BytesPerNode))
            {
                run.Standing.Note($"{name} stopped because its open nodes filled the memory limit.");
                break;
            }

            Expand(tree, node, run.Standing.UpperRank, path, branches);
            if (run.Token.IsCancellationRequested)
            {
                // The node's list of children may be incomplete, so it stays open.
                break;
            }

            open.Dequeue();
            for (var index = 0; index < branches.Count; index++)
            {
                open.Enqueue(new(node, branches[index].Move), (Math.Max(bound, branches[index].Bound), key.Height - 1));
            }

            (expanded, created) = (expanded + 1, created + branches.Count);
        }

        var upper = run.Standing.UpperRank;
        run.Standing.RaiseBound(Cost.Exact(open.Count == 0 ? upper : Math.Min(bound, upper)), name);
        run.Standing.CountNodes(expanded);
    }

    private static void Expand(ISearchTree tree, Node? node, long cutoff, Stack<int> path, BranchList branches)
    {
        for (; node is not null; node = node.Parent)
        {
            path.Push(node.Move);
        }

        foreach (var move in path)
        {
            tree.Push(move);
        }

        branches.Count = 0;
        tree.Expand(cutoff, branches);
        while (path.TryPop(out _))
        {
            tree.Pop();
        }
    }

    private sealed record Node(Node? Parent, int Move);
}
