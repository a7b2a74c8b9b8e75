namespace FlowShopMip.Problems;

/// <summary>When each machine finished its last job.</summary>
internal readonly record struct DowntimeState(long M1, long M2);

/// <summary>The instance in ticks.</summary>
internal readonly record struct DowntimeShop(
    long[] Setup1,
    long[] P1,
    long[] Setup2,
    long[] P2,
    int DownMachine,
    long DownStart,
    long DownEnd
) : ISequencedShop<DowntimeState>
{
    public int JobCount => P1.Length;

    public long DownLength => DownEnd - DownStart;

    /// <summary>Each job's setup and operation on machine 1.</summary>
    public long[] Load1 { get; } = Vectors.Sum(Setup1, P1);

    /// <summary>Each job's setup and operation on machine 2.</summary>
    public long[] Load2 { get; } = Vectors.Sum(Setup2, P2);

    public DowntimeState Start => default;

    /// <summary>How long machine 2 would wait for the job if both machines began its setups together.</summary>
    public long Lead(int job) => Load1[job] - Setup2[job];

    /// <summary>Yoshida and Hitomi's order, the best when there is no downtime: Johnson's on (lead, p2).</summary>
    public int[] YoshidaHitomiOrder() => JobOrders.Johnson(Vectors.Difference(Load1, Setup2), P2, refineTies: false);

    /// <summary>When work that is ready at the given time ends. Downtime does not delay work of length zero.</summary>
    public long Finish(int machine, long ready, long length) =>
        machine != DownMachine || length == 0 || ready + length <= DownStart || ready >= DownEnd
            ? ready + length
            : Math.Min(ready, DownStart) + length + DownLength;

    public DowntimeState Append(in DowntimeState state, int job)
    {
        var m1 = Finish(1, state.M1, Load1[job]);
        return new(m1, Finish(2, Math.Max(m1, Finish(2, state.M2, Setup2[job])), P2[job]));
    }

    public Cost CostOf(in DowntimeState state) => Cost.Exact(state.M2);

    public double LeastExcess(in DowntimeState state, in DowntimeState rival) =>
        state.M1 >= rival.M1 && state.M2 >= rival.M2 ? 0 : double.NegativeInfinity;
}
