namespace FlowShopMip.Solvers;

internal sealed class FlexibleCatalog : Catalog
{
    public override string Problem => ProblemNames.FlexibleMaintenance;

    public override int ProofReach => 40;

    public override IEnumerable<int[]> QuickPlans(Instance instance) => DueDateRules.Candidates(ShopOf(instance));

    public override INeighbourhood Neighbourhood(Instance instance) =>
        new OrderNeighbourhood<FlexibleShop, FlexibleState>(ShopOf(instance));

    protected override IEnumerable<Method> OwnMethods() =>
        [
            ExactSearch.Method<FlexibleMaintenanceInstance>(
                "Fixes jobs from the end, bounded by a Lagrangian table",
                FlexibleSearch.Solve
            ),
            .. LinearMethods,
            LeeKimBounds.Search.Method("Lee and Kim's depth-first search, repaired"),
            Method.Construction<FlexibleMaintenanceInstance>(
                "heu",
                "Due-date order, interchanges, then NEH insertion",
                (instance, run) => HeuHeuristic.Plan(instance, run.Token)
            ),
        ];

    protected override IEnumerable<LowerBound> OwnBounds() =>
        [
            .. LeeKimBounds.Search.RootBounds.Select(bound => bound with { IsQuick = true }),
            LowerBound.Slow<FlexibleMaintenanceInstance>(
                "time-prices",
                (instance, run) => FlexibleSearch.SlotBound(instance, run)
            ),
            LowerBound.Slow<FlexibleMaintenanceInstance>(
                "lag-table",
                (instance, run) => FlexibleSearch.TableBound(instance, run)
            ),
            RelaxationBounds.PaperLp,
            RelaxationBounds.StrongLp,
            RelaxationBounds.PaperRp,
        ];

    private static FlexibleShop ShopOf(Instance instance) => ((FlexibleMaintenanceInstance)instance).Shop;
}
