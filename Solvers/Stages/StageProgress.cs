using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>The first steps of a hybrid shop's plan, as what they leave behind.</summary>
internal sealed class StageProgress(Shop shop)
{
    private readonly int stageCount = shop.Stages.Count;

    public MachineState[] Machines { get; } = Vectors.Of(shop.MachineCount, _ => MachineState.Fresh);

    /// <summary>Each job's next stage, or the count of stages once it is done.</summary>
    public int[] Next { get; } = Vectors.Of(shop.JobCount, job => shop.NextStage(job, -1));

    /// <summary>When it can start there.</summary>
    public long[] Ready { get; } = [.. shop.Release];

    /// <summary>
    /// By job and stage, when each step so far ended. For the others a bound keeps their earliest ends here.
    /// </summary>
    public long[] Ends { get; } = new long[shop.JobCount * shop.Stages.Count];

    /// <summary>No operation that is left starts sooner.</summary>
    public long Now { get; set; }

    /// <summary>That of the jobs that are done.</summary>
    public long Cost { get; set; }

    /// <summary>When a job that is there by then can start, given the ends of those that it must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long AfterLeaders(int job, int stage, long arrival)
    {
        foreach (var first in shop.Precedence.Predecessors[job])
        {
            arrival = Math.Max(arrival, Ends[(first * stageCount) + stage]);
        }

        return arrival;
    }
}
