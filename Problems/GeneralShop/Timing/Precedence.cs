namespace FlowShopMip.Problems;

/// <summary>Which jobs must come before which in the order.</summary>
internal sealed class Precedence
{
    /// <exception cref="InputException">An id is unknown, or jobs wait for each other in a circle.</exception>
    public Precedence(IShopInstance instance)
    {
        IsEmpty = instance.Jobs.All(job => job.After.Count == 0);
        Predecessors = Vectors.Of(instance.JobCount, job => IsEmpty ? [] : Resolved(instance, job));
        Successors = IsEmpty ? Predecessors : Reversed(Predecessors);
        if (!IsEmpty && Repaired(JobOrders.Identity(instance.JobCount)) is var free && free.Length < instance.JobCount)
        {
            throw Cycle(instance, [.. free]);
        }
    }

    public bool IsEmpty { get; }

    public int[][] Predecessors { get; }

    public int[][] Successors { get; }

    public bool Allows(ReadOnlySpan<int> order)
    {
        var positions = IsEmpty ? [] : JobOrders.Ranks(order);
        return IsEmpty
            || Enumerable
                .Range(0, positions.Length)
                .All(job => Array.TrueForAll(Predecessors[job], first => positions[first] < positions[job]));
    }

    /// <summary>The order with each job put off until those that it must follow have gone.</summary>
    public int[] Repaired(int[] order)
    {
        if (IsEmpty)
        {
            return order;
        }

        var ranks = JobOrders.Ranks(order);
        var waitingFor = Array.ConvertAll(Predecessors, earlier => earlier.Length);
        var ready = new PriorityQueue<int, int>(
            order.Where(job => waitingFor[job] == 0).Select(job => (job, ranks[job]))
        );
        var repaired = new List<int>(order.Length);
        while (ready.TryDequeue(out var job, out _))
        {
            repaired.Add(job);
            foreach (var next in Successors[job].Where(next => --waitingFor[next] == 0))
            {
                ready.Enqueue(next, ranks[next]);
            }
        }

        return [.. repaired];
    }

    private static int[][] Reversed(int[][] predecessors)
    {
        var followers = predecessors
            .SelectMany((earlier, job) => earlier.Select(first => (first, job)))
            .ToLookup(it => it.first, it => it.job);
        return Vectors.Of(predecessors.Length, job => followers[job].ToArray());
    }

    private static int[] Resolved(IShopInstance instance, int job) =>
        [
            .. instance
                .Jobs[job]
                .After.Distinct()
                .Select(id =>
                    (id is null ? null : instance.IndexOf(id))
                    ?? throw new InputException(job, "after", $"there is no job '{id}'; give the id of another job.")
                ),
        ];

    // Every job that is not free waits for another such, so following them leads into a circle.
    private InputException Cycle(IShopInstance instance, HashSet<int> free)
    {
        var path = new List<int>();
        var seen = new HashSet<int>();
        var job = Enumerable.Range(0, instance.JobCount).First(other => !free.Contains(other));
        for (; seen.Add(job); job = Predecessors[job].First(other => !free.Contains(other)))
        {
            path.Add(job);
        }

        var circle = path[path.IndexOf(job)..].Take(20).Append(job).Select(member => $"'{instance.JobIds[member]}'");
        return new(job, "after", $"there is a cycle, {string.Join(" after ", circle)}; remove one of these links.");
    }
}
