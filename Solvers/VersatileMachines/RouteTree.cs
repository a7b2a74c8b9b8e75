namespace FlowShopMip.Solvers;

/// <summary>
/// Picks the free jobs' routes. By Jackson's rule the makespan is the largest of the two loads and of Johnson's
/// makespans of the two crossing routes. More jobs never lower the latter, so the decided jobs bound it.
/// </summary>
internal sealed class RouteTree(VersatileShop shop, RouteChoices choices, SolveRun run) : ISearchTree
{
    private readonly Route[] routes = Array.ConvertAll(
        choices.Routes,
        left => left is [var only] ? only : Route.Undecided
    );
    private readonly Point[] loads = Vectors.Of(choices.FreeJobs.Length + 1, _ => choices.ForcedLoads);
    private int depth;

    public void Push(int move)
    {
        loads[depth + 1] = With((Route)move);
        routes[choices.FreeJobs[depth++]] = (Route)move;
    }

    public void Pop() => routes[choices.FreeJobs[--depth]] = Route.Undecided;

    public void Expand(long cutoff, BranchList branches)
    {
        var crossing = Math.Max(
            shop.FlowShopMakespan(Route.OneThenTwo, routes),
            shop.FlowShopMakespan(Route.TwoThenOne, routes)
        );
        if (crossing >= cutoff)
        {
            return;
        }

        if (depth == choices.FreeJobs.Length)
        {
            run.Offer(shop.JacksonPlan(routes));
            return;
        }

        // Twins take their routes in ascending order.
        var job = choices.FreeJobs[depth];
        var least =
            shop.Twins.Earlier[job] is var twin and not Twins.None && routes[twin] != Route.Undecided
                ? routes[twin]
                : default;
        foreach (var route in choices.Routes[job])
        {
            var bound = Math.Max(crossing, choices.LeastLargerLoad(depth + 1, With(route)));
            if (bound < cutoff && route >= least)
            {
                branches.Add((int)route, bound, choices.Weights.Weigh(With(route)));
            }
        }
    }

    private Point With(Route route)
    {
        var added = choices.Weights.Loads(choices.FreeJobs[depth], route);
        return new(loads[depth].X + added.X, loads[depth].Y + added.Y);
    }
}
