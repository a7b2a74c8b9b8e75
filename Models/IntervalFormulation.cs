using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>A native CP-SAT model of one instance, and the translation between its variables and schedules.</summary>
internal abstract class IntervalFormulation
{
    /// <summary>How many horizons long time is where constraints will be added. CP-SAT needs some limit.</summary>
    private const double OpenHorizons = 1000;

    private readonly Instance instance;
    private readonly List<LinearExpr> surpluses = [];

    /// <param name="instance">The instance to model.</param>
    /// <param name="settings">What for.</param>
    /// <param name="model">Where to build it, if not in an empty model.</param>
    protected IntervalFormulation(Instance instance, ModelSettings settings, CpModel? model)
    {
        NativeSolvers.RequireVersion();
        Model = model ?? new();
        Settings = settings;
        this.instance = instance;
        var tick = instance.Scale.Tick;
        IEnumerable<decimal> dues = (instance as IShopInstance)?.Jobs.Select(job => job.Due ?? 0) ?? [];
        TimeStep = settings.Use == ModelUse.Solve ? tick : DueDate.DecimalStep([tick, .. dues]);
        StepsPerTick = (long)(tick / TimeStep);
    }

    public CpModel Model { get; }

    public ModelSettings Settings { get; }

    /// <summary>The time that one step of a time variable stands for.</summary>
    public decimal TimeStep { get; }

    /// <summary>The latest time, in steps.</summary>
    public long Horizon { get; private set; }

    /// <summary>The time by which some best schedule ends, with the extra time, before the horizon was widened.</summary>
    public long PlainTicks { get; private set; }

    /// <summary>What the variables that a user can reach stand for, where that is no mere choice.</summary>
    public Dictionary<int, ColumnRole> Roles { get; } = [];

    /// <summary>Expressions that are negative in no schedule, however late it ends.</summary>
    public IEnumerable<LinearExpr> Surpluses => JobSurpluses().Concat(surpluses);

    /// <summary>The problem's own objective: a total, also where it is reported as a mean.</summary>
    public LinearExpr Total { get; private set; } = LinearExpr.Constant(0);

    /// <summary>Parameters of CP-SAT that suit the formulation.</summary>
    public Dictionary<string, string> Tuning { get; } = [];

    /// <summary>When each job leaves the shop.</summary>
    public abstract IntVar[] JobEnds { get; }

    /// <summary>When each operation ends.</summary>
    public abstract IEnumerable<IntVar> AllEnds { get; }

    protected long StepsPerTick { get; }

    public static IntervalFormulation Of(Instance instance, ModelSettings settings, CpModel? model = null) =>
        instance switch
        {
            FlowShopInstance shop => new ShopIntervals(shop, settings, model),
            HybridFlowShopInstance hybrid => new StageIntervals(hybrid, settings, model),
            _ => new VersatileIntervals((VersatileMachinesInstance)instance, settings, model),
        };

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

    /// <summary>A new variable for when the last job leaves the shop.</summary>
    public IntVar AddLastEnd() => Largest(Model.NewIntVar(0, Horizon, "last_end"), JobEnds);

    protected abstract IEnumerable<LinearExpr> JobSurpluses();

    /// <summary>Makes a variable the largest of some times, which count from a due date of that size or from 0.</summary>
    protected IntVar Largest(IntVar largest, IEnumerable<LinearExpr> terms, long due = 0)
    {
        LinearExpr[] all = [.. terms];
        Model.AddMaxEquality(largest, all);
        surpluses.AddRange(all.Select(term => largest - term));
        Roles[largest.Index] = new(ColumnKind.Time, due);
        return largest;
    }

    protected void MarkTimes(IEnumerable<IntVar> times)
    {
        foreach (var time in times)
        {
            Roles[time.Index] = new(ColumnKind.Time);
        }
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
        PlainTicks = ticks;
    }

    protected void Minimize(LinearExpr total) => Model.Minimize(Total = total);
}
