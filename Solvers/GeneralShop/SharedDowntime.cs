namespace FlowShopMip.Solvers;

/// <summary>
/// Where all machines stop together and work resumes, as under one plant's shifts, downtime only stretches the clock.
/// Every order then ends when its makespan without downtime has passed in open time, so that easier shop is solved.
/// </summary>
internal sealed class SharedDowntime : IProgress<SolveProgress>
{
    public const ShopFeatures Supported =
        ShopFeatures.Setups
        | ShopFeatures.Precedences
        | ShopFeatures.Changeovers
        | ShopFeatures.Downtime
        | ShopFeatures.RepeatingDowntime
        | FeatureSets.Stops;

    public const ShopFeatures SupportedInStages =
        Supported | ShopFeatures.Stages | ShopFeatures.UnlikeMachines | ShopFeatures.Skips;

    private readonly SolveRun run;
    private readonly IShopInstance shop;
    private readonly Instance open;
    private readonly Standing standing;
    private int[]? relayed;

    private SharedDowntime(SolveRun run)
    {
        (this.run, shop) = (run, (IShopInstance)run.Instance);
        ShopMachine[] machines = [.. shop.Machines.Select(machine => machine with { Downtime = [] })];
        open =
            shop is HybridFlowShopInstance
                ? new HybridFlowShopInstance(shop.Jobs, shop.Layout.Grouped(machines), Objective.Makespan)
                : new FlowShopInstance(shop.Jobs, machines, Objective.Makespan);
        standing = new(open, this);
    }

    /// <summary>A release in closed time, or a deadline, would need a place on the other clock too.</summary>
    public static bool Fits(IShopInstance instance)
    {
        var shop = instance.Shop;
        var isOpenEnded =
            shop.Machines[0].Calendar?.LongestSurePiece == Calendar.Never && shop.Horizon < Calendar.Never;
        if (
            !isOpenEnded
            || instance.Objective != Objective.Makespan
            || !shop.UsesOnly(shop.Uses(ShopFeatures.Stages) ? SupportedInStages : Supported)
        )
        {
            return false;
        }

        var first = instance.Machines[0].Downtime.ToHashSet();
        return instance.Machines.All(machine => first.SetEquals(machine.Downtime));
    }

    /// <summary>Models keep the downtime, since they are what the user asked to see or to extend.</summary>
    public static Method Adopted(Method method) =>
        method with
        {
            Run = run =>
            {
                if (method.UsesBackend(run.Options))
                {
                    method.Run(run);
                }
                else if (method.Kind == MethodKind.Construction || !Starts.Quick(run))
                {
                    new SharedDowntime(run).Run(method.Name);
                }
            },
        };

    // The standing calls this within its lock, so its plan and bound hold still.
    public void Report(SolveProgress value)
    {
        if (standing.Plan is { } plan && plan != relayed)
        {
            run.Offer(relayed = plan);
        }

        if (standing.Bound is { } bound)
        {
            var work = shop.Scale.ToTicks(open.Scale.ToTime(bound.IsExact ? bound.Ticks : (long)bound.Value));
            run.Standing.RaiseBound(
                Cost.Exact(shop.Shop.Machines[0].Calendar!.Resumed(0, work)),
                standing.BoundSource!
            );
        }
    }

    private void Run(string method)
    {
        // The user's start and heuristics know only the shop with its downtime.
        var options = run.Options with
        {
            Start = null,
            Heuristics = [],
        };
        var catalog = Catalog.For(open);
        if (run.Standing.Plan is { } start)
        {
            standing.Offer(start);
        }

        catalog
            .Find(method, options)
            .Run(run with { Instance = open, Options = options, Standing = standing, Catalog = catalog });
        run.Standing.TakeRemarks(standing);
    }
}
