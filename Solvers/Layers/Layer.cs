using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>States with equally many jobs placed, grouped by their sets of jobs, which ascend.</summary>
internal sealed class Layer(int stateLength, int capacity = 0)
{
    private readonly List<ulong> sets = [];
    private readonly List<int> firsts = [];
    private readonly List<long> states = new(capacity * stateLength);
    private readonly List<Outlook> outlooks = new(capacity);

    public List<Origin> Origins { get; } = new(capacity);

    public int Count => Origins.Count;

    public ReadOnlySpan<ulong> Sets => CollectionsMarshal.AsSpan(sets);

    public ReadOnlySpan<Outlook> Outlooks => CollectionsMarshal.AsSpan(outlooks);

    public static long BytesPerState(int stateLength) => (8L * stateLength) + 32;

    /// <summary>The most promising states of the parts, so many at most, and the least bound of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Layer Kept, long LeastDropped) Join(Layer[] parts, int width, int stateLength)
    {
        var total = parts.Sum(part => part.Count);
        var (worst, ties) = total <= width ? (double.PositiveInfinity, total) : LastKept(parts, width);
        var (kept, leastDropped) = (new Layer(stateLength, Math.Min(total, width)), long.MaxValue);
        foreach (var part in parts)
        {
            for (var group = 0; group < part.sets.Count; group++)
            {
                for (var (index, end) = part.StatesOf(group); index < end; index++)
                {
                    var outlook = part.outlooks[index];
                    if (outlook.Promise < worst || (outlook.Promise == worst && ties-- > 0))
                    {
                        kept.Add(part.sets[group], part.State(index), part.Origins[index], outlook);
                    }
                    else
                    {
                        leastDropped = Math.Min(leastDropped, outlook.Bound);
                    }
                }
            }
        }

        return (kept, leastDropped);
    }

    public (int First, int End) StatesOf(int group) =>
        (firsts[group], group + 1 < firsts.Count ? firsts[group + 1] : Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<long> State(int index) =>
        CollectionsMarshal.AsSpan(states).Slice(index * stateLength, stateLength);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ulong set, ReadOnlySpan<long> state, Origin origin, Outlook outlook)
    {
        if (sets.Count == 0 || sets[^1] != set)
        {
            sets.Add(set);
            firsts.Add(Count);
        }

        states.AddRange(state);
        Origins.Add(origin);
        outlooks.Add(outlook);
    }

    private static (double Promise, int Ties) LastKept(Layer[] parts, int width)
    {
        double[] promises = [.. parts.SelectMany(part => part.outlooks).Select(outlook => outlook.Promise)];
        Array.Sort(promises);
        return (promises[width - 1], width - Array.IndexOf(promises, promises[width - 1]));
    }
}
