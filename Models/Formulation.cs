using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>
/// A mixed integer program for one instance, and the translation between its variables and schedules.
/// </summary>
internal abstract class Formulation(Instance instance, LinearProgram program) : IDisposable
{
    public Instance Instance { get; } = instance;

    public LinearProgram Program { get; } = program;

    protected int JobCount { get; } = instance.JobCount;

    /// <summary>A complete warm start: every variable's value for this plan, or for one that is no worse.</summary>
    public abstract Assignment Encode(int[] plan);

    /// <summary>The plan in the solver's solution.</summary>
    public abstract int[] Decode();

    /// <summary>
    /// The solution's own times, idle stretches included, which only a user's constraints can call for. Null if the
    /// formulation has no variables for them.
    /// </summary>
    public virtual Schedule? DecodeTimes() => null;

    /// <summary>The mapping of job and position to variables, where the formulation has one.</summary>
    public virtual Positions? Positions => null;

    public virtual LinearExpr? EndAt(int position, int machine) => null;

    public virtual LinearExpr? StopsAfter(int position) => null;

    public virtual LinearExpr? RunsOn(int job, int operation, int machine) => null;

    public virtual LinearExpr? StartOf(int job, int operation) => null;

    public void Dispose() => Program.Dispose();

    protected double Units(long ticks) => Program.Units(ticks);

    /// <summary>
    /// A stretch that ends at a solved time in the user's units. Machines count from 0, as in the shops.
    /// </summary>
    protected ScheduleEntry EntryEndingAt(LinearExpr end, long length, int machine, int? job = null, int operation = 0)
    {
        var time = decimal.Round((decimal)end.SolutionValue(), 4);
        var start = time - Instance.Scale.ToTime(length);
        return job is { } index
            ? new(EntryKind.Operation, machine + 1, start, time, Instance.JobIds[index], operation + 1)
            : new(EntryKind.Maintenance, machine + 1, start, time);
    }
}
