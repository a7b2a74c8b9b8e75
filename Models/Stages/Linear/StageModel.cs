using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// The hybrid shop's disjunctive model: a machine, a start and an end for each operation, and an order for each two
/// that share a machine. Each feature that the shop has adds its own variables and rows.
/// </summary>
internal sealed class StageModel : Formulation, IJobTimes
{
    public const ShopFeatures Supported = FeatureSets.Hybrid;

    private readonly HybridFlowShopInstance instance;
    private readonly Shop shop;
    private readonly HintedRows<JobTiming> rows;
    private readonly StageOperations operations;
    private readonly StageSymmetry symmetry;
    private readonly Dictionary<StageOperation, OperationRows> times;
    private readonly TurnRows?[] machines;
    private readonly StageOrderRows[] orders;
    private readonly StageGoalRows goal;

    public StageModel(HybridFlowShopInstance instance, LinearProgram program)
        : base(instance, program)
    {
        (this.instance, shop) = (instance, instance.Shop);
        shop.Require(Supported, "strong-mip");
        var horizon = ShopHorizon.Of(shop, program.Settings);
        program.Horizon = Units(horizon);
        program.Reserve(
            Size(horizon),
            (double)(horizon - Math.Min(0, shop.Goal.Due.Min())) * Math.Max(1, shop.Goal.Weight.Max())
        );
        rows = new(shop, program, horizon, isOpenEnded: false);
        operations = new(shop, horizon, program.Settings);
        symmetry = new(shop, program.Settings);
        var calendars = Array.ConvertAll(shop.Machines, machine => CalendarSegment.Of(machine.Calendar, horizon));
        times = operations.All.ToDictionary(it => it, it => new OperationRows(rows, it, calendars));
        machines = Vectors.Of(
            shop.MachineCount,
            i => operations.On(i) is [_, ..] own ? new TurnRows(rows, i, TimesOf(own)) : null
        );
        foreach (var (operation, own) in times)
        {
            own.AddPreparation(symmetry.GroupsFor(operation), machines);
            if (
                Array.Exists(
                    operation.Machines,
                    i => calendars[i] is not null || shop.Machines[i].MaySplit(operation.Job)
                )
            )
            {
                program.WithinHorizon(() => own.AddDowntime(symmetry.GroupsFor(operation)));
            }
        }

        orders = Array.ConvertAll(operations.ByStage, own => new StageOrderRows(rows, TimesOf(own), machines));
        AddJobOrder();
        AddLinks();
        BreakSymmetry();
        goal = new(rows, instance, Array.ConvertAll(operations.ByJob, route => times[route[^1]]));
        var total = goal.Add();
        AddCuts(total);
        program.Minimize(total);
        if (program.Settings.Use == ModelUse.Extend)
        {
            // A solve reads it after it has copied the model.
            _ = Makespan;
        }
    }

    public LinearExpr Makespan => goal.Makespan;

    public override string? DominanceCuts =>
        Program.Settings.KeepsEverySchedule
            ? null
            : "times are limited by any known cost, equal jobs keep their order, and like machines are not told apart";

    public LinearExpr StartOf(int job, int operation) => times[operations.At(job, operation)!].S;

    public LinearExpr EndOf(int job, int operation) => times[operations.At(job, operation)!].C;

    // The rows that tie a job's times together need no horizon.
    public JobOutline OutlineOf(int job) => new([], [times[operations.ByJob[job][^1]].C, Makespan]);

    public override LinearExpr RunsOn(int job, int operation, int machine) =>
        operations.At(job, operation) is { } own && times[own].X.TryGetValue(machine, out var x) ? x : Zero;

    public override Assignment EncodePlan(int[] plan) => rows.Encode(new(symmetry.Timed(plan)), new());

    public override int[] Decode(Assignment values) => SolvedSteps.Tidy(shop, StepsIn(values).Select(it => it.Step));

    public override Schedule? DecodeTimes(SolvedTimes solved) =>
        solved.InSteps(instance, times.Values.Select(it => it.C)) is { } fine
            ? ShopTimeline.Of(
                instance,
                StageTiming.Given(fine, StepsIn(solved.Values).Select(it => (it.Step, solved.Steps(it.End)))),
                solved.Step
            )
            : null;

    protected override IJobTimes AddJobTimes() => this;

    private OperationRows[] TimesOf(IEnumerable<StageOperation> own) => [.. own.Select(it => times[it])];

    private double Size(long horizon)
    {
        double size = 0;
        for (var s = 0; s < shop.Stages.Count; s++)
        {
            var stations = Array.ConvertAll(shop.Stages.MachinesOf(s), i => shop.Machines[i]);
            double jobs = Enumerable.Range(0, JobCount).Count(j => shop.Visits(j, s));
            size += jobs * (12 + stations.Sum(it => 1 + (1.5 * CalendarSegment.Count(it.Calendar, horizon))));
            size +=
                jobs
                * jobs
                * (
                    4
                    + stations.Sum(it =>
                        it.LosesTimeToStops() ? 3.5
                        : it.NeedsSuccessions() ? 1.5
                        : 0.5
                    )
                );
        }

        return size;
    }

    /// <summary>
    /// Along a job's route: minWait ≤ s − the c before ≤ maxWait;  c ≤ finishBy. A release is part of a head.
    /// </summary>
    private void AddJobOrder()
    {
        var reach = Program.Settings.Use == ModelUse.Extend ? Calendar.Never : rows.Horizon;
        foreach (var (j, route) in operations.ByJob.Index())
        {
            foreach (var (operation, next) in route.Zip(route[1..]))
            {
                var wait = times[next].S - times[operation].C;
                rows.Add($"job_order_{next.Name}", wait >= Units(operation.MinWait));
                if (operation.MaxWait < reach)
                {
                    rows.Add($"max_wait_{operation.Name}", wait <= Units(operation.MaxWait));
                }
            }

            if (shop.FinishBy[j] < reach)
            {
                rows.Add($"finish_by_j{j + 1}", times[route[^1]].C <= Units(shop.FinishBy[j]));
            }
        }
    }

    /// <summary>s[b] ≥ c[a] where b is after a, and if both can be empty rank[b] &gt; rank[a]</summary>
    private void AddLinks()
    {
        foreach (var (a, b) in operations.Links.Select(link => (times[link.First], times[link.Second])))
        {
            rows.Add($"after_{StageOrderRows.Name(a, b)}", b.S >= a.C);
            if (a.Rank is not null && b.Rank is not null)
            {
                rows.Add($"rank_after_{StageOrderRows.Name(a, b)}", b.Rank >= a.Rank + 1);
            }
        }
    }

    private void BreakSymmetry()
    {
        foreach (var (a, b) in symmetry.Twins.Pairs)
        {
            rows.Add($"twins_j{a + 1}_j{b + 1}", times[operations.ByJob[a][0]].S <= times[operations.ByJob[b][0]].S);
        }

        foreach (var (first, second) in Enumerable.Range(0, shop.Stages.Count).SelectMany(symmetry.MachinePairs))
        {
            var own = TimesOf(operations.On(first));
            foreach (var (k, it) in own.Index())
            {
                rows.Add(
                    $"like_machines_j{it.Operation.Job + 1}_m{second + 1}",
                    it.X[second] <= Sum(own[..k].Select(lower => lower.X[first]))
                );
            }
        }
    }

    private void AddCuts(LinearExpr total)
    {
        if (shop.Goal.IsLargest)
        {
            rows.Add("stage_loads", total >= Units(StageLoad.Bound(shop, operations)));
        }

        foreach (var (s, order) in orders.Index().Where(it => it.Item.Operations.Length > 1))
        {
            var cuts = new StageCuts(rows, s, order, machines);
            cuts.AddWorkBefore();
            if (shop.Goal.IsLargest)
            {
                cuts.AddLoads(total);
            }
            else
            {
                cuts.AddCompletionTimes();
            }
        }
    }

    /// <summary>
    /// Stage by stage, each after those that it must follow. That goes by the binaries, as times may be slightly off.
    /// </summary>
    private List<(Step Step, Variable End)> StepsIn(Assignment values)
    {
        var (steps, seen) = (new List<(Step, Variable)>(), new HashSet<OperationRows>());
        var chosen = times.Values.ToDictionary(it => it, it => it.X.MaxBy(x => values[x.Value]).Key);
        foreach (var it in orders.SelectMany(order => order.Operations.OrderBy(own => values[own.S])))
        {
            Take(it);
        }

        return steps;

        bool IsSet(Variable? binary) => binary is not null && values[binary] > 0.5;

        void Take(OperationRows it)
        {
            if (seen.Add(it))
            {
                var (j, i, order) = (it.Operation.Job, chosen[it], orders[it.Operation.Stage]);
                Array.ForEach(TimesOf(operations.Predecessors(it.Operation)), Take);
                Array.ForEach(Array.FindAll(order.Operations, a => chosen[a] == i && IsSet(order.Before(a, it))), Take);
                steps.Add((new(j, i, IsSet(machines[i]!.StopsBefore(j))), it.C));
            }
        }
    }
}
