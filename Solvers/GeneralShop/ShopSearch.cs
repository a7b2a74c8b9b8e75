namespace FlowShopMip.Solvers;

/// <summary>Improves the schedule and searches in rounds that grow, so that easy instances end early.</summary>
internal sealed class ShopSearch(Shop shop, SolveRun run)
{
    public const ShopFeatures Supported =
        ForwardRules.Supported & ShopTree.Supported & ShopBound.Supported & ShopNeighbourhood.Supported;

    /// <summary>With more jobs, even a beam of one state takes longer than a run.</summary>
    public const int MostJobsForBeams = 20_000;

    /// <summary>With more jobs, bounding the children of a single node takes longer than a run.</summary>
    private const int MostJobsForTree = 2000;

    /// <summary>Each machine with a work limit can double the ways to place a job.</summary>
    private const int MostWorkLimitsForLayers = 6;

    private const long FewestBytesWorthFreeing = 16 << 20;

    private static readonly (int MovesPerJob, int PriceSteps, int Width)[] BeamRounds =
    [
        (200, 0, 60),
        (3000, 150, 600),
        (20_000, 600, 0),
    ];
    private static readonly (int MovesPerJob, long NodeLimit)[] TreeRounds =
    [
        (200, 5000),
        (5000, 100_000),
        (40_000, long.MaxValue),
    ];

    private TimePrices? prices;

    private BoundTables Tables => field ??= new(shop);

    public static void Solve(FlowShopInstance instance, SolveRun run)
    {
        if (MakespanSearch.Suits(instance.Shop))
        {
            MakespanSearch.Solve(instance.Shop, run);
        }
        else
        {
            new ShopSearch(instance.Shop, run).Solve();
        }
    }

    private void Solve()
    {
        if (shop.JobCount <= ShopCatalog.MixedProofReach)
        {
            Starts.Constructions(run);
            Prove();
            LocalSearch.UntilStopped(run);
        }
        else if (TotalImprover.Suits(shop))
        {
            TotalImprover.Improve(shop, run.For(0.02 * Math.Min(30, run.Remaining.TotalSeconds)));
            RaiseFluidBound(run.Share(0.05));
            if (shop.JobCount <= LayeredPass.MostJobs)
            {
                // Only with few machines is a proof likely at this size.
                new ShopSearch(shop, run.Share(shop.MachineCount <= 3 ? 0.7 : 0.1)).Prove();
            }

            TotalImprover.Improve(shop, run);
        }
        else
        {
            LocalSearch.Briefly(run.Share(0.05), movesPerJob: 50);
            RaiseFluidBound(run.Share(0.2));
            Starts.Constructions(run);
            Prove();
            LocalSearch.UntilStopped(run);
        }
    }

    private void RaiseFluidBound(SolveRun share)
    {
        if (!share.ShouldStop)
        {
            run.Standing.RaiseBound(FluidPrices.Bound(shop, share), ExactSearch.Name);
        }
    }

    private void Prove()
    {
        if (
            shop.JobCount <= LayeredPass.MostJobs
            && shop.Machines.Count(machine => machine.ChoosesStops) <= MostWorkLimitsForLayers
        )
        {
            SearchLayers();
            if (!run.ShouldStop && run.Options.MemoryLimit >= FewestBytesWorthFreeing)
            {
                // The tree's memo is native, so it cannot reuse what the layers have left to the collector.
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }

        // The tree needs no memory, so it takes over where the layers have run out.
        if (shop.JobCount <= MostJobsForTree)
        {
            SearchTree();
        }
    }

    private void SearchLayers()
    {
        foreach (var (movesPerJob, priceSteps, width) in BeamRounds.TakeWhile(_ => !run.ShouldStop))
        {
            LocalSearch.BrieflyOnAllThreads(run.Share(0.15), movesPerJob);
            if (priceSteps > 0 && !run.ShouldStop && TimePrices.Suits(shop) && run.Standing.Plan is { } plan)
            {
                prices ??= new(Tables, plan);
                prices.Improve(priceSteps, run.Share(0.15));
            }

            // A whole pass for a largest cost may only have shown that there is something better.
            while (Race(width > 0 ? width : int.MaxValue) && !run.ShouldStop)
            {
                LocalSearch.Briefly(run.Share(0.05), movesPerJob / 4);
            }
        }
    }

    private bool Race(int width)
    {
        var forward = new LayeredPass(run, () => new ForwardRules(Tables, prices)) { Width = width };
        return shop.Goal.IsLargest && shop.UsesOnly(BackwardRules.Supported) && run.Standing.Plan is not null
            ? LayeredPass.Race(run, forward, new(run, () => new BackwardRules(Tables)) { Width = width })
            : LayeredPass.Race(run, forward);
    }

    private void SearchTree()
    {
        foreach (var (movesPerJob, nodeLimit) in TreeRounds.TakeWhile(_ => !run.ShouldStop))
        {
            LocalSearch.Briefly(run.Share(0.15), movesPerJob);
            if (!run.ShouldStop && ExactSearch.Pass(run, memo => new ShopTree(Tables, run, memo), nodeLimit: nodeLimit))
            {
                // The whole tree held nothing better than the best schedule, or nothing at all.
                run.Standing.RaiseBound(run.Standing.Cost ?? Cost.Invalid, ExactSearch.Name);
            }
        }
    }
}
