using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>H1 of Lo, Chen and Chang: keep appending the job and route that would finish first.</summary>
internal static class EarliestCompletionHeuristic
{
    /// <summary>Once stopped, it takes the remaining jobs as they come and chooses only their routes.</summary>
    public static int[] Plan(VersatileShop shop, CancellationToken stop)
    {
        var plan = new List<int>();
        var waiting = JobOrders.Identity(shop.JobCount).AsSpan();
        (long M1, long M2) clocks = (0, 0);
        for (; !waiting.IsEmpty; waiting = waiting[1..])
        {
            var best = new RouteChoice(long.MaxValue, default, 0, Route.Undecided);
            foreach (var job in stop.IsCancellationRequested ? waiting[..1] : waiting)
            {
                for (var route = Route.OneThenTwo; route <= Route.TwoThenOne; route++)
                {
                    best = shop.Can(job, route) ? best.OrBetter(Append(shop, clocks, job, route)) : best;
                }
            }

            clocks = best.Clocks;
            plan.Add(VersatileShop.Step(best.Job, VersatileShop.MachineOf(best.Route, 0)));
            plan.Add(VersatileShop.Step(best.Job, VersatileShop.MachineOf(best.Route, 1)));
            JobOrders.Move(waiting, waiting.IndexOf(best.Job), 0);
        }

        return [.. plan];
    }

    private static RouteChoice Append(VersatileShop shop, (long M1, long M2) clocks, int job, Route route)
    {
        long end = 0;
        for (var operation = 0; operation < 2; operation++)
        {
            ref var clock = ref VersatileShop.MachineOf(route, operation) == 0 ? ref clocks.M1 : ref clocks.M2;
            end = clock = Math.Max(end, clock) + shop.Time(job, operation, route);
        }

        return new(end, clocks, job, route);
    }
}
