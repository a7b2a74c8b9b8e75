using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Appends jobs. After the same jobs and the same last families, a state that is no better in any of its numbers is
/// dropped. Where an early stop may pay, a job's node stays open, and its two children decide on that
/// machine; so a move is a job, <see cref="GoOn"/> or <see cref="StopFirst"/>.
/// </summary>
internal sealed class ShopTree : ISearchTree
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    private const int GoOn = -1;
    private const int StopFirst = -2;

    private readonly Shop shop;
    private readonly SolveRun run;
    private readonly DominanceMemo memo;
    private readonly StateLayout layout;
    private readonly ShopWalk walk;
    private readonly ShopBound bound;
    private readonly int[] order;
    private readonly int[] waitingFor;
    private readonly long[] workLeft;
    private readonly int[] earlyStoppers;
    private readonly bool[] stopsEarly;
    private readonly long[] scratch;
    private readonly List<Node> nodes = [];
    private readonly JobSet left;
    private readonly ulong[] key;
    private int depth;
    private int placed;

    public ShopTree(BoundTables tables, SolveRun run, DominanceMemo memo)
    {
        shop = tables.Shop;
        this.run = run;
        this.memo = memo;
        layout = shop.States;
        walk = new(shop);
        bound = new(tables);
        order = new int[shop.JobCount];
        waitingFor = Array.ConvertAll(shop.Precedence.Predecessors, earlier => earlier.Length);
        workLeft = Array.ConvertAll(shop.Machines, machine => machine.P.Sum());
        earlyStoppers = shop.MachinesWhere(machine => machine.MayStopEarly);
        stopsEarly = new bool[shop.MachineCount];
        scratch = new long[layout.Width];
        left = JobSet.Full(shop.JobCount);
        key = new ulong[left.Words.Length + layout.Width - layout.FirstFamilySlot];
        nodes.Add(new(new long[layout.Width]) { Open = earlyStoppers.Length });
    }

    private int Job => order[placed - 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(int move)
    {
        if (++depth == nodes.Count)
        {
            nodes.Add(new(new long[layout.Width]));
        }

        var (node, parent) = (nodes[depth], nodes[depth - 1]);
        node.Move = move;
        if (move >= 0)
        {
            order[placed++] = move;
            Flip(move, sign: -1);
            node.Before = parent.State;
            node.Open = 0;
        }
        else
        {
            node.Before = parent.Before;
            node.Decided = new(placed - 1, earlyStoppers[parent.Open]);
            node.Open = parent.Open + 1;
        }

        Place(node);
        while (node.Open < earlyStoppers.Length && !MayPayToStop(node, earlyStoppers[node.Open]))
        {
            node.Open++;
        }
    }

    public void Pop()
    {
        if (nodes[depth--].Move >= 0)
        {
            Flip(order[--placed], sign: 1);
        }
    }

    public void Expand(long cutoff, BranchList branches)
    {
        if (nodes[depth].Open < earlyStoppers.Length)
        {
            Consider(GoOn, cutoff, branches);
            Consider(StopFirst, cutoff, branches);
        }
        else if (placed == shop.JobCount)
        {
            var stops = nodes.Take(depth + 1).Where(node => node.Move == StopFirst).Select(node => node.Decided);
            run.Offer(ShopPlan.Tidy(shop, ShopPlan.Of(shop, order, stops)));
        }
        else
        {
            for (var job = 0; job < shop.JobCount && !run.Token.IsCancellationRequested; job++)
            {
                if (left.Contains(job) && waitingFor[job] == 0 && !left.HoldsEarlierTwin(shop.Twins, job))
                {
                    Consider(job, cutoff, branches);
                }
            }
        }
    }

    private void Flip(int job, int sign)
    {
        left.Flip(job);
        foreach (var next in shop.Precedence.Successors[job])
        {
            waitingFor[next] += sign;
        }

        for (var machine = 0; machine < workLeft.Length; machine++)
        {
            workLeft[machine] += sign * shop.Machines[machine].P[job];
        }
    }

    /// <summary>Places the newest job with the stops that have been decided for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(Node node)
    {
        Array.Clear(stopsEarly);
        for (var above = depth; nodes[above].Move < 0; above--)
        {
            stopsEarly[nodes[above].Decided.Machine] = nodes[above].Move == StopFirst;
        }

        node.Before.CopyTo(node.State, 0);
        walk.Append(node.State, Job, stopsEarly);
        layout.TidyPlaces(node.State);
    }

    private bool MayPayToStop(Node node, int machine) =>
        walk.MayPayToStop(node.Before, node.State, machine, Job, workLeft[machine]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(int move, long cutoff, BranchList branches)
    {
        Push(move);
        var node = nodes[depth];
        var isWhole = node.Open == earlyStoppers.Length;
        var state = isWhole ? node.State : AtBest(node);
        if (
            state[StateLayout.OverrunSlot] == 0
            && state[StateLayout.CostSlot] < cutoff
            && !(isWhole && IsDominated(state))
            && bound.Of(state, left, cutoff) is var least
            && least < cutoff
        )
        {
            branches.Add(move, least, state[StateLayout.FirstClockSlot + shop.MachineCount - 1]);
        }

        Pop();
    }

    /// <summary>The state that an open node would leave if the stops still to be decided cost nothing.</summary>
    private long[] AtBest(Node node)
    {
        node.State.CopyTo(scratch, 0);
        foreach (var machine in earlyStoppers.AsSpan(node.Open))
        {
            var wear = shop.Machines[machine].P[Job];
            layout.SetMachine(scratch, machine, layout.Machine(scratch, machine) with { Wear = wear });
        }

        return scratch;
    }

    private bool IsDominated(long[] state)
    {
        left.Words.CopyTo(key, 0);
        MemoryMarshal.Cast<long, ulong>(state.AsSpan(layout.FirstFamilySlot)).CopyTo(key.AsSpan(left.Words.Length));
        return memo.IsDominated(key, state.AsSpan(0, layout.OrderedWidth));
    }

    private sealed class Node(long[] state)
    {
        public long[] State { get; } = state;

        /// <summary>The state without the newest job.</summary>
        public long[] Before { get; set; } = [];

        public int Move { get; set; }

        /// <summary>The turn before which the move decided on a stop, if it is not a job.</summary>
        public Turn Decided { get; set; }

        /// <summary>Which of the machines that may stop early is to be decided next, or their count if none is.</summary>
        public int Open { get; set; }
    }
}
