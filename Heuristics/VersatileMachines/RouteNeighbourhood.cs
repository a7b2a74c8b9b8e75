using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>Reroutes one or two jobs. Jackson's rule then fixes the makespan.</summary>
internal sealed class RouteNeighbourhood(VersatileShop shop) : INeighbourhood
{
    private Route[] routes = [];
    private long load1;
    private long load2;

    public double Cost { get; private set; }

    public int[] Plan() => shop.JacksonPlan(routes);

    public void Reset(int[] plan)
    {
        routes = shop.RoutesOf(plan);
        (load1, load2) = (0, 0);
        for (var job = 0; job < routes.Length; job++)
        {
            load1 += shop.Load(job, routes[job], 0);
            load2 += shop.Load(job, routes[job], 1);
        }

        Cost = Makespan();
    }

    public void TryMove(SeededRandom random, double ceiling)
    {
        int first = random.Below(routes.Length),
            second = random.Below(2) == 0 ? first : random.Below(routes.Length);
        var (firstRoute, secondRoute) = (routes[first], routes[second]);
        Reroute(first, (Route)random.Below(4));
        Reroute(second, (Route)random.Below(4));
        var changed = routes[first] != firstRoute || routes[second] != secondRoute;
        if (changed && Math.Max(load1, load2) <= ceiling && Makespan() is var makespan && makespan <= ceiling)
        {
            Cost = makespan;
            return;
        }

        Reroute(second, secondRoute);
        Reroute(first, firstRoute);
    }

    private void Reroute(int job, Route route)
    {
        if (shop.Can(job, route))
        {
            load1 += shop.Load(job, route, 0) - shop.Load(job, routes[job], 0);
            load2 += shop.Load(job, route, 1) - shop.Load(job, routes[job], 1);
            routes[job] = route;
        }
    }

    private long Makespan() =>
        Math.Max(
            Math.Max(load1, shop.FlowShopMakespan(Route.TwoThenOne, routes)),
            Math.Max(load2, shop.FlowShopMakespan(Route.OneThenTwo, routes))
        );
}
