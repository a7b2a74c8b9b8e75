namespace FlowShopMip.Problems;

/// <summary>What a run established.</summary>
public enum SolveStatus
{
    /// <summary>No schedule was found, and none was ruled out.</summary>
    Unknown,

    /// <summary>A checked schedule, not proved best.</summary>
    Feasible,

    /// <summary>A checked schedule and a bound that meets it.</summary>
    Optimal,

    /// <summary>No schedule exists.</summary>
    Infeasible,
}

/// <summary>The best value and bound at one moment of a run.</summary>
/// <param name="Seconds">Time since the run began.</param>
/// <param name="Objective">The best schedule's value, if there is one yet.</param>
/// <param name="Bound">The best lower bound, if there is one yet.</param>
public sealed record SolveProgress(double Seconds, Quantity? Objective, Quantity? Bound)
{
    /// <summary>Whether more is better, so that the bound is an upper one.</summary>
    public bool Maximizes { get; init; }

    /// <summary>(objective − bound) / objective, or null while either is unknown.</summary>
    public double? Gap => Gaps.Relative(Objective, Bound, Maximizes);
}

/// <summary>How a schedule does in an objective that you gave a model.</summary>
/// <param name="Maximizes">Whether more is better.</param>
/// <param name="Value">The schedule's value, if there is a schedule.</param>
/// <param name="Bound">No schedule that is as good in the earlier objectives is better than this.</param>
public sealed record ObjectiveValue(bool Maximizes, Quantity? Value, Quantity? Bound);

/// <summary>The outcome of any method on any problem. An unknown value is null.</summary>
public sealed record SolveResult
{
    /// <summary>One of <see cref="ProblemNames"/>.</summary>
    public required string Problem { get; init; }

    /// <summary>The method that was asked for.</summary>
    public required string Method { get; init; }

    /// <summary>What the run established.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>
    /// The schedule's value, as the checker measured it, or else that of the first of <see cref="Objectives"/>.
    /// </summary>
    public Quantity? Objective { get; init; }

    /// <summary>No schedule is better than this.</summary>
    public Quantity? Bound { get; init; }

    /// <summary>(objective − bound) / objective, and 0 when both are 0.</summary>
    public double? Gap => Gaps.Relative(Objective, Bound, Objectives is [{ Maximizes: true }, ..]);

    /// <summary>The objectives that you gave a model, in order of priority. Empty for the problem's own.</summary>
    public IReadOnlyList<ObjectiveValue> Objectives { get; init; } = [];

    /// <summary>The unit of its times, where the instance has one.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>The moment that is time 0, where the instance has a calendar.</summary>
    public DateTime? StartsAt { get; init; }

    /// <summary>Wall-clock time of the run.</summary>
    public double Seconds { get; init; }

    /// <summary>The job order. Null for versatile machines, which have none.</summary>
    public IReadOnlyList<string>? Sequence { get; init; }

    /// <summary>The checked timeline.</summary>
    public Schedule? Schedule { get; init; }

    /// <summary>The method or bound that gave the proof, when the status is optimal.</summary>
    public string? ProvedBy { get; init; }

    /// <summary>Search nodes, for methods that branch.</summary>
    public long? Nodes { get; init; }

    /// <summary>How many nodes each named rule or bound pruned.</summary>
    public IReadOnlyDictionary<string, long> Pruned { get; init; } = new Dictionary<string, long>();

    /// <summary>The seed of the run's random choices.</summary>
    public int Seed { get; init; }

    /// <summary>How many threads the run was allowed.</summary>
    public int Threads { get; init; }

    /// <summary>The OR-Tools backend, if one was used.</summary>
    public string? Backend { get; init; }

    /// <summary>The version of each piece of software that took part.</summary>
    public IReadOnlyDictionary<string, string> Versions { get; init; } = new Dictionary<string, string>();

    /// <summary>Remarks for the user, such as why the instance is infeasible.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>
    /// Reasons to doubt that the file was read as the shop that was meant. The status speaks of the shop as read.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The best value and bound over time.</summary>
    public IReadOnlyList<SolveProgress> History { get; init; } = [];

    /// <summary>The moment of one of its times. Null without a calendar, or past the year 9999.</summary>
    public DateTime? MomentOf(Quantity time) =>
        (StartsAt, Unit) is ({ } start, { } unit) ? new ShopCalendar(start, unit).MomentOf(time) : null;
}
