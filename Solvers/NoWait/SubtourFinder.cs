namespace FlowShopMip.Solvers;

/// <summary>
/// Finds sets of kinds that fractional successions leave less than once, if there are any. It merges kinds that some
/// least cut keeps together (Padberg and Rinaldi; Stoer and Wagner), and notes each merged set that is such a cut.
/// </summary>
internal sealed class SubtourFinder
{
    // Arcs count in both directions, so a round trip crosses every cut twice or more.
    private const double Enough = 2 - 1e-4;
    private const double Negligible = 1e-8;

    private readonly int[] sizes;
    private readonly Group[] groups;
    private readonly Stack<int> changed = new();
    private readonly List<Subtour> found = [];
    private int count;

    private SubtourFinder(int[] sizes)
    {
        (this.sizes, count) = (sizes, sizes.Length);
        groups = Vectors.Of(count, kind => new Group(kind));
    }

    public static List<Subtour> Violated(Arc[] arcs, double[] times, int[] sizes)
    {
        var finder = new SubtourFinder(sizes);
        for (var index = 0; index < arcs.Length; index++)
        {
            if (times[index] > Negligible && arcs[index].From != arcs[index].To)
            {
                finder.groups[arcs[index].From].Tie(arcs[index].To, times[index]);
                finder.groups[arcs[index].To].Tie(arcs[index].From, times[index]);
            }
        }

        finder.MergeAll();
        return finder.found;
    }

    private void MergeAll()
    {
        for (var kind = 0; kind < groups.Length; kind++)
        {
            Inspect(kind);
        }

        while (count > 2)
        {
            if (changed.TryPop(out var group))
            {
                MergeWithCloseNeighbour(group);
            }
            else if (!MergeLastTwoByAdjacency())
            {
                return;
            }
        }
    }

    // If half of a group's weight goes to one neighbour, moving it to that one's side makes no cut heavier.
    private void MergeWithCloseNeighbour(int group)
    {
        foreach (var (other, weight) in groups[group].Ties)
        {
            if (weight + Negligible >= Math.Min(2, Math.Min(groups[group].Weight, groups[other].Weight) / 2))
            {
                Merge(group, other);
                return;
            }
        }
    }

    // Take each time the group most tied to those taken. The last one alone is a least cut between it and the one before.
    private bool MergeLastTwoByAdjacency()
    {
        var (before, last) = (-1, Array.FindIndex(groups, group => group.Ties.Count > 0));
        if (last < 0)
        {
            return false;
        }

        var (ties, queue) = (new double[groups.Length], new PriorityQueue<int, double>());
        for (queue.Enqueue(last, 0); queue.TryDequeue(out var next, out _);)
        {
            if (ties[next] >= 0)
            {
                (before, last, ties[next]) = (last, next, -1);
                foreach (var (other, weight) in groups[next].Ties)
                {
                    if (ties[other] >= 0)
                    {
                        queue.Enqueue(other, -(ties[other] += weight));
                    }
                }
            }
        }

        Merge(before, last);
        return true;
    }

    private void Merge(int kept, int gone)
    {
        (kept, gone) = groups[kept].Kinds.Count < groups[gone].Kinds.Count ? (gone, kept) : (kept, gone);
        var (whole, part) = (groups[kept], groups[gone]);
        foreach (var (other, weight) in part.Ties)
        {
            groups[other].Untie(gone);
            if (other != kept)
            {
                groups[other].Tie(kept, weight);
                whole.Tie(other, weight);
                changed.Push(other);
            }
        }

        whole.Kinds.AddRange(part.Kinds);
        whole.Noted = Math.Min(whole.Noted, part.Noted);
        part.Ties.Clear();
        count--;
        Inspect(kept);
    }

    private void Inspect(int index)
    {
        var group = groups[index];
        changed.Push(index);
        if (group.Weight >= Enough)
        {
            group.Noted = Enough;
        }
        else if (group.Weight < group.Noted)
        {
            // The other side gives the same cut, so the smaller is taken.
            int[] kinds =
                2 * group.Kinds.Count <= groups.Length
                    ? [.. group.Kinds]
                    : [.. Enumerable.Range(0, groups.Length).Except(group.Kinds)];
            found.Add(new(kinds, kinds.Sum(kind => sizes[kind]) - 1, Footing.Basic));
            group.Noted = group.Weight - (2 - Enough);
        }
    }

    private sealed class Group(int kind)
    {
        public List<int> Kinds { get; } = [kind];

        public List<Nonzero> Ties { get; } = [];

        public double Weight { get; private set; }

        /// <summary>A larger set is worth a cut of its own only below this weight.</summary>
        public double Noted { get; set; } = Enough;

        public void Tie(int other, double weight)
        {
            weight += Untie(other);
            Ties.Add(new(other, weight));
            Weight += weight;
        }

        public double Untie(int other)
        {
            for (var index = 0; index < Ties.Count; index++)
            {
                if (Ties[index] is var (tied, weight) && tied == other)
                {
                    Ties[index] = Ties[^1];
                    Ties.RemoveAt(Ties.Count - 1);
                    Weight -= weight;
                    return weight;
                }
            }

            return 0;
        }
    }
}
