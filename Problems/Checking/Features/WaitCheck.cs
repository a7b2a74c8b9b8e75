namespace FlowShopMip.Problems;

/// <summary>Checks what happens after one machine: how long jobs wait, and how many.</summary>
internal sealed class WaitCheck(IShopInstance shop, int machine, JobSpans[] jobs, Action<string> report)
{
    private readonly ShopMachine rules = shop.Machines[machine - 1];
    private readonly string label = shop.MachineLabel(machine);
    private readonly int stage = shop.Layout.StageOf(machine - 1) + 1;

    /// <param name="visitors">The machine's jobs in order.</param>
    /// <param name="stops">Its maintenance, in order of time.</param>
    /// <param name="blocked">Its entries of blocked time.</param>
    public void Check(int[] visitors, List<ScheduleEntry> stops, List<ScheduleEntry> blocked)
    {
        Array.ForEach(visitors, CheckLength);
        blocked.ForEach(CheckListed);
        if (rules.Buffer is { } room)
        {
            CheckBuffer(room, visitors, stops);
        }
    }

    private void CheckLength(int index)
    {
        var job = shop.Jobs[index];
        var (least, most) = (job.MinWait?[machine - 1] ?? rules.MinWait, job.MaxWait?[machine - 1] ?? rules.MaxWait);
        if ((least == 0 && most is null) || jobs[index].After(stage) is not { } next)
        {
            return;
        }

        var work = jobs[index].Operation(stage);
        var wait = next.Start - work.End;
        if ((wait >= 0m && wait < least) || (most is { } longest && wait > longest))
        {
            report(
                $"Job '{job.Id}' waits {wait} after {label}, from {work.End} to {next.Start}, but "
                    + (
                        wait < least
                            ? $"must wait at least {(Quantity)least}."
                            : $"may wait at most {(Quantity)most!.Value}."
                    )
            );
        }

        if (most is not null && work.Pieces.Count > 1)
        {
            report($"Job '{job.Id}' has a longest wait after {label}, so it must run there once, unbroken.");
        }
    }

    // Such entries only show what the other times imply, but they may not show anything else.
    private void CheckListed(ScheduleEntry entry)
    {
        var job = jobs[shop.IndexOf(entry.Job!)!.Value];
        if (
            entry.Operation != stage
            || job.After(stage) is not { } next
            || entry.Start < job.Operation(stage).End
            || entry.End > next.Start
        )
        {
            report(
                $"Job '{entry.Job}' blocks {label} from {entry.Start} to {entry.End}, but is not waiting there then."
            );
        }
    }

    /// <summary>Whenever the machine begins anything, all its jobs that have not gone on must fit the buffer.</summary>
    private void CheckBuffer(int room, int[] visitors, List<ScheduleEntry> stops)
    {
        var stopsBefore = stops
            .Where(stop => stop.End > stop.Start)
            .ToLookup(stop => JobSpans.PositionAfter(stop, stage, jobs, visitors));
        var waiting = new PriorityQueue<int, Quantity>();
        for (var position = 0; position < visitors.Length; position++)
        {
            if (jobs[visitors[position]].After(stage) is { } next)
            {
                waiting.Enqueue(visitors[position], next.Start);
            }

            var stop = stopsBefore[position + 1].FirstOrDefault();
            if (stop is null && position + 1 == visitors.Length)
            {
                return;
            }

            var begins = stop?.Start ?? jobs[visitors[position + 1]].TurnStart(stage);
            while (waiting.TryPeek(out _, out var goesOn) && goesOn <= begins)
            {
                waiting.Dequeue();
            }

            if (waiting.Count > room)
            {
                report(
                    $"At {begins}, {label} begins {(stop is null ? $"job '{shop.JobIds[visitors[position + 1]]}'" : "maintenance")}, "
                        + $"but job '{shop.JobIds[visitors[position]]}' still blocks it: {waiting.Count} "
                        + $"{(waiting.Count == 1 ? "is" : "are")} waiting to go on, and its buffer holds {room}."
                );
            }
        }
    }
}
