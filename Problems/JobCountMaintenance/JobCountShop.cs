namespace FlowShopMip.Problems;

/// <summary>When each machine finished the last of <paramref name="Count"/> jobs.</summary>
internal readonly record struct JobCountState(long M1, long M2, int Count);

/// <summary>The instance in ticks. Hole k[l] is how long machine k stops just before position l, from 0.</summary>
internal readonly record struct JobCountShop(long[] P1, long[] P2, long[] Hole1, long[] Hole2)
    : ISequencedShop<JobCountState>
{
    public int JobCount => P1.Length;

    public JobCountState Start => default;

    /// <summary>Whether either machine loses time just before the position, which starts a new segment.</summary>
    public bool StopsBefore(int position) => Hole1[position] + Hole2[position] > 0;

    /// <summary>
    /// Lemma 2 of Liao and Tsai, with identical jobs ordered by index. Moving a job that is not longer on machine 1 and
    /// not shorter on machine 2 ahead of the other lengthens no path, and stops stay at their positions. So some optimal
    /// order obeys this for every pair.
    /// </summary>
    public bool Precedes(int job, int other) =>
        P1[job] <= P1[other] && P2[job] >= P2[other] && (P1[job] < P1[other] || P2[job] > P2[other] || job < other);

    /// <summary>The shop with time running backwards, in which the reverse of an order has the same makespan.</summary>
    public JobCountShop Mirror() => new(P2, P1, [0, .. Hole2.Skip(1).Reverse()], [0, .. Hole1.Skip(1).Reverse()]);

    public JobCountState Append(in JobCountState state, int job)
    {
        var m1 = state.M1 + Hole1[state.Count] + P1[job];
        return new(m1, Math.Max(m1, state.M2 + Hole2[state.Count]) + P2[job], state.Count + 1);
    }

    public Cost CostOf(in JobCountState state) => Cost.Exact(state.M2);

    public double LeastExcess(in JobCountState state, in JobCountState rival) =>
        Math.Min(state.M1 - rival.M1, state.M2 - rival.M2);
}
