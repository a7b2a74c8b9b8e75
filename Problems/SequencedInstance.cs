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
    public Schedule ScheduleInOrder(IEnumerable<string> jobIds) => TimelineInOrder(jobIds);

    internal override int[] PlanOf(Schedule schedule) => JobSpans.CommonOrder(JobSpans.Of(this, schedule));
}
