using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>One operation of a job's route, with the waits after it.</summary>
internal sealed record Leg(IntVar Start, IntVar End, LinearExpr Length, bool MaySplit, long MinWait, long MaxWait);

/// <summary>
/// What the interval models of the general and the hybrid shop share: the horizon, the jobs' routes and the goal.
/// </summary>
internal abstract class JobIntervals : IntervalFormulation
{
    private readonly IShopInstance instance;

    protected JobIntervals(IShopInstance instance, ShopFeatures supported, ModelSettings settings, CpModel? model)
        : base(instance.Instance, settings, model)
    {
        this.instance = instance;
        instance.Shop.Require(supported, "interval-cp");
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
        Shop = StepsPerTick == 1 ? instance.Shop : new(instance, time => (long)(time / TimeStep));
        Variables = new(Shop, Model, Horizon, settings.Stop);
    }

    /// <summary>In steps.</summary>
    protected Shop Shop { get; }

    protected ShopVariables Variables { get; }

    public override Schedule DecodeTimes(IList<long> solution) =>
        ShopTimeline.Of(instance, TimingOf(solution), TimeStep);

    public override double CostOf(double objectiveValue) =>
        instance.Objective == Objective.LateJobs ? objectiveValue : base.CostOf(objectiveValue);

    /// <summary>
    /// A job's due date in steps, if it has one. The shop's goal has none where the objective ignores them.
    /// </summary>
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

    protected abstract IEnumerable<Leg> LegsOf(int j);

    /// <summary>The solution's own stops and times.</summary>
    protected abstract ITiming TimingOf(IList<long> solution);

    protected override IEnumerable<LinearExpr> JobSurpluses()
    {
        for (var j = 0; j < Shop.JobCount; j++)
        {
            foreach (var leg in LegsOf(j))
            {
                yield return leg.End - leg.Start - leg.Length;
                if (!leg.MaySplit)
                {
                    yield return leg.Start + leg.Length - leg.End;
                }
            }

            foreach (var surplus in RouteSurpluses(j, Calendar.Never))
            {
                yield return surplus;
            }
        }
    }

    protected void AddJobOrder()
    {
        foreach (var surplus in Enumerable.Range(0, Shop.JobCount).SelectMany(j => RouteSurpluses(j, Horizon)))
        {
            Model.Add(surplus >= 0);
        }
    }

    protected LinearExpr AddTotal()
    {
        var (goal, jobs) = (Shop.Goal, Enumerable.Range(0, Shop.JobCount));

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

    /// <summary>
    /// Along a job's route: release ≤ start;  minWait ≤ start − the end before ≤ maxWait;  end ≤ finishBy
    /// </summary>
    /// <param name="j">The job.</param>
    /// <param name="reach">A limit of this size is left out.</param>
    private IEnumerable<LinearExpr> RouteSurpluses(int j, long reach)
    {
        Leg[] legs = [.. LegsOf(j)];
        yield return legs[0].Start - Shop.Release[j];
        foreach (var (leg, next) in legs.Zip(legs[1..]))
        {
            yield return next.Start - leg.End - leg.MinWait;
            if (leg.MaxWait < reach)
            {
                yield return leg.End + leg.MaxWait - next.Start;
            }
        }

        if (Shop.FinishBy[j] < reach)
        {
            yield return Shop.FinishBy[j] - legs[^1].End;
        }
    }

    /// <summary>The most by which any of the jobs ends after its target, and at least 0.</summary>
    private IntVar Excess(string name, int[] jobs, Func<int, long> target)
    {
        var excess = Variables.Integer(
            name,
            Horizon - jobs.Select(target).Append(0).Min(),
            timing => jobs.Select(j => timing.Completion(j) - target(j)).Append(0).Max()
        );
        var terms = jobs.Select(j => JobEnds[j] - target(j)).Append(LinearExpr.Constant(0));
        return Largest(excess, terms, jobs.Select(target).Append(0).Max(Math.Abs));
    }

    private BoolVar IsLate(int j) =>
        TiedToLateness(Variables.Boolean($"late_j{j + 1}", timing => timing.Completion(j) > Shop.Goal.Due[j]), j);

    private BoolVar TiedToLateness(BoolVar isLate, int j)
    {
        var due = DueOf(j) ?? Horizon;
        Model.Add(JobEnds[j] <= due).OnlyEnforceIf(isLate.Not());
        Model.Add(JobEnds[j] > due).OnlyEnforceIf(isLate);
        Roles[isLate.Index] = new(ColumnKind.LateFlag, Math.Abs(DueOf(j) ?? 0));
        return isLate;
    }
}
