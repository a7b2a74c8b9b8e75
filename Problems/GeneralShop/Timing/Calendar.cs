using System.Numerics;

namespace FlowShopMip.Problems;

/// <summary>A stretch of ticks, from its start until its end.</summary>
internal readonly record struct Stretch(long Start, long End)
{
    public long Length => End - Start;
}

/// <summary>A downtime period in ticks. It repeats unless <paramref name="Every"/> is 0.</summary>
internal readonly record struct Period(long Start, long End, long Every);

/// <summary>
/// When a machine can work. Once every period has come once, the pattern repeats in one common cycle, so three cycles
/// are kept and later times are folded back. A cycle too long to keep leaves the calendar known only up to some time.
/// </summary>
internal sealed class Calendar
{
    /// <summary>When work ends that never fits. Small enough to add times to.</summary>
    public const long Never = long.MaxValue / 8;

    public const int MostPeriodsKept = 200_000;

    private const long MostInterruptions = 2_000_000;

    private readonly Period[] periods;
    private readonly long settled;
    private readonly long cycle;
    private readonly long openPerCycle;
    private readonly long knownUntil = Never;

    // Gap g runs from starts[g] to ends[g], and opened[g] is the open time up to its end.
    private readonly long[] starts;
    private readonly AscendingTimes ends;
    private readonly AscendingTimes opened;
    private readonly long keptOpen;

    /// <param name="periods">Of positive length.</param>
    /// <param name="resumes">Whether interrupted work goes on afterwards.</param>
    /// <param name="mostKept">How many occurrences it may keep in memory.</param>
    public Calendar(Period[] periods, bool resumes, int mostKept)
    {
        this.periods = periods;
        Resumes = resumes;
        settled = periods.Max(period => period.End);
        var repeating = Array.FindAll(periods, period => period.Every > 0);
        RepeatsPerTick = repeating.Sum(period => 1.0 / period.Every);
        var common = repeating.Aggregate(
            BigInteger.One,
            (sofar, it) => sofar / BigInteger.GreatestCommonDivisor(sofar, it.Every) * it.Every
        );
        Cycle = repeating.Length == 0 ? 0 : (long)BigInteger.Min(common, Never);
        var reach = repeating.Length == 0 ? Never : (double)(settled + (3 * common));
        var affordable = Math.Min(Never / 2, mostKept / RepeatsPerTick);
        if (repeating.Length > 0 && reach > affordable)
        {
            knownUntil = (long)affordable;
        }
        else if (repeating.Length > 0)
        {
            cycle = (long)common;
        }

        var until = cycle > 0 ? settled + (3 * cycle) : knownUntil;
        var gaps = GapsBetween(Occurrences(until), until);
        starts = Array.ConvertAll(gaps, gap => gap.Start);
        ends = new(Array.ConvertAll(gaps, gap => gap.End));
        opened = new(Vectors.RunningSums(gaps.Select(gap => gap.Length))[1..]);
        keptOpen = gaps.Sum(gap => gap.Length);
        openPerCycle = cycle == 0 ? 0 : KeptOpenBefore(settled + cycle) - KeptOpenBefore(settled);
        LongestLastingGap =
            cycle == 0
                ? Never
                : gaps.Where(gap => gap.Start >= settled).Select(gap => gap.Length).DefaultIfEmpty().Max();
    }

    public bool Resumes { get; }

    public bool Repeats => Cycle > 0;

    /// <summary>From this time on, every <see cref="Cycle"/> is like the one before.</summary>
    public long Settled => settled;

    /// <summary>0 if nothing repeats, and at most <see cref="Never"/>.</summary>
    public long Cycle { get; }

    public double RepeatsPerTick { get; }

    public bool IsKnownForEver => knownUntil == Never;

    /// <summary>The longest piece of work that fits however late it comes.</summary>
    public long LongestSurePiece => Resumes && LongestLastingGap > 0 ? Never : LongestLastingGap;

    private long LongestLastingGap { get; }

    /// <summary>Null if no period has a length.</summary>
    public static Calendar? Of(
        IEnumerable<DowntimePeriod> downtime,
        Func<decimal, long> ticks,
        bool resumes,
        int mostKept
    )
    {
        Period[] periods =
        [
            .. downtime
                .Where(it => it.End > it.Start)
                .Select(it => new Period(ticks(it.Start), ticks(it.End), ticks(it.Every ?? 0))),
        ];
        return periods.Length == 0 ? null : new(periods, resumes, mostKept);
    }

    /// <summary>
    /// When a piece of work that is ready at the given time ends. One of length zero is never held up.
    /// </summary>
    public long Finish(long ready, long length) => Resumes ? Resumed(ready, length) : Unbroken(ready, length);

    /// <summary>When that much work ends if it may be interrupted. No cutting of it into pieces ends sooner.</summary>
    public long Resumed(long ready, long length) =>
        length == 0 || ready >= Never ? ready : FirstTimeWith(OpenBefore(ready) + length);

    /// <summary>When a piece of work ends that must run in one gap.</summary>
    public long Unbroken(long ready, long length)
    {
        if (length == 0 || ready >= Never)
        {
            return ready;
        }

        var shift = CyclesIn(ready) * cycle;
        for (var gap = ends.FirstAbove(ready - shift); gap < ends.Count; gap++)
        {
            if (Math.Max(starts[gap], ready - shift) + length is var end && end <= ends[gap])
            {
                return end + shift;
            }
        }

        return Never;
    }

    /// <summary>The open time that has passed by then.</summary>
    public long OpenBefore(long time)
    {
        var cycles = CyclesIn(time);
        return KeptOpenBefore(time - (cycles * cycle)) + (cycles * openPerCycle);
    }

    /// <summary>When the piece of work began that ends then.</summary>
    public long StartOf(long end, long length) =>
        length == 0 || !Resumes ? end - length : FirstTimeWith(OpenBefore(end) - length + 1) - 1;

    /// <summary>
    /// The latest time at which a piece of work may be ready if it is to end by then; negative if none.
    /// </summary>
    public long LatestReady(long end, long length)
    {
        while (length > 0)
        {
            var open = end < 0 ? 0 : OpenBefore(end);
            if (open < length)
            {
                return -1;
            }

            var ready = FirstTimeWith(open - length + 1) - 1;
            if (Resumes || FirstTimeWith(open) - ready == length)
            {
                return ready;
            }

            var lastOpen = FirstTimeWith(open) - 1;
            var shift = CyclesIn(lastOpen) * cycle;
            end = starts[ends.FirstAbove(lastOpen - shift)] + shift;
        }

        return end;
    }

    /// <summary>The open stretches that end after the given time, whole and in order. They may never run out.</summary>
    public IEnumerable<Stretch> GapsFrom(long time)
    {
        while (time < Never)
        {
            var shift = CyclesIn(time) * cycle;
            var gap = ends.FirstAbove(time - shift);
            if (gap == ends.Count)
            {
                yield break;
            }

            time = ends[gap] + shift;
            yield return new(starts[gap] + shift, time);
        }
    }

    /// <summary>How often the machine closes after the one time and before the other, or 0 if that is never.</summary>
    public long Interruptions(long from, long until) =>
        until <= from || until >= Never ? 0 : GapsEndedBy(until - 1) - GapsEndedBy(from);

    /// <summary>The closed stretches that start before the given time, overlapping periods joined.</summary>
    public IEnumerable<Stretch> ClosuresBefore(long time)
    {
        long closedFrom = 0;
        foreach (var gap in GapsFrom(0))
        {
            if (closedFrom >= time)
            {
                yield break;
            }

            if (gap.Start > closedFrom)
            {
                yield return new(closedFrom, gap.Start);
            }

            closedFrom = gap.End;
        }
    }

    /// <summary>
    /// A time by which pieces of work are done, in any order, if they are ready from the given time and fit at all.
    /// </summary>
    public long LatestFinish(long ready, long work, long pieces, long longest)
    {
        if (longest > LongestSurePiece)
        {
            // The longer pieces can only have run before the pattern settled.
            ready = Math.Max(ready, settled + cycle);
            longest = LongestSurePiece;
        }

        if (Resumes || work == 0 || longest == 0)
        {
            return longest == 0 ? ready : Resumed(ready, work);
        }

        // A gap that holds the longest piece takes at least one, and wastes less than that length.
        foreach (var gap in GapsFrom(ready))
        {
            var room = gap.End - Math.Max(gap.Start, ready);
            if (room >= work || room / longest >= pieces)
            {
                return gap.End - room + Math.Min(room, work);
            }

            work -= room >= longest ? room - longest + 1 : 0;
            pieces -= room / longest;
        }

        return Never;
    }

    /// <summary>
    /// Whether schedules up to a horizon would pass what is known, or break their work too often to list.
    /// </summary>
    public bool IsTooIntricate(long horizon, long work) =>
        horizon >= knownUntil
        || (openPerCycle > 0 && Resumes && GapsPerCycle() * ((double)work / openPerCycle) > MostInterruptions);

    /// <summary>
    /// Whether a piece for which <see cref="Finish"/> found no room has none past what is known either.
    /// </summary>
    public bool IsSureOfNever(long length) =>
        IsKnownForEver
        || Array.Exists(
            periods,
            it =>
                it.Every > 0
                && it.Start + it.Every < knownUntil
                && it.Every - (it.End - it.Start) < (Resumes ? 1 : length)
        );

    private static Stretch[] GapsBetween(IEnumerable<Stretch> closures, long until)
    {
        var gaps = new List<Stretch>();
        long openFrom = 0;
        foreach (
            var closure in closures.Where(it => it.Start < until).OrderBy(it => it.Start).Append(new(until, until))
        )
        {
            if (closure.Start > openFrom)
            {
                gaps.Add(new(openFrom, closure.Start));
            }

            openFrom = Math.Max(openFrom, closure.End);
        }

        return [.. gaps];
    }

    private int GapsPerCycle() => ends.FirstAbove(settled + cycle) - ends.FirstAbove(settled);

    private long GapsEndedBy(long time)
    {
        var cycles = CyclesIn(time);
        return ends.FirstAbove(time - (cycles * cycle)) + (cycles == 0 ? 0 : cycles * GapsPerCycle());
    }

    private IEnumerable<Stretch> Occurrences(long until)
    {
        foreach (var (start, end, every) in periods)
        {
            for (long shift = 0; start + shift < until; shift += every > 0 ? every : until)
            {
                yield return new(start + shift, end + shift);
            }
        }
    }

    private long CyclesIn(long time) => cycle == 0 || time < settled + cycle ? 0 : (time - settled) / cycle;

    private long KeptOpenBefore(long time) =>
        ends.FirstAbove(time) is var gap && gap == ends.Count
            ? keptOpen
            : opened[gap] - (ends[gap] - Math.Max(time, starts[gap]));

    private long FirstTimeWith(long open)
    {
        var cycles = open <= keptOpen || openPerCycle == 0 ? 0 : ((open - keptOpen - 1) / openPerCycle) + 1;
        open -= cycles * openPerCycle;
        if (open > keptOpen || (cycles > 0 && cycles > Never / cycle))
        {
            return Never;
        }

        var gap = opened.FirstAbove(open - 1);
        return Math.Min(Never, ends[gap] - (opened[gap] - open) + (cycles * cycle));
    }
}
