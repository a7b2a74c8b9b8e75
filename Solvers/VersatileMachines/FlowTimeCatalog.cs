namespace FlowShopMip.Solvers;

internal sealed class FlowTimeCatalog : Catalog
{
    // Each round spends several times more on the schedule, the prices and the tree, so easy instances end early.
    private static readonly (int MovesPerJob, int PriceSteps, long NodeLimit)[] Rounds =
    [
        (20, 60, 20_000),
        (5000, 500, 500_000),
        (40_000, 3000, long.MaxValue),
    ];

    public override string Problem => ProblemNames.VersatileMachines;

    public override Objective? Objective => Problems.Objective.MeanFlowTime;

    public override int ProofReach => 40;

    public override IEnumerable<int[]> QuickPlans(Instance instance) =>
        ShortestFirstDispatch.Candidates(((VersatileMachinesInstance)instance).Shop);

    public override INeighbourhood Neighbourhood(Instance instance) =>
        new OperationNeighbourhood(((VersatileMachinesInstance)instance).Shop);

    protected override IEnumerable<Method> OwnMethods() =>
        [
            ExactSearch.Method<VersatileMachinesInstance>(
                "Dispatches operations, bounded by prices on machine time",
                Search
            ),
            .. LinearMethods,
            IntervalCp.Method,
            .. LoChenChangHeuristics.Methods,
        ];

    protected override IEnumerable<LowerBound> OwnBounds() =>
        [
            LowerBound.Quick<VersatileMachinesInstance>(
                "paper-lb",
                instance => Cost.Exact(instance.Shop.ParallelFlowTime(instance.JobCount))
            ),
            LowerBound.Slow<VersatileMachinesInstance>(
                "time-prices",
                (instance, run) =>
                    Cost.Exact(new MachineTimePrices(instance.Shop, run.Standing.Plan!).Improve(steps: 5000, run))
            ),
            RelaxationBounds.PaperLp,
            RelaxationBounds.StrongLp,
        ];

    private static void Search(VersatileMachinesInstance instance, SolveRun run)
    {
        if (!MachineTimePrices.IsWorthwhile(instance.JobCount))
        {
            LocalSearch.UntilStopped(run);
            return;
        }

        var prices = new MachineTimePrices(instance.Shop, run.Standing.Plan!);
        foreach (var (movesPerJob, steps, nodeLimit) in Rounds)
        {
            LocalSearch.Briefly(run.Share(0.2), movesPerJob);
            run.Standing.RaiseBound(Cost.Exact(prices.Improve(steps, run.Share(0.7))), ExactSearch.Name);
            if (run.ShouldStop)
            {
                return;
            }

            var tables = prices.Tables();
            if (
                ExactSearch.Pass(
                    run,
                    memo => new DispatchTree(instance.Shop, prices, tables, run, memo),
                    nodeLimit: nodeLimit
                )
            )
            {
                return;
            }
        }
    }
}
