using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Any path through a schedule is a chain of maps t → (1 + rate) · t + p, and a chain is least by ascending p / rate.
/// One path stays on machine 2. Others start on machine 1 and turn at a job of high rate, whose two maps merge into
/// one, while every other job takes its shorter time. After <see cref="Prepare"/>, the bound of each child is O(1).
/// </summary>
internal sealed class PathBounds
{
    private const int TurningJobs = 4;

    private readonly DeterioratingShop shop;
    private readonly double[] shorter;
    private readonly int[] byRate;
    private readonly int[] byRatio2;
    private readonly int[] byShorterRatio;
    private readonly int[] turnRank;
    private readonly int[] shorterRank;
    private readonly int[] jobs;
    private readonly int[] chain;
    private readonly Map[] heads;

    // For each job, the chain without it: along machine 2, and along each turning path.
    private readonly Map[] onMachine2;
    private readonly Map[] turning;
    private int turns;

    public PathBounds(DeterioratingShop shop)
    {
        var count = shop.JobCount;
        (this.shop, shorter) = (shop, Vectors.Of(count, job => Math.Min(shop.P1[job], shop.P2[job])));
        byRate = JobOrders.Ascending(Array.ConvertAll(shop.Rate, rate => -rate));
        (byRatio2, byShorterRatio) = (shop.RatioOrder(shop.P2), shop.RatioOrder(shorter));
        var ratios = Array.ConvertAll(byShorterRatio, job => Ratio(shorter[job], shop.Rate[job]));
        turnRank = Vectors.Of(count, job =>
        {
            var rank = Array.BinarySearch(ratios, Ratio(Merged(job).Offset, shop.Rate[job] * (2 + shop.Rate[job])));
            return rank < 0 ? ~rank : rank;
        });
        shorterRank = JobOrders.Ranks(byShorterRatio);
        (jobs, chain, heads) = (new int[count + 1], new int[count + 1], new Map[count]);
        (onMachine2, turning) = (new Map[count], new Map[count * TurningJobs]);
    }

    public static Cost AtRoot(DeterioratingShop shop)
    {
        var bounds = new PathBounds(shop);
        bounds.Prepare(JobSet.Full(shop.JobCount));
        return Cost.Real(Enumerable.Range(0, shop.JobCount).Min(job => bounds.After(job, shop.Append(shop.Start, job))));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(JobSet unscheduled)
    {
        LeaveEachOut(unscheduled.Filter(byRatio2, jobs), shop.P2, turn: -1, onMachine2);
        var ranked = unscheduled.Filter(byShorterRatio, jobs);
        turns = 0;
        for (var index = 0; index < byRate.Length && turns < TurningJobs; index++)
        {
            if (byRate[index] is var turn && unscheduled.Contains(turn))
            {
                var results = turning.AsSpan(turns++ * shop.JobCount, shop.JobCount);
                LeaveEachOut(WithTurnInPlace(ranked, turn), shorter, turn, results);

                // Once the turning job itself is scheduled, its path is the one along machine 2.
                results[turn] = default;
            }
        }
    }

    /// <summary>The bound once this job is appended, given the state that it leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double After(int job, in DeterioratingState state)
    {
        var bound = onMachine2[job].At(state.M2);
        for (var turn = 0; turn < turns; turn++)
        {
            bound = double.MaxNative(bound, turning[(turn * shop.JobCount) + job].At(state.M1));
        }

        return bound;
    }

    private static double Ratio(double time, double rate) => rate > 0 ? time / rate : double.PositiveInfinity;

    private Map Merged(int job) => new Map(1 + shop.Rate[job], shop.P1[job]).Then(new(1 + shop.Rate[job], shop.P2[job]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> WithTurnInPlace(ReadOnlySpan<int> ranked, int turn)
    {
        var order = chain.AsSpan(0, ranked.Length);
        var place = 0;
        ranked.CopyTo(order);
        foreach (var job in ranked)
        {
            place += job != turn && shorterRank[job] < turnRank[turn] ? 1 : 0;
        }

        JobOrders.Move(order, order.IndexOf(turn), place);
        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LeaveEachOut(ReadOnlySpan<int> order, double[] times, int turn, Span<Map> results)
    {
        Map head = new(1, 0), tail = new(1, 0), merged = turn < 0 ? default : Merged(turn);
        var rates = shop.Rate;
        foreach (var job in order)
        {
            (heads[job], head) = (head, head.Then(job == turn ? merged : new(1 + rates[job], times[job])));
        }

        for (var index = order.Length - 1; index >= 0; index--)
        {
            var job = order[index];
            results[job] = heads[job].Then(tail);
            tail = (job == turn ? merged : new(1 + rates[job], times[job])).Then(tail);
        }
    }

    private readonly record struct Map(double Factor, double Offset)
    {
        public double At(double time) => (Factor * time) + Offset;

        public Map Then(Map next) => new(Factor * next.Factor, next.At(Offset));
    }
}
