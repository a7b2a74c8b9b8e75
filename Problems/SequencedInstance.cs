namespace FlowShopMip.Problems;

/// <summary>An instance whose jobs visit the machines from first to last, in one common order.</summary>
public abstract class SequencedInstance : Instance
{
    private protected SequencedInstance(string? name, string[] jobIds)
        : base(name, jobIds) { }

    private protected SequencedInstance(Instance twin)
        : base(twin) { }

    /// <summary>
    /// The best timeline for a job order: everything starts as early as the rules allow, and stops are placed best
    /// unless its <see cref="Schedule.Notes"/> say otherwise. <see cref="Instance.Check"/> tells whether it is valid.
    /// </summary>
    /// <exception cref="InputException">
    /// The order does not name every job exactly once, or downtime holds up one of its jobs for ever.
    /// </exception>
    public Schedule ScheduleInOrder(IEnumerable<string> jobIds)
    {
        ArgumentNullException.ThrowIfNull(jobIds);
        var ids = jobIds.ToArray();
        var faults = OrderViolations(ids);
        return faults.Count == 0
            ? BestTimeline([.. ids.Select(id => IndexOf(id)!.Value)])
            : throw new InputException($"The order is not usable: {string.Join(" ", faults.Take(5))}");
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

    internal override int[] PlanOf(Schedule schedule) => JobSpans.CommonOrder(JobSpans.Of(this, schedule));
}
