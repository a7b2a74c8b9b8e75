using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>What holds of one job's times however late a schedule ends, in the variables that there are so far.</summary>
/// <param name="Surpluses">Expressions that are never negative.</param>
/// <param name="AtLastEnd">Expressions that equal the makespan if this job is the last to leave.</param>
internal sealed record JobOutline(LinearExpr[] Surpluses, LinearExpr[] AtLastEnd);

/// <summary>A formulation's times by job, each exact in every solution. Jobs and operations count from 0.</summary>
internal interface IJobTimes
{
    LinearExpr Makespan { get; }

    LinearExpr StartOf(int job, int operation);

    LinearExpr EndOf(int job, int operation);

    JobOutline OutlineOf(int job);
}
