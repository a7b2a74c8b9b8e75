using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>
/// A mixed integer program for one instance, and the translation between its variables and schedules.
/// </summary>
internal abstract class Formulation(Instance instance, LinearProgram program) : IDisposable
{
    private IJobTimes? jobTimes;

    public Instance Instance { get; } = instance;

    public LinearProgram Program { get; } = program;

    /// <summary>Asking for these gives a formulation that does without times the variables for them.</summary>
    public IJobTimes JobTimes => jobTimes ??= AddJobTimes();

    public bool HasJobTimes => jobTimes is not null;

    /// <summary>False while it judges only schedules in which nothing waits, which <see cref="JobTimes"/> changes.</summary>
    public virtual bool LetsJobsWait => true;

    protected int JobCount { get; } = instance.JobCount;

    /// <summary>A complete warm start: every variable's value for this plan, or for one that is no worse.</summary>
    public Assignment Encode(int[] plan) => Program.Definitions.Settle(EncodePlan(plan));

    /// <summary>The part of that which no <see cref="Definitions"/> give.</summary>
    public abstract Assignment EncodePlan(int[] plan);

    /// <summary>The plan in a solution.</summary>
    public abstract int[] Decode(Assignment values);

    /// <summary>
    /// The solution's own times, idle stretches included, which only a user's constraints can call for. Null if the
    /// formulation has no variables for them.
    /// </summary>
    public virtual Schedule? DecodeTimes(SolvedTimes times) => null;

    /// <summary>How it rules out schedules that are no better than one that it keeps, or null if it does not.</summary>
    public virtual string? DominanceCuts => null;

    /// <summary>The dominance rule that it is built on, which no setting removes.</summary>
    public virtual string? Assumption => null;

    /// <summary>The mapping of job and position to variables, where the formulation has one.</summary>
    public virtual Positions? Positions => null;

    /// <summary>When each position leaves the shop, where they need not do so in order.</summary>
    public virtual LinearExpr[]? UnsortedEnds => null;

    public virtual LinearExpr? EndAt(int position, int machine) => null;

    public virtual LinearExpr? StopsAfter(int position, int machine) => null;

    public virtual LinearExpr? RunsOn(int job, int operation, int machine) => null;

    public void Dispose() => Program.Dispose();

    protected abstract IJobTimes AddJobTimes();

    protected double Units(long ticks) => Program.Units(ticks);
}
