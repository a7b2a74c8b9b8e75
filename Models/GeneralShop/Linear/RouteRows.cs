using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;
using static FlowShopMip.Models.ShopRows;

namespace FlowShopMip.Models;

/// <summary>
/// Skips. Where some job skips machine i, a position has two times there: c[i,k], by which the machine is done with
/// the positions so far, and t[i,k], when the job is through with the machines so far. They are equal if it visits.
/// </summary>
internal sealed class RouteRows(ShopRows rows)
{
    private readonly Shop shop = rows.Shop;

    private EarliestEnds Earliest => field ??= new(shop, rows.Horizon);

    /// <summary>
    /// t[i,k] ≥ t[i−1,k] + wait[i,k] + p[i,k];  a visit ⇒ t[i,k] ≥ c[i,k];  and the cuts that t[i,k] and, for a visit,
    /// c[i,k] are at least the job's earliest end at that position.
    /// </summary>
    public void Add(int i)
    {
        var station = shop.Machines[i];
        for (var position = 0; position < rows.JobCount && station.SkipCount() > 0; position++)
        {
            var (k, name, c, t) = (position, Name(i, position), rows.C[i][position], rows.Through[i][position]);
            rows.Add($"passes_{name}", t >= (rows.Ready(i, k) ?? Zero) + rows.P(i, k));
            rows.AddFor($"through_from_{name}", t - c, k, j => station.Visits[j]);
            rows.Add($"earliest_through_{name}", t >= rows.At(k, j => Earliest.Of(j, i, k)));
            rows.Add($"earliest_visit_{name}", c >= rows.At(k, j => station.Visits[j] ? Earliest.Of(j, i, k) : 0));

            // A later time only pays where added rows or objectives reward it.
            if (rows.Program.Settings.KeepsEverySchedule)
            {
                var before = i > 0 ? rows.Through[i - 1][k] : rows.At(k, j => shop.Release[j]);
                rows.AddFor($"through_by_{name}", c - t, k, j => station.Visits[j]);
                rows.AddFor($"skips_{name}", before - t, k, j => !station.Visits[j]);
            }
        }
    }

    /// <summary>
    /// Where some job skips the last machine, any position may end last: M ≥ t[m,k];  and for each machine that some job
    /// skips, the cut M ≥ c[i,k] + tail[i,k].
    /// </summary>
    public Variable AddMakespan()
    {
        var ends = rows.Through[^1];
        if (shop.Machines[^1].SkipCount() == 0)
        {
            return ends[^1];
        }

        var makespan = rows.Time("makespan", rows.Horizon, timing => timing.Makespan);
        foreach (var (k, end) in ends.Index())
        {
            rows.Add($"last_end_k{k + 1}", makespan >= end);
            foreach (var i in shop.MachinesWhere(machine => machine.SkipCount() > 0))
            {
                var tail = rows.At(k, j => shop.Machines[i].Visits[j] ? shop.Tail(j, i) : 0);
                rows.Add($"tail_{Name(i, k)}", makespan >= rows.C[i][k] + tail);
            }
        }

        rows.Program.Definitions.DefineLargest(makespan, rows.Units(rows.Horizon), [.. ends.Select(end => end + 0)]);
        return makespan;
    }
}
