using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>Which of the jobs that wait at a stage goes next.</summary>
internal enum QueueRule
{
    /// <summary>
    /// The one that came first. A job that skips a stage keeps its place behind the last one that did not.
    /// </summary>
    FirstCome,

    /// <summary>The one that is first in the order, of those that are there when a machine is free.</summary>
    ByOrder,
}

/// <summary>
/// Times a job order stage by stage, under a rule for the queues. Its moves change the order, which is its plan.
/// </summary>
internal sealed class StageDispatch : INeighbourhood
{
    public const ShopFeatures Supported = FeatureSets.OneWay | ShopFeatures.Stages | ShopFeatures.UnlikeMachines;

    private readonly Shop shop;
    private readonly QueueRule rule;
    private readonly StageWalk walk;
    private readonly OverrunCosts costs;
    private readonly AimedMoves moves;
    private readonly long[][] tails;
    private readonly bool[] isPool;
    private readonly long[] state;
    private readonly int[] order;
    private readonly long[] arrivals;

    // Positions in the order, sorted by their turns, and a bit for each whose job waits.
    private readonly int[] queue;
    private readonly long[] turns;
    private readonly ulong[] waiting;
    private int[] jobs = [];
    private List<int>? steps;

    public StageDispatch(Shop shop, QueueRule rule, int thrift = 0)
    {
        (this.shop, this.rule, walk, costs, tails) = (
            shop,
            rule,
            new(shop) { Thrift = thrift },
            new(shop),
            shop.Tails()
        );
        moves = new(shop);
        isPool = Vectors.Of(
            shop.Stages.Count,
            stage => shop.HasLikeMachines(stage) && shop.HasOnlyOperations(stage) && shop.Precedence.IsEmpty
        );
        (state, order, arrivals) = (new long[shop.States.Width], new int[shop.JobCount], new long[shop.JobCount]);
        (queue, turns, waiting) = (
            new int[shop.JobCount],
            new long[shop.JobCount],
            new ulong[(shop.JobCount / 64) + 1]
        );
    }

    public double Cost { get; private set; }

    /// <summary>Those that keep a shop's precedences.</summary>
    public static QueueRule[] RulesFor(Shop shop) =>
        !shop.UsesOnly(Supported) ? []
        : shop.Precedence.IsEmpty ? [QueueRule.FirstCome, QueueRule.ByOrder]
        : [QueueRule.FirstCome];

    public int[] Plan() => [.. order];

    public void Reset(int[] plan)
    {
        plan.CopyTo(order, 0);
        Accept(Timed(order, double.PositiveInfinity, null));
    }

    public void TryMove(SeededRandom random, double ceiling)
    {
        if (order.Length > 1 && moves.Draw(random, order) is { } move)
        {
            move.Apply(order);
            ceiling = costs.Ceiling(Cost, ceiling);
            if (Timed(order, ceiling, null) is var cost && cost <= ceiling)
            {
                Accept(cost);
            }
            else
            {
                move.Undo(order);
            }
        }
    }

    /// <summary>The steps of an order that keeps every precedence.</summary>
    public int[] StepsOf(int[] given)
    {
        var listed = new List<int>(shop.OperationCount);
        Timed(given, double.PositiveInfinity, listed);
        return [.. listed];
    }

    private void Accept(double cost)
    {
        var limits = costs.IsValid(Cost = cost) ? shop.Goal.Due : shop.FinishBy;
        moves.Late.Clear();
        for (var position = 0; position < order.Length; position++)
        {
            if (arrivals[order[position]] > limits[order[position]])
            {
                moves.Late.Add(position);
            }
        }
    }

    /// <summary>It may stop once the cost must pass the ceiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Timed(int[] given, double ceiling, List<int>? listed)
    {
        (jobs, steps) = (given, listed);
        Array.Clear(state);
        for (var position = 0; position < queue.Length; position++)
        {
            (queue[position], turns[position]) = (
                position,
                rule == QueueRule.ByOrder ? shop.Release[jobs[position]] : 0
            );
        }

        shop.Release.CopyTo(arrivals, 0);
        for (var stage = 0; stage < tails.Length; stage++)
        {
            Requeue();
            if (!(rule == QueueRule.FirstCome ? ServeFirstCome(stage, ceiling) : ServeByOrder(stage, ceiling)))
            {
                return double.PositiveInfinity;
            }
        }

        return costs.Of(state);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ServeFirstCome(int stage, double ceiling)
    {
        var (passed, least) = (0L, state[StateLayout.CostSlot]);
        for (var place = 0; place < queue.Length && least <= ceiling; place++)
        {
            var job = jobs[queue[place]];
            passed = shop.Visits(job, stage) ? Serve(job, stage, ref least) : passed;
            turns[place] = Math.Max(arrivals[job], passed);
        }

        return least <= ceiling;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ServeByOrder(int stage, double ceiling)
    {
        var (machines, least) = (shop.Stages.MachinesOf(stage), state[StateLayout.CostSlot]);
        var (arrived, served, word, now) = (0, 0, waiting.Length, 0L);
        while (served < queue.Length && least <= ceiling)
        {
            now = Math.Max(
                Math.Max(now, served == arrived ? turns[arrived] : 0),
                state[StateLayout.FirstClockSlot + FirstFree(machines)]
            );
            for (; arrived < queue.Length && turns[arrived] <= now; arrived++)
            {
                var position = queue[arrived];
                if (shop.Visits(jobs[position], stage))
                {
                    waiting[position >> 6] |= 1UL << position;
                    word = Math.Min(word, position >> 6);
                }
                else
                {
                    (queue[served], turns[served++]) = (position, turns[arrived]);
                }
            }

            if (served < arrived)
            {
                while (waiting[word] == 0)
                {
                    word++;
                }

                var position = (word << 6) + BitOperations.TrailingZeroCount(waiting[word]);
                waiting[word] &= waiting[word] - 1;
                Serve(jobs[position], stage, ref least);
                (queue[served], turns[served++]) = (position, arrivals[jobs[position]]);
            }
        }

        Array.Clear(waiting);
        return least <= ceiling;
    }

    /// <summary>Places an operation, adds what its job will cost at least, and returns about when it starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Serve(int job, int stage, ref long least)
    {
        int machine;
        long end;
        if (isPool[stage])
        {
            machine = FirstFree(shop.Stages.MachinesOf(stage));
            ref var clock = ref state[StateLayout.FirstClockSlot + machine];
            end = clock = Math.Min(
                Calendar.Never,
                shop.Machines[machine].Finish(Math.Max(clock, arrivals[job]), shop.Machines[machine].P[job])
            );
        }
        else
        {
            (machine, end) = walk.Place(state, job, stage, arrivals[job]);
        }

        var station = shop.Machines[machine];
        steps?.Add(new Step(job, machine).Code);
        arrivals[job] = end + station.MinWait[job];
        least = shop.Goal.Combined(least, shop.Goal.Charge(job, Math.Min(shop.Horizon, end + tails[stage][job])));
        if (station.Next[job] == Station.NoMachine)
        {
            StateLayout.Charge(shop, state, job, end);
        }

        return end - station.P[job];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstFree(int[] machines)
    {
        var (first, least) = (machines[0], state[StateLayout.FirstClockSlot + machines[0]]);
        for (var machine = first + 1; machine <= machines[^1]; machine++)
        {
            var clock = state[StateLayout.FirstClockSlot + machine];
            first += (machine - first) & (int)((clock - least) >> 63);
            least = Branchless.Min(least, clock);
        }

        return first;
    }

    // Jobs overtake only a few others, so insertion beats a general sort unless releases or skips scatter them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Requeue()
    {
        var shiftsLeft = 40L * queue.Length;
        for (var next = 1; next < queue.Length && shiftsLeft > 0; next++)
        {
            var (position, turn, slot) = (queue[next], turns[next], next);
            for (; slot > 0 && turns[slot - 1] > turn; slot--)
            {
                (queue[slot], turns[slot]) = (queue[slot - 1], turns[slot - 1]);
            }

            (queue[slot], turns[slot], shiftsLeft) = (position, turn, shiftsLeft - (next - slot));
        }

        if (shiftsLeft <= 0)
        {
            Array.Sort(turns, queue);
        }

        if (!shop.Precedence.IsEmpty)
        {
            var ranks = JobOrders.Ranks(jobs);
            Array
                .ConvertAll(
                    shop.Precedence.Repaired(Array.ConvertAll(queue, position => jobs[position])),
                    job => ranks[job]
                )
                .CopyTo(queue, 0);
        }
    }
}
