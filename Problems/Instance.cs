namespace FlowShopMip.Problems;

/// <summary>A validated, immutable instance of one of the five problems. Safe to share between threads.</summary>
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

    /// <summary>One of <see cref="ProblemNames"/>.</summary>
    public abstract string Problem { get; }

    /// <summary>What a schedule of this instance minimises.</summary>
    public abstract Objective Objective { get; }

    /// <summary>A label for reports.</summary>
    public string? Name { get; }

    /// <summary>The jobs' ids, in the order given.</summary>
    public IReadOnlyList<string> JobIds { get; }

    internal int JobCount => JobIds.Count;

    internal TimeScale Scale { get; private protected init; } = TimeScale.Identity;

    /// <summary>Whether costs are whole ticks.</summary>
    internal virtual bool HasExactCosts => true;

    /// <summary>Why no schedule exists, or null if one does.</summary>
    internal virtual string? Infeasibility => null;

    /// <summary>Judges a timeline against this instance and names each violation.</summary>
    public CheckReport Check(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return CreateChecker().Judge(schedule);
    }

    internal int? IndexOf(string jobId) => indexById.Value.TryGetValue(jobId, out var job) ? job : null;

    /// <summary>
    /// The cost of a plan, the compact form in which solvers pass schedules around: job indices in order, or for
    /// versatile machines a list of <see cref="VersatileShop.Step"/>s. Everything starts as early as it can.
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
            ? Scale.ToTime(cost.Ticks) / divisor
            : Quantity.FromDouble(cost.Value * (double)Scale.Tick / divisor);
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

        var ticks = objective.ToDecimal() * (Objective == Objective.MeanFlowTime ? JobCount : 1) / Scale.Tick;
        var whole = decimal.Round(ticks);
        return whole <= Limits.MaxTotalTicks && ObjectiveOf(Cost.Exact((long)whole)) == objective
            ? Cost.Exact((long)whole)
            : Cost.Real((double)ticks);
    }

    private protected abstract TimelineChecker CreateChecker();
}
