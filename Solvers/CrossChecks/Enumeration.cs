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

        return Permute(instance, JobOrders.Identity(instance.JobCount), 0);
    }

    /// <summary>The best order that keeps the first so many jobs in place.</summary>
    public static Cost Permute(Instance instance, int[] order, int fixedJobs)
    {
        Cost? best = null;
        for (var other = fixedJobs; other < order.Length; other++)
        {
            (order[fixedJobs], order[other]) = (order[other], order[fixedJobs]);
            var cost = Permute(instance, order, fixedJobs + 1);
            best = best is null || cost < best.Value ? cost : best;
            (order[fixedJobs], order[other]) = (order[other], order[fixedJobs]);
        }

        return best ?? (instance is FlowShopInstance shop ? BestStops(shop.Shop, order) : instance.Evaluate(order));
    }

    /// <summary>The cost of an order with the best of all choices of stops, or <see cref="Cost.Invalid"/>.</summary>
    public static Cost BestStops(Shop shop, int[] order)
    {
        var states = new MachineState[shop.MachineCount];
        return Cost.Exact(shop.Precedence.Allows(order) ? From(0, 0, 0) : long.MaxValue);

        long From(int position, int machine, long cost)
        {
            if (position == order.Length)
            {
                return cost;
            }

            var job = order[position];
            var arrival = machine == 0 ? shop.Release[job] : states[machine - 1].Free;
            if (machine == states.Length)
            {
                var isValid = arrival < Calendar.Never && arrival <= shop.FinishBy[job];
                return isValid
                    ? From(position + 1, 0, shop.Goal.Combined(cost, shop.Goal.Charge(job, arrival)))
                    : long.MaxValue;
            }

            var (station, before, best) = (shop.Machines[machine], states[machine], long.MaxValue);
            var isDue = position > 0 && position % station.StopEvery == 0;
            foreach (var stops in (ReadOnlySpan<bool>)(station.ChoosesStops && position > 0 ? [false, true] : [isDue]))
            {
                var wear = (stops ? 0 : before.Wear) + station.P[job];
                states[machine] = new(
                    station.End(before.Free, stops, position == 0 ? Station.NoJob : order[position - 1], job, arrival),
                    wear
                );
                best = wear <= station.WorkLimit ? Math.Min(best, From(position, machine + 1, cost)) : best;
            }

            states[machine] = before;
            return best;
        }
    }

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
