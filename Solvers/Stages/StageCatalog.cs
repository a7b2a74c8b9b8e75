namespace FlowShopMip.Solvers;

/// <summary>The hybrid shop's methods and bounds.</summary>
/// <param name="given">The shop that it is for, if it is not for any.</param>
/// <param name="sharesDowntime">Whether <see cref="SharedDowntime"/> fits that shop.</param>
internal sealed class StageCatalog(Shop? given = null, bool sharesDowntime = false) : Catalog
{
    private const int QuickBoundOperations = 200_000;

    /// <summary>Beyond this many operations, each further first schedule takes more than a moment.</summary>
    private const int MostOperationsForAllOrders = 20_000;

    public override string Problem => ProblemNames.HybridFlowShop;

    public override IEnumerable<int[]> QuickPlans(Instance instance) =>
        QuickOrders(ShopOf(instance)).SelectMany(order => StagePlans.Of(ShopOf(instance), order));

    public override INeighbourhood Neighbourhood(Instance instance) => new StepNeighbourhood(ShopOf(instance));

    public override IImprover Improver(SolveRun run, int worker)
    {
        var shop = ShopOf(run.Instance);
        return TwoEndedOrder.Suits(shop)
            ? new MakespanRounds(shop, () => Starts.Best(run), run.SeedOf(worker), plan => run.Offer(plan))
            : new StageImprover(
                shop,
                QuickOrders(shop),
                () => Starts.Best(run),
                run.SeedOf(worker),
                plan => run.Offer(plan)
            );
    }

    protected override IEnumerable<Method> AllMethods() =>
        OwnMethods()
            .Append(LocalSearch.Method with { Supported = StageWalk.Supported })
            .Select(method => FeatureSupport.Vetted(sharesDowntime ? SharedDowntime.Adopted(method) : method));

    protected override IEnumerable<Method> OwnMethods() =>
        [
            Auto.Method(LinearMethods.First(), StageAuto.Solve) with
            {
                Supported = StageAuto.Supported,
            },
            ExactSearch.Method<HybridFlowShopInstance>(
                "A tree over the operations in order of their starts, with every machine and stop",
                StageSearch.Solve
            ) with
            {
                Supported = StageSearch.Supported,
            },
            .. LinearMethods.Select(method => method with { Supported = StageModel.Supported }),
            IntervalCp.Method with
            {
                Supported = StageIntervals.Supported,
            },
            Construction("neh", "Inserts each job where it costs least; for every objective", Neh.Order),
            Construction("edd", "Earliest due date first; for lateness", (shop, _) => ShopOrders.Edd(shop)),
            Construction("spt", "Least work for its weight first; for flow time", (shop, _) => ShopOrders.Spt(shop)),
        ];

    protected override IEnumerable<LowerBound> OwnBounds() => BoundsForGoal().Select(FeatureSupport.Vetted);

    private static Shop ShopOf(Instance instance) => ((HybridFlowShopInstance)instance).Shop;

    private static IEnumerable<int[]> QuickOrders(Shop shop) =>
        ShopOrders.Quick(shop).Take(shop.OperationCount <= MostOperationsForAllOrders ? 8 : 3);

    private static Method Construction(string name, string summary, Func<Shop, CancellationToken, int[]> order) =>
        Method.Construction<HybridFlowShopInstance>(
            name,
            summary,
            (instance, run) => instance.Cheapest(StagePlans.Of(instance.Shop, order(instance.Shop, run.Token)))
        ) with
        {
            Supported = StageWalk.Supported,
        };

    private IEnumerable<LowerBound> BoundsForGoal()
    {
        yield return LowerBound.Quick<HybridFlowShopInstance>(
            "stage-loads",
            instance =>
                StageBound.AtRoot(instance.Shop, 1 + (QuickBoundOperations / instance.OperationCount), () => false)
        ) with
        {
            Supported = StageBound.Supported,
        };
        if (given?.Goal.IsLargest != false)
        {
            yield return LowerBound.Slow<HybridFlowShopInstance>(
                StagePrices.Name,
                (instance, run) => StagePrices.Bound(instance.Shop, run)
            ) with
            {
                Supported = StagePrices.Supported,
            };
        }

        yield return RelaxationBounds.StrongLp with
        {
            Supported = StageModel.Supported,
        };
    }
}
