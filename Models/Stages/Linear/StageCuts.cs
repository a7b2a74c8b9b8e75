using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// Rows that every schedule obeys at a stage. Without them the LP would run all its operations at once.
/// </summary>
internal sealed class StageCuts(HintedRows<JobTiming> rows, int stage, StageOrderRows order, TurnRows?[] machines)
{
    /// <summary>Past this square of a stage's work, a row of products is too ill-scaled for the backends.</summary>
    private const double LargestProduct = 1e9;

    private readonly OperationRows[] own = order.Operations;
    private readonly Goal goal = rows.Shop.Goal;
    private readonly int[] indices = rows.Shop.Stages.MachinesOf(stage);

    /// <summary>s[b] ≥ the least head + Σa p[a] y[a,b]</summary>
    public void AddWorkBefore()
    {
        var head = rows.Units(own.Min(it => it.Operation.Head));
        Array.ForEach(own, it => rows.Add($"work_before_{it.Operation.Name}", it.S >= head + order.WorkBefore(it)));
    }

    /// <summary>
    /// For a makespan or a largest tardiness M:  M ≥ c[a] + Σb p[b] y[a,b] + the least tail;  and for each machine
    /// M ≥ the least head + all its stops, setups and operations + the least tail.
    /// </summary>
    public void AddLoads(LinearExpr largest)
    {
        var load = new StageLoad(goal, Array.ConvertAll(own, it => it.Operation), machines: 1);
        var counted = own.IntersectBy(load.Counted, it => it.Operation).ToArray();
        foreach (var it in counted)
        {
            rows.Add(
                $"work_after_{it.Operation.Name}",
                largest >= it.C + order.WorkAfter(it, counted) + rows.Units(load.Tails[0])
            );
        }

        foreach (var i in indices)
        {
            var (station, taken) = (rows.Shop.Machines[i], Array.FindAll(counted, it => it.X.ContainsKey(i)));
            if (taken is [])
            {
                continue;
            }

            // After a job that does not count, a stop or changeover may come before the least head.
            var isWhole = counted.Length == own.Length;
            var work = taken.Select(it =>
                (rows.Units(station.P[it.Operation.Job]) * it.X[i])
                + (
                    isWhole
                        ? machines[i]!.SetupLength(it.Operation.Job) + machines[i]!.StopLength(it.Operation.Job)
                        : rows.Units(station.Setup[it.Operation.Job]) * it.X[i]
                )
            );
            var idle = new StageLoad(goal, Array.ConvertAll(taken, it => it.Operation), machines: 1).Idle(station);
            rows.Add($"load_m{i + 1}", largest >= rows.Units(idle) + Sum(work));
        }
    }

    /// <summary>
    /// For a set of jobs on m machines, with r its least head:  Σ p s ≥ r Σ p + (Σ p)² / 2m − Σ p² / 2. The sets are
    /// the first jobs by Smith's ratio, or by due date.
    /// </summary>
    public void AddCompletionTimes()
    {
        var (terms, work, squares, head) = (new List<LinearExpr>(), 0L, 0L, long.MaxValue);
        double Urgency(StageOperation it) =>
            goal.Objective.UsesDueDates() ? goal.Due[it.Job] - it.Tail : (double)it.Shortest / goal.Weight[it.Job];
        foreach (var it in own.Where(it => !it.Operation.MayBeEmpty).OrderBy(it => Urgency(it.Operation)))
        {
            var p = it.Operation.Shortest;
            (work, head) = (work + p, Math.Min(head, it.Operation.Head));
            if ((double)work * (work + head) > LargestProduct)
            {
                return;
            }

            squares += p * p;
            terms.Add(p * it.S);
            var least = ((work * work) - (indices.Length * squares)) / (2 * indices.Length);
            if (least > 0)
            {
                rows.Add(
                    $"completion_times_o{stage + 1}_k{terms.Count}",
                    Sum(terms) >= rows.Units((head * work) + least)
                );
            }
        }
    }
}
