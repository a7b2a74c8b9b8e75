using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// The mean flow time model whose size does not depend on the times: the paper's, with one order variable for a pair
/// of operations instead of one on each machine, and a cut from two identical machines.
/// </summary>
internal sealed class DisjunctiveFlowModel : LoChenChangModel
{
    public DisjunctiveFlowModel(VersatileMachinesInstance instance, LinearProgram program)
        : base(instance, program, sharesOrderVariables: true) =>
        program.Add("parallel_machines", TotalFlow >= Units(Shop.ParallelFlowTime(JobCount)));
}
