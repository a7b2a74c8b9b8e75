namespace FlowShopMip.Solvers;

/// <summary>The general shop's methods and bounds.</summary>
/// <param name="given">The shop that it is for, if it is not for any.</param>
/// <param name="sharesDowntime">Whether <see cref="SharedDowntime"/> fits that shop.</param>
internal sealed class ShopCatalog(Shop? given = null, bool sharesDowntime = false) : Catalog
{
    public const int MixedProofReach = 30;

    /// <summary>
    /// Beyond this many operations, trying early stops for a first schedule takes more than a moment.
    /// </summary>
    private const int MostOperationsPlacedAtOnce = 500;

    public override string Problem => ProblemNames.FlowShop;

    // A plain shop's search has improvers of its own, which do better than annealing beside it.
    public override int ProofReach =>
        given is not null && (given.IsPlainMakespan || BlockingShop.Fits(given) || TotalImprover.Suits(given))
            ? ShopSearch.MostJobsForBeams
            : MixedProofReach;

    public static Catalog Of(FlowShopInstance instance) =>
        instance.Special is { } special
            ? new SpecialShopCatalog(special)
            : new ShopCatalog(instance.Shop, SharedDowntime.Fits(instance));

    public override IEnumerable<int[]> QuickPlans(Instance instance)
    {
        var shop = ShopOf(instance);
        if (shop.Machines is [var first, var second] && BlockingShop.Fits(shop))
        {
            return [GilmoreGomory.Solve(first.P, second.P).Order];
        }

        var isSmall = shop.JobCount * shop.MachineCount <= MostOperationsPlacedAtOnce;
        return ShopOrders
            .Quick(shop)
            .Select(order => isSmall ? StopPlacement.Best(shop, order, share: 0.001).Plan : order);
    }

    public override INeighbourhood Neighbourhood(Instance instance) => new ShopNeighbourhood(ShopOf(instance));

    protected override IEnumerable<Method> AllMethods()
    {
        Method[] methods =
        [
            Auto.Method(LinearMethods.First()) with
            {
                Supported = ShopSearch.Supported,
            },
            .. OwnMethods(),
            LocalSearch.Method with
            {
                Supported = ShopNeighbourhood.Supported,
            },
        ];
        methods = given is not null && NoWaitShop.Suits(given) ? [.. methods.Select(NoWaitSearch.Adopted)] : methods;
        return (sharesDowntime ? methods.Select(SharedDowntime.Adopted) : methods).Select(FeatureSupport.Vetted);
    }

    protected override IEnumerable<Method> OwnMethods() =>
        [
            ExactSearch.Method<FlowShopInstance>(
                "Grows sets of jobs layer by layer; a tree from both ends for a plain makespan",
                ShopSearch.Solve
            ) with
            {
                Supported = ShopSearch.Supported,
            },
            .. LinearMethods.Select(method => method with { Supported = ShopModel.Supported }),
            IntervalCp.Method with
            {
                Supported = ShopIntervals.Supported,
            },
            Construction(
                "neh",
                "Inserts each job where it costs least; for every objective",
                (shop, stop) => [Neh.Order(shop, stop)]
            ),
            Construction(
                "cds",
                "The best of Johnson's orders for pairs of machine groups; for a makespan",
                (shop, _) => ShopOrders.Cds(shop)
            ),
            Construction(
                "palmer",
                "Jobs whose times rise go first; for a makespan",
                (shop, _) => [ShopOrders.Palmer(shop)]
            ),
            Construction("edd", "Earliest due date first; for lateness", (shop, _) => [ShopOrders.Edd(shop)]),
            Construction("spt", "Least work for its weight first; for flow time", (shop, _) => [ShopOrders.Spt(shop)]),
        ];

    protected override IEnumerable<LowerBound> OwnBounds() => BoundsForGoal().Select(FeatureSupport.Vetted);

    private IEnumerable<LowerBound> BoundsForGoal()
    {
        yield return LowerBound.Quick<FlowShopInstance>(
            "machine-loads",
            instance => ShopBound.AtRoot(instance.Shop)
        ) with
        {
            Supported = ShopBound.Supported,
        };
        if (given is not null && BlockingShop.Fits(given))
        {
            yield return BlockingBounds.Pairs;
            yield return BlockingBounds.Blended;
        }

        if (given is not null && NoWaitShop.Suits(given))
        {
            yield return NoWaitSearch.Bound;
        }

        if (given?.Goal.IsLargest != true)
        {
            yield return LowerBound.Slow<FlowShopInstance>(
                "fluid-prices",
                (instance, run) => FluidPrices.Bound(instance.Shop, run)
            ) with
            {
                Supported = FluidPrices.Supported,
            };
        }

        yield return RelaxationBounds.StrongLp with
        {
            Supported = ShopModel.Supported,
        };
    }

    private static Shop ShopOf(Instance instance) => ((FlowShopInstance)instance).Shop;

    private static Method Construction(
        string name,
        string summary,
        Func<Shop, CancellationToken, IEnumerable<int[]>> orders
    ) =>
        Method.Construction<FlowShopInstance>(
            name,
            summary,
            (instance, run) =>
            {
                var order = instance.Cheapest(
                    orders(instance.Shop, run.Token).TakeWhile((_, index) => index == 0 || !run.IsOutOfTime)
                );
                return run.IsOutOfTime
                    ? order
                    : instance.Cheapest(order, StopPlacement.Best(instance.Shop, order, share: 0.1).Plan);
            }
        ) with
        {
            Supported = ShopWalk.Supported,
        };
}
