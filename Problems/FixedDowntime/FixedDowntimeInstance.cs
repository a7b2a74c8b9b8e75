namespace FlowShopMip.Problems;

/// <summary>A job of a <see cref="FixedDowntimeInstance"/>.</summary>
/// <param name="Id">A unique name.</param>
/// <param name="Setup1">Setup time on machine 1.</param>
/// <param name="P1">Time on machine 1.</param>
/// <param name="Setup2">Setup time on machine 2, which may run before the job arrives.</param>
/// <param name="P2">Time on machine 2.</param>
public sealed record DowntimeJob(string Id, decimal Setup1, decimal P1, decimal Setup2, decimal P2);

/// <summary>One machine cannot work from <paramref name="Start"/> until <paramref name="End"/>.</summary>
/// <param name="Machine">1 or 2.</param>
/// <param name="Start">Work that ends exactly now is not delayed.</param>
/// <param name="End">Interrupted work resumes now.</param>
public sealed record Downtime(int Machine, decimal Start, decimal End);

/// <summary>Least makespan with setups and one fixed downtime (Wang and Cheng, 2007).</summary>
public sealed class FixedDowntimeInstance : SpecialShopInstance
{
    internal const ShopFeatures Supported = ShopFeatures.Setups | ShopFeatures.Downtime;

    /// <summary>Creates an instance.</summary>
    /// <exception cref="InputException">A value is out of range, or the downtime ends before it starts.</exception>
    public FixedDowntimeInstance(IReadOnlyList<DowntimeJob> jobs, Downtime downtime, string? name = null)
        : base(name, [.. jobs.Select(job => job.Id)])
    {
        ArgumentNullException.ThrowIfNull(downtime);
        Jobs = [.. jobs];
        Downtime = downtime;
        Limits.RequireMachine("downtime.machine", downtime.Machine);
        Limits.RequirePeriod("downtime", downtime.Start, downtime.End);
        List<decimal> times = [downtime.Start, downtime.End];
        for (var job = 0; job < Jobs.Count; job++)
        {
            times.Add(Limits.RequireTime(job, "setup1", Jobs[job].Setup1));
            times.Add(Limits.RequireTime(job, "p1", Jobs[job].P1));
            times.Add(Limits.RequireTime(job, "setup2", Jobs[job].Setup2));
            times.Add(Limits.RequireTime(job, "p2", Jobs[job].P2));
        }

        Scale = TimeScale.Of(times);
        Limits.RequireTotal(times.Sum(), Scale);
        Shop = new(
            Scale.ToTicks(Jobs, job => job.Setup1),
            Scale.ToTicks(Jobs, job => job.P1),
            Scale.ToTicks(Jobs, job => job.Setup2),
            Scale.ToTicks(Jobs, job => job.P2),
            downtime.Machine,
            Scale.ToTicks(downtime.Start),
            Scale.ToTicks(downtime.End)
        );
    }

    /// <inheritdoc />
    public override string Problem => ProblemNames.FixedDowntime;

    /// <inheritdoc />
    public override Objective Objective => Objective.Makespan;

    /// <summary>The jobs, in the order given.</summary>
    public IReadOnlyList<DowntimeJob> Jobs { get; }

    /// <summary>When which machine is down.</summary>
    public Downtime Downtime { get; }

    internal DowntimeShop Shop { get; }

    internal override Cost Evaluate(ReadOnlySpan<int> plan) =>
        SequencedShop.Evaluate<DowntimeShop, DowntimeState>(Shop, plan);

    /// <summary>A shop of two machines as this problem, if it has only setups and at most one resumable downtime.</summary>
    internal static FixedDowntimeInstance? From(FlowShopInstance shop)
    {
        var periods = shop
            .Machines.SelectMany(
                (machine, index) =>
                    machine.Downtime.Select(period => (Number: index + 1, machine.Resume, Period: period))
            )
            .ToArray();
        Downtime? downtime = periods switch
        {
            [] => new(1, 0, 0),
            [(var machine, true, { Every: null } period)] => new(machine, period.Start, period.End),
            _ => null,
        };
        return
            downtime is not null
            && shop.Objective == Objective.Makespan
            && shop.Shop.UsesOnly(Supported)
            && shop.Machines.All(machine => machine.Maintenance is null)
            ? new(
                [
                    .. shop.Jobs.Select(job => new DowntimeJob(
                        job.Id,
                        job.Setup?[0] ?? 0,
                        job.P[0],
                        job.Setup?[1] ?? 0,
                        job.P[1]
                    )),
                ],
                downtime,
                shop.Name
            )
            : null;
    }

    private protected override ShopJob[] ShopJobs() =>
        [.. Jobs.Select(job => new ShopJob(job.Id, [job.P1, job.P2]) { Setup = [job.Setup1, job.Setup2] })];

    private protected override ShopMachine[] ShopMachines() =>
        Vectors.Of(
            2,
            index => new ShopMachine
            {
                Downtime = index + 1 == Downtime.Machine ? [new(Downtime.Start, Downtime.End)] : [],
            }
        );
}
