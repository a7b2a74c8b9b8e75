using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>The six objectives. c[k] is when position k leaves the shop, and d[j] a due date, moved back to H.</summary>
internal sealed class ObjectiveRows(ShopRows rows)
{
    private readonly Goal goal = rows.Shop.Goal;
    private readonly Variable[] c = rows.C[^1];
    private readonly int n = rows.JobCount;

    /// <summary>Whether its rows hold a large constant, or a stand-in for a missing due date.</summary>
    public static bool NeedHorizon(Shop shop) =>
        shop.Goal.Objective == Problems.Objective.LateJobs
        || !HasEqualWeights(shop.Goal)
        || (shop.Goal.Objective.UsesDueDates() && shop.Goal.Due.Max() >= Calendar.Never);

    /// <summary>Adds the rows, and returns the total to minimise.</summary>
    public LinearExpr Add() =>
        goal.Objective switch
        {
            Problems.Objective.Makespan => c[^1],
            Problems.Objective.MaxTardiness => LargestTardiness(),
            Problems.Objective.LateJobs => LateJobs(),
            Problems.Objective.TotalTardiness => HasEqualWeights(goal)
                ? Weight(0) * Sum(PositionTardiness())
                : JobTardiness(),
            _ => FlowTime(),
        };

    private static bool HasEqualWeights(Goal goal) => goal.Weight.Min() == goal.Weight.Max();

    private double Weight(int j) => rows.Program.Weight(goal.Weight[j]);

    private long Due(int j) =>
        rows.Program.IsOpenEnded && rows.Program.Settings.KeepsEverySchedule
            ? goal.Due[j]
            : Math.Min(goal.Due[j], rows.Horizon);

    private long MostTardiness() => rows.Horizon - Math.Min(0, goal.Due.Min());

    private long Tardiness(ShopTiming timing, int k) => Math.Max(0, timing.End[^1][k] - goal.Due[timing.Order[k]]);

    /// <summary>T ≥ c[k] − Σj d[j] x[j,k]</summary>
    private Variable LargestTardiness()
    {
        var largest = rows.Time(
            "max_tardiness",
            MostTardiness(),
            timing => Enumerable.Range(0, n).Max(k => Tardiness(timing, k))
        );
        for (var k = 0; k < n; k++)
        {
            rows.Add($"late_k{k + 1}", largest >= c[k] - rows.At(k, Due));
        }

        return largest;
    }

    /// <summary>T[k] ≥ c[k] − Σj d[j] x[j,k]</summary>
    private Variable[] PositionTardiness() =>
        Vectors.Of(
            n,
            k =>
            {
                var tardiness = rows.Time($"tardiness_k{k + 1}", MostTardiness(), timing => Tardiness(timing, k));
                rows.Add($"late_k{k + 1}", tardiness >= c[k] - rows.At(k, Due));
                return tardiness;
            }
        );

    /// <summary>T[j] ≥ C[j] − d[j];  and the cut Σj T[j] ≥ Σk T[k]</summary>
    private LinearExpr JobTardiness()
    {
        var ends = JobEnds();
        var tardiness = Vectors.Of(
            n,
            j =>
                rows.Time(
                    $"tardiness_j{j + 1}",
                    MostTardiness(),
                    timing => Tardiness(timing, Array.IndexOf(timing.Order, j))
                )
        );
        for (var j = 0; j < n; j++)
        {
            rows.Add($"late_j{j + 1}", tardiness[j] >= ends[j] - rows.Units(Due(j)));
        }

        rows.Add("same_tardiness", Sum(tardiness) >= Sum(PositionTardiness()));
        return Sum(n, j => Weight(j) * tardiness[j]);
    }

    /// <summary>late[j,k] ≤ x[j,k];  c[k] ≤ Σj (d[j] x[j,k] + (H − d[j]) late[j,k])</summary>
    private LinearExpr LateJobs()
    {
        int[] atRisk = [.. Enumerable.Range(0, n).Where(j => goal.Due[j] < rows.Horizon)];
        var charges = new List<LinearExpr>();
        for (var position = 0; position < n; position++)
        {
            var k = position;
            var late = Array.ConvertAll(
                atRisk,
                j => rows.Binary($"late_j{j + 1}_k{k + 1}", it => it.Order[k] == j && Tardiness(it, k) > 0)
            );
            foreach (var (j, isLate) in atRisk.Zip(late))
            {
                rows.Add($"late_there_j{j + 1}_k{k + 1}", isLate <= rows.X[j, k]);
                charges.Add(Weight(j) * isLate);
            }

            rows.Add(
                $"on_time_k{k + 1}",
                c[k]
                    <= rows.At(k, Due)
                        + Sum(atRisk.Zip(late, (j, isLate) => rows.Units(rows.Horizon - Due(j)) * isLate))
            );
        }

        return Sum(charges);
    }

    /// <summary>Σj w[j] (C[j] − r[j]), where equal weights need only the positions' ends.</summary>
    private LinearExpr FlowTime()
    {
        var ends = HasEqualWeights(goal) ? c : JobEnds();
        return Sum(n, j => Weight(j) * (ends[j] - rows.Units(goal.Release[j])));
    }

    /// <summary>
    /// C[j] ≥ c[k] − (H − a[j]) Σl&lt;k x[j,l], where a[j] is the job's end if it runs alone. The cuts are
    /// C[j] ≥ Σk a[j,k] x[j,k], with a[j,k] its earliest end at position k, and Σj C[j] ≥ Σk c[k].
    /// </summary>
    private Variable[] JobEnds()
    {
        var machines = rows.Shop.Machines;
        var leastWork = Array.ConvertAll(
            machines,
            machine => Vectors.RunningSums(Vectors.Sum(machine.P, machine.Setup).Order())
        );
        var ends = Vectors.Of(
            n,
            j => rows.Time($"end_j{j + 1}", rows.Horizon, timing => timing.End[^1][Array.IndexOf(timing.Order, j)])
        );
        for (var j = 0; j < n; j++)
        {
            var job = j;
            var slack = rows.Units(Math.Max(0, rows.Horizon - Earliest(j, 0)));
            for (var k = 0; k < n; k++)
            {
                rows.Add($"end_j{j + 1}_k{k + 1}", ends[j] >= c[k] - (slack * Sum(k, l => rows.X[job, l])));
            }

            rows.Add($"earliest_end_j{j + 1}", ends[j] >= Sum(n, k => rows.Units(Earliest(job, k)) * rows.X[job, k]));
        }

        rows.Add("same_ends", Sum(ends) >= Sum(c));
        return ends;

        long Earliest(int j, int k) =>
            machines
                .Index()
                .Aggregate(
                    goal.Release[j],
                    (time, it) => Math.Max(time, leastWork[it.Index][k] + it.Item.Setup[j]) + it.Item.P[j]
                );
    }
}
