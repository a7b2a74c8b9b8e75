namespace FlowShopMip.Problems;

/// <summary>
/// The order of a general shop's timeline. Where jobs skip machines, no one machine shows it: it is an order that
/// agrees with every machine and with after. What those leave open stays as the timeline lists it. A hybrid shop has
/// one such order for each stage.
/// </summary>
internal sealed class CommonOrder
{
    private readonly JobSpans[] jobs;

    // The jobs, and then a gate between each two groups of jobs that a machine takes at different times.
    private readonly List<List<int>> followers;
    private readonly List<int> waitingFor;

    private CommonOrder(JobSpans[] jobs)
    {
        this.jobs = jobs;
        followers = [.. jobs.Select(_ => new List<int>())];
        waitingFor = [.. new int[jobs.Length]];
    }

    /// <summary>Reports it if there is no such order, and then gives one that agrees as far as it can.</summary>
    public static int[] Of(FlowShopInstance shop, JobSpans[] jobs, Action<string> report)
    {
        var links = Links(shop);
        var keepsPrecedence = true;
        foreach (
            var (earlier, later) in links.Where(link =>
                IsBefore(jobs[link.Later], jobs[link.Earlier], shop.MachineCount)
            )
        )
        {
            report($"Job '{shop.JobIds[later]}' must come after job '{shop.JobIds[earlier]}', but comes before it.");
            keepsPrecedence = false;
        }

        if (shop.Jobs.All(job => job.Skips is null))
        {
            var order = JobSpans.CommonOrder(jobs);
            return keepsPrecedence ? shop.Shop.Precedence.Repaired(order) : order;
        }

        var graph = new CommonOrder(jobs);
        for (var machine = 1; machine <= shop.MachineCount; machine++)
        {
            graph.AddTurns(Enumerable.Range(0, jobs.Length).Where(job => jobs[job].Has(machine)), machine);
        }

        return graph.Ordered(shop, keepsPrecedence ? links : [], job => jobs[job].ListedAt, "The machines", report);
    }

    /// <summary>The jobs that visit a stage, which counts from 1. It reports as <see cref="Of"/> does.</summary>
    public static int[] OfStage(HybridFlowShopInstance shop, JobSpans[] jobs, int stage, Action<string> report)
    {
        var kept = new List<(int, int)>();
        foreach (
            var (earlier, later) in Links(shop)
                .Where(link => jobs[link.Earlier].Has(stage) && jobs[link.Later].Has(stage))
        )
        {
            var (end, start) = (jobs[earlier].Operation(stage).End, jobs[later].Operation(stage).Start);
            if (start < end)
            {
                report(
                    $"Job '{shop.JobIds[later]}' must come after job '{shop.JobIds[earlier]}', but starts at "
                        + $"{shop.StageLabel(stage)} at {start}, before that one ends there at {end}."
                );
            }
            else
            {
                kept.Add((earlier, later));
            }
        }

        int ListedAt(int job) => jobs[job].Find(EntryKind.Operation, stage)?.ListedAt ?? -1;
        var machines = Enumerable
            .Range(0, jobs.Length)
            .Where(job => jobs[job].Has(stage))
            .GroupBy(job => jobs[job].Operation(stage).Machine);
        if (kept.Count == 0)
        {
            return [.. machines.SelectMany(turns => InTurn(jobs, turns, stage, ListedAt))];
        }

        var graph = new CommonOrder(jobs);
        foreach (var turns in machines)
        {
            graph.AddTurns(turns, stage);
        }

        var order = graph.Ordered(shop, kept, ListedAt, $"The machines of {shop.StageLabel(stage)}", report);
        return Array.FindAll(order, job => jobs[job].Has(stage));
    }

    private static IEnumerable<(int Earlier, int Later)> Links(IShopInstance shop) =>
        shop.Jobs.Index().SelectMany(it => it.Item.After, (it, id) => (shop.IndexOf(id)!.Value, it.Index));

    private static int[] InTurn(JobSpans[] jobs, IEnumerable<int> ofOneMachine, int operation, Func<int, int> tieBreak)
    {
        int[] turns = [.. ofOneMachine];
        JobSpans.SortByStart(
            turns.AsSpan(),
            job => jobs[job].Operation(operation).Start,
            (a, b) =>
                JobSpans.CompareOn(operation, jobs[a], jobs[b]) is var sign and not 0 ? sign : tieBreak(a) - tieBreak(b)
        );
        return turns;
    }

    private static bool IsBefore(JobSpans job, JobSpans other, int machines) =>
        Enumerable
            .Range(1, machines)
            .Where(machine => job.Has(machine) && other.Has(machine))
            .Select(machine => JobSpans.CompareOn(machine, job, other))
            .FirstOrDefault(sign => sign != 0) < 0;

    private int[] Ordered(
        IShopInstance shop,
        IEnumerable<(int Earlier, int Later)> links,
        Func<int, int> listedAt,
        string machines,
        Action<string> report
    )
    {
        foreach (var (earlier, later) in links)
        {
            Link(earlier, later);
        }

        var sorted = Sorted(listedAt);
        if (sorted.Count < jobs.Length)
        {
            var circle = Circle().Take(20).Select(job => $"'{shop.JobIds[job]}'").ToList();
            report(
                $"{machines} take the jobs in no one order: by their turns and by after, "
                    + $"{string.Join(" is before ", circle.Append(circle[0]))}."
            );
            sorted.AddRange(Enumerable.Range(0, jobs.Length).Except([.. sorted]).OrderBy(job => jobs[job].First.Start));
        }

        return [.. sorted];
    }

    private void Link(int earlier, int later)
    {
        followers[earlier].Add(later);
        waitingFor[later]++;
    }

    private void AddTurns(IEnumerable<int> ofOneMachine, int operation)
    {
        var turns = InTurn(jobs, ofOneMachine, operation, _ => 0);
        var (before, first) = (ArraySegment<int>.Empty, 0);
        for (var end = 1; end <= turns.Length; end++)
        {
            if (end == turns.Length || JobSpans.CompareOn(operation, jobs[turns[first]], jobs[turns[end]]) != 0)
            {
                LinkAll(before, before = new(turns, first, end - first));
                first = end;
            }
        }
    }

    private void LinkAll(ArraySegment<int> earlier, ArraySegment<int> later)
    {
        if (earlier is not [var from])
        {
            from = followers.Count;
            followers.Add([]);
            waitingFor.Add(0);
            foreach (var job in earlier)
            {
                Link(job, from);
            }
        }

        foreach (var job in later)
        {
            Link(from, job);
        }
    }

    /// <summary>It lacks the jobs in and behind a circle.</summary>
    private List<int> Sorted(Func<int, int> listedAt)
    {
        (int, int) Ranked(int node) => (node, node < jobs.Length ? listedAt(node) : -1);
        var ready = new PriorityQueue<int, int>(
            Enumerable.Range(0, followers.Count).Where(node => waitingFor[node] == 0).Select(Ranked)
        );
        var sorted = new List<int>(jobs.Length);
        while (ready.TryDequeue(out var node, out _))
        {
            if (node < jobs.Length)
            {
                sorted.Add(node);
            }

            ready.EnqueueRange(followers[node].Where(next => --waitingFor[next] == 0).Select(Ranked));
        }

        return sorted;
    }

    // Every node that is still waiting waits for another such, so going back along them leads into a circle.
    private IEnumerable<int> Circle()
    {
        var (before, path, seen) = (new int[followers.Count], new List<int>(), new HashSet<int>());
        foreach (var waiting in Enumerable.Range(0, followers.Count).Where(node => waitingFor[node] > 0))
        {
            followers[waiting].ForEach(next => before[next] = waiting);
        }

        var node = waitingFor.FindIndex(count => count > 0);
        for (; seen.Add(node); node = before[node])
        {
            path.Add(node);
        }

        return path[path.IndexOf(node)..].Where(member => member < jobs.Length).Reverse();
    }
}
