namespace FlowShopMip.Solvers;

internal sealed class FlexibleCatalog : Catalog
{
    public override string Problem => ProblemNames.FlexibleMaintenance;

    public override int ProofReach => 40;

    protected override Method StrongMip =>
        Mip.Strong(
            "Lee and Kim's model, with cuts that count the stops",
            Backend.CpSat,
            Backend.Scip,
            Backend.Highs,
            Backend.Cbc
        );

    public override IEnumerable<int[]> QuickPlans(Instance instance) => DueDateRules.Candidates(ShopOf(instance));

    public override INeighbourhood Neighbourhood(Instance instance) =>
        new OrderNeighbourhood<FlexibleShop, FlexibleState>(ShopOf(instance));

    protected override IEnumerable<Method> OwnMethods() =>
        [
            ExactSearch.Method<FlexibleMaintenanceInstance>(
                "Fixes jobs from the end, bounded by a Lagrangian table",
                FlexibleSearch.Solve
            ),
            StrongMip,
            Mip.Paper("Lee and Kim's model [P]", Backend.Scip, Backend.CpSat, Backend.Highs, Backend.Cbc),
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
