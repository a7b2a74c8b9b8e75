using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.ShopRows;

namespace FlowShopMip.Models;

/// <summary>
/// The general shop's positional model. Without features it is the textbook one; each feature that the shop has adds
/// its own variables and rows.
/// </summary>
internal sealed class ShopModel : Formulation
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    private const string TwinOrder = "equal jobs keep their order";

    private readonly FlowShopInstance instance;
    private readonly Shop shop;
    private readonly ShopRows rows;
    private readonly Twins twins;
    private readonly MaintenanceRows[] maintenance;
    private readonly RouteRows routes;

    /// <param name="instance">The shop.</param>
    /// <param name="program">Where to build it.</param>
    /// <param name="shared">The positions of another formulation, to which this one then only adds times.</param>
    public ShopModel(FlowShopInstance instance, LinearProgram program, Positions? shared = null)
        : base(instance, program)
    {
        this.instance = instance;
        shop = instance.Shop;
        shop.Require(Supported, "strong-mip");
        var horizon = ShopHorizon.Of(shop, program.Settings);
        ModelLimits.RequireSize(3.0 * JobCount * shop.Machines.Sum(it => CalendarSegment.Count(it.Calendar, horizon)));
        var segments = Array.ConvertAll(shop.Machines, machine => CalendarSegment.Of(machine.Calendar, horizon));
        var perPosition =
            (4.0 * JobCount)
            + ChangeoverRows.Size(shop)
            + BufferRows.Size(shop)
            + (8.0 * shop.Machines.Count(machine => machine.SkipCount() > 0))
            + segments.Sum(own => 6.0 + (3 * own?.Length ?? 0));
        program.Horizon = Units(horizon);
        program.Reserve(
            JobCount * (perPosition + JobLimitRows.Size(shop)),
            (double)(horizon - Math.Min(0, shop.Goal.Due.Min())) * Math.Max(1, shop.Goal.Weight.Max())
        );
        var needsHorizon =
            Array.Exists(shop.Machines, machine => machine.Calendar is not null)
            || shop.Uses(ShopFeatures.Skips)
            || WaitRows.NeedHorizon(shop)
            || JobLimitRows.NeedHorizon(shop)
            || ObjectiveRows.NeedHorizon(shop);
        rows = new(shop, program, shared ?? new(program, JobCount), horizon, isOpenEnded: !needsHorizon);
        maintenance = Vectors.Of(shop.MachineCount, i => new MaintenanceRows(rows, i));
        var changeovers = new ChangeoverRows(rows);
        routes = new(rows);

        if (shared is null)
        {
            rows.X.AddOneJobPerPosition();
            rows.X.AddOnePositionPerJob();
        }

        for (var i = 0; i < shop.MachineCount; i++)
        {
            var machine = i;
            var stops = Vectors.Of(JobCount, maintenance[i].Length);
            var setups = Vectors.Of(
                JobCount,
                k => rows.At(k, j => shop.Machines[machine].Setup[j]) + changeovers.Length(machine, k)
            );
            AddOrder(i, stops, setups);
            routes.Add(i);
            WaitRows.Add(rows, i);
            new BufferRows(rows, i).Add();
            if (segments[i] is { } own)
            {
                program.WithinHorizon(() => new DowntimeRows(rows, machine, own).Add(stops, setups));
            }
        }

        JobLimitRows.Add(rows);
        if (program.Settings.Use == ModelUse.Extend)
        {
            // A solve reads it after it has copied the model.
            _ = Makespan;
        }

        twins = program.Settings.KeepsEverySchedule ? Twins.Nobody(JobCount) : shop.Twins;
        rows.X.KeepInOrder(twins);
        if (shared is null)
        {
            program.Minimize(new ObjectiveRows(rows, this).Add());
        }
    }

    public override Positions Positions => rows.X;

    public override string? DominanceCuts
    {
        get
        {
            var cost = shop.Goal.Objective == Problems.Objective.Makespan ? "makespan" : "cost";
            var known = $"times are limited by the {cost} of a known schedule";
            return (ShopHorizon.ByKnownCost(shop, Program.Settings) is not null, twins.IsEmpty) switch
            {
                (true, true) => known,
                (true, false) => $"{known}, and {TwinOrder}",
                (false, false) => TwinOrder,
                _ => null,
            };
        }
    }

    public LinearExpr Makespan => field ??= routes.AddMakespan();

    public override LinearExpr[]? UnsortedEnds =>
        shop.Machines[^1].SkipCount() > 0 ? Array.ConvertAll(rows.Through[^1], end => end + 0) : null;

    public override LinearExpr EndAt(int position, int machine) => rows.C[machine][position];

    public override LinearExpr? StopsAfter(int position, int machine) =>
        !shop.Machines[machine].ChoosesStops ? null
        : position + 1 < JobCount ? maintenance[machine].Stops(position + 1)
        : Expressions.Zero;

    public override Assignment EncodePlan(int[] plan) => rows.Encode(twins.Sorted(plan));

    public override int[] Decode(Assignment values)
    {
        var stops = StopsIn(values);
        var chosen = Enumerable.Range(0, shop.MachineCount).Where(i => shop.Machines[i].ChoosesStops);
        var turns = chosen.SelectMany(_ => Enumerable.Range(0, JobCount), (i, k) => new Turn(k, i));
        var plan = ShopPlan.Of(shop, rows.X.Decode(values), turns.Where(turn => stops[turn.Machine][turn.Position]));
        return Program.Settings.KeepsEverySchedule ? plan : ShopPlan.Tidy(shop, plan);
    }

    public override Schedule? DecodeTimes(SolvedTimes times)
    {
        if (times.InSteps(instance, rows.C.SelectMany(machine => machine)) is not { } fine)
        {
            return null;
        }

        var ends = Array.ConvertAll(rows.C, machine => Array.ConvertAll(machine, times.Steps));
        return ShopTimeline.Of(
            instance,
            new ShopTiming(fine, rows.X.Decode(times.Values), StopsIn(times.Values), ends),
            times.Step
        );
    }

    protected override IJobTimes AddJobTimes() => new LinkedJobTimes(shop, this, rows.Horizon, () => Makespan);

    private bool[][] StopsIn(Assignment values) =>
        Array.ConvertAll(maintenance, machine => Vectors.Of(JobCount, k => values.ValueOf(machine.Stops(k)) > 0.5));

    /// <summary>
    /// c[i,k] ≥ c[i,k−1] + stop[i,k] + setup[i,k] + p[i,k];  and if the job visits the machine,
    /// c[i,k] ≥ c[i−1,k] + wait[i,k] + p[i,k], where c[0,k] is the release
    /// </summary>
    private void AddOrder(int i, LinearExpr[] stops, LinearExpr[] setups)
    {
        for (var k = 0; k < JobCount; k++)
        {
            rows.Add(
                $"machine_order_{Name(i, k)}",
                rows.C[i][k] >= rows.Free(i, k) + stops[k] + setups[k] + rows.P(i, k)
            );
            if (rows.Ready(i, k) is { } ready)
            {
                var name = i == 0 ? $"release_k{k + 1}" : $"job_order_{Name(i, k)}";
                rows.AddFor(name, rows.C[i][k] - rows.P(i, k) - ready, k, j => shop.Machines[i].Visits[j]);
            }
        }
    }
}
