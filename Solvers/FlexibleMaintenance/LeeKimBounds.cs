namespace FlowShopMip.Solvers;

/// <summary>
/// Lee and Kim's two bounds, repaired: least ends of the remaining positions against sorted due dates.
/// </summary>
internal sealed class LeeKimBounds(FlexibleShop shop)
{
    private readonly int[] byP1 = JobOrders.Ascending(shop.P1);
    private readonly int[] byP2 = JobOrders.Ascending(shop.P2);
    private readonly int[] buffer1 = new int[shop.JobCount + 1];
    private readonly int[] buffer2 = new int[shop.JobCount + 1];
    private readonly long[] dues = new long[shop.JobCount];

    public static PublishedSearch<FlexibleMaintenanceInstance, FlexibleShop, FlexibleState> Search =>
        new(
            instance => Of(instance.Shop),
            [.. Enumerable.Range(1, 9).Select(number => $"prop{number}")],
            ["lb1", "lb2"]
        );

    public static PublishedRules<FlexibleShop, FlexibleState> Of(FlexibleShop shop)
    {
        var bounds = new LeeKimBounds(shop);
        return new(
            shop,
            new LeeKimDominance(shop).Rules,
            [
                new("lb1", (in state, jobs) => bounds.Bound(state, jobs, delaysDueDates: false)),
                new("lb2", (in state, jobs) => bounds.Bound(state, jobs, delaysDueDates: true)),
            ]
        );
    }

    /// <summary>
    /// LB2 moves each due date to the job's earliest end, if that is later, and counts the move as tardiness.
    /// </summary>
    private Cost Bound(in FlexibleState state, JobSet jobs, bool delaysDueDates)
    {
        var (total, count) = (state.Tardiness, 0);
        foreach (var job in jobs)
        {
            dues[count] = delaysDueDates ? Math.Max(shop.Due[job], shop.Append(state, job).M2) : shop.Due[job];
            total += dues[count++] - shop.Due[job];
        }

        dues.AsSpan(0, count).Sort();
        Span<int> shortest1 = jobs.Filter(byP1, buffer1),
            shortest2 = jobs.Filter(byP2, buffer2);
        var (alpha, work) = shop.Fits(state, shortest1[0]) ? (state.M1, state.Work) : (state.M1 + shop.StopLength, 0);
        long sum1 = 0,
            onMachine2 = Math.Max(alpha + shop.P1[shortest1[0]], state.M2);
        for (int rank = 0, tardy = 0; rank < count; rank++)
        {
            (sum1, onMachine2) = (sum1 + shop.P1[shortest1[rank]], onMachine2 + shop.P2[shortest2[rank]]);
            var arrival = Math.Max(alpha + sum1 + (shop.StopLength * shop.FewestStops(work + sum1)), state.M2);
            var lateness = Math.Max(arrival + shop.P2[shortest2[tardy]], onMachine2) - dues[rank];
            (total, tardy) = lateness > 0 ? (total + lateness, tardy + 1) : (total, tardy);
        }

        return Cost.Exact(total);
    }
}
