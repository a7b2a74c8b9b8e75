namespace FlowShopMip.Solvers;

/// <summary>What one part of a general or hybrid shop's solvers declares that it supports.</summary>
/// <param name="Name">For people.</param>
/// <param name="Kind">A method or a bound refuses any other feature by name, and a shortcut is not taken.</param>
/// <param name="Supported">Its declaration.</param>
internal sealed record FeatureSupport(string Name, string Kind, ShopFeatures Supported)
{
    /// <summary>What the shops of its problem can have.</summary>
    public ShopFeatures Possible { get; private init; } = FeatureSets.Every;

    /// <summary>Those of the flow shop.</summary>
    public static IEnumerable<FeatureSupport> All
    {
        get
        {
            var catalog = new ShopCatalog();
            return
            [
                .. catalog.Methods.Select(method => new FeatureSupport(method.Name, "method", method.Supported)),
                .. catalog
                    .Bounds.Concat([BlockingBounds.Pairs, BlockingBounds.Blended, NoWaitSearch.Bound])
                    .Select(bound => new FeatureSupport(bound.Name, "bound", bound.Supported)),
                Shortcut($"as {ProblemNames.JobCountMaintenance}", JobCountMaintenanceInstance.Supported),
                Shortcut($"as {ProblemNames.FixedDowntime}", FixedDowntimeInstance.Supported),
                Shortcut($"as {ProblemNames.FlexibleMaintenance}", FlexibleMaintenanceInstance.Supported),
                Shortcut("plain shop", Shop.Plain),
                Shortcut("plain blocking", BlockingShop.Supported),
                Shortcut("round trip", NoWaitShop.Supported),
                Shortcut("shared downtime", SharedDowntime.Supported),
                Shortcut("backward layers", BackwardRules.Supported),
                Shortcut("prices on time", TimePrices.Supported),
                Shortcut("late first stops", Shop.LateStopsSupported),
                Shortcut("horizon by machine", Horizons.ByMachineSupported),
                Shortcut("models' horizon by position", ShopHorizon.LatestEndSupported),
                Shortcut("models' horizon by job", LatestEnds.Supported),
                Shortcut("packed horizon for own rows", Room.PackedSupported),
                Shortcut("stops compared midway", StopPlacement.MidwaySupported),
                Shortcut("twins", Shop.TwinsSupported),
            ];
        }
    }

    /// <summary>The shorter of the two ways to say it.</summary>
    public string Summary =>
        ((Possible & Supported).Names(), (Possible & ~Supported).Names()) switch
        {
            (_, []) => "all",
            ([], _) => "none",
            var (has, lacks) when has.Length > lacks.Length => $"all but {string.Join(", ", lacks)}",
            var (has, _) => string.Join(", ", has),
        };

    /// <summary>None for a paper's problem.</summary>
    public static IEnumerable<FeatureSupport> Of(string problem) =>
        problem switch
        {
            ProblemNames.FlowShop => All,
            ProblemNames.HybridFlowShop => OfStages().Select(part => part with { Possible = FeatureSets.EveryHybrid }),
            _ => [],
        };

    /// <summary>The same method, refusing by name what it does not support.</summary>
    public static Method Vetted(Method method) =>
        method with
        {
            Run = run => method.Run(Vetted(run, method.Supported, method.Name)),
        };

    public static LowerBound Vetted(LowerBound bound) =>
        bound with
        {
            Compute = run => bound.Compute(Vetted(run, bound.Supported, bound.Name)),
        };

    private static SolveRun Vetted(SolveRun run, ShopFeatures supported, string name)
    {
        ((IShopInstance)run.Instance).Shop.Require(supported, name);
        return run;
    }

    private static IEnumerable<FeatureSupport> OfStages()
    {
        var catalog = new StageCatalog();
        return
        [
            .. catalog.Methods.Select(method => new FeatureSupport(method.Name, "method", method.Supported)),
            .. catalog.Bounds.Select(bound => new FeatureSupport(bound.Name, "bound", bound.Supported)),
            Shortcut("orders timed stage by stage", StageDispatch.Supported),
            Shortcut("order from both ends", TwoEndedOrder.Supported),
            Shortcut("shared downtime", SharedDowntime.SupportedInStages),
            Shortcut("sweeps", StageSweeps.Supported),
            Shortcut("prices in a solve", StagePrices.Seen),
            Shortcut("moves of one operation", StepNeighbourhood.Supported),
        ];
    }

    private static FeatureSupport Shortcut(string name, ShopFeatures supported) => new(name, "shortcut", supported);
}
