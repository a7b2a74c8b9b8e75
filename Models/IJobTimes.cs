using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>A formulation's times by job, each exact in every solution. Jobs and operations count from 0.</summary>
internal interface IJobTimes
{
    LinearExpr Makespan { get; }

    LinearExpr StartOf(int job, int operation);

    LinearExpr EndOf(int job, int operation);
}
