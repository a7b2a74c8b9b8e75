using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>A proof that is made one pass at a time, so that the schedule can be improved in between.</summary>
internal interface IPasses
{
    /// <summary>Runs the next pass on a run with a schedule. False if it ran out of time or memory, which is final.</summary>
    bool Pass(SolveRun run);
}

/// <summary>Makes the passes in the fewest registers that hold a number for each machine.</summary>
internal sealed class MergingPasses(PlainTimes shop) : ILaneUser<IPasses>
{
    /// <summary>The first pass meets most sets of jobs. With more, it takes minutes and many gigabytes.</summary>
    private const double MostSets = 1 << 26;

    public static bool Suit(PlainTimes shop) => shop.JobCount <= LayeredPass.MostJobs && SetCount(shop) <= MostSets;

    public static double SetCount(PlainTimes shop)
    {
        // Twins keep their order, so k of them can be placed in k + 1 ways.
        var (places, sets) = (new int[shop.JobCount], 1.0);
        foreach (var (job, earlier) in shop.Twins.Earlier.Index())
        {
            places[job] = earlier == Twins.None ? 1 : places[earlier] + 1;
            sets *= (places[job] + 1.0) / places[job];
        }

        return sets;
    }

    public IPasses New(int registerBits)
    {
        var rowBits = shop.MachineCount * (shop.Largest < ushort.MaxValue ? 16 : 32);
        return LaneChoice.Use(this, shop.Largest, rowBits <= 128 ? Math.Min(128, registerBits) : registerBits);
    }

    IPasses ILaneUser<IPasses>.With<TLanes, T>() => new MergingPasses<TLanes, T>(shop);
}

/// <summary>
/// The makespan with blocking, by dynamic programming over sets of jobs from the front and from the back in turn.
/// Without buffers, the clocks that an order leaves depend mostly on its last few jobs. So a pass merges the orders of
/// a set that end alike into their earliest clock on each machine, which is no later than any of them. Each pass tells
/// longer endings apart than the one before, and keeps a row only if one of that pass's rows for the other jobs lets it
/// end in time. So every order that beats the cutoff keeps, for each of its fronts, a row that is no later. The last
/// pass merges nothing, and few rows are left by then.
/// </summary>
internal sealed class MergingPasses<TLanes, T>(PlainTimes shop) : IPasses
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private const int RowsPerPart = 512;
    private const int MostPartsPerThread = 32;

    private static readonly int[] EndingLengths = [0, 1, 1, 2, 2, 3, 4, 6];

    private readonly int n = shop.JobCount;
    private readonly ClockRows<TLanes, T>[] ends = [new(shop), new(shop.Mirrored())];

    // By the number of jobs placed. Each is dropped once the next pass has used it.
    private RowLayer<TLanes>?[] lastPass = new RowLayer<TLanes>?[shop.JobCount + 1];
    private int passes;

    private bool IsFromBack => passes % 2 == 1;

    private ClockRows<TLanes, T> Clocks => ends[passes % 2];

    public bool Pass(SolveRun run)
    {
        var cutoff = run.Standing.UpperRank;
        ulong? mask =
            passes < EndingLengths.Length
                ? (1UL << (RowLayerBuilder<TLanes, T>.BitsPerJob * EndingLengths[passes])) - 1
                : null;
        var prerequisites = TwinsBefore();
        var hands = Vectors.Of(run.Threads, _ => new Hand(new(Clocks, prerequisites), new(Clocks.Length)));
        var layers = new RowLayer<TLanes>?[n + 1];
        layers[0] = EmptyOrder();
        for (var placed = 1; placed <= n; placed++)
        {
            var held = layers.Concat(lastPass).Sum(layer => layer?.Bytes ?? 0);
            var parents = layers[placed - 1]!;
            layers[placed] = Grow(new(parents, lastPass[n - placed], mask, cutoff), hands, held, run);
            if (layers[placed] is not { } grown)
            {
                Array.Clear(lastPass);
                return false;
            }

            parents.ForgetEndings();
            lastPass[n - placed] = null;
            run.Standing.CountNodes(grown.Count);
        }

        var whole = layers[n]!;
        var best = Enumerable
            .Range(0, whole.Count)
            .OrderBy(row => Clocks.Makespan(ref whole.Row(row)))
            .Take(1)
            .ToArray();
        if (mask is null && best is [var optimal])
        {
            run.Offer(OrderOf(layers!, optimal));
        }

        var bound = best is [var least] ? Clocks.Makespan(ref whole.Row(least)) : cutoff;
        run.Standing.RaiseBound(Cost.Exact(bound), ExactSearch.Name);
        lastPass = layers;
        passes++;
        return true;
    }

    // Twins keep the order of their numbers, so from the back the later goes first.
    private ulong[] TwinsBefore()
    {
        var before = new ulong[n];
        foreach (var (first, second) in shop.Twins.Pairs)
        {
            before[IsFromBack ? first : second] = 1UL << (IsFromBack ? second : first);
        }

        return before;
    }

    private RowLayer<TLanes> EmptyOrder()
    {
        var layer = new RowLayer<TLanes>(Clocks.Length);
        Clocks.LeastNeeds(jobs: 0, ref layer.Draft());
        layer.Keep(0);
        layer.Close(0);
        return layer;
    }

    private RowLayer<TLanes>? Grow(LayerSources<TLanes> sources, Hand[] hands, long heldBytes, SolveRun run)
    {
        var parents = sources.Parents;
        var count = Math.Min(
            parents.SetCount,
            Math.Clamp(parents.Count / RowsPerPart, 1, MostPartsPerThread * run.Threads)
        );
        var limits = SetCursors.Limits(parents.Sets, count);
        var parts = new (RowLayer<TLanes> Output, int FirstGroup, int EndGroup)[count];
        var (untaken, built) = (count, 0);
        Array.ForEach(hands, hand => hand.Output.Clear());

        // The outputs are copied into the layer. The rest of the limit is for garbage.
        var room = Math.Min(
            (run.Options.MemoryLimit * 3 / 4) - heldBytes,
            (long)Array.MaxLength * Unsafe.SizeOf<TLanes>()
        );
        bool ShouldStop() => run.ShouldStop || 2 * hands.Sum(hand => hand.Output.Bytes) > room;
        if (ShouldStop())
        {
            return null;
        }

        Workers.Run(
            Math.Min(count, run.Threads),
            worker =>
            {
                var (builder, output) = hands[worker];
                while (Interlocked.Decrement(ref untaken) is var part and >= 0)
                {
                    var firstGroup = output.SetCount;
                    if (!builder.Build(sources, limits[part], limits[part + 1], output, ShouldStop))
                    {
                        return;
                    }

                    parts[part] = (output, firstGroup, output.SetCount);
                    Interlocked.Increment(ref built);
                }
            }
        );
        if (built < count)
        {
            return null;
        }

        var layer = new RowLayer<TLanes>(
            Clocks.Length,
            hands.Sum(hand => hand.Output.SetCount),
            hands.Sum(hand => hand.Output.Count)
        );
        Array.ForEach(parts, part => layer.Append(part.Output, part.FirstGroup, part.EndGroup));
        return layer;
    }

    /// <summary>Retraces a row of a pass that merged nothing.</summary>
    private int[] OrderOf(RowLayer<TLanes>[] layers, int row)
    {
        var (order, set) = (new int[n], layers[n].Sets[0]);
        for (var placed = n; placed > 0; placed--)
        {
            (var job, row) = LastStep(layers[placed - 1], set, ref layers[placed].Row(row));
            order[IsFromBack ? n - placed : placed - 1] = job;
            set -= 1UL << job;
        }

        return order;
    }

    private (int Job, int Parent) LastStep(RowLayer<TLanes> parents, ulong set, ref TLanes row)
    {
        var trial = new TLanes[Clocks.Length];
        for (var jobs = set; jobs != 0; jobs &= jobs - 1)
        {
            var job = BitOperations.TrailingZeroCount(jobs);
            var group = parents.Sets.BinarySearch(set - (1UL << job));
            for (var (parent, end) = group < 0 ? (0, 0) : parents.RowsOf(group); parent < end; parent++)
            {
                Clocks.Append(ref parents.Row(parent), job, ref trial[0]);
                if (Clocks.IsAtMost(ref trial[0], ref row))
                {
                    return (job, parent);
                }
            }
        }

        throw new ContradictionException("The search holds clocks that no order leads to.");
    }

    /// <summary>One thread's builder, and where its parts of a layer go.</summary>
    private sealed record Hand(RowLayerBuilder<TLanes, T> Builder, RowLayer<TLanes> Output);
}
