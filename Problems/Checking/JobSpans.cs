namespace FlowShopMip.Problems;

/// <summary>The entries of one setup or operation, in order of time. There are several if downtime splits it.</summary>
internal sealed class WorkSpan(int listedAt)
{
    /// <summary>Where the timeline first mentions it.</summary>
    public int ListedAt => listedAt;

    public List<ScheduleEntry> Pieces { get; } = new(1);

    public Quantity Start => Pieces[0].Start;

    public Quantity End => Pieces[^1].End;

    public int Machine => Pieces[0].Machine;
}

/// <summary>What a timeline holds for one job. Operations are numbered from 1.</summary>
internal sealed class JobSpans(int operations)
{
    private readonly WorkSpan?[] spans = new WorkSpan?[2 * operations];

    /// <summary>Where the timeline first mentions the job.</summary>
    public int ListedAt { get; private set; } = int.MaxValue;

    public WorkSpan First => After(0)!;

    public WorkSpan Last => Array.FindLast(spans, span => span?.Pieces[0].Kind == EntryKind.Operation)!;

    private int OperationCount => operations;

    public WorkSpan? Find(EntryKind kind, int operation) => spans[Slot(kind, operation)];

    public WorkSpan Operation(int operation) => Find(EntryKind.Operation, operation)!;

    public bool Has(int operation) => Find(EntryKind.Operation, operation) is not null;

    /// <summary>The next operation that it has, if any.</summary>
    public WorkSpan? After(int operation)
    {
        while (++operation <= operations)
        {
            if (Find(EntryKind.Operation, operation) is { } next)
            {
                return next;
            }
        }

        return null;
    }

    /// <summary>When the job's turn on that operation's machine begins, setup included.</summary>
    public Quantity TurnStart(int operation) => (Find(EntryKind.Setup, operation) ?? Operation(operation)).Start;

    /// <summary>Groups a timeline whose setups and operations all name a known job and operation.</summary>
    public static JobSpans[] Of(Instance instance, Schedule schedule)
    {
        var jobs = instance.JobIds.Select(_ => new JobSpans(instance.StageCount)).ToArray();
        foreach (
            var (index, entry) in schedule
                .Entries.Index()
                .Where(it => it.Item.Kind is EntryKind.Operation or EntryKind.Setup)
        )
        {
            var job = jobs[instance.IndexOf(entry.Job!)!.Value];
            job.ListedAt = Math.Min(job.ListedAt, index);
            (job.spans[Slot(entry.Kind, entry.Operation!.Value)] ??= new(index)).Pieces.Add(entry);
        }

        foreach (var span in jobs.SelectMany(job => job.spans))
        {
            span?.Pieces.Sort(ByTime);
        }

        return jobs;
    }

    public static int ByTime(ScheduleEntry a, ScheduleEntry b) =>
        a.Start.CompareTo(b.Start) is var sign and not 0 ? sign : a.End.CompareTo(b.End);

    /// <summary>The common order of jobs that skip nothing. Those that no time tells apart stay as listed.</summary>
    public static int[] CommonOrder(JobSpans[] jobs)
    {
        var order = JobOrders.Identity(jobs.Length);
        SortByStart(
            order.AsSpan(),
            job => jobs[job].Operation(1).Start,
            (a, b) => Compare(jobs[a], jobs[b]) is var sign and not 0 ? sign : jobs[a].ListedAt - jobs[b].ListedAt
        );
        return order;
    }

    /// <summary>Which job goes first. Work of length zero can tie, and then later machines and setups decide.</summary>
    public static int Compare(JobSpans a, JobSpans b)
    {
        var sign = 0;
        for (var operation = 1; operation <= a.OperationCount && sign == 0; operation++)
        {
            sign = CompareOn(operation, a, b);
        }

        return sign;
    }

    /// <summary>Which of two jobs that have this operation takes its machine first.</summary>
    public static int CompareOn(int operation, JobSpans a, JobSpans b)
    {
        var (mine, theirs) = (a.Operation(operation), b.Operation(operation));
        return (mine.Start, mine.End, a.TurnStart(operation)).CompareTo(
            (theirs.Start, theirs.End, b.TurnStart(operation))
        );
    }

    /// <summary>The position of the first job that comes after a stop, among those that visit its machine.</summary>
    public static int PositionAfter(ScheduleEntry stop, int stage, JobSpans[] jobs, int[] order) =>
        Vectors.FirstWhere(order.Length, position => jobs[order[position]].Operation(stage).Start >= stop.End);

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

    private static int Slot(EntryKind kind, int operation) => (2 * operation) - (kind == EntryKind.Setup ? 2 : 1);
}
