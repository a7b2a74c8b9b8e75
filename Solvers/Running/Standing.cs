namespace FlowShopMip.Solvers;

/// <summary>
/// The best schedule and bound of a run. It lives outside every solver, so a stop, or a backend that never answers,
/// loses nothing. Any thread may call it.
/// </summary>
internal sealed class Standing(Instance instance, IProgress<SolveProgress>? progress = null)
{
    private readonly Lock gate = new();
    private readonly ProgressLog log = new(progress);
    private readonly List<string> notes = [];
    private Schedule? givenSchedule;
    private long upperRank = long.MaxValue;
    private long nodes = -1;
    private int quickStarts;
    private volatile bool isProved;
    private bool isClosed;

    /// <summary>The instance that was asked about. A method may work on a view of it.</summary>
    public Instance Instance => instance;

    public int[]? Plan { get; private set; }

    public Cost? Cost { get; private set; }

    public Cost? Bound { get; private set; }

    public string? BoundSource { get; private set; }

    /// <summary>The best cost's rank, cheap enough to read at every node.</summary>
    public long UpperRank => Volatile.Read(ref upperRank);

    public long Nodes => Math.Max(0, Volatile.Read(ref nodes));

    public bool IsProved => isProved;

    public bool IsInfeasible { get; set; }

    public bool HasQuickBound { get; set; }

    public string? Backend { get; set; }

    public string? OrToolsVersion { get; set; }

    public IReadOnlyDictionary<string, long>? Pruned { get; set; }

    /// <exception cref="ContradictionException">The checker rejects the schedule.</exception>
    public static Quantity RequireValid(Instance instance, Schedule schedule, string source)
    {
        var report = instance.Check(schedule);
        return report.Objective
            ?? throw new ContradictionException(
                $"The checker rejects the schedule from {source}: {string.Join(" ", report.Violations.Take(3))}"
            );
    }

    /// <summary>The ids in a plan's order, where the problem has one common order.</summary>
    public static string[]? SequenceOf(Instance instance, int[]? plan) =>
        instance is SequencedInstance && plan is not null
            ? Array.ConvertAll(plan[..instance.JobCount], job => instance.JobIds[job])
            : null;

    public bool ClaimQuickStart() => Interlocked.Increment(ref quickStarts) == 1;

    public void Offer(ReadOnlySpan<int> plan)
    {
        var cost = instance.Evaluate(plan);
        if (cost.Rank < UpperRank)
        {
            Keep(cost, [.. plan], null);
        }
    }

    /// <summary>
    /// Offers a timeline as it is, idle time included. Give its plan if known: jobs of length zero can hide their
    /// order.
    /// </summary>
    public void Offer(Schedule schedule, string source, int[]? plan = null) =>
        Keep(instance.CostOf(RequireValid(instance, schedule, source)), plan ?? instance.PlanOf(schedule), schedule);

    /// <summary>A bound of <see cref="Cost.Invalid"/> says that there is no schedule.</summary>
    public void RaiseBound(Cost bound, string source)
    {
        lock (gate)
        {
            if (!isClosed && bound == Problems.Cost.Invalid)
            {
                IsInfeasible = true;
                Note($"No order meets every finishBy, after and downtime, as {source} shows.");
            }
            else if (!isClosed && (Bound is not { } old || bound > old))
            {
                (Bound, BoundSource) = (bound, source);
                Record();
            }
        }
    }

    public void CountNodes(long count)
    {
        lock (gate)
        {
            nodes = Math.Max(nodes, 0) + count;
        }
    }

    public void Note(string note)
    {
        lock (gate)
        {
            if (!notes.Contains(note))
            {
                notes.Add(note);
            }
        }
    }

    /// <summary>Adds the notes, nodes and backend of a run that worked on this one's behalf, and has ended.</summary>
    public void TakeRemarks(Standing helper)
    {
        helper.notes.ForEach(Note);
        (Backend, OrToolsVersion) = (Backend ?? helper.Backend, OrToolsVersion ?? helper.OrToolsVersion);
        if (helper.nodes >= 0)
        {
            CountNodes(helper.nodes);
        }
    }

    /// <summary>Ends the run, checks its schedule, and says no more than was shown.</summary>
    /// <exception cref="ContradictionException">The schedule is invalid, or better than the bound.</exception>
    public SolveResult Close(string method, SolveOptions options)
    {
        lock (gate)
        {
            isClosed = true;
        }

        var schedule = givenSchedule ?? (Plan is null ? null : instance.Timeline(Plan));
        Quantity? objective = schedule is null ? null : RequireValid(instance, schedule, method);
        if (objective is { } measured)
        {
            RequireConsistent(measured, method);
        }

        return new()
        {
            Problem = instance.Problem,
            Unit = instance.Unit,
            StartsAt = (instance as IShopInstance)?.Calendar?.StartsAt,
            Method = method,
            Status =
                schedule is not null ? (isProved ? SolveStatus.Optimal : SolveStatus.Feasible)
                : IsInfeasible ? SolveStatus.Infeasible
                : SolveStatus.Unknown,
            Objective = objective,
            Bound =
                isProved ? objective
                : IsInfeasible ? null
                : Show(Bound),
            Sequence = SequenceOf(instance, Plan),
            Schedule = schedule,
            ProvedBy = isProved ? BoundSource : null,
            Nodes = nodes < 0 ? null : nodes,
            Pruned = Pruned ?? new Dictionary<string, long>(),
            Seed = options.Seed,
            Threads = options.Threads,
            Backend = Backend,
            Versions = Versions.With(OrToolsVersion),
            Notes = [.. notes],
            History = log.History,
            Seconds = log.Seconds,
        };
    }

    private void RequireConsistent(Quantity measured, string method)
    {
        var cost = instance.CostOf(measured);
        if (cost != Cost)
        {
            throw new ContradictionException(
                $"{method} puts its schedule at {Show(Cost)}, and the checker at {measured}."
            );
        }

        if (IsInfeasible)
        {
            throw new ContradictionException($"{method} calls the instance infeasible, but has a checked schedule.");
        }

        if (Bound is { } bound && bound.Contradicts(cost))
        {
            throw new ContradictionException(
                $"The bound of {Show(bound)} from {BoundSource} is above a checked schedule of {measured}."
            );
        }
    }

    private Quantity? Show(Cost? cost) => cost is { } known ? instance.ObjectiveOf(known) : null;

    private void Keep(Cost cost, int[] plan, Schedule? schedule)
    {
        lock (gate)
        {
            if (!isClosed && (Cost is not { } old || cost < old))
            {
                (Cost, Plan, givenSchedule) = (cost, plan, schedule);
                Volatile.Write(ref upperRank, cost.Rank);
                Record();
            }
        }
    }

    private void Record()
    {
        isProved = Cost is { } cost && Bound is { } bound && bound.Proves(cost);
        log.Record(Show(Cost), Show(isProved ? Cost : Bound));
    }
}
