namespace FlowShopMip.Solvers;

/// <summary>That one kind of job is followed by another, at least and at most so many times.</summary>
internal readonly record struct Arc(int From, int To, long Cost, int Least, int Most, Footing Footing = default)
{
    public static Arc Between(int from, int to, PricedDistances costs) =>
        new(from, to, costs.Cost(from, to), 0, costs.Distances.MostTimes(from, to));
}

/// <summary>Kinds that a round trip must leave: the arcs among them are used less often than they have jobs.</summary>
internal readonly record struct Subtour(int[] Kinds, int MostArcs, Footing Slack);

/// <summary>The round trips along some arcs, with the cuts and the basis from which to start on them.</summary>
/// <param name="Arcs">No other is used.</param>
/// <param name="Cuts">They hold for every round trip.</param>
/// <param name="Degrees">The slacks of the rows for leaving each kind, and then of those for entering.</param>
internal sealed record Subproblem(Arc[] Arcs, Subtour[] Cuts, Footing[] Degrees)
{
    /// <summary>About its size in memory. The kinds of its cuts are shared with others.</summary>
    public long Bytes => 200 + (32L * Arcs.Length) + (64L * Cuts.Length) + (8L * Degrees.Length);

    /// <summary>The same with narrower limits on one arc, and so on those that compete with it.</summary>
    public Subproblem Narrowed(int index, int least, int most, int[] sizes)
    {
        Arc[] arcs = [.. Arcs];
        arcs[index] = arcs[index] with { Least = least, Most = most };
        int[] toLeave = [.. sizes],
            toEnter = [.. sizes];
        foreach (var arc in arcs)
        {
            toLeave[arc.From] -= arc.Least;
            toEnter[arc.To] -= arc.Least;
        }

        foreach (ref var arc in arcs.AsSpan())
        {
            arc = arc with { Most = Math.Min(arc.Most, arc.Least + Math.Min(toLeave[arc.From], toEnter[arc.To])) };
        }

        return this with
        {
            Arcs = Array.FindAll(arcs, arc => arc.Most > 0 || arc.Footing.IsBasic),
        };
    }
}
