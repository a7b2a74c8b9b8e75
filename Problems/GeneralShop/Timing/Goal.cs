using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>The objective in ticks. A job without a due date has one of <see cref="Calendar.Never"/>.</summary>
internal sealed record Goal(Objective Objective, long[] Release, long[] Due, long[] Weight)
{
    /// <summary>Whether the cost is the largest of the jobs' charges, and not their sum.</summary>
    public bool IsLargest => !Objective.IsWeighted();

    /// <summary>What a job costs if its last operation ends then. It never falls as time passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Charge(int job, long end) =>
        Objective switch
        {
            Objective.Makespan => end,
            Objective.MaxTardiness => Math.Max(0, end - Due[job]),
            Objective.TotalTardiness => Weight[job] * Math.Max(0, end - Due[job]),
            Objective.LateJobs => end > Due[job] ? Weight[job] : 0,
            _ => Weight[job] * (end - Release[job]),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Combined(long cost, long charge) => IsLargest ? Math.Max(cost, charge) : cost + charge;
}
