namespace FlowShopMip.Problems;

/// <summary>A job of a <see cref="FlexibleMaintenanceInstance"/>.</summary>
/// <param name="Id">A unique name.</param>
/// <param name="P1">Time on machine 1.</param>
/// <param name="P2">Time on machine 2.</param>
/// <param name="Due">The due date; negative for a job that is already late.</param>
public sealed record FlexibleJob(string Id, decimal P1, decimal P2, decimal Due);

/// <summary>Least total tardiness when machine 1 must be maintained within a work limit (Lee and Kim, 2017).</summary>
public sealed class FlexibleMaintenanceInstance : SpecialShopInstance
{
    internal const ShopFeatures Supported = ShopFeatures.DueDates | ShopFeatures.StopsByWork;

    /// <summary>Creates an instance. A job longer than the work limit makes it infeasible, not invalid.</summary>
    /// <exception cref="InputException">A value is out of range.</exception>
    public FlexibleMaintenanceInstance(
        IReadOnlyList<FlexibleJob> jobs,
        decimal workLimit,
        decimal maintenanceDuration,
        string? name = null
    )
        : base(name, [.. jobs.Select(job => job.Id)])
    {
        Jobs = [.. jobs];
        WorkLimit = Limits.RequireTime(null, "workLimit", workLimit);
        MaintenanceDuration = Limits.RequireTime(null, "maintenanceDuration", maintenanceDuration);
        List<decimal> times = [workLimit, maintenanceDuration];
        decimal horizon = 0,
            farthestDue = 0;
        for (var job = 0; job < Jobs.Count; job++)
        {
            times.Add(Limits.RequireTime(job, "p1", Jobs[job].P1));
            times.Add(Limits.RequireTime(job, "p2", Jobs[job].P2));
            times.Add(Limits.RequireTime(job, "due", Jobs[job].Due, mayBeNegative: true));
            horizon += Jobs[job].P1 + Jobs[job].P2;
            farthestDue = Math.Max(farthestDue, Math.Abs(Jobs[job].Due));
        }

        // Two periods in a row hold more than the limit between them, which caps the number of stops.
        var stops = workLimit == 0 ? JobCount : Math.Min(JobCount, 1 + (2 * horizon / workLimit));
        Scale = TimeScale.Of(times);
        Limits.RequireTotal(horizon + (decimal.Ceiling(stops) * maintenanceDuration) + farthestDue, Scale, JobCount);
        Shop = new(
            Scale.ToTicks(Jobs, job => job.P1),
            Scale.ToTicks(Jobs, job => job.P2),
            Scale.ToTicks(Jobs, job => job.Due),
            Scale.ToTicks(workLimit),
            Scale.ToTicks(maintenanceDuration)
        );
    }

    /// <inheritdoc />
    public override string Problem => ProblemNames.FlexibleMaintenance;

    /// <inheritdoc />
    public override Objective Objective => Objective.TotalTardiness;

    /// <summary>The jobs, in the order given.</summary>
    public IReadOnlyList<FlexibleJob> Jobs { get; }

    /// <summary>The most work that machine 1 may do between stops.</summary>
    public decimal WorkLimit { get; }

    /// <summary>The length of a stop.</summary>
    public decimal MaintenanceDuration { get; }

    internal FlexibleShop Shop { get; }

    internal override string? Infeasibility => Shop.P1.Max() > Shop.WorkLimit ? AsFlowShop().Infeasibility : null;

    internal override Cost Evaluate(ReadOnlySpan<int> plan) =>
        SequencedShop.Evaluate<FlexibleShop, FlexibleState>(Shop, plan);

    /// <summary>
    /// A shop of two machines as this problem, if it has only due dates and at most a work limit on machine 1.
    /// </summary>
    internal static FlexibleMaintenanceInstance? From(FlowShopInstance shop) =>
        shop.Objective == Objective.TotalTardiness
        && shop.Shop.UsesOnly(Supported)
        && shop.Machines is [{ Maintenance: null or StopsByWork } first, { Maintenance: null }]
        && shop.Machines.All(machine => machine.Downtime.Count == 0)
        && shop.Jobs.All(job => job is { Due: not null, Weight: 1 })
            ? new(
                [.. shop.Jobs.Select(job => new FlexibleJob(job.Id, job.P[0], job.P[1], job.Due!.Value))],
                (first.Maintenance as StopsByWork)?.WorkLimit ?? shop.Jobs.Sum(job => job.P[0]),
                first.Maintenance?.Duration ?? 0,
                shop.Name
            )
            : null;

    private protected override ShopJob[] ShopJobs() =>
        [.. Jobs.Select(job => new ShopJob(job.Id, [job.P1, job.P2]) { Due = job.Due })];

    private protected override ShopMachine[] ShopMachines() =>
        [new() { Maintenance = new StopsByWork(WorkLimit, MaintenanceDuration) }, new()];
}
