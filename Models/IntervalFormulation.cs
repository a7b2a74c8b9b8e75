using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>A native CP-SAT model of one instance, and the translation between its variables and schedules.</summary>
internal abstract class IntervalFormulation
{
    /// <summary>How many horizons long time is where constraints will be added. CP-SAT needs some limit.</summary>
    private const double OpenHorizons = 1000;

    private readonly Instance instance;

    protected IntervalFormulation(Instance instance, ModelSettings settings)
    {
        NativeSolvers.RequireVersion();
        this.instance = instance;
        var tick = instance.Scale.Tick;
        IEnumerable<decimal> dues = (instance as FlowShopInstance)?.Jobs.Select(job => job.Due ?? 0) ?? [];
        TimeStep = settings.Use == ModelUse.Solve ? tick : DueDate.DecimalStep([tick, .. dues]);
        StepsPerTick = (long)(tick / TimeStep);
    }

    public CpModel Model { get; } = new();

    /// <summary>The time that one step of a time variable stands for.</summary>
    public decimal TimeStep { get; }

    /// <summary>The latest time, in steps.</summary>
    public long Horizon { get; private set; }

    /// <summary>Whether the horizon lies so far out that only a constraint with a huge date could need more.</summary>
    public bool IsWide { get; private set; }

    /// <summary>The problem's own objective: a total, also where it is reported as a mean.</summary>
    public LinearExpr Total { get; private set; } = LinearExpr.Constant(0);

    /// <summary>Parameters of CP-SAT that suit the formulation.</summary>
    public Dictionary<string, string> Tuning { get; } = [];

    /// <summary>When each job leaves the shop.</summary>
    public abstract IntVar[] JobEnds { get; }

    /// <summary>When each operation ends.</summary>
    public abstract IEnumerable<IntVar> AllEnds { get; }

    protected long StepsPerTick { get; }

    public static IntervalFormulation Of(Instance instance, ModelSettings settings) =>
        instance is FlowShopInstance shop
            ? new ShopIntervals(shop, settings)
            : new VersatileIntervals((VersatileMachinesInstance)instance, settings);

    /// <summary>Every variable's value for a plan.</summary>
    public abstract List<(IntVar Variable, long Value)> Encode(int[] plan);

    /// <summary>A plan that is no worse than a solution.</summary>
    public abstract int[] DecodePlan(IList<long> solution);

    /// <summary>The solution's own times, idle stretches included.</summary>
    public abstract Schedule DecodeTimes(IList<long> solution);

    public virtual double CostOf(double objectiveValue) => objectiveValue / StepsPerTick;

    /// <summary>A value of <see cref="Total"/> as the user's figure.</summary>
    public decimal InUnits(long total) =>
        total
        * instance.CostUnit
        / (instance.Objective == Objective.LateJobs ? 1 : StepsPerTick)
        / (instance.Objective == Objective.MeanFlowTime ? instance.JobCount : 1);

    /// <summary>What a schedule costs at least if some job ends after the horizon.</summary>
    public virtual double LeastCostPastHorizon() => CostOf(Horizon + 1);

    public CpModel Copy()
    {
        var copy = new CpModel();
        copy.Model.MergeFrom(Model.Model);
        return copy;
    }

    /// <param name="ticks">A time by which some best schedule ends.</param>
    /// <param name="settings">Whether constraints will be added.</param>
    /// <param name="isOpen">Whether a later time costs the model nothing.</param>
    protected void SetHorizon(long ticks, ModelSettings settings, bool isOpen = true)
    {
        var steps = (double)ticks * StepsPerTick;
        ModelLimits.RequireScale(steps, settings);
        var wide = Math.Min(
            OpenHorizons * Math.Max(steps, StepsPerTick),
            ModelLimits.MaxPresolvedSum / (8.0 * instance.JobCount)
        );
        Horizon = (long)Math.Max(steps, isOpen && settings.KeepsEverySchedule ? wide : 0);
        IsWide = Horizon >= OpenHorizons * steps;
    }

    protected void Minimize(LinearExpr total) => Model.Minimize(Total = total);
}
