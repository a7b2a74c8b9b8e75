namespace FlowShopMip.Solvers;

/// <summary>One thread's ways to better schedules of a <see cref="NoWaitShop"/>.</summary>
internal sealed class TripImprover(PricedDistances costs, SolveRun run, int worker)
{
    // Each exchange moves part of the ring, so with more jobs it takes seconds to settle a new one.
    private const int MostJobsSettledAtOnce = 20_000;

    // An offer times the whole schedule, which takes as long as a kick for every so many operations.
    private const int OperationsPerKick = 2000;
    private const double Whole = 1e-5;

    public bool SettlesAtOnce => run.Instance.JobCount <= MostJobsSettledAtOnce;

    private LegExchanges Exchanges => field ??= new(costs, run.SeedOf(worker), () => run.ShouldStop);

    /// <summary>Makes a schedule of how often a relaxation uses each arc: whole times first, then the largest parts.</summary>
    public void Round(Arc[] arcs, double[] times)
    {
        var used = Array.FindAll(JobOrders.Identity(arcs.Length), index => times[index] > Whole);
        var wholes = used.Select(index => new Succession(
            arcs[index].From,
            arcs[index].To,
            (int)(times[index] + Whole)
        ));
        var parts = used.Where(index => (times[index] + Whole) % 1 > 2 * Whole)
            .OrderByDescending(index => times[index] % 1)
            .Select(index => new Succession(arcs[index].From, arcs[index].To, 1));
        Patch(wholes.Concat(parts));
    }

    public void Patch(IEnumerable<Succession> wishes)
    {
        var order = Patching.Order(costs, wishes, () => run.ShouldStop);
        if (!SettlesAtOnce || run.IsOutOfTime)
        {
            run.Offer(order);
            return;
        }

        Exchanges.Adopt(order);
        OfferIfBetter();
    }

    /// <summary>Works on the run's best schedule until the run stops, or it has had enough.</summary>
    /// <param name="isEnough">Is told the kicks so far, and those at the last gain.</param>
    public void Kick(Func<long, long, bool> isEnough)
    {
        if (run.ShouldStop)
        {
            return;
        }

        Exchanges.Adopt(run.Standing.Plan!);
        OfferIfBetter();
        var kicksPerOffer = 1 + (run.Instance.OperationCount / OperationsPerKick);
        for (long kicks = 0, atLastGain = 0; !run.ShouldStop && !isEnough(kicks, atLastGain); kicks++)
        {
            Exchanges.Kick();
            atLastGain = kicks % kicksPerOffer == 0 && OfferIfBetter() ? kicks : atLastGain;
        }

        OfferIfBetter();
    }

    private bool OfferIfBetter()
    {
        var isBetter = Exchanges.Makespan < run.Standing.UpperRank;
        if (isBetter)
        {
            run.Offer(Exchanges.Order);
        }

        return isBetter;
    }
}
