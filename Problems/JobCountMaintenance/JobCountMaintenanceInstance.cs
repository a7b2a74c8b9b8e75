namespace FlowShopMip.Problems;

/// <summary>A job of a <see cref="JobCountMaintenanceInstance"/>.</summary>
/// <param name="Id">A unique name.</param>
/// <param name="P1">Time on machine 1.</param>
/// <param name="P2">Time on machine 2.</param>
public sealed record JobCountJob(string Id, decimal P1, decimal P2);

/// <summary>A machine stops for maintenance after every so many jobs.</summary>
/// <param name="Machine">1 or 2.</param>
/// <param name="Every">The number of jobs between stops.</param>
/// <param name="Duration">The length of a stop.</param>
public sealed record MaintenanceRule(int Machine, int Every, decimal Duration);

/// <summary>Least makespan when machines stop after every so many jobs (Liao and Tsai, 2009).</summary>
public sealed class JobCountMaintenanceInstance : SpecialShopInstance
{
    internal const ShopFeatures Supported = ShopFeatures.StopsByCount;

    /// <summary>Creates an instance. Without maintenance it is Johnson's plain problem.</summary>
    /// <exception cref="InputException">A value is out of range, or a machine has two rules.</exception>
    public JobCountMaintenanceInstance(
        IReadOnlyList<JobCountJob> jobs,
        IReadOnlyList<MaintenanceRule>? maintenance = null,
        string? name = null
    )
        : base(name, [.. jobs.Select(job => job.Id)])
    {
        Jobs = [.. jobs];
        Maintenance = [.. maintenance ?? []];
        var times = new List<decimal>();
        for (var job = 0; job < Jobs.Count; job++)
        {
            times.Add(Limits.RequireTime(job, "p1", Jobs[job].P1));
            times.Add(Limits.RequireTime(job, "p2", Jobs[job].P2));
        }

        var horizon = times.Sum();
        foreach (var rule in Maintenance)
        {
            Validate(rule);
            times.Add(rule.Duration);
            horizon += rule.Duration * (1 + (JobCount / rule.Every));
        }

        Scale = TimeScale.Of(times);
        Limits.RequireTotal(horizon, Scale);
        Shop = new(Scale.ToTicks(Jobs, job => job.P1), Scale.ToTicks(Jobs, job => job.P2), Holes(1), Holes(2));
    }

    /// <inheritdoc />
    public override string Problem => ProblemNames.JobCountMaintenance;

    /// <inheritdoc />
    public override Objective Objective => Objective.Makespan;

    /// <summary>The jobs, in the order given.</summary>
    public IReadOnlyList<JobCountJob> Jobs { get; }

    /// <summary>At most one rule for each machine.</summary>
    public IReadOnlyList<MaintenanceRule> Maintenance { get; }

    internal JobCountShop Shop { get; }

    internal MaintenanceRule? RuleOf(int machine) => Maintenance.FirstOrDefault(rule => rule.Machine == machine);

    /// <summary>Whether the machine stops just before this position, counted from 0.</summary>
    internal bool StopsBefore(int machine, int position) =>
        position > 0 && RuleOf(machine) is { } rule && position % rule.Every == 0;

    internal override Cost Evaluate(ReadOnlySpan<int> plan) =>
        SequencedShop.Evaluate<JobCountShop, JobCountState>(Shop, plan);

    /// <summary>A shop of two machines as this problem, if it has no other features than stops by count.</summary>
    internal static JobCountMaintenanceInstance? From(FlowShopInstance shop) =>
        shop.Objective == Objective.Makespan
        && shop.Shop.UsesOnly(Supported)
        && shop.Machines.All(machine => machine is { Downtime: [], Maintenance: null or StopsByCount })
            ? new(
                [.. shop.Jobs.Select(job => new JobCountJob(job.Id, job.P[0], job.P[1]))],
                [
                    .. shop.Machines.SelectMany<ShopMachine, MaintenanceRule>(
                        (machine, index) =>
                            machine.Maintenance is StopsByCount rule ? [new(index + 1, rule.Every, rule.Duration)] : []
                    ),
                ],
                shop.Name
            )
            : null;

    private protected override ShopJob[] ShopJobs() => [.. Jobs.Select(job => new ShopJob(job.Id, [job.P1, job.P2]))];

    private protected override ShopMachine[] ShopMachines() =>
        Vectors.Of(
            2,
            index => new ShopMachine
            {
                Maintenance = RuleOf(index + 1) is { } rule ? new StopsByCount(rule.Every, rule.Duration) : null,
            }
        );

    private void Validate(MaintenanceRule rule)
    {
        Limits.RequireMachine("maintenance.machine", rule.Machine);
        Limits.RequireTime(null, "maintenance.duration", rule.Duration);
        Limits.RequireCount("maintenance.every", rule.Every);
        if (Maintenance.Count(other => other.Machine == rule.Machine) > 1)
        {
            throw new InputException(null, "maintenance", $"machine {rule.Machine} has two rules; keep one.");
        }
    }

    private long[] Holes(int machine)
    {
        var holes = new long[JobCount];
        if (RuleOf(machine) is { } rule)
        {
            for (long position = rule.Every; position < JobCount; position += rule.Every)
            {
                holes[position] = Scale.ToTicks(rule.Duration);
            }
        }

        return holes;
    }
}
