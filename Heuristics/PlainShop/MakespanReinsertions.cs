using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Heuristics;

/// <summary>Makes the kernel in the most lanes that hold the shop's times.</summary>
internal sealed class MakespanReinsertions(PlainTimes times) : ILaneUser<IReinsertions>
{
    public IReinsertions New(int registerBits) => LaneChoice.Use(this, times.Largest, registerBits);

    IReinsertions ILaneUser<IReinsertions>.With<TLanes, T>() => new MakespanReinsertions<TLanes, T>(times);
}

/// <summary>
/// Taillard (1990): the makespans of all insertions of a job follow at once from the paths before and after each
/// place. Here every lane does that for another job.
/// </summary>
internal sealed class MakespanReinsertions<TLanes, T>(PlainTimes shop) : IReinsertions
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly int m = shop.MachineCount;
    private readonly T[] times = Array.ConvertAll(shop.ByJob, T.CreateChecked);
    private readonly TLanes[] own = new TLanes[shop.MachineCount];
    private readonly TLanes[] heads = new TLanes[shop.MachineCount];
    private readonly TLanes[] tails = new TLanes[shop.JobCount * shop.MachineCount];

    // Where each lane's job is taken from, where it goes, and the makespan.
    private readonly TLanes[] outcome = new TLanes[3];

    public int Count => TLanes.Count;

    public double UsualRise { get; } = 0.02 * shop.ByJob.Average();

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

    // From the job's old place on, a lane sees the next job of the order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTails(ReadOnlySpan<int> order, TLanes from)
    {
        var count = (nint)m;
        Array.Clear(tails, (order.Length - 1) * m, m);
        for (var place = order.Length - 2; place >= 0; place--)
        {
            var isPast = TLanes.AtLeast(TLanes.All(T.CreateTruncating(place)), from);
            ref var here = ref times[order[place] * m];
            ref var next = ref times[order[place + 1] * m];
            ref var row = ref tails[place * m];
            ref var later = ref tails[(place + 1) * m];
            TLanes tail = default;
            for (var machine = count - 1; machine >= 0; machine--)
            {
                var time = TLanes.Select(
                    isPast,
                    TLanes.All(Unsafe.Add(ref next, machine)),
                    TLanes.All(Unsafe.Add(ref here, machine))
                );
                tail = TLanes.Max(tail, Unsafe.Add(ref later, machine)) + time;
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
            ref var after = ref tails[place * m];
            TLanes end = default,
                makespan = default,
                head = default;
            for (nint machine = 0; machine < count; machine++)
            {
                var clock = Unsafe.Add(ref clocks, machine);
                end = TLanes.Max(end, clock) + Unsafe.Add(ref inserted, machine);
                makespan = TLanes.Max(makespan, end + Unsafe.Add(ref after, machine));
                var time = TLanes.Select(
                    isPast,
                    TLanes.All(Unsafe.Add(ref next, machine)),
                    TLanes.All(Unsafe.Add(ref here, machine))
                );
                head = TLanes.Max(head, clock) + time;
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
