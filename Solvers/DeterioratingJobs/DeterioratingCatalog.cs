namespace FlowShopMip.Solvers;

internal sealed class DeterioratingCatalog : Catalog
{
    public override string Problem => ProblemNames.DeterioratingJobs;

    public override int ProofReach => 400;

    public override IEnumerable<int[]> QuickPlans(Instance instance) =>
        OrderingRule.All.Select(rule => rule.Order(ShopOf(instance)));

    public override INeighbourhood Neighbourhood(Instance instance) =>
        new OrderNeighbourhood<DeterioratingShop, DeterioratingState>(ShopOf(instance));

    protected override IEnumerable<Method> OwnMethods() =>
        [
            ExactSearch.Method<DeterioratingJobsInstance>(
                "Fixes jobs from either end, bounded by paths that turn at steep jobs",
                (instance, run) => new DeterioratingSearch(instance.Shop, run).Solve()
            ),
            .. LinearMethods,
            JafariRules.Search.Method("Jafari et al.'s depth-first search, repaired"),
            .. OrderingRule.All.Select(rule =>
                Method.Construction<DeterioratingJobsInstance>(
                    rule.Name,
                    rule.Summary,
                    (instance, _) => rule.Order(instance.Shop)
                )
            ),
            .. OrderingRule.All.Select(rule =>
                Method.Construction<DeterioratingJobsInstance>(
                    $"{rule.Name}-pi",
                    $"{rule.Summary}, then pairwise interchange",
                    (instance, run) => rule.WithInterchange(instance.Shop, run.Token)
                )
            ),
        ];

    protected override IEnumerable<LowerBound> OwnBounds() =>
        [
            LowerBound.Quick<DeterioratingJobsInstance>("turning-paths", instance => PathBounds.AtRoot(instance.Shop)),
            .. JafariRules.Search.RootBounds,
            RelaxationBounds.StrongLp,
        ];

    private static DeterioratingShop ShopOf(Instance instance) => ((DeterioratingJobsInstance)instance).Shop;
}
