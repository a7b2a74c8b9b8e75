namespace FlowShopMip.Problems;

/// <summary>The entries of one setup or operation, in order of time. There are two if downtime splits it.</summary>
internal sealed class WorkSpan
{
    public List<ScheduleEntry> Pieces { get; } = new(1);

    public Quantity Start => Pieces[0].Start;

    public Quantity End => Pieces[^1].End;

    public int Machine => Pieces[0].Machine;
}

/// <summary>What a timeline holds for one job. Operations are numbered 1 and 2.</summary>
internal sealed class JobSpans
{
    private readonly WorkSpan?[] spans = new WorkSpan?[4];

    public WorkSpan? Find(EntryKind kind, int operation) => spans[Slot(kind, operation)];

    public WorkSpan Operation(int operation) => Find(EntryKind.Operation, operation)!;

    /// <summary>When the job's turn on that operation's machine begins, setup included.</summary>
    public Quantity TurnStart(int operation) => (Find(EntryKind.Setup, operation) ?? Operation(operation)).Start;

    /// <summary>Groups a timeline whose setups and operations all name a known job and operation.</summary>
    public static JobSpans[] Of(Instance instance, Schedule schedule)
    {
        var jobs = instance.JobIds.Select(_ => new JobSpans()).ToArray();
        foreach (var entry in schedule.Entries.Where(entry => entry.Kind is EntryKind.Operation or EntryKind.Setup))
        {
            var job = jobs[instance.IndexOf(entry.Job!)!.Value];
            (job.spans[Slot(entry.Kind, entry.Operation!.Value)] ??= new()).Pieces.Add(entry);
        }

        foreach (var span in jobs.SelectMany(job => job.spans))
        {
            span?.Pieces.Sort(ByTime);
        }

        return jobs;
    }

    public static int ByTime(ScheduleEntry a, ScheduleEntry b) =>
        a.Start.CompareTo(b.Start) is var sign and not 0 ? sign : a.End.CompareTo(b.End);

    /// <summary>
    /// The common order, if there is one. Zero-length work can tie on machine 1, so machine 2 breaks ties.
    /// </summary>
    public static int[] CommonOrder(JobSpans[] jobs)
    {
        var order = JobOrders.Identity(jobs.Length);
        SortByStart(
            order.AsSpan(),
            job => jobs[job].TurnStart(1),
            (a, b) =>
                CompareTurns(jobs[a], jobs[b], 1) is var sign and not 0 ? sign
                : CompareTurns(jobs[a], jobs[b], 2) is var second and not 0 ? second
                : a - b
        );
        return order;
    }

    /// <summary>
    /// Sorts by the starts as doubles, which is several times faster, and compares exactly only on ties.
    /// </summary>
    public static void SortByStart<T>(Span<T> items, Func<T, Quantity> start, Comparison<T> exactly)
    {
        var starts = new double[items.Length];
        for (var index = 0; index < starts.Length; index++)
        {
            starts[index] = start(items[index]).ToDouble();
        }

        starts.AsSpan().Sort(items);
        for (int first = 0, end = 1; end <= starts.Length; end++)
        {
            if (end == starts.Length || starts[end] > starts[end - 1] * (1 + 1e-14))
            {
                items[first..end].Sort(exactly);
                first = end;
            }
        }
    }

    private static int CompareTurns(JobSpans a, JobSpans b, int operation) =>
        a.TurnStart(operation).CompareTo(b.TurnStart(operation)) is var sign and not 0
            ? sign
            : a.Operation(operation).End.CompareTo(b.Operation(operation).End);

    private static int Slot(EntryKind kind, int operation) => (2 * operation) - (kind == EntryKind.Setup ? 2 : 1);
}
