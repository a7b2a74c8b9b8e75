namespace FlowShopMip.Solvers;

/// <summary>
/// What is left to decide below a ceiling, and the undominated loads that the last so many choices can add.
/// </summary>
internal sealed class RouteChoices
{
    private readonly Point[][] frontiers;

    private RouteChoices(VersatileShop shop, WeightedLoads weights, Route[][] routes)
    {
        (Weights, Routes) = (weights, routes);
        FreeJobs = Array.FindAll(JobOrders.Descending(shop.ShortestLengths()), job => routes[job].Length > 1);
        var forced = Enumerable
            .Range(0, shop.JobCount)
            .Where(job => routes[job].Length == 1)
            .Select(job => weights.Loads(job, routes[job][0]))
            .ToArray();
        ForcedLoads = new(forced.Sum(loads => loads.X), forced.Sum(loads => loads.Y));
        frontiers = new Point[FreeJobs.Length + 1][];
    }

    public WeightedLoads Weights { get; }

    public Route[][] Routes { get; }

    /// <summary>The jobs with several routes left, longest first.</summary>
    public int[] FreeJobs { get; }

    public Point ForcedLoads { get; }

    /// <summary>Null if some job has no route below the ceiling, or if the run's time ends.</summary>
    public static RouteChoices? Below(long ceiling, VersatileShop shop, WeightedLoads weights, SolveRun run)
    {
        var routes = Vectors.Of(shop.JobCount, job => weights.RoutesBelow(job, ceiling));
        return
            routes.All(left => left.Length > 0)
            && new RouteChoices(shop, weights, routes) is var choices
            && choices.TryFillFrontiers(ceiling, run)
            ? choices
            : null;
    }

    /// <summary>
    /// The least that the larger load can be, once the free jobs from this one on are added to the loads.
    /// </summary>
    public long LeastLargerLoad(int first, Point loads)
    {
        var points = frontiers[first];
        var balance = Frontier.CountUpTo(points, 1, -1, loads.Y - loads.X);
        return Math.Min(
            balance > 0 ? loads.Y + points[balance - 1].Y : long.MaxValue,
            balance < points.Length ? loads.X + points[balance].X : long.MaxValue
        );
    }

    private bool TryFillFrontiers(long ceiling, SolveRun run)
    {
        var (limit, scratch) = (Frontier.SizeLimit(run, frontiers.Length), new List<Point>());
        var heaviest = Weights.RegretAllowed(ceiling);
        frontiers[^1] = [default];
        for (var index = FreeJobs.Length - 1; index >= 0 && !run.IsOutOfTime; index--)
        {
            var (job, points) = (FreeJobs[index], Array.Empty<Point>());
            heaviest += Weights.Cheapest(job);
            foreach (var route in Routes[job])
            {
                var added = Weights.Loads(job, route);
                var shifted = Array.ConvertAll(
                    frontiers[index + 1],
                    point => new Point(point.X + added.X, point.Y + added.Y)
                );
                points = Frontier.Merge(
                    points,
                    Array.FindAll(shifted, point => Weights.Weigh(point) <= heaviest),
                    scratch
                );
            }

            frontiers[index] = Frontier.Thin(points, limit);
        }

        return !run.IsOutOfTime;
    }
}
