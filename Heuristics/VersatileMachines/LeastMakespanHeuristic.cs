using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// H2 of Lo, Chen and Chang: keep fixing the job and route that give the least makespan by Jackson's rule.
/// </summary>
internal static class LeastMakespanHeuristic
{
    /// <summary>Once stopped, it gives each remaining operation its faster machine.</summary>
    public static Route[] Routes(VersatileShop shop, CancellationToken stop)
    {
        var routes = Vectors.Of(shop.JobCount, _ => Route.Undecided);
        long load1 = 0,
            load2 = 0;
        for (var routed = 0; routed < shop.JobCount && !stop.IsCancellationRequested; routed++)
        {
            var (forward, forwardWith) = MakespansWithEachJob(shop, Route.OneThenTwo, routes);
            var (backward, backwardWith) = MakespansWithEachJob(shop, Route.TwoThenOne, routes);
            var best = new RouteChoice(long.MaxValue, default, 0, Route.Undecided);
            for (var job = 0; job < shop.JobCount; job++)
            {
                for (var route = Route.OneThenTwo; route <= Route.TwoThenOne && routes[job] == Route.Undecided; route++)
                {
                    var m1 = Math.Max(
                        load1 + shop.Load(job, route, 0),
                        route == Route.TwoThenOne ? backwardWith[job] : backward
                    );
                    var m2 = Math.Max(
                        load2 + shop.Load(job, route, 1),
                        route == Route.OneThenTwo ? forwardWith[job] : forward
                    );
                    best = shop.Can(job, route) ? best.OrBetter(new(Math.Max(m1, m2), (m1, m2), job, route)) : best;
                }
            }

            routes[best.Job] = best.Route;
            load1 += shop.Load(best.Job, best.Route, 0);
            load2 += shop.Load(best.Job, best.Route, 1);
        }

        return Vectors.Of(shop.JobCount, job => routes[job] == Route.Undecided ? Fastest(shop, job) : routes[job]);
    }

    private static Route Fastest(VersatileShop shop, int job) =>
        VersatileShop.RouteOf(
            shop.Time(job, 0, 0) == shop.Shortest(job, 0) ? 0 : 1,
            shop.Time(job, 1, 0) == shop.Shortest(job, 1) ? 0 : 1
        );

    // Heads and tails along Johnson's order price every insertion in O(n), so the heuristic is O(n²), not O(n³).
    private static (long Now, long[] With) MakespansWithEachJob(VersatileShop shop, Route route, Route[] routes)
    {
        var order = shop.JohnsonOrder(route);
        var heads = new (long First, long Second)[shop.JobCount];
        (long First, long Second) head = (0, 0),
            tail = (0, 0);
        foreach (var job in order)
        {
            var first = head.First + shop.Time(job, 0, route);
            heads[job] = (first, Math.Max(first, head.Second) + shop.Time(job, 1, route));
            head = routes[job] == route ? heads[job] : head;
        }

        var with = new long[shop.JobCount];
        for (var position = order.Length - 1; position >= 0; position--)
        {
            var job = order[position];
            with[job] = Math.Max(heads[job].First + tail.First, heads[job].Second + tail.Second);
            var second = tail.Second + shop.Time(job, 1, route);
            tail = routes[job] == route ? (Math.Max(second, tail.First) + shop.Time(job, 0, route), second) : tail;
        }

        return (head.Second, with);
    }
}
