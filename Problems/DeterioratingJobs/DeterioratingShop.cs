namespace FlowShopMip.Problems;

/// <summary>When each machine finished its last job.</summary>
internal readonly record struct DeterioratingState(double M1, double M2);

internal readonly record struct DeterioratingShop(double[] P1, double[] P2, double[] Rate, double StartTime)
    : ISequencedShop<DeterioratingState>
{
    public int JobCount => P1.Length;

    public DeterioratingState Start => new(StartTime, StartTime);

    /// <summary>
    /// By ascending time / rate, the order in which the maps t → (1 + rate) · t + time compose to the least value.
    /// </summary>
    public int[] RatioOrder(double[] time)
    {
        var ratios = new double[JobCount];
        for (var job = 0; job < JobCount; job++)
        {
            ratios[job] = Rate[job] > 0 ? time[job] / Rate[job] : double.PositiveInfinity;
        }

        return JobOrders.Ascending(ratios);
    }

    public DeterioratingState Append(in DeterioratingState state, int job)
    {
        var growth = 1 + Rate[job];
        var m1 = P1[job] + (growth * state.M1);
        return new(m1, P2[job] + (growth * (m1 > state.M2 ? m1 : state.M2)));
    }

    public Cost CostOf(in DeterioratingState state) => Cost.Real(state.M2);

    public double LeastExcess(in DeterioratingState state, in DeterioratingState rival) =>
        state.M1 >= rival.M1 && state.M2 >= rival.M2 ? 0 : double.NegativeInfinity;
}
