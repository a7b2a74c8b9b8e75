using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>A kind that may come next, at a distance less its price.</summary>
internal readonly record struct Successor(int Kind, long Cost);

/// <summary>
/// Finds the cheapest successors of a kind without trying them all. Each node of a k-d tree holds the least priced head
/// of its kinds on every machine. A leaf holds its kinds' heads rounded down to a few bits, so that a register's worth
/// is ruled out at once. No changeover can make a distance shorter than these give.
/// </summary>
internal sealed class SuccessorTree
{
    public const long AnyCost = long.MaxValue / 2;

    // Counted in registers and distances. It finds the very cheapest up to about ten thousand kinds.
    private const int UsualEffort = 1000;
    private const int RegistersPerLeaf = 16;
    private const int CoarseBits = 14;
    private const short Absent = short.MaxValue - 1;

    private readonly Distances distances;
    private readonly long[] prices;
    private readonly int[] kinds;
    private readonly int[] placeOf;
    private readonly long[] corners;
    private readonly int[] living;
    private readonly int machines;

    // For each register's worth of kinds, a register for each machine.
    private readonly short[] coarse;
    private readonly int droppedBits;

    /// <param name="distances">The kinds.</param>
    /// <param name="prices">What is taken off the distance to each kind.</param>
    /// <param name="kinds">Those to choose from.</param>
    public SuccessorTree(Distances distances, long[] prices, int[] kinds)
    {
        (this.distances, this.prices, this.kinds) = (distances, prices, [.. kinds]);
        machines = distances.Shop.MachineCount;
        living = new int[2 + (4 * Registers / RegistersPerLeaf)];
        corners = new long[living.Length * distances.Width];
        var range = Build(1, 0, Registers, new long[kinds.Length]);
        droppedBits = Math.Max(0, BitOperations.Log2((ulong)range) + 1 - CoarseBits);
        (coarse, placeOf) = (new short[Registers * Lanes * machines], new int[distances.Count]);
        Array.Fill(coarse, Absent);
        foreach (var (place, kind) in this.kinds.Index())
        {
            placeOf[kind] = place;
            for (var machine = 0; machine < machines; machine++)
            {
                Coarse(place, machine) = Rounded(distances.Head(kind)[machine] - prices[kind], machine);
            }
        }
    }

    private static int Lanes => Vector<short>.Count;

    private int Registers => (kinds.Length + Lanes - 1) / Lanes;

    /// <summary>
    /// The cheapest successors under a cost, cheapest first. Ties are broken by chance, so that not every kind gets the
    /// same.
    /// </summary>
    public Successor[] Cheapest(int from, int count, long below, SeededRandom random) =>
        Find(from, count, below, int.MaxValue, random);

    /// <summary>Cheap successors for a limited effort, cheapest first; in haste, the first that come to hand.</summary>
    public Successor[] Cheap(int from, int count, bool isInHaste) =>
        Find(from, count, AnyCost, isInHaste ? 0 : UsualEffort, new(from));

    public void Remove(int kind)
    {
        var (register, node, start, end) = (placeOf[kind] / Lanes, 1, 0, Registers);
        Coarse(placeOf[kind], 0) = Absent;
        for (living[node]--; end - start > RegistersPerLeaf; living[node]--)
        {
            var middle = (start + end) / 2;
            (node, start, end) = register < middle ? (2 * node, start, middle) : ((2 * node) + 1, middle, end);
        }
    }

    private Successor[] Find(int from, int count, long below, int effort, SeededRandom random)
    {
        var query = new Query(from, stackalloc Successor[count], stackalloc Vector<short>[machines], random)
        {
            Below = below,
            Effort = effort,
        };
        Visit(ref query, 1, 0, Registers);
        return [.. query.Found[..query.Count]];
    }

    private Span<long> Corner(int node) => corners.AsSpan(node * distances.Width, distances.Width);

    private ref short Coarse(int place, int machine) =>
        ref coarse[(((place / Lanes * machines) + machine) * Lanes) + (place % Lanes)];

    private short Rounded(long head, int machine) =>
        (short)Math.Clamp((head - Corner(1)[machine]) >> droppedBits, -1, 1 << CoarseBits);

    // A node covers whole registers. Returns the widest range of its heads.
    private long Build(int node, int start, int end, long[] keys)
    {
        var own = kinds.AsSpan((start * Lanes)..Math.Min(kinds.Length, end * Lanes));
        var corner = Corner(node);
        var (axis, widest) = (0, 0L);
        living[node] = own.Length;
        for (var machine = 0; machine < corner.Length; machine++)
        {
            var (least, most) = (long.MaxValue / 4, long.MinValue / 4);
            foreach (var kind in own)
            {
                var head = distances.Head(kind)[machine] - prices[kind];
                (least, most) = (Math.Min(least, head), Math.Max(most, head));
            }

            corner[machine] = least;
            (axis, widest) = most - least > widest ? (machine, most - least) : (axis, widest);
        }

        if (end - start > RegistersPerLeaf)
        {
            for (var index = 0; index < own.Length; index++)
            {
                keys[index] = distances.Head(own[index])[axis] - prices[own[index]];
            }

            keys.AsSpan(0, own.Length).Sort(own);
            Build(2 * node, start, (start + end) / 2, keys);
            Build((2 * node) + 1, (start + end) / 2, end, keys);
        }

        return widest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(ref Query query, int node, int start, int end)
    {
        if (living[node] == 0 || query.IsSpent)
        {
            return;
        }

        if (end - start <= RegistersPerLeaf)
        {
            Scan(ref query, start, end);
            return;
        }

        var middle = (start + end) / 2;
        var left = Distances.LargestSum(distances.Tail(query.From), Corner(2 * node));
        var right = Distances.LargestSum(distances.Tail(query.From), Corner((2 * node) + 1));
        var isLeft = left == right ? query.Random.Below(2) == 0 : left < right;
        for (var child = 0; child < 2 && (isLeft ? left : right) < query.Below; child++, isLeft = !isLeft)
        {
            Visit(ref query, (2 * node) + (isLeft ? 0 : 1), isLeft ? start : middle, isLeft ? middle : end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(ref Query query, int start, int end)
    {
        var limits = query.Limits;
        var registers = MemoryMarshal.Cast<short, Vector<short>>(coarse.AsSpan());
        var register = start + query.Random.Below(end - start);
        for (
            var step = start;
            step < end && !query.IsSpent;
            step++, register = register + 1 == end ? start : register + 1
        )
        {
            for (var machine = 0; query.LimitsAreFor != query.Below && machine < limits.Length; machine++)
            {
                limits[machine] = new(Rounded(query.Below - 1 - distances.Tail(query.From)[machine], machine));
            }

            query.LimitsAreFor = query.Below;
            query.Effort--;
            var heads = registers.Slice(register * machines, limits.Length);
            var excess = new Vector<short>(short.MinValue);
            for (var machine = 0; machine < limits.Length; machine++)
            {
                excess = Vector.Max(excess, heads[machine] - limits[machine]);
            }

            if (Vector.LessThanOrEqualAny(excess, Vector<short>.Zero))
            {
                Try(ref query, register, excess);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Try(ref Query query, int register, Vector<short> excess)
    {
        var first = query.Random.Below(Lanes);
        for (var step = 0; step < Lanes; step++)
        {
            var lane = (first + step) % Lanes;
            if (
                excess[lane] <= 0
                && kinds[(register * Lanes) + lane] is var to
                && distances.MostTimes(query.From, to) > 0
            )
            {
                query.Consider(new(to, distances.Between(query.From, to) - prices[to]));
            }
        }
    }

    private ref struct Query(int from, Span<Successor> found, Span<Vector<short>> limits, SeededRandom random)
    {
        public readonly int From = from;
        public readonly Span<Successor> Found = found;
        public readonly SeededRandom Random = random;

        /// <summary>For each machine, the highest coarse head that may cost less than <see cref="LimitsAreFor"/>.</summary>
        public readonly Span<Vector<short>> Limits = limits;
        public long LimitsAreFor = long.MinValue;
        public int Count;
        public long Below;
        public int Effort;

        public readonly bool IsSpent => Effort <= 0 && Count > 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Consider(Successor successor)
        {
            Effort--;
            if (successor.Cost >= Below)
            {
                return;
            }

            Count = Math.Min(Count + 1, Found.Length);
            var slot = Count - 1;
            for (; slot > 0 && Found[slot - 1].Cost > successor.Cost; slot--)
            {
                Found[slot] = Found[slot - 1];
            }

            Found[slot] = successor;
            Below = Count == Found.Length ? Found[^1].Cost : Below;
        }
    }
}
