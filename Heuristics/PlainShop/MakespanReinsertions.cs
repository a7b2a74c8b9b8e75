using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Heuristics;

/// <summary>Makes the kernel in the most lanes that hold the shop's times.</summary>
internal sealed class MakespanReinsertions(PlainTimes times) : ILaneUser<IReinsertions>
{
    public IReinsertions New(int registerBits) => LaneChoice.Use(this, times.Largest, registerBits);

    IReinsertions ILaneUser<IReinsertions>.With<TLanes, T>() =>
        times.IsBlocking
            ? new MakespanReinsertions<TLanes, T, NoBuffers>(times)
            : new MakespanReinsertions<TLanes, T, UnlimitedBuffers>(times);
}

/// <summary>
/// Taillard (1990): the makespans of all insertions of a job follow at once from the paths before and after each
/// place. Here every lane does that for another job. With blocking, a head is when a job leaves a machine, and a tail
/// counts from when it enters one.
/// </summary>
internal sealed class MakespanReinsertions<TLanes, T, TBuffers>(PlainTimes shop) : IReinsertions
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    where TBuffers : struct, IBuffers
{
    private readonly int m = shop.MachineCount;
    private readonly T[] times = Array.ConvertAll(shop.ByJob, T.CreateChecked);
    private readonly TLanes[] own = new TLanes[shop.MachineCount];

    // Blocking looks one machine on, so a zero follows the heads and goes before each row of tails.
    private readonly TLanes[] heads = new TLanes[shop.MachineCount + 1];
    private readonly TLanes[] tails = new TLanes[shop.JobCount * (shop.MachineCount + 1)];

    // Where each lane's job is taken from, where it goes, and the makespan.
    private readonly TLanes[] outcome = new TLanes[3];

    public int Count => TLanes.Count;

    public double UsualRise { get; } = (TBuffers.Block ? 0.06 : 0.02) * shop.ByJob.Average();

    /// <summary>How far ahead the machine is whose clock holds a job up.</summary>
    private static nint Lookahead => TBuffers.Block ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<int> order, Span<Reinsertion> moves, bool prefersLast)
    {
        var ownTimes = MemoryMarshal.Cast<TLanes, T>(own.AsSpan());
        var numbers = MemoryMarshal.Cast<TLanes, T>(outcome.AsSpan());
        for (var lane = 0; lane < moves.Length; lane++)
        {
            numbers[lane] = T.CreateTruncating(moves[lane].From);
            var row = times.AsSpan(order[moves[lane].From] * m, m);
            for (var machine = 0; machine < row.Length; machine++)
            {
                ownTimes[(machine * TLanes.Count) + lane] = row[machine];
            }
        }

        FindTails(order, outcome[0]);
        TryPlaces(order, outcome[0], prefersLast);
        for (var lane = 0; lane < moves.Length; lane++)
        {
            moves[lane] = new(
                moves[lane].From,
                int.CreateTruncating(numbers[TLanes.Count + lane]),
                long.CreateTruncating(numbers[(2 * TLanes.Count) + lane])
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Step(TLanes before, TLanes clock, TLanes time) =>
        TBuffers.Block ? TLanes.Max(before + time, clock) : TLanes.Max(before, clock) + time;

    private int TailsAt(int place) => (place * (m + 1)) + 1;

    // From the job's old place on, a lane sees the next job of the order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTails(ReadOnlySpan<int> order, TLanes from)
    {
        var count = (nint)m;
        Array.Clear(tails, TailsAt(order.Length - 1), m);
        for (var place = order.Length - 2; place >= 0; place--)
        {
            var isPast = TLanes.AtLeast(TLanes.All(T.CreateTruncating(place)), from);
            ref var here = ref times[order[place] * m];
            ref var next = ref times[order[place + 1] * m];
            ref var row = ref tails[TailsAt(place)];
            ref var later = ref tails[TailsAt(place + 1)];
            var tail = TBuffers.Block ? Unsafe.Add(ref later, count - 1) : default;
            for (var machine = count - 1; machine >= 0; machine--)
            {
                var time = TLanes.Select(
                    isPast,
                    TLanes.All(Unsafe.Add(ref next, machine)),
                    TLanes.All(Unsafe.Add(ref here, machine))
                );
                tail = Step(tail, Unsafe.Add(ref later, machine - Lookahead), time);
                Unsafe.Add(ref row, machine) = tail;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryPlaces(ReadOnlySpan<int> order, TLanes from, bool prefersLast)
    {
        var count = (nint)m;
        Array.Clear(heads);
        ref var clocks = ref heads[0];
        ref var inserted = ref own[0];
        var best = TLanes.All(T.AllBitsSet);
        TLanes bestPlace = default;
        for (var place = 0; place < order.Length; place++)
        {
            var at = TLanes.All(T.CreateTruncating(place));
            var isPast = TLanes.AtLeast(at, from);
            ref var here = ref times[order[place] * m];
            ref var next = ref times[order[Math.Min(place + 1, order.Length - 1)] * m];
            ref var after = ref tails[TailsAt(place)];
            TLanes end = TBuffers.Block ? clocks : default,
                makespan = default,
                head = end;
            for (nint machine = 0; machine < count; machine++)
            {
                var clock = Unsafe.Add(ref clocks, machine + Lookahead);
                end = Step(end, clock, Unsafe.Add(ref inserted, machine));
                makespan = TLanes.Max(makespan, end + Unsafe.Add(ref after, machine));
                var time = TLanes.Select(
                    isPast,
                    TLanes.All(Unsafe.Add(ref next, machine)),
                    TLanes.All(Unsafe.Add(ref here, machine))
                );
                head = Step(head, clock, time);
                Unsafe.Add(ref clocks, machine) = head;
            }

            bestPlace = prefersLast
                ? TLanes.Select(TLanes.AtLeast(best, makespan), at, bestPlace)
                : TLanes.Select(TLanes.AtLeast(makespan, best), bestPlace, at);
            best = TLanes.Min(best, makespan);
        }

        outcome[1] = bestPlace;
        outcome[2] = best;
    }
}
