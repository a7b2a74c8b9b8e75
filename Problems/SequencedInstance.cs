namespace FlowShopMip.Problems;

/// <summary>An instance whose jobs visit machine 1 and then machine 2, in one common order.</summary>
public abstract class SequencedInstance : Instance
{
    private protected SequencedInstance(string? name, string[] jobIds)
        : base(name, jobIds) { }

    /// <summary>The best timeline for a job order: everything starts as early as the rules allow.</summary>
    /// <exception cref="InputException">The order does not name every job exactly once.</exception>
    public Schedule ScheduleInOrder(IEnumerable<string> jobIds)
    {
        ArgumentNullException.ThrowIfNull(jobIds);
        var ids = jobIds.ToArray();
        var faults = OrderViolations(ids);
        return faults.Count == 0
            ? Timeline([.. ids.Select(id => IndexOf(id)!.Value)])
            : throw new InputException($"The order is not usable: {string.Join(" ", faults.Take(5))}");
    }

    /// <summary>Each way in which a list of ids fails to name every job exactly once.</summary>
    internal List<string> OrderViolations(IEnumerable<string> jobIds)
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
        return faults;
    }

    internal override int[] PlanOf(Schedule schedule) => JobSpans.CommonOrder(JobSpans.Of(this, schedule));
}
