namespace FlowShopMip.Problems;

/// <summary>Checks that work on one machine has its full length, outside the downtime and broken only by it.</summary>
internal sealed class DowntimeCheck(ShopMachine machine, string label, Action<string> report)
{
    private readonly DowntimePeriod[] repeating = [.. machine.Downtime.Where(period => period.Every is not null)];
    private readonly DowntimePeriod[] single = Joined(machine.Downtime.Where(period => period.Every is null));

    // The next occurrence of each repeating period, by its start, as of the time that was last asked about.
    private readonly PriorityQueue<DowntimePeriod, decimal> upcoming = new();
    private decimal askedAt = decimal.MaxValue;

    /// <summary>The instance fixes the downtime, so a timeline may leave it out but may not move it.</summary>
    public void CheckListed(List<ScheduleEntry> listed)
    {
        var given = machine.Downtime.Where(period => period.Every is null).ToArray();
        HashSet<decimal> starts = [.. given.Select(period => period.Start)];
        HashSet<decimal> ends = [.. given.Select(period => period.End)];
        var (startsAgain, endsAgain) = (Recurrences(period => period.Start), Recurrences(period => period.End));
        foreach (var entry in listed)
        {
            var (start, end) = (entry.Start.ToDecimal(), entry.End.ToDecimal());
            var startsRight = starts.Contains(start) || startsAgain(start);
            var endsRight = ends.Contains(end) || endsAgain(end);
            if (!startsRight || !endsRight || !IsDownThroughout(start, end))
            {
                report(
                    $"The timeline has {label} down from {entry.Start} to {entry.End}, but the instance has no such downtime."
                );
            }
        }
    }

    /// <param name="pieces">The entries of one operation, setup or stop, in order of time.</param>
    /// <param name="length">How long it takes.</param>
    public void CheckWork(List<ScheduleEntry> pieces, decimal length)
    {
        var first = pieces[0];
        if (machine.Downtime.Count > 0 && !pieces.TrueForAll(IsClearOfDowntime))
        {
            return;
        }

        if (pieces.Count == 1)
        {
            if (first.End != first.Start + length)
            {
                report(
                    $"On {label}, {TimelineChecker.Describe(first)} runs from {first.Start} to {first.End}, but it takes {(Quantity)length}."
                );
            }
        }
        else if (!machine.Resume || !pieces.Zip(pieces.Skip(1), IsInterrupted).All(isSo => isSo))
        {
            var rule =
                machine.Resume && machine.Downtime.Count > 0
                    ? "only downtime may interrupt it"
                    : "it must run once, unbroken";
            report($"There are {pieces.Count} entries for {TimelineChecker.Describe(first)} on {label}; {rule}.");
        }
        else if (Array.Find([first, pieces[^1]], piece => piece.Start == piece.End) is { } empty)
        {
            report(
                $"On {label}, {TimelineChecker.Describe(first)} has an empty part at {empty.Start}. It starts with its "
                    + "first work, and ends with its last."
            );
        }
        else if (
            pieces.Aggregate((Quantity)0m, (sum, piece) => sum + (piece.End - piece.Start)) is var worked
            && worked != length
        )
        {
            report(
                $"On {label}, the {pieces.Count} parts of {TimelineChecker.Describe(first)} add up to {worked}, but it takes {(Quantity)length}."
            );
        }
    }

    private static DowntimePeriod FirstEndingAfter(DowntimePeriod period, decimal time)
    {
        var (start, end, every) = period;
        var shift = time < end ? 0 : time - end - ((time - end) % every!.Value) + every.Value;
        return new(start + shift, end + shift, every);
    }

    private static DowntimePeriod[] Joined(IEnumerable<DowntimePeriod> periods)
    {
        var joined = new List<DowntimePeriod>();
        foreach (var period in periods.Where(period => period.End > period.Start).OrderBy(period => period.Start))
        {
            if (joined is [.., var last] && period.Start < last.End)
            {
                joined[^1] = last with { End = Math.Max(last.End, period.End) };
            }
            else
            {
                joined.Add(period);
            }
        }

        return [.. joined];
    }

    /// <summary>Tells whether a time is that moment of some occurrence of a repeating period.</summary>
    private Predicate<decimal> Recurrences(Func<DowntimePeriod, decimal> moment)
    {
        decimal[] intervals = [.. repeating.Select(period => period.Every!.Value).Distinct()];
        var firsts = repeating.ToLookup(period => (period.Every!.Value, moment(period) % period.Every.Value), moment);
        return time => Array.Exists(intervals, every => firsts[(every, time % every)].Any(first => first <= time));
    }

    private bool IsClearOfDowntime(ScheduleEntry piece)
    {
        var clash = piece.Start < piece.End ? NextClosure(piece.Start.ToDecimal()) : null;
        if (clash is null || clash.Start >= piece.End)
        {
            return true;
        }

        report(
            $"{char.ToUpperInvariant(label[0])}{label[1..]} is down from {(Quantity)clash.Start} to {(Quantity)clash.End}, yet runs "
                + $"{TimelineChecker.Describe(piece)} from {piece.Start} to {piece.End}."
        );
        return false;
    }

    private bool IsInterrupted(ScheduleEntry before, ScheduleEntry after) =>
        before.End == after.Start
            ? machine.Downtime.Any(period => period.Start == before.End && period.End == period.Start)
            : before.End < after.Start && IsDownThroughout(before.End.ToDecimal(), after.Start.ToDecimal());

    // Past this many periods in a row, the machine is down for good, and no work follows.
    private bool IsDownThroughout(decimal from, decimal to)
    {
        for (var joined = 0; from < to && joined < Limits.MaxOperations; joined++)
        {
            if (NextClosure(from) is not { } closure || closure.Start > from)
            {
                return false;
            }

            from = closure.End;
        }

        return from >= to;
    }

    /// <summary>Of the occurrences that end after the given time, the one that starts first.</summary>
    private DowntimePeriod? NextClosure(decimal time)
    {
        var index = Vectors.FirstWhere(single.Length, at => single[at].End > time);
        var first = index < single.Length ? single[index] : null;
        if (time < askedAt)
        {
            upcoming.Clear();
            foreach (var period in repeating)
            {
                if (period.End > period.Start && FirstEndingAfter(period, time) is var occurrence)
                {
                    upcoming.Enqueue(occurrence, occurrence.Start);
                }
            }
        }

        askedAt = time;
        while (upcoming.TryPeek(out var past, out _) && past.End <= time)
        {
            var occurrence = FirstEndingAfter(past, time);
            upcoming.DequeueEnqueue(occurrence, occurrence.Start);
        }

        return upcoming.TryPeek(out var next, out _) && (first is null || next.Start < first.Start) ? next : first;
    }
}
