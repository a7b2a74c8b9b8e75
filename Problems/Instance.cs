namespace FlowShopMip.Problems;

/// <summary>A validated, immutable instance of one of the problems. Safe to share between threads.</summary>
public abstract class Instance
{
    private readonly Lazy<Dictionary<string, int>> indexById;

    private protected Instance(string? name, string[] jobIds)
    {
        Name = name;
        JobIds = Array.AsReadOnly(Limits.RequireIds(jobIds));
        indexById = new(() =>
            Enumerable.Range(0, jobIds.Length).ToDictionary(job => jobIds[job], StringComparer.Ordinal)
        );
    }

    /// <summary>An instance of the same jobs as another.</summary>
    private protected Instance(Instance twin)
    {
        Name = twin.Name;
        JobIds = twin.JobIds;
        indexById = twin.indexById;
        Unit = twin.Unit;
    }

    /// <summary>One of <see cref="ProblemNames"/>.</summary>
    public abstract string Problem { get; }

    /// <summary>What a schedule of this instance minimises.</summary>
    public abstract Objective Objective { get; }

    /// <summary>A label for reports.</summary>
    public string? Name { get; }

    /// <summary>The jobs' ids, in the order given.</summary>
    public IReadOnlyList<string> JobIds { get; }

    /// <summary>
    /// The number of machines. Except in a hybrid shop, it is also the most operations that a job has.
    /// </summary>
    public virtual int MachineCount => 2;

    /// <summary>The unit of the times, where a calendar or the file gives one.</summary>
    public TimeUnit? Unit { get; internal init; }

    /// <summary>
    /// About how many entries a schedule has, with its setups, stops and downtime. The time that it takes to check and
    /// write one grows with this.
    /// </summary>
    public long ExpectedEntries => CountEntries();

    /// <summary>What a table calls the machines of a paper's problem, which has no names of its own.</summary>
    internal IReadOnlyList<string?> MachineHeaders { get; init; } = [];

    internal int JobCount => JobIds.Count;

    /// <summary>The most operations that a job has.</summary>
    internal virtual int StageCount => MachineCount;

    internal int OperationCount => JobCount * StageCount;

    internal TimeScale Scale { get; private protected init; } = TimeScale.Identity;

    /// <summary>What one tick of a cost is in the user's units, before a mean's division.</summary>
    internal virtual decimal CostUnit => Scale.Tick;

    /// <summary>Whether every plan is valid, so that finding a schedule is never the hard part.</summary>
    internal virtual bool AllowsEveryOrder => true;

    /// <summary>Whether costs are whole ticks.</summary>
    internal virtual bool HasExactCosts => true;

    /// <summary>Why no schedule exists, or null if no reason is plain to see.</summary>
    internal virtual string? Infeasibility => null;

    /// <summary>Judges a timeline against this instance and names each violation.</summary>
    public CheckReport Check(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return CreateChecker().Judge(schedule);
    }

    /// <summary>How messages speak of a machine, which counts from 1.</summary>
    internal virtual string MachineLabel(int machine) => $"machine {machine}";

    /// <summary>Likewise of the place where the jobs have an operation.</summary>
    internal virtual string StageLabel(int stage) => MachineLabel(stage);

    /// <summary>Whether the job has that operation, which counts from 1.</summary>
    internal virtual bool Has(int job, int operation) => true;

    internal int? IndexOf(string jobId) => indexById.Value.TryGetValue(jobId, out var job) ? job : null;

    /// <summary>
    /// The cost of a plan, the compact form in which solvers pass schedules around: job indices in order, or for
    /// versatile machines a list of <see cref="VersatileShop.Step"/>s, or a <see cref="ShopPlan"/>, or a hybrid shop's
    /// <see cref="Step"/>s. Everything starts as early as it can. A plan that breaks a rule costs
    /// <see cref="Cost.Invalid"/>.
    /// </summary>
    internal abstract Cost Evaluate(ReadOnlySpan<int> plan);

    /// <summary>The first of the cheapest plans.</summary>
    internal int[] Cheapest(params IEnumerable<int[]> plans)
    {
        (int[] Plan, Cost Cost)? best = null;
        foreach (var plan in plans)
        {
            var cost = Evaluate(plan);
            best = best is null || cost < best.Value.Cost ? (plan, cost) : best;
        }

        return best!.Value.Plan;
    }

    internal abstract Schedule Timeline(ReadOnlySpan<int> plan);

    /// <summary>A plan that costs no more than the given valid schedule.</summary>
    internal abstract int[] PlanOf(Schedule schedule);

    internal Quantity ObjectiveOf(Cost cost)
    {
        var divisor = Objective == Objective.MeanFlowTime ? JobCount : 1;
        return cost.IsExact
            ? cost.Ticks * CostUnit / divisor
            : Quantity.FromDouble(cost.Value * (double)CostUnit / divisor);
    }

    /// <summary>
    /// The cost of a checked value. A timeline from outside may lie between ticks, and then it is real.
    /// </summary>
    internal Cost CostOf(Quantity objective)
    {
        if (!HasExactCosts)
        {
            return Cost.Real(objective.ToDouble());
        }

        var ticks = objective.ToDecimal() * (Objective == Objective.MeanFlowTime ? JobCount : 1) / CostUnit;
        var whole = decimal.Round(ticks);
        return whole <= Limits.MaxTotalTicks && ObjectiveOf(Cost.Exact((long)whole)) == objective
            ? Cost.Exact((long)whole)
            : Cost.Real((double)ticks);
    }

    /// <summary>Each way in which a list of ids fails to be an order that can be timed.</summary>
    internal List<string> OrderViolations(IReadOnlyList<string> jobIds)
    {
        var faults = new List<string>();
        var uses = new int[JobCount];
        foreach (var id in jobIds)
        {
            if (IndexOf(id) is not { } job)
            {
                faults.Add($"Job '{id}' is not in the instance.");
            }
            else if (++uses[job] == 2)
            {
                faults.Add($"Job '{id}' appears more than once.");
            }
        }

        faults.AddRange(JobIds.Where((_, job) => uses[job] == 0).Select(id => $"Job '{id}' is missing."));
        if (
            faults.Count == 0
            && !AllowsEveryOrder
            && Impasse([.. jobIds.Select(id => IndexOf(id)!.Value)]) is { } impasse
        )
        {
            faults.Add(impasse);
        }

        return faults;
    }

    internal virtual Schedule BestTimeline(int[] order) => Timeline(order);

    /// <summary>Why an order has no timeline at all, or null if it has one.</summary>
    internal virtual string? Impasse(int[] order) => null;

    private protected static string Labelled(string number, string? name) =>
        name is null ? number : $"{number} ({name})";

    internal Schedule TimelineInOrder(IEnumerable<string> jobIds)
    {
        ArgumentNullException.ThrowIfNull(jobIds);
        var ids = jobIds.ToArray();
        var faults = OrderViolations(ids);
        return faults.Count == 0
            ? BestTimeline([.. ids.Select(id => IndexOf(id)!.Value)])
            : throw new InputException($"The order is not usable: {string.Join(" ", faults.Take(5))}");
    }

    private protected virtual long CountEntries() => OperationCount;

    private protected abstract TimelineChecker CreateChecker();
}
