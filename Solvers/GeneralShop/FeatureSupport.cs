namespace FlowShopMip.Solvers;

/// <summary>What one part of the general shop's solvers declares that it supports.</summary>
/// <param name="Name">For people.</param>
/// <param name="Kind">A method or a bound refuses any other feature by name, and a shortcut is not taken.</param>
/// <param name="Supported">Its declaration.</param>
internal sealed record FeatureSupport(string Name, string Kind, ShopFeatures Supported)
{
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
        (Supported.Names(), (FeatureSets.Every & ~Supported).Names()) switch
        {
            (_, []) => "all",
            ([], _) => "none",
            var (has, lacks) when has.Length > lacks.Length => $"all but {string.Join(", ", lacks)}",
            var (has, _) => string.Join(", ", has),
        };

    private static FeatureSupport Shortcut(string name, ShopFeatures supported) => new(name, "shortcut", supported);
}
