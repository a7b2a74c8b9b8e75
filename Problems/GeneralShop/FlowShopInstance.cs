namespace FlowShopMip.Problems;

/// <summary>
/// The general shop: jobs pass the machines in one common order, with any mix of setups, changeovers, releases, due
/// dates, precedences, downtime, maintenance, skipped machines, waits and buffers.
/// </summary>
public sealed class FlowShopInstance : SequencedInstance, IShopInstance
{
    private readonly Lazy<string?> obstacle;
    private readonly Lazy<SpecialShopInstance?> special;

    /// <summary>Creates an instance. One that has no schedule is infeasible, not invalid.</summary>
    /// <param name="jobs">The jobs.</param>
    /// <param name="machines">The machines in order. Null gives a plain one for each time of a job.</param>
    /// <param name="objective">Null is total tardiness if any job has a due date, and otherwise the makespan.</param>
    /// <param name="name">A label for reports.</param>
    /// <exception cref="InputException">A value is out of range, a name is unknown, or jobs wait in a circle.</exception>
    public FlowShopInstance(
        IReadOnlyList<ShopJob> jobs,
        IReadOnlyList<ShopMachine>? machines = null,
        Objective? objective = null,
        string? name = null
    )
        : base(name, [.. jobs.Select(job => job.Id)])
    {
        Machines = ShopValidation.Machines(machines, jobs);
        Jobs = ShopValidation.Jobs(jobs, Machines.Count);
        Objective = ShopValidation.ObjectiveOf(this, objective);
        (Scale, WeightScale) = ShopScales.Of(this);
        ShopValidation.RequireCountable(this);
        Shop = new(this, Scale.ToTicks);
        obstacle = new(() => Obstacles.Find(this));
        special = new(() => PaperShapes.Of(this));
        Shop.Require(ShopWalk.Supported & ShopChecker.Supported, "The timing or the checker");
        ShopValidation.RequireHorizon(this);
    }

    /// <summary>The shop of which a paper's instance, which has been validated, is a view.</summary>
    internal FlowShopInstance(SpecialShopInstance view, ShopJob[] jobs, ShopMachine[] machines)
        : base(view)
    {
        Jobs = jobs;
        Machines = machines;
        Objective = view.Objective;
        Scale = view.Scale;
        Shop = new(this, Scale.ToTicks);
        obstacle = new(() => Obstacles.Find(this));
        special = new(view);
    }

    /// <inheritdoc />
    public override string Problem => ProblemNames.FlowShop;

    /// <inheritdoc />
    public override Objective Objective { get; }

    /// <summary>The jobs, in the order given.</summary>
    public IReadOnlyList<ShopJob> Jobs { get; }

    /// <summary>The machines, in the order in which jobs visit them.</summary>
    public IReadOnlyList<ShopMachine> Machines { get; }

    /// <inheritdoc />
    public override int MachineCount => Machines.Count;

    /// <summary>
    /// The calendar that the shop was created on, with the unit that it is held in. Its closed times are part of each
    /// machine's <see cref="ShopMachine.Downtime"/>.
    /// </summary>
    public ShopCalendar? Calendar => Dated?.Calendar;

    StageLayout IShopInstance.Layout => field ??= StageLayout.OneEach(MachineCount);

    DatedShop? IShopInstance.Dated => Dated;

    Shop IShopInstance.Shop => Shop;

    TimeScale IShopInstance.WeightScale => WeightScale;

    internal DatedShop? Dated { get; init; }

    internal Shop Shop { get; }

    internal TimeScale WeightScale { get; } = TimeScale.Identity;

    /// <summary>The same instance as a paper's problem, with the same plans and ticks, if it has that shape.</summary>
    internal SpecialShopInstance? Special => special.Value;

    internal override decimal CostUnit => ShopScales.CostUnit(this);

    internal override string? Infeasibility => obstacle.Value;

    internal override bool AllowsEveryOrder => Shop.AllowsEveryOrder;

    internal override Cost Evaluate(ReadOnlySpan<int> plan) => new ShopWalk(Shop).CostOf(plan);

    internal override Schedule Timeline(ReadOnlySpan<int> plan) =>
        ShopTimeline.Of(this, new ShopTiming(Shop, plan), Scale.Tick);

    internal override Schedule BestTimeline(int[] order)
    {
        var (plan, isBest) = StopPlacement.Best(Shop, order);
        var note =
            "The order is too long to try every placement of the stops, so this is a good one, not surely the best.";
        return new(Timeline(plan).Entries) { Notes = isBest ? [] : [note] };
    }

    internal override string? Impasse(int[] order) =>
        Infeasibility is { } reason && Shop.HasJobOverWorkLimit ? reason
        : new ShopTiming(Shop, StopPlacement.Best(Shop, order).Plan).FirstStuck() is var (job, machine)
            ? $"In this order, job '{JobIds[job]}' never gets through the downtime of {MachineLabel(machine + 1)}"
                + (
                    Shop.Machines[machine].MaxWait[job] < Problems.Calendar.Never
                        ? " and on within its longest wait."
                        : "."
                )
        : null;

    internal override int[] PlanOf(Schedule schedule)
    {
        var jobs = JobSpans.Of(this, schedule);
        var order = CommonOrder.Of(this, jobs, _ => { });
        var visitors = Vectors.Of(MachineCount, machine => Array.FindAll(order, job => Jobs[job].Visits(machine)));
        var positions = JobOrders.Ranks(order);
        var stops =
            from stop in schedule.Entries
            where stop.Kind == EntryKind.Maintenance && Shop.Machines[stop.Machine - 1].ChoosesStops
            let own = visitors[stop.Machine - 1]
            let next = JobSpans.PositionAfter(stop, stop.Machine, jobs, own)
            where next > 0 && next < own.Length
            select new Turn(positions[own[next]], stop.Machine - 1);
        return ShopPlan.Of(Shop, order, stops);
    }

    internal override bool Has(int job, int operation) => Jobs[job].Visits(operation - 1);

    internal override string MachineLabel(int machine) =>
        Labelled(base.MachineLabel(machine), Machines[machine - 1].Name);

    private protected override TimelineChecker CreateChecker() => new ShopChecker(this, allowsSpareStops: false);

    private protected override long CountEntries() => new ScheduleSize(this).Expected();
}
