using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>The general shop in native CP-SAT: times by job, and one order of pairs that all machines share.</summary>
internal sealed class ShopIntervals : IntervalFormulation
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    private const int MostJobsForAProof = 20;

    private readonly FlowShopInstance instance;
    private readonly Shop shop;
    private readonly ShopVariables variables;
    private readonly Twins? twins;

    public ShopIntervals(FlowShopInstance instance, ModelSettings settings, CpModel? model = null)
        : base(instance, settings, model)
    {
        this.instance = instance;
        instance.Shop.Require(Supported, "interval-cp");
        var ticks = ShopHorizon.Of(instance.Shop, settings);
        var terms = instance.Objective.IsWeighted() ? Math.Max(1, instance.Shop.Goal.Weight.Sum()) : 1;

        // Each repeat of a downtime adds variables, so there the horizon is not widened.
        SetHorizon(
            ticks,
            settings,
            isOpen: instance.Machines.All(machine => machine.Downtime.All(period => period.Every is null))
        );
        ModelLimits.RequireScale(
            ((double)Horizon - (Math.Min(0.0, instance.Shop.Goal.Due.Min()) * StepsPerTick)) * Math.Max(1, terms / 1e4),
            settings
        );
        shop = StepsPerTick == 1 ? instance.Shop : new(instance, time => (long)(time / TimeStep));
        ModelLimits.RequireSize(
            6.0 * shop.JobCount * shop.Machines.Sum(it => CalendarSegment.Count(it.Calendar, Horizon))
        );
        var segments = Array.ConvertAll(shop.Machines, machine => CalendarSegment.Of(machine.Calendar, Horizon));
        ModelLimits.RequireSize(shop.JobCount * segments.Sum(own => (3.0 * shop.JobCount) + (6 * own?.Length ?? 0)));
        variables = new(shop, Model, Horizon, settings.Stop);
        Order = new(variables);
        Machines = Vectors.Of(shop.MachineCount, i => new MachineIntervals(variables, Order.On(i), i, segments[i]));
        JobEnds = Vectors.Of(shop.JobCount, j => Machines[shop.RouteOf(j).Last()].End[j]);
        MarkTimes(Machines.SelectMany(machine => machine.Start.Values.Concat(machine.End.Values)));
        AddJobOrder();
        for (var i = 0; i < shop.MachineCount; i++)
        {
            BufferIntervals.Add(variables, Machines, i);
        }

        Minimize(AddTotal());
        if (settings.Use == ModelUse.Solve && shop.JobCount <= MostJobsForAProof)
        {
            Order.Guide(twins = shop.Twins);
            foreach (var (i, machine) in Machines.Index())
            {
                new IdleTimes(variables, machine.Queue, i).Add(machine.End, JobEnds, Total);
            }

            CpSatTuning.LeanOnPropagation(Tuning);
        }
    }

    public OrderLiterals Order { get; }

    public MachineIntervals[] Machines { get; }

    public override IntVar[] JobEnds { get; }

    public override IEnumerable<IntVar> AllEnds => Machines.SelectMany(machine => machine.End.Values);

    public override List<(IntVar Variable, long Value)> Encode(int[] plan) =>
        variables.Encode(twins?.Sorted(plan) ?? plan);

    public override int[] DecodePlan(IList<long> solution)
    {
        var timing = TimingOf(solution);
        var chosen = Enumerable.Range(0, shop.MachineCount).Where(i => shop.Machines[i].ChoosesStops);
        var turns = chosen.SelectMany(_ => Enumerable.Range(0, shop.JobCount), (i, k) => new Turn(k, i));
        return ShopPlan.Tidy(
            shop,
            ShopPlan.Of(shop, timing.Order, turns.Where(turn => timing.Stops[turn.Machine][turn.Position]))
        );
    }

    public override Schedule DecodeTimes(IList<long> solution) =>
        ShopTimeline.Of(instance, TimingOf(solution), TimeStep);

    public override double CostOf(double objectiveValue) =>
        instance.Objective == Objective.LateJobs ? objectiveValue : base.CostOf(objectiveValue);

    /// <summary>A job's due date in steps, if it has one. The shop's goal has none where the objective ignores them.</summary>
    public long? DueOf(int j) => (long?)(instance.Jobs[j].Due / TimeStep);

    /// <summary>A new variable for a job's tardiness.</summary>
    public IntVar AddTardiness(int j) =>
        DueOf(j) is { } due
            ? Largest(
                Model.NewIntVar(0, Math.Max(0, Horizon - due), $"overdue_j{j + 1}"),
                [JobEnds[j] - due, LinearExpr.Constant(0)],
                Math.Abs(due)
            )
            : Model.NewIntVar(0, 0, $"overdue_j{j + 1}");

    /// <summary>A new variable for whether a job is late.</summary>
    public BoolVar AddLateFlag(int j) => TiedToLateness(Model.NewBoolVar($"is_late_j{j + 1}"), j);

    protected override IEnumerable<LinearExpr> JobSurpluses()
    {
        for (var j = 0; j < shop.JobCount; j++)
        {
            foreach (var i in shop.RouteOf(j))
            {
                var machine = Machines[i];
                yield return machine.Start[j] - Arrival(i, j);
                yield return machine.End[j] - machine.Start[j] - shop.Machines[i].P[j];
                if (!shop.Machines[i].MaySplit(j))
                {
                    yield return machine.Start[j] + shop.Machines[i].P[j] - machine.End[j];
                }

                if (shop.Machines[i].MaxWait[j] < Calendar.Never)
                {
                    yield return shop.Machines[i].MaxWait[j] - WaitAfter(i, j);
                }
            }

            if (shop.FinishBy[j] < Calendar.Never)
            {
                yield return shop.FinishBy[j] - JobEnds[j];
            }
        }
    }

    /// <summary>When a job's release, or its least wait after the machine before, is over.</summary>
    private LinearExpr Arrival(int i, int j) =>
        Array.FindIndex(shop.Machines, machine => machine.Next[j] == i) is var previous and >= 0
            ? Machines[previous].End[j] + shop.Machines[previous].MinWait[j]
            : LinearExpr.Constant(shop.Release[j]);

    private LinearExpr WaitAfter(int i, int j) => Machines[shop.Machines[i].Next[j]].Start[j] - Machines[i].End[j];

    private ShopTiming TimingOf(IList<long> solution)
    {
        var order = JobOrders.Ascending(Array.ConvertAll(Order.Position, position => solution[position.Index]));
        return new(
            shop,
            order,
            Array.ConvertAll(
                Machines,
                machine =>
                    Array.ConvertAll(
                        order,
                        j => machine.Stops?.GetValueOrDefault(j) is { } stop && solution[stop.Index] == 1
                    )
            ),
            Array.ConvertAll(Machines, EndsOn)
        );

        long[] EndsOn(MachineIntervals machine)
        {
            long last = 0;
            return Array.ConvertAll(
                order,
                j => last = machine.End.TryGetValue(j, out var end) ? solution[end.Index] : last
            );
        }
    }

    /// <summary>Along a job's route: release ≤ start;  minWait ≤ start − the end before ≤ maxWait;  end ≤ finishBy</summary>
    private void AddJobOrder()
    {
        for (var j = 0; j < shop.JobCount; j++)
        {
            foreach (var i in shop.RouteOf(j))
            {
                Model.Add(Machines[i].Start[j] >= Arrival(i, j));
                if (shop.Machines[i].MaxWait[j] < Horizon)
                {
                    Model.Add(WaitAfter(i, j) <= shop.Machines[i].MaxWait[j]);
                }
            }

            if (shop.FinishBy[j] < Horizon)
            {
                Model.Add(JobEnds[j] <= shop.FinishBy[j]);
            }
        }
    }

    private LinearExpr AddTotal()
    {
        var (goal, jobs) = (shop.Goal, Enumerable.Range(0, shop.JobCount));

        // The cost of a model that may get a later horizon must have the same terms there.
        var atRisk = jobs.Where(j => goal.Due[j] < (Settings.Use == ModelUse.Extend ? Calendar.Never : Horizon));
        return goal.Objective switch
        {
            Objective.Makespan => Excess("makespan", [.. jobs], _ => 0),
            Objective.MaxTardiness => Excess("max_tardiness", [.. atRisk], j => goal.Due[j]),
            Objective.TotalTardiness => LinearExpr.Sum(
                atRisk.Select(j => goal.Weight[j] * Excess($"tardiness_j{j + 1}", [j], _ => goal.Due[j]))
            ),
            Objective.LateJobs => LinearExpr.Sum(atRisk.Select(j => goal.Weight[j] * IsLate(j))),
            _ => LinearExpr.Sum(jobs.Select(j => goal.Weight[j] * (JobEnds[j] - goal.Release[j]))),
        };
    }

    /// <summary>The most by which any of the jobs ends after its target, and at least 0.</summary>
    private IntVar Excess(string name, int[] jobs, Func<int, long> target)
    {
        var excess = variables.Integer(
            name,
            Horizon - jobs.Select(target).Append(0).Min(),
            timing => jobs.Select(j => timing.Completion(j) - target(j)).Append(0).Max()
        );
        var terms = jobs.Select(j => JobEnds[j] - target(j)).Append(LinearExpr.Constant(0));
        return Largest(excess, terms, jobs.Select(target).Append(0).Max(Math.Abs));
    }

    private BoolVar IsLate(int j) =>
        TiedToLateness(variables.Boolean($"late_j{j + 1}", timing => timing.Completion(j) > shop.Goal.Due[j]), j);

    private BoolVar TiedToLateness(BoolVar isLate, int j)
    {
        var due = DueOf(j) ?? Horizon;
        Model.Add(JobEnds[j] <= due).OnlyEnforceIf(isLate.Not());
        Model.Add(JobEnds[j] > due).OnlyEnforceIf(isLate);
        Roles[isLate.Index] = new(ColumnKind.LateFlag, Math.Abs(DueOf(j) ?? 0));
        return isLate;
    }
}
