namespace FlowShopMip.Solvers;

/// <summary>
/// The adjacent interchange and five bounds of Jafari et al., repaired. Below, (S1, S2) is the node's state, T2 the
/// earliest that machine 2 can start another job, and tail(C) the least end on machine 2 of a job that starts there at
/// C.
/// </summary>
internal sealed class JafariRules(DeterioratingShop shop)
{
    private readonly int[] byRatio1 = shop.RatioOrder(shop.P1);
    private readonly int[] byRatio2 = shop.RatioOrder(shop.P2);
    private readonly (double Key, double First, double Second)[] frozen = new (double, double, double)[shop.JobCount];

    public static PublishedSearch<DeterioratingJobsInstance, DeterioratingShop, DeterioratingState> Search =>
        new(instance => Of(instance.Shop), ["interchange"], ["lb1", "lb2", "lb3", "lb4", "lb5"]);

    public static PublishedRules<DeterioratingShop, DeterioratingState> Of(DeterioratingShop shop)
    {
        var rules = new JafariRules(shop);
        return new(
            shop,
            [
                new(
                    "interchange",
                    (prefix, before, _) =>
                        prefix is [.., var i, var j] && SwapIsBetter(shop, before[^3], i, j, before[^1])
                ),
            ],
            [
                new("lb1", rules.Lb1),
                new("lb2", rules.Lb2),
                new("lb3", rules.Lb3),
                new("lb4", rules.Lb4),
                new("lb5", rules.Lb5),
            ]
        );
    }

    /// <summary>
    /// Whether j then i is no later on both machines, and earlier on one, so that ties prune neither order.
    /// </summary>
    public static bool SwapIsBetter(
        in DeterioratingShop shop,
        in DeterioratingState start,
        int i,
        int j,
        in DeterioratingState end
    )
    {
        var swapped = shop.Append(shop.Append(start, j), i);
        return swapped.M1 <= end.M1 && swapped.M2 <= end.M2 && (swapped.M1 < end.M1 || swapped.M2 < end.M2);
    }

    /// <summary>Johnson's makespan with the times frozen at p1 + rate · S1 and p2 + rate · T2.</summary>
    private Cost Lb1(in DeterioratingState state, JobSet jobs)
    {
        var (m1, m2, t2, count) = (state.M1, state.M2, T2(state, jobs), 0);
        foreach (var job in jobs)
        {
            var (first, second) = (shop.P1[job] + (shop.Rate[job] * m1), shop.P2[job] + (shop.Rate[job] * t2));
            frozen[count++] = (first <= second ? 0 : 1, first, second);
        }

        frozen
            .AsSpan(0, count)
            .Sort(
                static (a, b) =>
                    a.Key != b.Key ? a.Key.CompareTo(b.Key)
                    : a.Key == 0 ? a.First.CompareTo(b.First)
                    : b.Second.CompareTo(a.Second)
            );
        foreach (var (_, first, second) in frozen.AsSpan(0, count))
        {
            m2 = Math.Max(m1 += first, m2) + second;
        }

        return Cost.Real(m2);
    }

    /// <summary>tail(machine 1 alone from S1, by ascending p1 / rate)</summary>
    private Cost Lb2(in DeterioratingState state, JobSet jobs) =>
        Cost.Real(LeastEnd(Alone(state.M1, byRatio1, shop.P1, jobs), shop.P2, jobs));

    /// <summary>Machine 2 alone from T2, by ascending p2 / rate.</summary>
    private Cost Lb3(in DeterioratingState state, JobSet jobs) =>
        Cost.Real(Alone(T2(state, jobs), byRatio2, shop.P2, jobs));

    /// <summary>tail(S1 + Σ (p1 + rate · S1))</summary>
    private Cost Lb4(in DeterioratingState state, JobSet jobs) =>
        Cost.Real(LeastEnd(Frozen(state.M1, shop.P1, jobs), shop.P2, jobs));

    /// <summary>T2 + Σ (p2 + rate · T2)</summary>
    private Cost Lb5(in DeterioratingState state, JobSet jobs) => Cost.Real(Frozen(T2(state, jobs), shop.P2, jobs));

    private double T2(in DeterioratingState state, JobSet jobs) =>
        Math.Max(state.M2, LeastEnd(state.M1, shop.P1, jobs));

    private double LeastEnd(double start, double[] times, JobSet jobs)
    {
        var least = double.PositiveInfinity;
        foreach (var job in jobs)
        {
            least = Math.Min(least, times[job] + (shop.Rate[job] * start));
        }

        return start + least;
    }

    private double Alone(double clock, int[] order, double[] times, JobSet jobs)
    {
        foreach (var job in order)
        {
            clock = jobs.Contains(job) ? times[job] + ((1 + shop.Rate[job]) * clock) : clock;
        }

        return clock;
    }

    private double Frozen(double start, double[] times, JobSet jobs)
    {
        var end = start;
        foreach (var job in jobs)
        {
            end += times[job] + (shop.Rate[job] * start);
        }

        return end;
    }
}
