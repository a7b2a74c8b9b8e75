using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;
using static FlowShopMip.Models.ShopRows;

namespace FlowShopMip.Models;

/// <summary>
/// One machine's stops. By count they are constants. Under a work limit W, y[k] = 1 if it stops before position k, and
/// e[k] is its work since the last stop.
/// </summary>
internal sealed class MaintenanceRows
{
    private readonly ShopRows rows;
    private readonly Station station;
    private readonly Variable[] y = [];

    public MaintenanceRows(ShopRows rows, int i)
    {
        this.rows = rows;
        station = rows.Shop.Machines[i];
        var binds = station.StopLength > 0 && station.P.Sum() > station.WorkLimit;
        if (station.ChoosesStops && (binds || rows.Program.Settings.KeepsEverySchedule))
        {
            y = Vectors.Of(
                rows.JobCount - 1,
                k => rows.Binary($"stop_{Name(i, k + 1)}", timing => timing.Stops[i][k + 1])
            );
            AddWorkLimit(i);
        }
    }

    /// <summary>1 if the machine stops before the position.</summary>
    public LinearExpr Stops(int k) =>
        k > 0 && y.Length > 0 ? y[k - 1] : Zero + (k > 0 && k % station.StopEvery == 0 ? 1 : 0);

    public LinearExpr Length(int k) => rows.Units(station.StopLength) * Stops(k);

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
                rows.Add($"enough_stops_{Name(i, k)}", done[k] <= (rows.Units(limit) * Sum(y.Take(k))) + e[k]);
            }
        }
    }
}
