using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Total flow time, by always deciding for the machine that is free first: it starts an operation, or waits for the
/// other. It never waits while an operation would fit the gap, since moving that one there delays nothing. Only the
/// job on the busy machine can be unready, so the clocks and that job are the whole state.
/// </summary>
internal sealed class DispatchTree(
    VersatileShop shop,
    MachineTimePrices prices,
    long[][] tables,
    SolveRun run,
    DominanceMemo memo
) : ISearchTree
{
    private const int Wait = -1;
    private const int Nobody = -1;

    // Holds 2 · job + k for the next operation k of each unfinished job. The last word of the key is the unready job.
    private readonly JobSet waiting = FirstOperations(shop.JobCount);
    private readonly ulong[] key = new ulong[((2 * shop.JobCount) + 127) / 64];
    private readonly int[] earlierTwins = shop.Twins.Earlier;
    private readonly int[] operations = new int[shop.JobCount];
    private readonly List<int> plan = [];
    private readonly Stack<(int Operation, Clocks Before)> path = new();
    private Clocks clocks = new(0, 0, 0, Nobody);

    /// <summary>A move is 2 · (2 · job + operation) + machine.</summary>
    public void Push(int move)
    {
        path.Push((move >> 1, clocks));
        if (move == Wait)
        {
            var later = Math.Max(clocks.M1, clocks.M2);
            clocks = new(later, later, clocks.Flow, Nobody);
            return;
        }

        clocks = After(move >> 1, move & 1);
        plan.Add(VersatileShop.Step(move >> 2, move & 1));
        Advance(move >> 1);
    }

    public void Pop()
    {
        (var operation, clocks) = path.Pop();
        if (operation != Wait)
        {
            plan.RemoveAt(plan.Count - 1);
            Advance(operation);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(long cutoff, BranchList branches)
    {
        var count = 0;
        foreach (var operation in waiting)
        {
            operations[count++] = operation;
        }

        if (count == 0)
        {
            run.Offer(CollectionsMarshal.AsSpan(plan));
            return;
        }

        // After a wait the same operations are left, so the memo would find the node's own parent.
        if (path.TryPeek(out var last) && last.Operation != Wait && IsDominated(count))
        {
            return;
        }

        var next = operations.AsSpan(0, count);
        var (gap, free) = (Math.Abs(clocks.M1 - clocks.M2), clocks.M1 <= clocks.M2 ? 0 : 1);
        var mayWait = gap > 0;
        foreach (var operation in next)
        {
            if (TwinCanGo(operation))
            {
                continue;
            }

            for (var machine = free; machine <= (gap == 0 ? 1 : free) && operation != clocks.Unready; machine++)
            {
                var length = shop.Time(operation >> 1, operation & 1, machine);
                mayWait &= length > gap;
                if (
                    length != VersatileShop.Impossible
                    && Bound(After(operation, machine), next, operation) is var bound
                    && bound < cutoff
                )
                {
                    branches.Add((2 * operation) + machine, bound);
                }
            }
        }

        var later = Math.Max(clocks.M1, clocks.M2);
        if (
            mayWait
            && Bound(new(later, later, clocks.Flow, Nobody), next, Nobody) is var afterWait
            && afterWait < cutoff
        )
        {
            branches.Add(Wait, afterWait);
        }
    }

    private static JobSet FirstOperations(int jobs)
    {
        var set = new JobSet(2 * jobs);
        for (var job = 0; job < jobs; job++)
        {
            set.Flip(2 * job);
        }

        return set;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TwinCanGo(int operation) =>
        earlierTwins[operation >> 1] is var twin and not Twins.None
        && (2 * twin) + (operation & 1) is var same
        && waiting.Contains(same)
        && same != clocks.Unready;

    private void Advance(int operation)
    {
        waiting.Flip(operation);
        if (operation % 2 == 0)
        {
            waiting.Flip(operation + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Clocks After(int operation, int machine)
    {
        var (own, other) = machine == 0 ? (clocks.M1, clocks.M2) : (clocks.M2, clocks.M1);
        own += shop.Time(operation >> 1, operation & 1, machine);
        var unready =
            own < other ? clocks.Unready
            : own > other && operation % 2 == 0 ? operation + 1
            : Nobody;
        var flow = clocks.Flow + ((operation & 1) * own);
        return machine == 0 ? new(own, other, flow, unready) : new(other, own, flow, unready);
    }

    // Clocks that are later by d cost at most d for each unfinished job.
    private bool IsDominated(int unfinished)
    {
        waiting.Words.CopyTo(key, 0);
        key[^1] = (ulong)clocks.Unready;
        return memo.IsDominated(
            key,
            [clocks.Flow, clocks.Flow + (unfinished * clocks.M1), clocks.Flow + (unfinished * clocks.M2)]
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Bound(in Clocks state, ReadOnlySpan<int> next, int started)
    {
        ReadOnlySpan<long> row1 = Row(0, state.M1),
            row2 = Row(1, state.M2);
        var total = -row1[^1] - row2[^1];
        foreach (var operation in next)
        {
            total += Branchless.Min(row1[operation], row2[operation]);
        }

        if (started != Nobody)
        {
            total -= Branchless.Min(row1[started], row2[started]);
            total += started % 2 == 0 ? Branchless.Min(row1[started + 1], row2[started + 1]) : 0;
        }

        if (state.Unready is var unready and not Nobody)
        {
            var ready = Math.Max(state.M1, state.M2);
            total +=
                Branchless.Min(Row(0, ready)[unready], Row(1, ready)[unready])
                - Branchless.Min(row1[unready], row2[unready]);
        }

        return state.Flow + prices.ToTicks(total);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<long> Row(int machine, long time)
    {
        var width = (2 * operations.Length) + 1;
        return tables[machine]
            .AsSpan((int)Math.Min(prices.Unit == 1 ? time : time / prices.Unit, prices.Horizon) * width, width);
    }

    /// <summary>
    /// When each machine is free, the finished jobs' flow time, and the operation that awaits the later clock.
    /// </summary>
    private readonly record struct Clocks(long M1, long M2, long Flow, int Unready);
}
