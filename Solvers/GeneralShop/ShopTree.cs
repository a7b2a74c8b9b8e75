using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Appends jobs, for any mix of features. After the same jobs and the same last family, a state that is no better in
/// any of its numbers is dropped. Where an early stop may pay, a job pauses before that machine, and the node's two
/// children decide; so a move is a job, <see cref="GoOn"/> or <see cref="StopFirst"/>.
/// </summary>
internal sealed class ShopTree : ISearchTree
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow;

    private const int GoOn = -1;
    private const int StopFirst = -2;

    private readonly Shop shop;
    private readonly SolveRun run;
    private readonly DominanceMemo memo;
    private readonly ShopWalk walk;
    private readonly ShopBound bound;
    private readonly int[] order;
    private readonly int[] waitingFor;
    private readonly long[] workLeft;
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
        walk = new(shop);
        bound = new(tables);
        order = new int[shop.JobCount];
        waitingFor = Array.ConvertAll(shop.Precedence.Predecessors, earlier => earlier.Length);
        workLeft = Array.ConvertAll(shop.Machines, machine => machine.P.Sum());
        scratch = new long[walk.Width];
        left = JobSet.Full(shop.JobCount);
        key = new ulong[left.Words.Length + (shop.HasChangeovers ? 1 : 0)];
        nodes.Add(new(new long[walk.Width]) { NextMachine = shop.MachineCount });
    }

    private int Job => order[placed - 1];

    private int Previous => placed < 2 ? Station.NoJob : order[placed - 2];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(int move)
    {
        if (++depth == nodes.Count)
        {
            nodes.Add(new(new long[walk.Width]));
        }

        var (node, parent) = (nodes[depth], nodes[depth - 1]);
        parent.State.CopyTo(node.State, 0);
        node.Move = move;
        if (move >= 0)
        {
            order[placed++] = move;
            Flip(move, sign: -1);
            Advance(node, 0);
        }
        else
        {
            node.Decided = new(placed - 1, parent.NextMachine);
            walk.Pass(node.State, node.Decided, Previous, Job, stopsEarly: move == StopFirst);
            Advance(node, parent.NextMachine + 1);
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
        if (nodes[depth].NextMachine < shop.MachineCount)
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

    /// <summary>Takes the newest job on until it leaves the shop or meets a choice.</summary>
    private void Advance(Node node, int machine)
    {
        for (; machine < shop.MachineCount && !HasChoice(node.State, machine); machine++)
        {
            walk.Pass(node.State, new(placed - 1, machine), Previous, Job, stopsEarly: false);
        }

        node.NextMachine = machine;
        if (machine == shop.MachineCount)
        {
            walk.Charge(node.State, Job);
        }
    }

    private bool HasChoice(long[] state, int machine) =>
        walk.HasChoice(state, new(placed - 1, machine), Previous, Job, workLeft[machine]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(int move, long cutoff, BranchList branches)
    {
        Push(move);
        var node = nodes[depth];
        var isWhole = node.NextMachine == shop.MachineCount;
        var state = isWhole ? node.State : AtBest(node);
        if (
            state[ShopWalk.OverrunSlot] == 0
            && state[ShopWalk.CostSlot] < cutoff
            && !(isWhole && IsDominated(state))
            && bound.Of(state, Job, left, cutoff) is var least
            && least < cutoff
        )
        {
            branches.Add(move, least, state[ShopWalk.FirstClockSlot + shop.MachineCount - 1]);
        }

        Pop();
    }

    /// <summary>The state that a paused job would leave if the stops still to be decided cost nothing.</summary>
    private long[] AtBest(Node node)
    {
        node.State.CopyTo(scratch, 0);
        for (var machine = node.NextMachine; machine < shop.MachineCount; machine++)
        {
            walk.Pass(scratch, new(placed - 1, machine), Previous, Job, stopsEarly: false);
            if (shop.Machines[machine].MayStopEarly)
            {
                walk.SetWear(scratch, machine, shop.Machines[machine].P[Job]);
            }
        }

        walk.Charge(scratch, Job);
        return scratch;
    }

    private bool IsDominated(long[] state)
    {
        left.Words.CopyTo(key, 0);
        if (shop.HasChangeovers)
        {
            key[^1] = (ulong)shop.Family[Job];
        }

        return memo.IsDominated(key, state);
    }

    private sealed class Node(long[] state)
    {
        public long[] State { get; } = state;

        public int Move { get; set; }

        /// <summary>The turn before which the move decided on a stop, if it is not a job.</summary>
        public Turn Decided { get; set; }

        /// <summary>
        /// The machine before which the newest job has paused, or the count of machines if it has left.
        /// </summary>
        public int NextMachine { get; set; }
    }
}
