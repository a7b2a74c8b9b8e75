using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The plain makespan, fixing jobs at both ends of the order, after Gmys, Mezmaz, Melab and Tuyttens (2020). A node's
/// bound is, for the worst machine, the path before the free jobs, their work, and the path after them. Each node
/// branches at the end that leaves fewer children.
/// </summary>
internal sealed class TwoEndedTree : ISearchTree
{
    private readonly SolveRun run;
    private readonly int n;
    private readonly int m;
    private readonly int[] order;
    private readonly JobSet free;
    private readonly Stack<int> moves = [];
    private readonly End[] ends;

    public TwoEndedTree(Shop shop, SolveRun run)
    {
        this.run = run;
        n = shop.JobCount;
        m = shop.MachineCount;
        order = new int[n];
        free = JobSet.Full(n);
        ends = [new(shop.Machines), new([.. shop.Machines.Reverse()])];
    }

    public void Push(int move)
    {
        var (job, side) = Math.DivRem(move, 2);
        order[side == 0 ? ends[0].Count : n - 1 - ends[1].Count] = job;
        ends[side].Append(job);
        Flip(job, sign: -1);
        moves.Push(move);
    }

    public void Pop()
    {
        var (job, side) = Math.DivRem(moves.Pop(), 2);
        ends[side].Count--;
        Flip(job, sign: 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(long cutoff, BranchList branches)
    {
        if (moves.Count == n)
        {
            run.Offer(order);
            return;
        }

        var front = ends[0].BoundChildren(free, ends[1], cutoff);
        var side = front.Children == 0 || front.CompareTo(ends[1].BoundChildren(free, ends[0], cutoff)) <= 0 ? 0 : 1;
        foreach (var job in free)
        {
            if (ends[side].Bounds[job] < cutoff)
            {
                branches.Add((2 * job) + side, ends[side].Bounds[job], ends[side].Idle[job]);
            }
        }
    }

    private void Flip(int job, int sign)
    {
        free.Flip(job);
        for (var machine = 0; machine < m; machine++)
        {
            var time = sign * ends[0].Times[(job * m) + machine];
            ends[0].Work[machine] += time;
            ends[1].Work[m - 1 - machine] += time;
        }
    }

    /// <summary>One end of the order. The back is the front of the shop with its machines reversed.</summary>
    private sealed class End
    {
        private readonly int m;
        private readonly long[] clocks;
        private readonly long[] rest;

        public End(Station[] machines)
        {
            var n = machines[0].P.Length;
            m = machines.Length;
            Times = Vectors.Of(n * m, index => machines[index % m].P[index / m]);
            Work = Array.ConvertAll(machines, machine => machine.P.Sum());
            Bounds = new long[n];
            Idle = new long[n];
            rest = new long[m];

            // No machine starts before the quickest job can reach it.
            clocks = new long[(n + 1) * m];
            var heads = new long[n];
            for (var machine = 0; machine < m; machine++)
            {
                clocks[machine] = heads.Min();
                heads = Vectors.Sum(heads, machines[machine].P);
            }
        }

        /// <summary>At job · machines + machine.</summary>
        public long[] Times { get; }

        /// <summary>Each machine's work on the free jobs.</summary>
        public long[] Work { get; }

        public long[] Bounds { get; }

        /// <summary>How long each job would keep the machines waiting.</summary>
        public long[] Idle { get; }

        public int Count { get; set; }

        public void Append(int job)
        {
            long end = 0;
            for (var machine = 0; machine < m; machine++)
            {
                end = Math.Max(end, clocks[(Count * m) + machine]) + Times[(job * m) + machine];
                clocks[((Count + 1) * m) + machine] = end;
            }

            Count++;
        }

        /// <summary>Returns how many children stay below the cutoff, and by how much in all.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (int Children, double Room) BoundChildren(JobSet free, End other, long cutoff)
        {
            var own = clocks.AsSpan(Count * m, m);
            for (var machine = 0; machine < m; machine++)
            {
                rest[machine] = Work[machine] + other.clocks[(other.Count * m) + m - 1 - machine];
            }

            var (children, room) = (0, 0.0);
            foreach (var job in free)
            {
                var times = Times.AsSpan(job * m, m);
                var (end, bound, idle) = (0L, 0L, 0L);
                for (var machine = 0; machine < times.Length; machine++)
                {
                    var start = Math.Max(end, own[machine]);
                    idle += start - own[machine];
                    bound = Math.Max(bound, start + rest[machine]);
                    end = start + times[machine];
                }

                Bounds[job] = bound;
                Idle[job] = idle;
                children += bound < cutoff ? 1 : 0;
                room += Math.Max(0, cutoff - bound);
            }

            return (children, room);
        }
    }
}
