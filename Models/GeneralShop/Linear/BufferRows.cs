using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;
using static FlowShopMip.Models.ShopRows;

namespace FlowShopMip.Models;

/// <summary>
/// A buffer of B places after machine i. The machine is free after position k at f[i,k], by when all but B of the jobs
/// so far must have started their next operations.
/// </summary>
internal sealed class BufferRows(ShopRows rows, int i)
{
    private readonly Station station = rows.Shop.Machines[i];

    /// <summary>The variables and rows for each position.</summary>
    public static double Size(Shop shop) =>
        shop
            .Machines.Where(machine => machine.Buffer != Station.Unlimited)
            .Sum(machine => 2.0 + (2 * Targets(machine).Length) + (CountsJobs(machine) ? shop.JobCount : 0));

    /// <summary>
    /// f[k] ≥ c[k];  and f[k] ≥ s[h,k−B] if the jobs at k − B to k all go on to machine h, which takes them in order.
    /// </summary>
    public void Add()
    {
        if (station.Buffer == Station.Unlimited)
        {
            return;
        }

        var (room, targets) = (station.Buffer, Targets(station));
        for (var k = 0; k + 1 < rows.JobCount; k++)
        {
            var (free, first) = (rows.Free(i, k + 1), k - room);
            rows.Add($"leaves_{Name(i, k)}", free >= rows.C[i][k]);
            foreach (var h in first < 0 ? [] : targets)
            {
                var name = $"buffer_m{i + 1}_{Name(h, k)}";
                rows.AddFor(name, free - rows.Start(h, first), first, j => station.Next[j] == h, positions: room + 1);
            }
        }

        if (CountsJobs(station))
        {
            AddCounts(Vectors.Of(rows.JobCount - 1, k => AddNextStart(k, targets)));
        }
    }

    private static int[] Targets(Station machine) =>
        [.. machine.Next.Where(next => next != Station.NoMachine).Distinct().Order()];

    /// <summary>Whether it takes more than the position to say which job has to make room.</summary>
    private static bool CountsJobs(Station machine) => machine.Buffer > 0 && machine.Next.Distinct().Count() > 1;

    private long NextStart(ShopTiming timing, int k) =>
        station.Next[timing.Order[k]] is var h and not Station.NoMachine ? timing.Start(h, k) : 0;

    /// <summary>g[k] ≥ s[h,k] if the job goes on to machine h</summary>
    private Variable AddNextStart(int k, int[] targets)
    {
        var goesOn = rows.Time($"goes_on_{Name(i, k)}", rows.Horizon, timing => NextStart(timing, k));
        foreach (var h in targets)
        {
            rows.AddFor($"goes_from_m{i + 1}_{Name(h, k)}", goesOn - rows.Start(h, k), k, j => station.Next[j] == h);
        }

        return goesOn;
    }

    /// <summary>w[l,k] = 1 if position l may still be waiting at f[k]:  f[k] ≥ g[l] − H w[l,k];  Σl≤k w[l,k] ≤ B</summary>
    private void AddCounts(Variable[] goesOn)
    {
        for (var position = station.Buffer; position < goesOn.Length; position++)
        {
            var k = position;
            var waits = Vectors.Of(
                k + 1,
                l => rows.Binary($"waits_k{l + 1}_{Name(i, k)}", timing => NextStart(timing, l) > timing.Free(i, k + 1))
            );
            rows.Add($"room_{Name(i, k)}", Sum(waits) <= station.Buffer);
            foreach (var (l, isWaiting) in waits.Index())
            {
                rows.Program.AddSwitched(
                    $"gone_k{l + 1}_{Name(i, k)}",
                    rows.Free(i, k + 1) - goesOn[l],
                    rows.Units(rows.Horizon),
                    isWaiting
                );
            }
        }
    }
}
