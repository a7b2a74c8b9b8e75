namespace FlowShopMip.Problems;

/// <summary>
/// A shop of stages with parallel machines. Each operation takes one machine of its stage, and each machine has its own
/// order. It has every feature of a <see cref="FlowShopInstance"/> but buffers.
/// </summary>
public sealed class HybridFlowShopInstance : Instance, IShopInstance
{
    private readonly Lazy<string?> obstacle;
    private readonly TimeScale weightScale;

    /// <summary>Creates an instance. One that has no schedule is infeasible, not invalid.</summary>
    /// <param name="jobs">
    /// The jobs. Each of their lists has an entry for each stage, or one for each machine through all the stages.
    /// <see cref="ShopJob.Skips"/> marks the machines that cannot do a job, and it skips a stage that has only such.
    /// </param>
    /// <param name="stages">The stages in order. Null gives one plain machine for each time of a job.</param>
    /// <param name="objective">Null is total tardiness if any job has a due date, and otherwise the makespan.</param>
    /// <param name="name">A label for reports.</param>
    /// <exception cref="InputException">
    /// A value is out of range, a name is unknown, or jobs wait in a circle.
    /// </exception>
    public HybridFlowShopInstance(
        IReadOnlyList<ShopJob> jobs,
        IReadOnlyList<ShopStage>? stages = null,
        Objective? objective = null,
        string? name = null
    )
        : base(name, [.. jobs.Select(job => job.Id)])
    {
        (Layout, Machines) = StageValidation.Machines(stages, jobs);
        Stages = Array.AsReadOnly(Layout.Grouped(Machines));
        Jobs = Array.AsReadOnly(
            Vectors.Of(jobs.Count, job => StageValidation.Job(jobs[job], job, Layout, mayHaveDates: false))
        );
        Objective = ShopValidation.ObjectiveOf(this, objective);
        (Scale, weightScale) = ShopScales.Of(this);
        ShopValidation.RequireCountable(this);
        Shop = new(this, Scale.ToTicks);
        obstacle = new(() => Obstacles.Find(this));
        Shop.Require(StageTiming.Supported & StageChecker.Supported, "The timing or the checker");
        ShopValidation.RequireHorizon(this);
    }

    /// <inheritdoc />
    public override string Problem => ProblemNames.HybridFlowShop;

    /// <inheritdoc />
    public override Objective Objective { get; }

    /// <summary>
    /// The jobs, in the order given. Each of their lists has an entry for each of <see cref="Machines"/>.
    /// </summary>
    public IReadOnlyList<ShopJob> Jobs { get; }

    /// <summary>The stages, in the order in which jobs visit them.</summary>
    public IReadOnlyList<ShopStage> Stages { get; }

    /// <summary>The machines of all stages, in the order of their numbers, each with its stage's waits.</summary>
    public IReadOnlyList<ShopMachine> Machines { get; }

    /// <summary>The number of machines in all stages.</summary>
    public override int MachineCount => Machines.Count;

    /// <inheritdoc cref="FlowShopInstance.Calendar"/>
    public ShopCalendar? Calendar => Dated?.Calendar;

    StageLayout IShopInstance.Layout => Layout;

    DatedShop? IShopInstance.Dated => Dated;

    Shop IShopInstance.Shop => Shop;

    TimeScale IShopInstance.WeightScale => weightScale;

    internal StageLayout Layout { get; }

    internal DatedShop? Dated { get; init; }

    internal Shop Shop { get; }

    internal override int StageCount => Layout.Count;

    internal override decimal CostUnit => ShopScales.CostUnit(this);

    internal override string? Infeasibility => obstacle.Value;

    internal override bool AllowsEveryOrder => Shop.AllowsEveryOrder;

    /// <summary>The stage of a machine. Both count from 1, as in a schedule.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such machine.</exception>
    public int StageOf(int machine)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(machine, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(machine, MachineCount);
        return Layout.StageOf(machine - 1) + 1;
    }

    /// <summary>
    /// One timeline for a job order, which need not be its best: each job in turn takes the machines on which it ends
    /// soonest. <see cref="Instance.Check"/> tells whether it is valid.
    /// </summary>
    /// <exception cref="InputException">
    /// The order does not name every job exactly once, or downtime holds up one of its jobs for ever.
    /// </exception>
    public Schedule ScheduleInOrder(IEnumerable<string> jobIds) => TimelineInOrder(jobIds);

    internal override Cost Evaluate(ReadOnlySpan<int> plan) => new StageTiming(Shop, plan).Cost;

    internal override Schedule Timeline(ReadOnlySpan<int> plan) =>
        ShopTimeline.Of(this, new StageTiming(Shop, plan), Scale.Tick);

    internal override Schedule BestTimeline(int[] order) =>
        new(ShopTimeline.Of(this, StageWalk.Through(Shop, order).Timing(order), Scale.Tick).Entries)
        {
            Notes =
            [
                "Each job in turn took the machines on which it ends soonest. This is one timeline for the order, not the best.",
            ],
        };

    internal override string? Impasse(int[] order) =>
        StageWalk.Through(Shop, order) is var walk && Array.FindIndex(order, walk.IsStuck) is >= 0 and var position
            ? Obstacles.OfJob(this, order[position], judgesDeadline: false)
                ?? $"In this order, job '{JobIds[order[position]]}' never gets through the downtime of its machines."
            : null;

    internal override int[] PlanOf(Schedule schedule)
    {
        var jobs = JobSpans.Of(this, schedule);
        var stops = schedule
            .Entries.Where(entry => entry.Kind == EntryKind.Maintenance)
            .ToLookup(entry => entry.Machine - 1);
        var steps = new List<(Quantity Start, int Code)>();
        for (var stage = 1; stage <= StageCount; stage++)
        {
            var order = CommonOrder.OfStage(this, jobs, stage, _ => { });
            HashSet<int> afterStops = [];
            foreach (var machine in Layout.MachinesOf(stage - 1).Where(it => Shop.Machines[it].ChoosesStops))
            {
                var own = Array.FindAll(order, job => jobs[job].Operation(stage).Machine == machine + 1);
                afterStops.UnionWith(
                    stops[machine]
                        .Select(stop => JobSpans.PositionAfter(stop, stage, jobs, own))
                        .Where(next => next < own.Length)
                        .Select(next => own[next])
                );
            }

            steps.AddRange(
                from job in order
                let work = jobs[job].Operation(stage)
                select (work.Start, new Step(job, work.Machine - 1, afterStops.Contains(job)).Code)
            );
        }

        return [.. steps.OrderBy(step => step.Start).Select(step => step.Code)];
    }

    internal override bool Has(int job, int operation) => Shop.Visits(job, operation - 1);

    internal override string MachineLabel(int machine) =>
        Labelled(base.MachineLabel(machine), Machines[machine - 1].Name);

    internal override string StageLabel(int stage) => Labelled($"stage {stage}", Stages[stage - 1].Name);

    private protected override TimelineChecker CreateChecker() => new StageChecker(this);

    private protected override long CountEntries() => new ScheduleSize(this).Expected();
}
