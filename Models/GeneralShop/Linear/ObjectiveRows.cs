using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>The six objectives. c[k] is when position k leaves the shop, and d[j] a due date, moved back to H.</summary>
internal sealed class ObjectiveRows(ShopRows rows, ShopModel model)
{
    private readonly Goal goal = rows.Shop.Goal;
    private readonly Variable[] c = rows.Through[^1];
    private readonly int n = rows.JobCount;

    /// <summary>Whether its rows hold a large constant, or a stand-in for a missing due date.</summary>
    public static bool NeedHorizon(Shop shop) =>
        shop.Goal.Objective == Problems.Objective.LateJobs
        || (shop.Goal.Objective.UsesDueDates() && shop.Goal.Due.Max() >= Calendar.Never);

    /// <summary>Adds the rows, and returns the total to minimise.</summary>
    public LinearExpr Add() =>
        goal.Objective switch
        {
            Problems.Objective.Makespan => model.Makespan,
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

    /// <summary>Adds a row that holds a due date, which may have been moved back.</summary>
    private void AddDated(string name, LinearConstraint row)
    {
        if (Enumerable.Range(0, n).Any(j => Due(j) < goal.Due[j]))
        {
            rows.Program.WithinHorizon(() => rows.Add(name, row));
        }
        else
        {
            rows.Add(name, row);
        }
    }

    private long MostTardiness() => rows.Horizon - Math.Min(0, goal.Due.Min());

    private void DefineTardiness(Variable variable, params IEnumerable<LinearExpr> excesses) =>
        rows.Program.Definitions.DefineLargest(
            variable,
            rows.Units(MostTardiness() + Math.Max(0, Enumerable.Range(0, n).Max(Due))),
            [Zero, .. excesses]
        );

    private long Tardiness(ShopTiming timing, int k) => Math.Max(0, timing.Completion(k) - goal.Due[timing.Order[k]]);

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
            AddDated($"late_k{k + 1}", largest >= c[k] - rows.At(k, Due));
        }

        DefineTardiness(largest, Enumerable.Range(0, n).Select(k => c[k] - rows.At(k, Due)));
        return largest;
    }

    /// <summary>T[k] ≥ c[k] − Σj d[j] x[j,k]</summary>
    private Variable[] PositionTardiness() =>
        Vectors.Of(
            n,
            k =>
            {
                var tardiness = rows.Time($"tardiness_k{k + 1}", MostTardiness(), timing => Tardiness(timing, k));
                AddDated($"late_k{k + 1}", tardiness >= c[k] - rows.At(k, Due));
                DefineTardiness(tardiness, c[k] - rows.At(k, Due));
                rows.Program.Windows.Add(
                    TimeWindow.OfTardiness(
                        rows.Program,
                        rows.X,
                        k,
                        c[k],
                        tardiness,
                        rows.Program.Units(Vectors.Of(n, Due))
                    )
                );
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
            AddDated($"late_j{j + 1}", tardiness[j] >= ends[j] - rows.Units(Due(j)));
            DefineTardiness(tardiness[j], ends[j] - rows.Units(Due(j)));
        }

        rows.Add("same_tardiness", Sum(tardiness) >= Sum(PositionTardiness()));
        return Sum(n, j => Weight(j) * tardiness[j]);
    }

    /// <summary>late[j,k] ≤ x[j,k];  c[k] ≤ Σj (d[j] x[j,k] + (H − d[j]) late[j,k])</summary>
    private LinearExpr LateJobs()
    {
        // The cost of a model that may get a later horizon must have the same terms there.
        var latest = rows.Program.Settings.Use == ModelUse.Extend ? Calendar.Never : rows.Horizon;
        int[] atRisk = [.. Enumerable.Range(0, n).Where(j => goal.Due[j] < latest)];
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
                var due = DueDate.Of(model.Instance, j)!.Value with { Time = rows.Units(Due(j)) };
                rows.Program.Definitions.DefineLate(isLate, rows.X[j, k], c[k], due);
                charges.Add(Weight(j) * isLate);
            }

            var leeway = Sum(atRisk.Zip(late, (j, isLate) => rows.Units(rows.Horizon - Due(j)) * isLate));
            rows.Program.WithinHorizon(() => rows.Add($"on_time_k{k + 1}", c[k] <= rows.At(k, Due) + leeway));
        }

        return Sum(charges);
    }

    /// <summary>Σj w[j] (C[j] − r[j]), where equal weights need only the positions' ends.</summary>
    private LinearExpr FlowTime()
    {
        var ends = HasEqualWeights(goal) ? Vectors.Of<LinearExpr>(n, k => c[k]) : JobEnds();
        return Sum(n, j => Weight(j) * (ends[j] - rows.Units(goal.Release[j])));
    }

    private LinearExpr[] JobEnds()
    {
        var ends = Vectors.Of(n, j => model.JobTimes.EndOf(j, rows.Shop.RouteOf(j).Last()));
        if (model.UnsortedEnds is { } byPosition)
        {
            rows.Add("same_completions", Sum(ends) >= Sum(byPosition));
        }

        PairRows.Add(rows, ends);
        return ends;
    }
}
