using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// What the work of some machines says of a makespan or a largest tardiness. A tail counts from the job's due date
/// there, and a job that has none is left out.
/// </summary>
internal sealed class StageLoad
{
    /// <param name="goal">It takes the largest of the jobs' charges.</param>
    /// <param name="operations">Those that the machines can take.</param>
    /// <param name="machines">How many they are.</param>
    public StageLoad(Goal goal, StageOperation[] operations, int machines)
    {
        var isMakespan = goal.Objective == Objective.Makespan;
        Counted = Array.FindAll(operations, it => isMakespan || goal.Due[it.Job] < Calendar.Never);
        Heads = [.. Counted.Select(it => it.Head).Order().Take(machines)];
        Tails = [.. Counted.Select(it => it.Tail - (isMakespan ? 0 : goal.Due[it.Job])).Order().Take(machines)];
    }

    public StageOperation[] Counted { get; }

    /// <summary>The least, one for each machine that there is work for, ascending.</summary>
    public long[] Heads { get; }

    /// <inheritdoc cref="Heads"/>
    public long[] Tails { get; }

    /// <summary>
    /// The best, over the stages, of their c least heads, their least work and their c least tails, over c.
    /// </summary>
    public static long Bound(Shop shop, StageOperations operations) =>
        operations
            .ByStage.Select((own, s) => new StageLoad(shop.Goal, own, shop.Stages.MachinesOf(s).Length))
            .Where(load => load.Counted.Length > 0)
            .Select(it =>
                (it.Heads.Sum() + it.Counted.Sum(one => one.Shortest) + it.Tails.Sum() + it.Heads.Length - 1)
                / it.Heads.Length
            )
            .Append(0)
            .Max();

    /// <summary>What one machine's cost is at least, beside the setups and operations that it is given.</summary>
    public long Idle(Station machine) => Counted.Min(it => Math.Max(0, it.Head - machine.Setup[it.Job])) + Tails[0];
}
