namespace FlowShopMip.Solvers;

/// <summary>The optimum by trying everything: no bound, rule or model. For tiny instances only.</summary>
internal static class Enumeration
{
    public static Cost Optimum(Instance instance)
    {
        if (instance is VersatileMachinesInstance versatile)
        {
            var ready = Vectors.Of(instance.JobCount, _ => (Operation: 0, At: 0L));
            return Cost.Exact(Dispatch(versatile, ready, 0, 0, 2 * instance.JobCount));
        }

        return instance is HybridFlowShopInstance hybrid
            ? new StageEnumeration(hybrid).Best()
            : Permute(instance, JobOrders.Identity(instance.JobCount), 0);
    }

    /// <summary>The best order that keeps the first so many jobs in place.</summary>
    public static Cost Permute(Instance instance, int[] order, int fixedJobs)
    {
        if (instance is FlowShopInstance shop)
        {
            return new ShopEnumeration(shop).Best(order, fixedJobs);
        }

        Cost? best = null;
        for (var other = fixedJobs; other < order.Length; other++)
        {
            (order[fixedJobs], order[other]) = (order[other], order[fixedJobs]);
            var cost = Permute(instance, order, fixedJobs + 1);
            best = best is null || cost < best.Value ? cost : best;
            (order[fixedJobs], order[other]) = (order[other], order[fixedJobs]);
        }

        return best ?? instance.Evaluate(order);
    }

    /// <summary>The cost of an order with the best of all choices of stops, or <see cref="Cost.Invalid"/>.</summary>
    public static Cost BestStops(FlowShopInstance shop, int[] order) => Permute(shop, order, order.Length);

    private static long Dispatch(
        VersatileMachinesInstance instance,
        (int Operation, long At)[] ready,
        long m1,
        long m2,
        int left
    )
    {
        if (left == 0)
        {
            return instance.Objective == Objective.Makespan ? Math.Max(m1, m2) : ready.Sum(job => job.At);
        }

        var best = long.MaxValue;
        for (var job = 0; job < ready.Length; job++)
        {
            var (operation, at) = ready[job];
            for (var machine = 0; machine < 2 && operation < 2; machine++)
            {
                if (instance.Shop.Can(job, operation, machine))
                {
                    var end = Math.Max(at, machine == 0 ? m1 : m2) + instance.Shop.Time(job, operation, machine);
                    ready[job] = (operation + 1, end);
                    best = Math.Min(
                        best,
                        Dispatch(instance, ready, machine == 0 ? end : m1, machine == 0 ? m2 : end, left - 1)
                    );
                }
            }

            ready[job] = (operation, at);
        }

        return best;
    }
}
