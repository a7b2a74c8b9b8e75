using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>A native CP-SAT model of one instance, and the translation between its variables and schedules.</summary>
internal abstract class IntervalFormulation
{
    /// <summary>How many horizons long time is where constraints will be added. CP-SAT needs some limit.</summary>
    private const double OpenHorizons = 1000;

    private readonly int jobCount;
    private CpObjectiveProto? ownObjective;

    protected IntervalFormulation(Instance instance, ModelSettings settings)
    {
        NativeSolvers.RequireVersion();
        jobCount = instance.JobCount;
        var tick = instance.Scale.Tick;
        TimeStep = settings.Use == ModelUse.Solve ? tick : 1;
        while (tick % TimeStep != 0)
        {
            TimeStep /= 10;
        }

        StepsPerTick = (long)(tick / TimeStep);
    }

    public CpModel Model { get; } = new();

    /// <summary>The time that one step of a time variable stands for.</summary>
    public decimal TimeStep { get; }

    /// <summary>The latest time, in steps.</summary>
    public long Horizon { get; private set; }

    public bool HasOwnObjective =>
        Equals(ownObjective, Model.Model.Objective) && Model.Model.FloatingPointObjective is null;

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
            ModelLimits.MaxPresolvedSum / (8.0 * jobCount)
        );
        Horizon = (long)Math.Max(steps, isOpen && settings.KeepsEverySchedule ? wide : 0);
    }

    protected void Minimize(LinearExpr total)
    {
        Model.Minimize(total);
        ownObjective = Model.Model.Objective.Clone();
    }
}
