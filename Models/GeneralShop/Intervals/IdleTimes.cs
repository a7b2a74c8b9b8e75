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
    public static void Add(ShopVariables variables, OrderLiterals order, int i, IntVar[] ends, LinearExpr total)
    {
        var (model, shop, goal) = (variables.Model, variables.Shop, variables.Shop.Goal);
        var work = Vectors.Sum(shop.Machines[i].P, shop.Machines[i].Setup);
        var idle = Vectors.Of(
            work.Length,
            j =>
                variables.Time(
                    $"idle_{Name(i, j)}",
                    it => it.End(i, j) - it.Timing.Order.Take(it.Position[j] + 1).Sum(a => work[a])
                )
        );
        var charges = LinearExpr.NewBuilder();
        for (var job = 0; job < work.Length; job++)
        {
            var j = job;
            var end =
                idle[j] + work[j] + LinearExpr.Sum(order.Others(j).Select(a => work[a] * order.Before(a, j).AsExpr()));
            model.Add(ends[j] == end);
            foreach (var a in order.Others(j))
            {
                model.Add(idle[j] >= idle[a]).OnlyEnforceIf(order.Before(a, j));
            }

            if (
                (goal.Objective.UsesDueDates() ? goal.Due[j] : goal.Release[j]) is var target
                && target < variables.Horizon
            )
            {
                charges.AddTerm(end + shop.Machines[(i + 1)..].Sum(machine => machine.P[j]) - target, goal.Weight[j]);
            }
        }

        if (!goal.IsLargest && goal.Objective != Objective.LateJobs)
        {
            model.Add(total >= charges);
        }
    }
}
