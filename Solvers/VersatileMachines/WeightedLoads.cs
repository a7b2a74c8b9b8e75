namespace FlowShopMip.Solvers;

/// <summary>
/// The makespan is at least any weighted mean of the two machine loads, and that mean is least when every job takes
/// its own cheapest route. What another route adds to it is that route's regret.
/// </summary>
internal sealed class WeightedLoads
{
    private const int WeightSum = 2048;

    private readonly VersatileShop shop;
    private readonly int weight1;
    private readonly long[] cheapest;
    private readonly long least;

    public WeightedLoads(VersatileShop shop)
    {
        (this.shop, weight1) = (shop, (int)Math.Round(WeightSum * new LoadSplit(shop).Weight1));
        cheapest = Vectors.Of(shop.JobCount, job => RoutesOf(job).Min(route => Weigh(Loads(job, route))));
        least = cheapest.Sum();
    }

    public long Bound => (least + WeightSum - 1) / WeightSum;

    public Point Loads(int job, Route route) => new(shop.Load(job, route, 0), shop.Load(job, route, 1));

    public long Weigh(Point loads) => (weight1 * loads.X) + ((WeightSum - weight1) * loads.Y);

    public long Cheapest(int job) => cheapest[job];

    /// <summary>The most regret that a schedule below the ceiling can have.</summary>
    public long RegretAllowed(long ceiling) => (WeightSum * (ceiling - 1)) - least;

    /// <summary>The routes that a job can take below the ceiling.</summary>
    public Route[] RoutesBelow(int job, long ceiling) =>
        [
            .. RoutesOf(job)
                .Where(route =>
                    Weigh(Loads(job, route)) - cheapest[job] <= RegretAllowed(ceiling)
                    && shop.Time(job, 0, route) + shop.Time(job, 1, route) < ceiling
                ),
        ];

    private IEnumerable<Route> RoutesOf(int job) =>
        new[] { Route.OneThenTwo, Route.OneOnly, Route.TwoOnly, Route.TwoThenOne }.Where(route => shop.Can(job, route));
}
