using FlowShopMip.Problems;
using Google.OrTools.Sat;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>
/// Implied constraints that bound a total before the order is known. idle[j] is all the time up to job j's end in which
/// a machine runs neither setups nor operations, and w is a job's setup and operation.
/// </summary>
internal static class IdleTimes
{
    /// <summary>
    /// end[j] = idle[j] + w[j] + Σa w[a] before[a,j];  before[a,j] ⇒ idle[j] ≥ idle[a];  and the total is at least what
    /// the jobs cost at end[j] + tail[j]. Written in the pairs, that sum propagates to Smith's bound.
    /// </summary>
    public static void Add(ShopVariables variables, MachineIntervals machine, int i, IntVar[] jobEnds, LinearExpr total)
    {
        var (model, shop, goal, order) = (variables.Model, variables.Shop, variables.Shop.Goal, machine.Queue);
        var work = Vectors.Sum(shop.Machines[i].P, shop.Machines[i].Setup);
        var idle = order.Jobs.ToDictionary(
            j => j,
            j =>
                variables.Time(
                    $"idle_{Name(i, j)}",
                    it => it.End(i, j) - it.Timing.Order.Take(it.Position[j] + 1).Sum(a => work[a])
                )
        );
        var charges = LinearExpr.NewBuilder();
        foreach (var j in order.Jobs)
        {
            var end =
                idle[j] + work[j] + LinearExpr.Sum(order.Others(j).Select(a => work[a] * order.Before(a, j).AsExpr()));
            model.Add(machine.End[j] == end);
            foreach (var a in order.Others(j))
            {
                model.Add(idle[j] >= idle[a]).OnlyEnforceIf(order.Before(a, j));
            }

            if (
                (goal.Objective.UsesDueDates() ? goal.Due[j] : goal.Release[j]) is var target
                && target < variables.Horizon
            )
            {
                charges.AddTerm(end + shop.Tail(j, i) - target, goal.Weight[j]);
            }
        }

        // A job that skips the machine still has its flow time.
        foreach (
            var j in Enumerable.Range(0, jobEnds.Length).Except(order.Jobs).Where(_ => !goal.Objective.UsesDueDates())
        )
        {
            charges.AddTerm(jobEnds[j] - goal.Release[j], goal.Weight[j]);
        }

        if (!goal.IsLargest && goal.Objective != Objective.LateJobs)
        {
            model.Add(total >= charges);
        }
    }
}
