using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The machines of a stage as one pool of open time, in which work may be shared out freely. Where the machines are
/// open at the same times, the i-th to start waits for the i-th job to arrive, and the i-th from the last to end must
/// be done by the i-th latest due time.
/// </summary>
internal sealed class StagePool(StageTable table)
{
    // Each round takes at least one machine's share of what is missing, and stopping early only weakens the bound.
    private const int MostRounds = 24;

    private readonly int count = table.Machines.Length;
    private readonly bool isAlwaysOpen = table.SharesCalendar && table.Stations[0].Calendar is null;
    private readonly long[] free = new long[table.Machines.Length];

    // Both ascending. A lead is by how much a due time lies before time 0.
    private readonly long[] heads = new long[table.Machines.Length];
    private readonly long[] leads = new long[table.Machines.Length];
    private int admitted;

    /// <summary>Begins with no jobs, from the machines' states. No work is done before the given time.</summary>
    public void Begin(ReadOnlySpan<MachineState> machines, long earliest)
    {
        for (var index = 0; index < count; index++)
        {
            var time = Math.Max(earliest, machines[table.Machines[index]].Free);
            if (table.SharesCalendar)
            {
                Insert(free, index, time);
            }
            else
            {
                free[index] = time;
            }
        }

        Clear();
    }

    public void Clear() => admitted = 0;

    /// <summary>Adds a job that arrives and is due then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Admit(long head, long due = 0)
    {
        Insert(heads, admitted, head);
        Insert(leads, admitted, -due);
        admitted = Math.Min(count, admitted + 1);
    }

    /// <summary>When the first machine can start.</summary>
    public long FirstStart() => Math.Max(heads[0], table.SharesCalendar ? free[0] : free.Min());

    /// <summary>
    /// Gives the starts, ascending, of as many machines as the jobs can use. They must share their hours.
    /// </summary>
    public int CopyStarts(long[] starts)
    {
        for (var index = 0; index < admitted; index++)
        {
            starts[index] = Start(index);
        }

        return admitted;
    }

    /// <summary>
    /// The least that some job is late, if the jobs need that much work; <see cref="long.MinValue"/> for no work.
    /// </summary>
    /// <param name="work">In all.</param>
    /// <param name="from">A lateness that is known to be reached.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Lateness(long work, long from = long.MinValue)
    {
        if (work == 0)
        {
            return from;
        }

        if (isAlwaysOpen)
        {
            // With k machines in use, k · lateness ≥ work + their starts + their leads.
            var (sum, used) = (work + Start(0) + leads[0], 1);
            for (; used < admitted && (Start(used) + leads[used]) * used < sum; used++)
            {
                sum += Start(used) + leads[used];
            }

            return Math.Max(
                from,
                used == 1 ? sum
                    : sum > 0 ? ((sum - 1) / used) + 1
                    : sum / used
            );
        }

        var (late, machines) = (Math.Max(from, FirstStart() + leads[0]), table.SharesCalendar ? admitted : count);
        for (
            var round = 0;
            round < MostRounds && late < Calendar.Never && work - Room(late) is var missing and > 0;
            round++
        )
        {
            var (share, next) = (((missing - 1) / machines) + 1, Calendar.Never);
            for (var index = 0; index < machines; index++)
            {
                var ready = Math.Max(Start(index), late - Lead(index));
                var done = table.Stations[index].Calendar?.Resumed(ready, share) ?? ready + share;
                next = done < Calendar.Never ? Math.Min(next, done + Lead(index)) : next;
            }

            late = next;
        }

        return late;
    }

    /// <summary>The most work that fits if no job is later than this.</summary>
    public long Room(long lateness)
    {
        long room = 0;
        for (var index = 0; index < (table.SharesCalendar ? admitted : count); index++)
        {
            if ((Start(index), lateness - Lead(index)) is var (start, end) && end > start)
            {
                room += table.Stations[index].Calendar is { } hours
                    ? hours.OpenBefore(end) - hours.OpenBefore(start)
                    : end - start;
            }
        }

        return room;
    }

    /// <summary>Keeps the least so many, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(long[] least, int filled, long value)
    {
        var slot = filled;
        for (; slot > 0 && least[slot - 1] > value; slot--)
        {
            if (slot < least.Length)
            {
                least[slot] = least[slot - 1];
            }
        }

        if (slot < least.Length)
        {
            least[slot] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Start(int index) => Math.Max(free[index], heads[table.SharesCalendar ? index : 0]);

    private long Lead(int index) => leads[table.SharesCalendar ? index : 0];
}
