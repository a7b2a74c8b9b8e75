using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FlowShopMip.Heuristics;

/// <summary>How often a job of one kind is followed by a job of another kind, or of the same.</summary>
internal readonly record struct Succession(int From, int To, int Times);

/// <summary>
/// The distances of a <see cref="NoWaitShop"/>, less each job's time on the first machine. Jobs that are then as far as
/// each other to and from every job are of one kind, so that no search tries them in every order.
/// </summary>
internal sealed class Distances
{
    // A larger matrix misses the cache so often that working a distance out anew is as fast.
    private const long MostMatrixBytes = 20 << 20;

    private readonly int[] family;
    private readonly long[] tails;
    private readonly long[] heads;
    private readonly long[]? matrix;

    public Distances(NoWaitShop shop, long matrixBytes)
    {
        Shop = shop;
        Width = (shop.MachineCount + Vector256<long>.Count - 1) / Vector256<long>.Count * Vector256<long>.Count;
        var (kinds, members) = (new Dictionary<long[], int>(new SameTimes()), new List<List<int>>());
        KindOf = new int[shop.JobCount + 1];
        for (var job = 0; job <= shop.JobCount; job++)
        {
            var traits = TraitsOf(job);
            if (kinds.TryAdd(traits, kinds.Count))
            {
                members.Add([]);
            }

            members[KindOf[job] = kinds[traits]].Add(job);
            Offset += shop.Leaves(job)[0] - shop.Needs(job)[0];
        }

        Members = [.. members.Select(jobs => jobs.ToArray())];
        Sizes = Array.ConvertAll(Members, jobs => jobs.Length);
        (tails, heads, family) = (new long[Count * Width], new long[Count * Width], new int[Count]);
        foreach (var (traits, kind) in kinds)
        {
            Array.Copy(traits, 0, tails, kind * Width, Width);
            Array.Copy(traits, Width, heads, kind * Width, Width);
            family[kind] = (int)traits[^1];
        }

        if ((long)Count * Count * sizeof(long) <= Math.Min(matrixBytes, MostMatrixBytes))
        {
            matrix = new long[Count * Count];
            for (var from = 0; from < Count; from++)
            {
                FillRow(from, matrix.AsSpan(from * Count, Count));
            }
        }
    }

    public NoWaitShop Shop { get; }

    /// <summary>The number of kinds. The depot is one of its own.</summary>
    public int Count => Members.Length;

    public int[] KindOf { get; }

    public int[][] Members { get; }

    public int[] Sizes { get; }

    /// <summary>The makespan less the length of the round trip.</summary>
    public long Offset { get; }

    /// <summary>The machines, rounded up to whole registers with copies of the first.</summary>
    public int Width { get; }

    /// <summary>The largest of left[k] + right[k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LargestSum(ReadOnlySpan<long> left, ReadOnlySpan<long> right)
    {
        var largest = Vector256.Create(left) + Vector256.Create(right);
        for (var index = Vector256<long>.Count; index < left.Length; index += Vector256<long>.Count)
        {
            largest = Vector256.Max(largest, Vector256.Create(left[index..]) + Vector256.Create(right[index..]));
        }

        var pair = Vector128.Max(largest.GetLower(), largest.GetUpper());
        return Vector128.Max(pair, Vector128.Shuffle(pair, Vector128.Create(1, 0))).ToScalar();
    }

    /// <summary>Without changeovers, a distance is the <see cref="LargestSum"/> of a tail and a head.</summary>
    public ReadOnlySpan<long> Tail(int kind) => tails.AsSpan(kind * Width, Width);

    public ReadOnlySpan<long> Head(int kind) => heads.AsSpan(kind * Width, Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Between(int from, int to) => matrix is null ? WorkOut(from, to) : matrix[(from * Count) + to];

    /// <summary>The most times that one kind can be followed by the other in a round trip.</summary>
    public int MostTimes(int from, int to) => from == to ? Sizes[from] - 1 : Math.Min(Sizes[from], Sizes[to]);

    /// <summary>The steps of the round trip through an order of the jobs.</summary>
    public IEnumerable<(int From, int To)> StepsOf(int[] order) =>
        order.Prepend(Shop.Depot).Zip(order.Append(Shop.Depot), (from, to) => (KindOf[from], KindOf[to]));

    // Its tail, its head and its family.
    private long[] TraitsOf(int job)
    {
        var traits = new long[(2 * Width) + 1];
        for (var machine = 0; machine < Shop.MachineCount; machine++)
        {
            traits[machine] = Shop.Leaves(job)[machine] - Shop.Leaves(job)[0];
            traits[Width + machine] = Shop.Needs(job)[0] - Shop.Needs(job)[machine];
        }

        traits[^1] = Shop.FamilyOf(job);
        return traits;
    }

    private void FillRow(int from, Span<long> row)
    {
        for (var to = 0; to < row.Length; to++)
        {
            row[to] = WorkOut(from, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long WorkOut(int from, int to)
    {
        var distance = LargestSum(Tail(from), Head(to));
        if (family[from] >= 0 && family[to] >= 0)
        {
            foreach (var (machine, times) in Shop.Changeovers)
            {
                var changeover = times.Between(family[from], family[to]);
                distance = Math.Max(distance, Tail(from)[machine] + changeover + Head(to)[machine]);
            }
        }

        return distance;
    }

    private sealed class SameTimes : IEqualityComparer<long[]>
    {
        public bool Equals(long[]? x, long[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(long[] obj)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
