using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;
using static FlowShopMip.Models.ShopRows;

namespace FlowShopMip.Models;

/// <summary>
/// One machine's stops: y[k] = 1 if it stops before the job at position k. By count they are constants, unless some job
/// skips the machine. Under a work limit W, e[k] is its work since the last stop.
/// </summary>
internal sealed class MaintenanceRows
{
    private readonly ShopRows rows;
    private readonly Station station;
    private readonly LinearExpr[] y;

    public MaintenanceRows(ShopRows rows, int i)
    {
        this.rows = rows;
        station = rows.Shop.Machines[i];
        var matters =
            rows.Program.Settings.KeepsEverySchedule
            || (station.StopLength > 0 && (!station.ChoosesStops || station.P.Sum() > station.WorkLimit));
        var isFixed = !station.ChoosesStops && station.SkipCount() == 0;
        y = Vectors.Of(
            rows.JobCount,
            k =>
                !station.MayStopBefore(k) ? Zero
                : isFixed ? Zero + 1
                : matters ? rows.Binary($"stop_{Name(i, k)}", timing => timing.Stops[i][k])
                : Zero
        );
        if (matters && station.ChoosesStops)
        {
            AddWorkLimit(i);
        }

        if (matters && station.SkipCount() > 0 && station.MostStops > 0)
        {
            AddVisits(i);
        }
    }

    /// <summary>1 if the machine stops before the position.</summary>
    public LinearExpr Stops(int k) => y[k];

    public LinearExpr Length(int k) => rows.Units(station.StopLength) * Stops(k);

    /// <summary>
    /// With v[k] = 1 for a visit: y[k] ≤ v[k]. Under a work limit y[k] ≤ Σl&lt;k v[l]. With a stop after every N jobs,
    /// r[k] counts those since the last: r[k] = r[k−1] + v[k] − N y[k];  v[k] ≤ r[k] ≤ N
    /// </summary>
    private void AddVisits(int i)
    {
        var v = Vectors.Of(rows.JobCount, k => rows.IsAmong(k, j => station.Visits[j]));
        var counted = Zero;
        for (var position = 0; position < rows.JobCount; position++)
        {
            var (k, name, every) = (position, Name(i, position), station.StopEvery);
            if (station.MayStopBefore(k))
            {
                rows.Add($"stop_for_visit_{name}", y[k] <= v[k]);
            }

            if (!station.ChoosesStops)
            {
                var r = rows.Count(
                    $"jobs_{name}",
                    every,
                    it => Enumerable.Range(0, k + 1).Sum(l => (it.Visits(i, l) ? 1 : 0) - (it.Stops[i][l] ? every : 0))
                );
                rows.Add($"counted_jobs_{name}", r == counted + v[k] - (every * y[k]));
                rows.Add($"own_count_{name}", r >= v[k]);
                counted = r;
            }
            else if (k > 0 && k <= station.SkipCount())
            {
                rows.Add($"stop_after_visit_{name}", y[k] <= Sum(v.Take(k)));
            }
        }
    }

    /// <summary>
    /// e[k] ≥ e[k−1] + p[k] − W y[k];  p[k] ≤ e[k] ≤ W;  and the cut Σl≤k p[l] ≤ W Σl≤k y[l] + e[k]
    /// </summary>
    private void AddWorkLimit(int i)
    {
        // A limit above all the work binds nothing, and must not inflate the coefficients.
        var limit = Math.Min(station.WorkLimit, station.P.Sum());
        var e = Vectors.Of(rows.JobCount, k => rows.Work($"wear_{Name(i, k)}", limit, timing => timing.Wear(i)[k]));
        var done = Vectors.Of(
            rows.JobCount,
            k =>
                rows.Work(
                    $"work_{Name(i, k)}",
                    station.P.Sum(),
                    timing => timing.Order.Take(k + 1).Sum(job => station.P[job])
                )
        );
        for (var k = 0; k < rows.JobCount; k++)
        {
            rows.Add($"own_wear_{Name(i, k)}", e[k] >= rows.P(i, k));
            rows.Add($"total_work_{Name(i, k)}", done[k] == (k == 0 ? Zero : done[k - 1]) + rows.P(i, k));
            if (k > 0)
            {
                rows.Add(
                    $"carried_wear_{Name(i, k)}",
                    e[k] >= e[k - 1] + rows.P(i, k) - (rows.Units(limit) * Stops(k))
                );
                rows.Add($"enough_stops_{Name(i, k)}", done[k] <= (rows.Units(limit) * Sum(y.Take(k + 1))) + e[k]);
            }
        }
    }
}
