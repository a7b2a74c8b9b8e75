using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Makes a round trip of wished-for successions. Jobs that are left without a successor take the cheapest that is free,
/// and two cycles become one when a job of each takes the other's successor.
/// </summary>
internal sealed class Patching
{
    private const int None = -1;

    private readonly PricedDistances costs;
    private readonly Distances distances;
    private readonly int[] successor;
    private readonly int[] predecessor;
    private readonly int[] left;
    private readonly int[] entered;
    private readonly DisjointSets cycles;

    private Patching(PricedDistances costs)
    {
        (this.costs, distances) = (costs, costs.Distances);
        (successor, predecessor) = (new int[distances.KindOf.Length], new int[distances.KindOf.Length]);
        (left, entered) = (new int[distances.Count], new int[distances.Count]);
        cycles = new(successor.Length);
    }

    /// <summary>
    /// An order with as many of the successions as fit, the first ones first. If they make a whole round trip through
    /// the kinds, it has just those.
    /// </summary>
    public static int[] Order(PricedDistances costs, IEnumerable<Succession> wishes, Func<bool> isLate)
    {
        var patching = new Patching(costs);
        foreach (var (from, to, times) in wishes)
        {
            patching.Link(from, to, times);
        }

        patching.LinkTheRest(isLate);
        patching.JoinAtLikeJobs();
        patching.JoinByCheapArcs(isLate);
        return patching.JoinAnyhow();
    }

    /// <summary>A first order, with little care for how its few cycles are joined.</summary>
    public static int[] Greedy(PricedDistances costs, Func<bool> isLate)
    {
        var patching = new Patching(costs);
        patching.LinkTheRest(isLate);
        patching.JoinAtLikeJobs();
        return patching.JoinAnyhow();
    }

    private void Link(int from, int to, int times)
    {
        for (; times > 0 && left[from] < distances.Sizes[from] && entered[to] < distances.Sizes[to]; times--)
        {
            var (job, next) = (distances.Members[from][left[from]++], distances.Members[to][entered[to]++]);
            (successor[job], predecessor[next]) = (next, job);
            cycles.Join(job, next);
        }
    }

    private void LinkTheRest(Func<bool> isLate)
    {
        var open = Array.FindAll(JobOrders.Identity(distances.Count), kind => entered[kind] < distances.Sizes[kind]);
        var tree = new SuccessorTree(distances, costs.Entering, open);
        for (var from = 0; from < distances.Count; from++)
        {
            while (left[from] < distances.Sizes[from])
            {
                // A job for which only itself is free makes a cycle of one.
                var found = tree.Cheap(from, 1, isLate());
                var to = found is [var next] ? next.Kind : from;
                Link(from, to, int.MaxValue);
                if (entered[to] == distances.Sizes[to])
                {
                    tree.Remove(to);
                }
            }
        }
    }

    private void JoinAtLikeJobs()
    {
        foreach (var jobs in distances.Members)
        {
            for (var index = 1; index < jobs.Length; index++)
            {
                Exchange(jobs[0], jobs[index]);
            }
        }
    }

    private void JoinByCheapArcs(Func<bool> isLate)
    {
        if (cycles.Count == 1 || isLate())
        {
            return;
        }

        var (queue, nearest) = (new PriorityQueue<(int Job, int Next), long>(), costs.Nearest(isLate));
        for (var job = 0; job < successor.Length && !isLate(); job++)
        {
            foreach (var (kind, _) in nearest[distances.KindOf[job]])
            {
                var next = distances.Members[kind][job % distances.Sizes[kind]];
                if (cycles.Find(job) != cycles.Find(next))
                {
                    queue.Enqueue((job, next), PriceOfExchange(job, predecessor[next]));
                }
            }
        }

        while (cycles.Count > 1 && !isLate() && queue.TryDequeue(out var arc, out var oldPrice))
        {
            if (PriceOfExchange(arc.Job, predecessor[arc.Next]) is var price && price > oldPrice)
            {
                queue.Enqueue(arc, price);
            }
            else
            {
                Exchange(arc.Job, predecessor[arc.Next]);
            }
        }
    }

    // Each cycle that is left joins the depot's, at the best of a limited number of places. Returns the order.
    private int[] JoinAnyhow()
    {
        const int MostTries = 200_000;
        var (depot, tries, random) = (distances.Shop.Depot, 1 + (MostTries / cycles.Count), new SeededRandom(0));
        var joined = CycleOf(depot);
        for (var job = 0; job < depot && cycles.Count > 1; job++)
        {
            if (cycles.Find(job) != cycles.Find(depot))
            {
                var cycle = CycleOf(job);
                var (first, second, least) = (None, None, long.MaxValue);
                for (var turn = 0; turn < Math.Min(tries, 4 * (cycle.Count + joined.Count)); turn++)
                {
                    var (own, other) = (cycle[turn % cycle.Count], joined[random.Below(joined.Count)]);
                    var price = PriceOfExchange(own, other);
                    (first, second, least) = price < least ? (own, other, price) : (first, second, least);
                }

                Exchange(first, second);
                joined.AddRange(cycle);
            }
        }

        return distances.Shop.OrderOf(successor);
    }

    private List<int> CycleOf(int job)
    {
        List<int> cycle = [job];
        while (successor[cycle[^1]] != job)
        {
            cycle.Add(successor[cycle[^1]]);
        }

        return cycle;
    }

    private long PriceOfExchange(int first, int second) =>
        costs.CostOfJobs(first, successor[second])
        + costs.CostOfJobs(second, successor[first])
        - costs.CostOfJobs(first, successor[first])
        - costs.CostOfJobs(second, successor[second]);

    // Within one cycle it would split that, and so does nothing.
    private void Exchange(int first, int second)
    {
        if (cycles.Join(first, second))
        {
            (successor[first], successor[second]) = (successor[second], successor[first]);
            (predecessor[successor[first]], predecessor[successor[second]]) = (first, second);
        }
    }
}
