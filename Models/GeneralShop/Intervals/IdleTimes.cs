using FlowShopMip.Problems;
using Google.OrTools.Sat;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>
/// Implied constraints that bound a total before the order is known. w is a job's setup and operation on a machine, and
/// idle[j] is all the time up to job j's end there that is no job's w, nor a least wait that a job must spend on it.
/// </summary>
internal sealed class IdleTimes
{
    private readonly ShopVariables variables;
    private readonly QueueLiterals order;
    private readonly int i;
    private readonly long[] work;
    private readonly long[] held;

    public IdleTimes(ShopVariables variables, QueueLiterals order, int i)
    {
        this.variables = variables;
        this.order = order;
        this.i = i;
        var station = variables.Shop.Machines[i];
        work = Vectors.Sum(station.P, station.Setup);
        held = station.Buffer == 0 ? Vectors.Sum(work, station.MinWait) : work;
    }

    /// <summary>
    /// end[j] = idle[j] + w[j] + Σa w[a] before[a,j];  before[a,j] ⇒ idle[j] ≥ idle[a];  and the total is at least what
    /// the jobs cost at end[j] + tail[j]. Written in the pairs, that sum propagates to Smith's bound.
    /// </summary>
    public void Add(Dictionary<int, IntVar> ends, IntVar[] jobEnds, LinearExpr total)
    {
        var (model, shop, goal) = (variables.Model, variables.Shop, variables.Shop.Goal);
        var idle = order.Jobs.ToDictionary(
            j => j,
            j => variables.Time($"idle_{Name(i, j)}", timing => timing.End(i, j) - BusyIn(timing, j))
        );

        // The floors take a variable for each operation, and are known to pay only on a line.
        var isFloored = goal.Objective == Objective.TotalTardiness && shop.Uses(FeatureSets.Line);
        var charges = LinearExpr.NewBuilder();
        foreach (var j in order.Jobs)
        {
            model.Add(ends[j] == idle[j] + Busy(j));
            foreach (var a in order.Others(j))
            {
                model.Add(idle[j] >= idle[a]).OnlyEnforceIf(order.Before(a, j));
            }

            var target = goal.Objective.UsesDueDates() ? goal.Due[j] : goal.Release[j];
            if (target < variables.Horizon)
            {
                var due = target - shop.Tail(j, i);
                charges.AddTerm((isFloored ? Floored(idle[j], j, due) : idle[j]) + Busy(j) - due, goal.Weight[j]);
            }
        }

        // A job that skips the machine still has its flow time.
        foreach (var j in goal.Objective.UsesDueDates() ? [] : Enumerable.Range(0, jobEnds.Length).Except(order.Jobs))
        {
            charges.AddTerm(jobEnds[j] - goal.Release[j], goal.Weight[j]);
        }

        if (!goal.IsLargest && goal.Objective != Objective.LateJobs)
        {
            model.Add(total >= charges);
        }
    }

    private LinearExpr Busy(int j) =>
        work[j] + LinearExpr.Sum(order.Others(j).Select(a => held[a] * order.Before(a, j).AsExpr()));

    private long BusyIn(JobTiming timing, int j) =>
        work[j] + order.Jobs.Where(a => timing.Position[a] < timing.Position[j]).Sum(a => held[a]);

    /// <summary>The idle time, or as much more as makes the job end when it is due, so that it offsets no late one.</summary>
    private IntVar Floored(IntVar idle, int j, long due)
    {
        var floored = variables.Time(
            $"due_idle_{Name(i, j)}",
            timing => Math.Max(timing.End(i, j), due) - BusyIn(timing, j)
        );
        variables.Model.Add(floored >= idle);
        variables.Model.Add(floored + Busy(j) >= due);
        return floored;
    }
}
