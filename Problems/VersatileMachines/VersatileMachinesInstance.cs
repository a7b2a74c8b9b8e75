namespace FlowShopMip.Problems;

/// <summary>A job of two operations in order. A time is null where that machine cannot do that operation.</summary>
/// <param name="Id">A unique name.</param>
/// <param name="Op1M1">Time of operation 1 on machine 1.</param>
/// <param name="Op1M2">Time of operation 1 on machine 2.</param>
/// <param name="Op2M1">Time of operation 2 on machine 1.</param>
/// <param name="Op2M2">Time of operation 2 on machine 2.</param>
public sealed record VersatileJob(string Id, decimal? Op1M1, decimal? Op1M2, decimal? Op2M1, decimal? Op2M2)
{
    internal decimal? Time(int operation, int machine) =>
        operation == 1 ? (machine == 1 ? Op1M1 : Op1M2) : (machine == 1 ? Op2M1 : Op2M2);
}

/// <summary>
/// Least makespan or mean flow time when either machine can do either operation (Lo, Chen and Chang).
/// </summary>
public sealed class VersatileMachinesInstance : Instance
{
    /// <summary>Creates an instance that minimises makespan or mean flow time.</summary>
    /// <exception cref="InputException">A value is out of range, or no machine can do some operation.</exception>
    public VersatileMachinesInstance(IReadOnlyList<VersatileJob> jobs, Objective objective, string? name = null)
        : base(name, [.. jobs.Select(job => job.Id)])
    {
        Jobs = [.. jobs];
        Objective = objective is Objective.Makespan or Objective.MeanFlowTime
            ? objective
            : throw new InputException(null, "objective", "it must be makespan or mean-flow-time.");
        var times = new List<decimal>();
        for (var job = 0; job < JobCount; job++)
        {
            AddTimes(times, job, 1, "op1m1", "op1m2");
            AddTimes(times, job, 2, "op2m1", "op2m2");
        }

        Scale = TimeScale.Of(times);
        Limits.RequireTotal(times.Sum(), Scale, objective == Objective.MeanFlowTime ? JobCount : 1);
        var ticks = new long[4 * JobCount];
        for (var index = 0; index < ticks.Length; index++)
        {
            var time = Jobs[index / 4].Time(1 + (index / 2 % 2), 1 + (index % 2));
            ticks[index] = time is { } value ? Scale.ToTicks(value) : VersatileShop.Impossible;
        }

        Shop = new(ticks);
    }

    /// <inheritdoc />
    public override string Problem => ProblemNames.VersatileMachines;

    /// <inheritdoc />
    public override Objective Objective { get; }

    /// <summary>The jobs, in the order given.</summary>
    public IReadOnlyList<VersatileJob> Jobs { get; }

    internal VersatileShop Shop { get; }

    internal override Cost Evaluate(ReadOnlySpan<int> plan)
    {
        var (makespan, totalFlow) = Shop.Run(plan);
        return Cost.Exact(Objective == Objective.Makespan ? makespan : totalFlow);
    }

    internal override Schedule Timeline(ReadOnlySpan<int> plan)
    {
        var (entries, tick) = (new List<ScheduleEntry>(2 * JobCount), Scale.Tick);
        Shop.Run(
            plan,
            (job, operation, machine, start, end) =>
                entries.Add(new(EntryKind.Operation, machine + 1, start * tick, end * tick, JobIds[job], operation + 1))
        );
        return new(entries);
    }

    internal override int[] PlanOf(Schedule schedule) =>
        [
            .. schedule
                .Entries.OrderBy(entry => entry.Start)
                .ThenBy(entry => entry.End)
                .ThenBy(entry => entry.Operation)
                .Select(entry => VersatileShop.Step(IndexOf(entry.Job!)!.Value, entry.Machine - 1)),
        ];

    private protected override TimelineChecker CreateChecker() => new VersatileChecker(this);

    private void AddTimes(List<decimal> times, int job, int operation, string onMachine1, string onMachine2)
    {
        var before = times.Count;
        for (var machine = 1; machine <= 2; machine++)
        {
            if (Jobs[job].Time(operation, machine) is { } time)
            {
                times.Add(Limits.RequireTime(job, machine == 1 ? onMachine1 : onMachine2, time));
            }
        }

        if (times.Count == before)
        {
            throw new InputException(
                job,
                onMachine1,
                $"no machine can do operation {operation}; give {onMachine1} or {onMachine2}."
            );
        }
    }
}
