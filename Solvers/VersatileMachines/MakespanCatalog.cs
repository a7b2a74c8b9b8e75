namespace FlowShopMip.Solvers;

internal sealed class MakespanCatalog : Catalog
{
    public override string Problem => ProblemNames.VersatileMachines;

    public override Objective? Objective => Problems.Objective.Makespan;

    public override IEnumerable<int[]> QuickPlans(Instance instance) =>
        [ShopOf(instance).JacksonPlan(new LoadSplit(ShopOf(instance)).Routes)];

    public override INeighbourhood Neighbourhood(Instance instance) => new RouteNeighbourhood(ShopOf(instance));

    protected override IEnumerable<Method> OwnMethods() =>
        [
            ExactSearch.Method<VersatileMachinesInstance>(
                "Picks routes, guided by the loads that are within reach",
                Search
            ),
            .. LinearMethods,
            IntervalCp.Method,
            .. LoChenChangHeuristics.Methods,
        ];

    protected override IEnumerable<LowerBound> OwnBounds() =>
        [
            LowerBound.Quick<VersatileMachinesInstance>("paper-lb", HalfTheWork),
            LowerBound.Quick<VersatileMachinesInstance>(
                "weighted-loads",
                instance => Cost.Exact(new WeightedLoads(instance.Shop).Bound)
            ),
            LowerBound.Slow<VersatileMachinesInstance>("balanced-loads", BalancedLoads),
            RelaxationBounds.StrongLp,
            RelaxationBounds.PaperLp,
        ];

    private static VersatileShop ShopOf(Instance instance) => ((VersatileMachinesInstance)instance).Shop;

    private static Cost HalfTheWork(VersatileMachinesInstance instance)
    {
        var lengths = instance.Shop.ShortestLengths();
        return Cost.Exact(Math.Max((lengths.Sum() + 1) / 2, lengths.Max()));
    }

    private static Cost? BalancedLoads(VersatileMachinesInstance instance, SolveRun run)
    {
        var known = run.Standing.UpperRank;
        var choices = RouteChoices.Below(known, instance.Shop, new(instance.Shop), run);
        return run.IsOutOfTime
            ? null
            : Cost.Exact(Math.Min(known, choices?.LeastLargerLoad(0, choices.ForcedLoads) ?? known));
    }

    private static void Search(VersatileMachinesInstance instance, SolveRun run)
    {
        var weights = new WeightedLoads(instance.Shop);
        new RisingCeiling(
            (_, ceiling) =>
            {
                if (RouteChoices.Below(ceiling, instance.Shop, weights, run) is { } choices)
                {
                    return ExactSearch.Pass(run, _ => new RouteTree(instance.Shop, choices, run), ceiling);
                }

                if (run.IsOutOfTime)
                {
                    return false;
                }

                run.Standing.RaiseBound(Cost.Exact(ceiling), ExactSearch.Name);
                return true;
            }
        ).Raise(run);
    }
}
