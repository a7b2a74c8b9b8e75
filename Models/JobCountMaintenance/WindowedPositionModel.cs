using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// Liao and Tsai's model without the positions that <see cref="JobCountShop.Precedes"/> rules out: a job with a
/// predecessors and b successors stands from position a + 1 to n − b.
/// </summary>
internal sealed class WindowedPositionModel(JobCountMaintenanceInstance instance, LinearProgram program)
    : LiaoTsaiModel(instance, program, program.Settings.KeepsEverySchedule ? null : Windows(instance.Shop))
{
    private readonly JobCountShop shop = instance.Shop;

    public override string? DominanceCuts =>
        Program.Settings.KeepsEverySchedule ? null : "jobs lack the positions that Liao and Tsai's Lemma 2 rules out";

    // Swapping an inverted pair never lengthens a schedule, so the result lies within the windows and is no worse.
    public override Assignment EncodePlan(int[] plan)
    {
        int[] order = [.. plan];
        for (var swapped = !Program.Settings.KeepsEverySchedule; swapped;)
        {
            swapped = false;
            for (var first = 0; first < order.Length; first++)
            {
                for (var second = first + 1; second < order.Length; second++)
                {
                    if (shop.Precedes(order[second], order[first]))
                    {
                        (order[first], order[second], swapped) = (order[second], order[first], true);
                    }
                }
            }
        }

        return base.EncodePlan(order);
    }

    private static Func<int, int, bool> Windows(JobCountShop shop)
    {
        ModelLimits.RequireSize((double)shop.JobCount * shop.JobCount);
        var jobs = JobOrders.Identity(shop.JobCount);
        var predecessors = Array.ConvertAll(jobs, job => jobs.Count(other => shop.Precedes(other, job)));
        var successors = Array.ConvertAll(jobs, job => jobs.Count(other => shop.Precedes(job, other)));
        return (job, position) => position >= predecessors[job] && position < shop.JobCount - successors[job];
    }
}
