namespace FlowShopMip.Problems;

/// <summary>When each machine finished its last job, the work since the last stop, and the tardiness so far.</summary>
internal readonly record struct FlexibleState(long M1, long Work, long M2, long Tardiness);

/// <summary>
/// The instance in ticks. Machine 1 stops only when the next job does not fit: for a given order that puts the fewest
/// stops before every job, so no other placement ends any job sooner.
/// </summary>
internal readonly record struct FlexibleShop(long[] P1, long[] P2, long[] Due, long WorkLimit, long StopLength)
    : ISequencedShop<FlexibleState>
{
    public int JobCount => P1.Length;

    public FlexibleState Start => default;

    /// <summary>
    /// The most stops that any order has: two periods in a row hold more than the limit between them.
    /// </summary>
    public long MostStops => Math.Min(JobCount - 1, (2 * FewestStops(P1.Sum())) + 1);

    /// <summary>The stops that this much work needs even if they could interrupt a job.</summary>
    public long FewestStops(long work) => work <= WorkLimit || WorkLimit == 0 ? 0 : (work - 1) / WorkLimit;

    public bool Fits(in FlexibleState state, int job) => state.Work + P1[job] <= WorkLimit;

    public FlexibleState Append(in FlexibleState state, int job)
    {
        long work = state.Work + P1[job],
            m1 = state.M1 + P1[job];
        if (work > WorkLimit)
        {
            (work, m1) = (P1[job], m1 + StopLength);
        }

        var m2 = Math.Max(m1, state.M2) + P2[job];
        return new(m1, work, m2, state.Tardiness + Math.Max(0, m2 - Due[job]));
    }

    public Cost CostOf(in FlexibleState state) => Cost.Exact(state.Tardiness);

    public double LeastExcess(in FlexibleState state, in FlexibleState rival) =>
        state.M2 >= rival.M2 && (state.M1 > rival.M1 || (state.M1 == rival.M1 && state.Work >= rival.Work))
            ? state.Tardiness - rival.Tardiness
            : double.NegativeInfinity;
}
