using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>What the next layer of a <see cref="MergingPasses{TLanes, T}"/> is made from.</summary>
/// <param name="Parents">The layer before.</param>
/// <param name="Opposite">The last pass's rows for the other jobs, at the other end. The first pass has none.</param>
/// <param name="EndingMask">Rows whose endings agree in these bits are merged. Null if none are.</param>
/// <param name="Cutoff">Only orders that end sooner matter.</param>
internal readonly record struct LayerSources<TLanes>(
    RowLayer<TLanes> Parents,
    RowLayer<TLanes>? Opposite,
    ulong? EndingMask,
    long Cutoff
)
    where TLanes : unmanaged;

/// <summary>One thread's work on the layers of one end.</summary>
internal sealed class RowLayerBuilder<TLanes, T>(ClockRows<TLanes, T> clocks, ulong[] prerequisites)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    public const int BitsPerJob = 6;

    private const int WorkPerCheck = 20_000;

    private readonly SetCursors cursors = new(prerequisites);
    private readonly ulong allJobs = (1UL << prerequisites.Length) - 1;

    // For the set in hand: the ways to do the other jobs, and the least that any of them needs of each machine.
    private readonly RowLayer<TLanes> needs = new(clocks.Length);
    private readonly TLanes[] leastNeeds = new TLanes[clocks.Length];
    private long work;

    /// <summary>Adds the sets from one up to another to the output. False if it is told to stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Build(
        LayerSources<TLanes> sources,
        ulong from,
        ulong until,
        RowLayer<TLanes> output,
        Func<bool> shouldStop
    )
    {
        var sets = sources.Parents.Sets;
        var others = sources.Opposite is null ? [] : sources.Opposite.Sets;

        // The sets ascend, so what is left of them descends.
        var found = others.BinarySearch(allJobs - from);
        var other = found < 0 ? ~found - 1 : found;
        cursors.Begin(sets, from);
        for (var (set, jobs) = cursors.Next(); set < until; (set, jobs) = cursors.Next())
        {
            while (other >= 0 && others[other] > allJobs - set)
            {
                other--;
            }

            var isOpen = sources.Opposite is null || (other >= 0 && others[other] == allJobs - set);
            if (isOpen)
            {
                FindNeeds(allJobs - set, sources.Opposite, other);
            }

            var first = output.Count;
            for (; jobs != 0; jobs &= jobs - 1)
            {
                var job = BitOperations.TrailingZeroCount(jobs);
                var group = cursors.Take(sets, job);
                if (isOpen && !Extend(sources, group, job, output, first, shouldStop))
                {
                    return false;
                }
            }

            if (output.Count > first + 1 && !DropDominated(output, first, shouldStop))
            {
                return false;
            }

            output.Close(set);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindNeeds(ulong left, RowLayer<TLanes>? opposite, int group)
    {
        needs.Clear();
        if (opposite is null)
        {
            clocks.LeastNeeds(left, ref leastNeeds[0]);
            return;
        }

        var (first, end) = opposite.RowsOf(group);
        clocks.Mirror(ref opposite.Row(first), ref leastNeeds[0]);
        for (var index = first; index < end && end > first + 1; index++)
        {
            ref var row = ref needs.Draft();
            clocks.Mirror(ref opposite.Row(index), ref row);
            clocks.Lower(ref leastNeeds[0], ref row);
            needs.Keep(0);
        }
    }

    /// <summary>Appends the job to each row of a group, and adds to the set's rows those that can still end in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Extend(
        in LayerSources<TLanes> sources,
        int group,
        int job,
        RowLayer<TLanes> output,
        int firstOfSet,
        Func<bool> shouldStop
    )
    {
        var (parents, latest) = (sources.Parents, TLanes.All(T.CreateSaturating(sources.Cutoff - 1)));
        var firstAlike = sources.EndingMask == 0 ? firstOfSet : output.Count;
        for (var (index, end) = parents.RowsOf(group); index < end; index++)
        {
            if (IsStopped(1 + needs.Count, shouldStop))
            {
                return false;
            }

            ref var row = ref output.Draft();
            clocks.Append(ref parents.Row(index), job, ref row);
            if (!clocks.EndBy(ref row, ref leastNeeds[0], latest) || !MeetsSomeNeeds(ref row, latest))
            {
                continue;
            }

            var ending = ((parents.Endings[index] << BitsPerJob) | (uint)job) & sources.EndingMask.GetValueOrDefault();
            var alike = sources.EndingMask is null ? output.Count : firstAlike;
            while (alike < output.Count && output.Endings[alike] != ending)
            {
                alike++;
            }

            if (alike < output.Count)
            {
                clocks.Lower(ref output.Row(alike), ref row);
            }
            else
            {
                output.Keep(ending);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MeetsSomeNeeds(ref TLanes row, TLanes latest)
    {
        for (var index = 0; index < needs.Count; index++)
        {
            if (clocks.EndBy(ref row, ref needs.Row(index), latest))
            {
                return true;
            }
        }

        // A lone way is held only as the least needs.
        return needs.Count == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool DropDominated(RowLayer<TLanes> output, int first, Func<bool> shouldStop)
    {
        var end = first + 1;
        for (var index = end; index < output.Count; index++)
        {
            ref var row = ref output.Row(index);
            var rival = first;
            while (rival < end && !clocks.IsAtMost(ref output.Row(rival), ref row))
            {
                if (clocks.IsAtMost(ref row, ref output.Row(rival)))
                {
                    Move(output, --end, rival);
                }
                else
                {
                    rival++;
                }
            }

            if (rival == end)
            {
                Move(output, index, end++);
            }

            if (IsStopped(rival - first, shouldStop))
            {
                return false;
            }
        }

        output.Count = end;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(RowLayer<TLanes> layer, int from, int to)
    {
        clocks.Copy(ref layer.Row(from), ref layer.Row(to));
        layer.Endings[to] = layer.Endings[from];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsStopped(int newWork, Func<bool> shouldStop)
    {
        work += newWork;
        if (work < WorkPerCheck)
        {
            return false;
        }

        work = 0;
        return shouldStop();
    }
}
