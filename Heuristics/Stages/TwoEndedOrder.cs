using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Anneals one job order for the makespan of plain stages. Its front is timed forwards and its back backwards, so a
/// move at one end does not stir up the other. Both grow towards the middle, judged by the idle time that they leave at
/// the busiest stages, and once they meet, more and more by the makespan itself.
/// </summary>
internal sealed class TwoEndedOrder
{
    public const ShopFeatures Supported = FeatureSets.Costs | ShopFeatures.Stages;

    /// <summary>With more, a job's number leaves too few bits for its end.</summary>
    public const int MostJobs = 8000;

    private const int MovesPerUpdate = 32;
    private const int FirstLength = 10;
    private const int LongestGrown = 150;
    private const double GrowthShare = 0.5;

    private readonly Shop shop;
    private readonly ArrivalLanes lanes;
    private readonly SeededRandom random;
    private readonly int[] order;
    private readonly OrderMove[] moves = new OrderMove[ArrivalLanes.Count];
    private readonly Vector<float>[] finishes;
    private readonly float meanTime;

    // For the front and the back: each machine's end, and then each stage's work.
    private readonly Vector<int>[][] trial;
    private readonly Vector<int>[][] current;
    private readonly int[] lengths = new int[2];
    private (float Temperature, float Softness, float MakespanWeight) settings;
    private float cost;

    public TwoEndedOrder(Shop shop, int[] start, SeededRandom random)
    {
        (this.shop, this.random, lanes, order) = (shop, random, new(shop), [.. start]);
        trial = Vectors.Of(2, _ => new Vector<int>[shop.MachineCount + shop.Stages.Count]);
        current = Vectors.Of(2, _ => new Vector<int>[trial[0].Length]);
        finishes = new Vector<float>[shop.Stages.Count];
        meanTime = Math.Max(1, lanes.Loads.Sum() / shop.OperationCount);
    }

    private bool IsWhole => lengths[0] + lengths[1] == order.Length;

    public static bool Suits(Shop shop) =>
        shop.Goal.Objective == Objective.Makespan && shop.UsesOnly(Supported) && shop.JobCount is >= 4 and <= MostJobs;

    /// <summary>Makes so many moves in each lane, and returns the best plan.</summary>
    public int[] Anneal(long count, Func<bool> shouldStop)
    {
        var (best, bestOrder) = (int.MaxValue, order.ToArray());
        for (long done = 0; done < count && !shouldStop(); done += MovesPerUpdate)
        {
            Update((double)done / count);
            for (var move = 0; move < MovesPerUpdate; move++)
            {
                var (costs, makespans) = TryMoves();
                for (var lane = 0; IsWhole && Vector.LessThanAny(makespans, new(best)); lane++)
                {
                    if (makespans[lane] < best)
                    {
                        best = makespans[lane];
                        order.CopyTo(bestOrder, 0);
                        moves[lane].Apply(bestOrder);
                    }
                }

                Choose(costs);
            }
        }

        return PlanOf(best < int.MaxValue ? bestOrder : order);
    }

    /// <summary>Each machine of the front goes on as the one of the back that best fits it.</summary>
    private int[] PlanOf(int[] jobs)
    {
        var halves = Vectors.Of(2, side => Turns(jobs, side == 0 ? jobs.Length / 2 : (jobs.Length + 1) / 2, side == 1));
        return
        [
            .. from machine in Enumerable.Range(0, shop.MachineCount)
            let own = shop.Stages.MachinesOf(shop.Stages.StageOf(machine))
            from job in halves[0][machine].Concat(halves[1][own[0] + own[^1] - machine].AsEnumerable().Reverse())
            select new Step(job, machine).Code,
        ];
    }

    /// <summary>Each machine's jobs in one half. The machines of a stage are listed by their ends.</summary>
    private List<int>[] Turns(int[] jobs, int count, bool isBackwards)
    {
        var (turns, ends) = (new List<int>[shop.MachineCount], new long[jobs.Length]);
        lanes.Load(0, jobs, count, isBackwards);
        for (var step = 0; step < shop.Stages.Count; step++)
        {
            var stage = isBackwards ? shop.Stages.Count - 1 - step : step;
            var own = shop.Stages.MachinesOf(stage);
            var machines = new PriorityQueue<List<int>, long>(own.Select(_ => (new List<int>(), 0L)));
            for (var position = 0; position < count && machines.TryDequeue(out var taken, out var free); position++)
            {
                var job = lanes.JobAt(position);
                taken.Add(job);
                machines.Enqueue(taken, ends[job] = Math.Max(free, ends[job]) + shop.Machines[own[0]].P[job]);
            }

            Array.ForEach(own, machine => turns[machine] = machines.Dequeue());
            lanes.Pass(stage, count, trial[0]);
        }

        return turns;
    }

    private void Update(double progress)
    {
        var (grown, settled) = (
            Math.Min(1, progress / GrowthShare),
            Math.Max(0, (progress - GrowthShare) / (1 - GrowthShare))
        );
        var longest = Math.Min(LongestGrown, order.Length / 2);
        lengths[0] = grown < 1 ? (int)double.Lerp(Math.Min(FirstLength, longest), longest, grown) : order.Length / 2;
        lengths[1] = grown < 1 ? lengths[0] : order.Length - lengths[0];
        settings = (
            meanTime * (float)(0.02 * Math.Pow(0.4, grown + settled)),
            meanTime * (float)(0.3 * Math.Pow(1 / 3.0, progress)),
            IsWhole ? (float)double.Lerp(0.1, 0.5, settled) : 0
        );
        Array.Fill(moves, default);
        Time(0);
        Time(1);
        cost = Judge().Costs[0];
        Keep(0);
    }

    private (Vector<float> Costs, Vector<int> Makespans) TryMoves()
    {
        var (side, crosses) = (random.Below(2), IsWhole && random.Below(5) < 2);
        for (var lane = 0; lane < moves.Length; lane++)
        {
            var (from, to, swaps, _) = Draw(lengths[side], lengths[1 - side], crosses);
            moves[lane] = side == 0 ? new(from, to, swaps) : new(order.Length - 1 - from, order.Length - 1 - to, swaps);
        }

        Time(side);
        if (crosses)
        {
            Time(1 - side);
        }
        else
        {
            current[1 - side].CopyTo(trial[1 - side], 0);
        }

        return Judge();
    }

    /// <summary>
    /// A move in the front, with the jobs between, or across the middle. Most start at the newest jobs.
    /// </summary>
    private OrderMove Draw(int length, int otherLength, bool crosses)
    {
        var from = random.Below(20) switch
        {
            < 3 => MovePositions.Small(random, length),
            < 13 => length - 1 - MovePositions.Small(random, length),
            _ => random.Below(length),
        };
        if (crosses)
        {
            return new(
                from,
                length + (random.Below(2) == 0 ? MovePositions.Small(random, otherLength) : random.Below(otherLength)),
                true
            );
        }

        var swaps = random.Below(2) == 0;
        if (!IsWhole && random.Below(5) < 2)
        {
            var between = length + random.Below(order.Length - length - otherLength);
            return random.Below(2) == 0 ? new(from, between, swaps) : new(between, from, swaps);
        }

        return new(from, random.Below(5) < 3 ? MovePositions.Near(random, from, length) : random.Below(length), swaps);
    }

    private void Time(int side)
    {
        for (var lane = 0; lane < moves.Length; lane++)
        {
            moves[lane].Apply(order);
            lanes.Load(lane, order, lengths[side], isBackwards: side == 1);
            moves[lane].Undo(order);
        }

        for (var step = 0; step < finishes.Length; step++)
        {
            var stage = side == 0 ? step : finishes.Length - 1 - step;
            trial[side][shop.MachineCount + stage] = lanes.Pass(
                stage,
                lengths[side],
                trial[side].AsSpan(shop.Stages.MachinesOf(stage)[0])
            );
        }
    }

    /// <summary>
    /// The guide is a soft maximum of when the stages would end if all else fitted without idle time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector<float> Costs, Vector<int> Makespans) Judge()
    {
        var (front, back, makespans, latest) = (trial[0], trial[1], Vector<int>.Zero, Vector<float>.Zero);
        for (var stage = 0; stage < finishes.Length; stage++)
        {
            var own = shop.Stages.MachinesOf(stage);
            var idle = -front[shop.MachineCount + stage] - back[shop.MachineCount + stage];
            foreach (var machine in own)
            {
                var span = front[machine] + back[own[0] + own[^1] - machine];
                (makespans, idle) = (Vector.Max(makespans, span), idle + span);
            }

            finishes[stage] = (Vector.ConvertToSingle(idle) + new Vector<float>(lanes.Loads[stage])) / own.Length;
            latest = Vector.Max(latest, finishes[stage]);
        }

        var rivals = Vector<float>.Zero;
        foreach (var finish in finishes)
        {
            var nearness = Vector<float>.One / (Vector<float>.One + ((latest - finish) / (4 * settings.Softness)));
            rivals += nearness * nearness * nearness * nearness;
        }

        var guide = latest + (settings.Softness * Vector.Log(rivals));
        return (guide + (settings.MakespanWeight * (Vector.ConvertToSingle(makespans) - guide)), makespans);
    }

    /// <summary>Takes the best move that changes the cost if it is accepted, and else any that does not.</summary>
    private void Choose(Vector<float> costs)
    {
        var (chosen, ceiling) = (-1, cost - (settings.Temperature * (float)Math.Log(1 - random.NextDouble())));
        for (var lane = 0; lane < moves.Length; lane++)
        {
            if (costs[lane] == cost ? chosen < 0 : costs[lane] <= ceiling)
            {
                (chosen, ceiling) = (lane, costs[lane] == cost ? ceiling : costs[lane]);
            }
        }

        if (chosen >= 0)
        {
            cost = costs[chosen];
            moves[chosen].Apply(order);
            Keep(chosen);
        }
    }

    private void Keep(int lane)
    {
        for (var side = 0; side < 2; side++)
        {
            for (var index = 0; index < trial[side].Length; index++)
            {
                current[side][index] = new(trial[side][index][lane]);
            }
        }
    }
}
