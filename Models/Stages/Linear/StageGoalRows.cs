using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>The six objectives of a hybrid shop, in the end C[j] of each job's last operation.</summary>
internal sealed class StageGoalRows(HintedRows<JobTiming> rows, Instance instance, OperationRows[] last)
{
    private readonly Goal goal = rows.Shop.Goal;
    private readonly LinearProgram program = rows.Program;

    public Variable Makespan => field ??= Excess("makespan", JobOrders.Identity(last.Length), _ => 0);

    // The cost of a model that may get a later horizon must have the same terms there.
    private int[] AtRisk =>
        Array.FindAll(
            JobOrders.Identity(last.Length),
            j => goal.Due[j] < (program.Settings.Use == ModelUse.Extend ? Calendar.Never : last[j].Latest)
        );

    /// <summary>Adds the rows, and returns the total to minimise.</summary>
    public LinearExpr Add() =>
        goal.Objective switch
        {
            Problems.Objective.Makespan => Makespan,
            Problems.Objective.MaxTardiness => Excess("max_tardiness", AtRisk, j => goal.Due[j]),
            Problems.Objective.TotalTardiness => Weighted(
                AtRisk,
                j => Excess($"tardiness_j{j + 1}", [j], _ => goal.Due[j])
            ),
            Problems.Objective.LateJobs => Weighted(AtRisk, j => IsLate(j)),
            _ => Weighted(JobOrders.Identity(last.Length), j => last[j].C - rows.Units(goal.Release[j])),
        };

    private LinearExpr Weighted(int[] jobs, Func<int, LinearExpr> charge) =>
        Sum(jobs.Select(j => program.Weight(goal.Weight[j]) * charge(j)));

    /// <summary>T ≥ 0;  T ≥ C[j] − target[j] for each of the jobs</summary>
    private Variable Excess(string name, int[] jobs, Func<int, long> target)
    {
        long[] targets = [0, .. jobs.Select(target)];
        var excess = rows.Time(
            name,
            rows.Horizon - targets.Min(),
            it => jobs.Select(j => it.Completion(j) - target(j)).Append(0).Max()
        );
        var terms = Array.ConvertAll(jobs, j => last[j].C - rows.Units(target(j)));
        foreach (var (j, term) in jobs.Zip(terms))
        {
            rows.Add($"{name}_covers_j{j + 1}", excess >= term);
        }

        program.Definitions.DefineLargest(
            excess,
            rows.Units(rows.Horizon + targets.Max() - targets.Min()),
            [Zero, .. terms]
        );
        return excess;
    }

    /// <summary>C[j] ≤ d[j] + (H − d[j]) late[j]</summary>
    private Variable IsLate(int j)
    {
        var isLate = rows.Binary($"late_j{j + 1}", it => it.Completion(j) > goal.Due[j]);
        program.AddSwitched(
            $"in_time_j{j + 1}",
            rows.Units(goal.Due[j]) - last[j].C,
            rows.Units(last[j].Latest - goal.Due[j]),
            isLate
        );
        program.Definitions.DefineLate(isLate, Zero + 1, last[j].C, DueDate.Of(instance, j)!.Value);
        if (last[j].Operation.EarliestEnd > goal.Due[j])
        {
            rows.Add($"surely_late_j{j + 1}", isLate >= 1);
        }

        return isLate;
    }
}
