using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// Lee and Kim's model, whose relaxation spreads each stop thinly over many positions, with cuts that count the stops:
/// stops[k] is their number before position k, and a[k] the work on machine 1 up to it.
/// </summary>
internal sealed class CountedStopsModel : LeeKimModel
{
    private const int MostJobsForAProof = 50;

    private readonly Variable[] a;
    private readonly Variable[] stops;
    private readonly Twins twins;

    public CountedStopsModel(FlexibleMaintenanceInstance instance, LinearProgram program, bool relaxesPositions = false)
        : base(instance, program, relaxesPositions)
    {
        var leastWork = Vectors.RunningSums(Shop.P1.Order());
        var mostStops = program.Settings.KeepsEverySchedule ? JobCount : Shop.MostStops;
        a = Vectors.Of(JobCount, k => program.Time($"a_k{k + 1}", leastWork[^1]));

        // Even the shortest jobs need this many stops.
        stops = Vectors.Of(
            JobCount,
            k =>
                program.Integer(
                    $"stops_before_k{k + 1}",
                    Math.Min(mostStops, Shop.FewestStops(leastWork[k + 1])),
                    mostStops
                )
        );

        AddRunningTotals();
        AddEnoughStops();
        AddOwnWork();
        twins =
            relaxesPositions || program.Settings.KeepsEverySchedule
                ? Twins.Nobody(JobCount)
                : new(JobCount, j => [Shop.P1[j], Shop.P2[j], Shop.Due[j]]);
        Positions.KeepInOrder(twins);
        program.Windows.AddRange(stops.Select(count => new TimeWindow(count)));
        if (program.Settings.Backend == Backend.CpSat && JobCount <= MostJobsForAProof)
        {
            CpSatTuning.LeanOnLp(program.Tuning);
        }
    }

    public override string? DominanceCuts =>
        Program.Settings.KeepsEverySchedule
            ? null
            : "the number of stops is limited to what the best placement needs, and equal jobs keep their order";

    public override Assignment EncodePlan(int[] plan)
    {
        var values = base.EncodePlan(twins.Sorted(plan));
        long work = 0;
        for (var k = 0; k < JobCount; k++)
        {
            values[a[k]] = Units(work += Shop.P1[plan[k]]);
            values[stops[k]] = k == 0 ? 0 : values[stops[k - 1]] + values[Y[k - 1]];
        }

        return values;
    }

    /// <summary>a[k] = a[k−1] + Σj p1[j] x[j,k];  stops[k] = stops[k−1] + y[k−1]</summary>
    private void AddRunningTotals()
    {
        for (var k = 0; k < JobCount; k++)
        {
            Program.Add($"total_work_k{k + 1}", a[k] == (k == 0 ? Zero : a[k - 1]) + Positions.ValueAt(k, P1));
            Program.Add($"total_stops_k{k + 1}", stops[k] == (k == 0 ? Zero : stops[k - 1] + Y[k - 1]));
        }
    }

    /// <summary>a[k] ≤ W stops[k] + e[k]: each finished period holds at most W.</summary>
    private void AddEnoughStops()
    {
        for (var k = 0; k < JobCount; k++)
        {
            Program.Add($"enough_stops_k{k + 1}", a[k] <= (Units(Limit) * stops[k]) + WorkSinceStop(k));
        }
    }

    /// <summary>e[k] ≥ Σj p1[j] x[j,k], which is (5) without its large number.</summary>
    private void AddOwnWork()
    {
        for (var k = 1; k < JobCount; k++)
        {
            Program.Add($"own_work_k{k + 1}", WorkSinceStop(k) >= Positions.ValueAt(k, P1));
        }
    }
}
