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
public sealed class FixedDowntimeInstance : SequencedInstance
{
    /// <summary>Creates an instance.</summary>
    /// <exception cref="InputException">A value is out of range, or the downtime ends before it starts.</exception>
    public FixedDowntimeInstance(IReadOnlyList<DowntimeJob> jobs, Downtime downtime, string? name = null)
        : base(name, [.. jobs.Select(job => job.Id)])
    {
        ArgumentNullException.ThrowIfNull(downtime);
        Jobs = [.. jobs];
        Downtime = downtime;
        Limits.RequireMachine("downtime.machine", downtime.Machine);
        List<decimal> times =
        [
            Limits.RequireTime(null, "downtime.start", downtime.Start),
            Limits.RequireTime(null, "downtime.end", downtime.End),
        ];
        if (downtime.End < downtime.Start)
        {
            throw new InputException(
                null,
                "downtime.end",
                $"{(Quantity)downtime.End} is before the start, {(Quantity)downtime.Start}; give a time, not a length."
            );
        }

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

    internal override Schedule Timeline(ReadOnlySpan<int> plan)
    {
        var timeline = new TimelineBuilder(this);
        long m1 = 0,
            m2 = 0;
        foreach (var job in plan)
        {
            m1 = AddWork(timeline, EntryKind.Setup, job, 1, m1, Shop.Setup1[job]);
            m1 = AddWork(timeline, EntryKind.Operation, job, 1, m1, Shop.P1[job]);
            m2 = AddWork(timeline, EntryKind.Setup, job, 2, m2, Shop.Setup2[job]);
            m2 = AddWork(timeline, EntryKind.Operation, job, 2, Math.Max(m1, m2), Shop.P2[job]);
        }

        if (Shop.DownLength > 0 && Shop.DownStart < m2)
        {
            timeline.AddStop(EntryKind.Downtime, Shop.DownMachine, Shop.DownStart, Shop.DownEnd);
        }

        return timeline.Build();
    }

    /// <summary>
    /// Adds work that is ready at the given time, split if the downtime cuts it, and returns its end.
    /// </summary>
    internal long AddWork(TimelineBuilder timeline, EntryKind kind, int job, int machine, long ready, long length)
    {
        var end = Shop.Finish(machine, ready, length);
        if (end > ready + length && ready < Shop.DownStart)
        {
            timeline.AddWork(kind, job, machine, machine, ready, Shop.DownStart);
            timeline.AddWork(kind, job, machine, machine, Shop.DownEnd, end);
        }
        else if (length > 0 || kind == EntryKind.Operation)
        {
            timeline.AddWork(kind, job, machine, machine, end - length, end);
        }

        return end;
    }

    private protected override TimelineChecker CreateChecker() => new DowntimeChecker(this);
}
