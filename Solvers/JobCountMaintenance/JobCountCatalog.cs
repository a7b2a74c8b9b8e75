namespace FlowShopMip.Solvers;

internal sealed class JobCountCatalog : Catalog
{
    public override string Problem => ProblemNames.JobCountMaintenance;

    public override IEnumerable<int[]> QuickPlans(Instance instance)
    {
        var shop = ShopOf(instance);
        yield return JobOrders.Johnson(shop.P1, shop.P2);
        yield return JobOrders.Ascending(Vectors.Difference(shop.P1, shop.P2));
        yield return new PositionBound(shop).MatchedOrder();
    }

    public override INeighbourhood Neighbourhood(Instance instance) =>
        new OrderNeighbourhood<JobCountShop, JobCountState>(ShopOf(instance));

    protected override IEnumerable<Method> OwnMethods() =>
        [
            ExactSearch.Method<JobCountMaintenanceInstance>("Fixes positions from both ends", Search),
            .. LinearMethods,
            LiaoTsaiRules.Search.Method("Liao and Tsai's best-bound search, repaired"),
            Method.Construction<JobCountMaintenanceInstance>(
                "johnson",
                "Johnson's rule, which ignores the stops",
                (instance, _) => QuickPlans(instance).First()
            ),
            Method.Construction<JobCountMaintenanceInstance>(
                "hj",
                "H&J: the best of Johnson's order and six ratio orders",
                (instance, _) => HjHeuristic.Plan(instance)
            ),
            Method.Construction<JobCountMaintenanceInstance>(
                "hd",
                "HD: ascending p1 - p2, then short jobs to the ends",
                (instance, run) => HdHeuristic.Plan(instance, run.Token)
            ),
        ];

    protected override IEnumerable<LowerBound> OwnBounds() =>
        [
            LowerBound.Quick<JobCountMaintenanceInstance>(
                "positions",
                instance => Cost.Exact(new PositionBound(instance.Shop).AtRoot())
            ),
            .. LiaoTsaiRules.Search.RootBounds,
            RelaxationBounds.StrongLp,
            RelaxationBounds.PaperLp,
        ];

    private static JobCountShop ShopOf(Instance instance) => ((JobCountMaintenanceInstance)instance).Shop;

    private static void Search(JobCountMaintenanceInstance instance, SolveRun run) =>
        new RisingCeiling(
            (_, ceiling) => ExactSearch.Pass(run, memo => new BothEndsTree(instance.Shop, run, memo), ceiling)
        ).Raise(run);
}
