namespace FlowShopMip.Solvers;

internal sealed class DowntimeCatalog : Catalog
{
    private const long QuickNodes = 100_000;

    public override string Problem => ProblemNames.FixedDowntime;

    public override IEnumerable<int[]> QuickPlans(Instance instance)
    {
        yield return ShopOf(instance).YoshidaHitomiOrder();
        yield return TwoGroupHeuristic.Plan(ShopOf(instance));
    }

    public override INeighbourhood Neighbourhood(Instance instance) =>
        new OrderNeighbourhood<DowntimeShop, DowntimeState>(ShopOf(instance));

    protected override IEnumerable<Method> OwnMethods() =>
        [
            ExactSearch.Method<FixedDowntimeInstance>(
                "Splits the jobs into groups before and after the downtime",
                Search
            ),
            .. LinearMethods,
            Method.Construction<FixedDowntimeInstance>(
                "yha",
                "Yoshida and Hitomi's order, which ignores the downtime",
                (instance, _) => instance.Shop.YoshidaHitomiOrder()
            ),
            Method.Construction<FixedDowntimeInstance>(
                "h1",
                "Wang and Cheng's H1, made for downtime on machine 1",
                (instance, run) => instance.Cheapest(WangChengHeuristics.H1Candidates(instance.Shop, run.Options.Seed))
            ),
            Method.Construction<FixedDowntimeInstance>(
                "h2",
                "Wang and Cheng's H2, made for downtime on machine 2",
                (instance, _) => instance.Cheapest(WangChengHeuristics.H2Candidates(instance.Shop))
            ),
        ];

    protected override IEnumerable<LowerBound> OwnBounds() =>
        [
            LowerBound.Quick<FixedDowntimeInstance>(
                "early-group",
                instance =>
                    Cost.Exact(
                        instance.Shop.DownMachine == 1
                            ? TwoGroupTree.QuickBound(new(instance.Shop))
                            : PivotTree.Bound(new(instance.Shop), frontiers: null)
                    )
            ),
            RelaxationBounds.StrongLp,
        ];

    private static DowntimeShop ShopOf(Instance instance) => ((FixedDowntimeInstance)instance).Shop;

    private static void Search(FixedDowntimeInstance instance, SolveRun run)
    {
        var paths = new DowntimePaths(instance.Shop);
        if (instance.Shop.DownMachine == 2)
        {
            // The frontiers take longer to build than most proofs do without them.
            var nodes = QuickNodes + (4L * instance.JobCount);
            new RisingCeiling(
                (_, ceiling) =>
                    ExactSearch.Pass(run, memo => new PivotTree(paths, null, run, memo), ceiling, nodeLimit: nodes)
            ).Raise(run);
            if (!run.ShouldStop && PivotTree.Frontiers(paths, run) is { } groups)
            {
                run.Standing.RaiseBound(Cost.Exact(PivotTree.Bound(paths, groups)), ExactSearch.Name);
                new RisingCeiling(
                    (_, ceiling) => ExactSearch.Pass(run, memo => new PivotTree(paths, groups, run, memo), ceiling)
                ).Raise(run);
            }
        }
        else if (TwoGroupTree.Frontiers(paths, run) is { } frontiers)
        {
            run.Standing.RaiseBound(Cost.Exact(TwoGroupTree.FrontierBound(paths, frontiers)), ExactSearch.Name);
            ExactSearch.Pass(run, memo => new TwoGroupTree(paths, frontiers, run, memo));
        }
    }
}
