using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// Cuts for unequal weights, where the LP would otherwise give the early ends to the heavy jobs. b[a,j] = 1 if job a
/// comes before job j. On one machine they alone give Smith's optimum.
/// </summary>
internal sealed class PairRows
{
    private const int MostJobs = 25;

    private readonly ShopRows rows;
    private readonly Variable[][] b;

    private PairRows(ShopRows rows)
    {
        this.rows = rows;
        b = Vectors.Of(
            rows.JobCount,
            j =>
                Vectors.Of(
                    j,
                    a =>
                        rows.Binary(
                            $"j{a + 1}_before_j{j + 1}",
                            it => Array.IndexOf(it.Order, a) < Array.IndexOf(it.Order, j)
                        )
                )
        );
    }

    /// <summary>
    /// Σa b[a,j] = Σk k x[j,k];  and for each of its machines C[j] ≥ head + stops + Σa w[a] b[a,j] + w[j] + tail[j], where w is
    /// setup and operation, and the head is how long the machine waits for the first job.
    /// </summary>
    public static void Add(ShopRows rows, LinearExpr[] ends)
    {
        if (rows.JobCount > MostJobs)
        {
            return;
        }

        var (pairs, machines) = (new PairRows(rows), rows.Shop.Machines);
        for (var j = 0; j < rows.JobCount; j++)
        {
            rows.Add($"jobs_before_j{j + 1}", pairs.Ahead(j, _ => 1) == rows.X.PositionOf(j));
        }

        foreach (var (i, machine) in machines.Index())
        {
            var work = Vectors.Sum(machine.P, machine.Setup);
            var head = rows.At(0, a => machine.Visits[a] ? Math.Max(0, rows.Shop.Head(a, i) - machine.Setup[a]) : 0);
            foreach (var (j, end) in ends.Index().Where(it => machine.Visits[it.Index]))
            {
                var stops = Sum(
                    rows.JobCount,
                    k => rows.Units(machine.FewestBefore(k) / machine.StopEvery * machine.StopLength) * rows.X[j, k]
                );
                var own = rows.Units(work[j] + rows.Shop.Tail(j, i));
                rows.Add(
                    $"load_before_j{j + 1}_m{i + 1}",
                    end >= head + stops + pairs.Ahead(j, a => rows.Units(work[a])) + own
                );
            }
        }
    }

    /// <summary>Σa value[a] b[a,j]</summary>
    private LinearExpr Ahead(int j, Func<int, double> value) =>
        Sum(rows.JobCount, a => a == j ? Zero : value(a) * (a < j ? b[j][a] + 0 : 1 - b[a][j]));
}
