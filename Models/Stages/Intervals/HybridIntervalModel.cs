using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>
/// The hybrid shop in native CP-SAT. Add constraints of your own to <see cref="Model"/>, then call
/// <c>FlowShop.SolveIntervalModel</c>. Stages count from 1, and so do machines, through all the stages.
/// </summary>
public sealed class HybridIntervalModel : CpSatModel
{
    private HybridIntervalModel(HybridFlowShopInstance instance, ModelSettings settings)
        : base(instance, new StageIntervals(instance, settings)) => Instance = instance;

    /// <summary>The instance that is modelled.</summary>
    public HybridFlowShopInstance Instance { get; }

    /// <inheritdoc cref="IntervalModel.Model"/>
    public CpModel Model => Intervals.Model;

    /// <inheritdoc cref="IntervalModel.TimeStep"/>
    public decimal TimeStep => Intervals.TimeStep;

    private StageIntervals Formulation => (StageIntervals)Intervals;

    private BoolVar Always => Derived("always", model => ((StageIntervals)model).AddTruth(), _ => 1);

    /// <inheritdoc cref="IntervalModel.Build"/>
    public static HybridIntervalModel Build(HybridFlowShopInstance instance, decimal extraTime = 0) =>
        new(instance, ModelArguments.Extendable(instance, Backend.CpSat, extraTime));

    /// <summary>When a job's operation starts at a stage, in <see cref="TimeStep"/>s.</summary>
    /// <exception cref="NotSupportedException">The job skips the stage.</exception>
    public IntVar StartOf(string jobId, int stage) => At(jobId, stage).Start;

    /// <summary>When a job's operation ends at a stage, in <see cref="TimeStep"/>s.</summary>
    /// <exception cref="NotSupportedException">The job skips the stage.</exception>
    public IntVar EndOf(string jobId, int stage) => At(jobId, stage).End;

    /// <inheritdoc cref="ShopIntervalModel.TardinessOf"/>
    public IntVar TardinessOf(string jobId) => Tardiness(jobId);

    /// <inheritdoc cref="ShopIntervalModel.IsLate"/>
    public BoolVar IsLate(string jobId) => LateFlag(jobId);

    /// <summary>True if the job runs on the machine. It is false where the machine cannot take it.</summary>
    public ILiteral RunsOn(string jobId, int machine)
    {
        var (job, i) = (ModelArguments.Job(Instance, jobId), ModelArguments.UpTo(Instance.MachineCount, machine));
        return Instance.Shop.Machines[i].CanTake(job)
            ? Formulation.At(job, Instance.Layout.StageOf(i))!.RunsOn(i) ?? Always
            : Always.Not();
    }

    /// <summary>True if the job runs on the machine, and that stops for maintenance just before it.</summary>
    /// <exception cref="NotSupportedException">The machine never stops.</exception>
    public ILiteral StopsBefore(string jobId, int machine) =>
        Formulation.StopsOf(ModelArguments.UpTo(Instance.MachineCount, machine)) is { } stops
            ? stops.GetValueOrDefault(ModelArguments.Job(Instance, jobId)) ?? Always.Not()
            : throw new NotSupportedException($"Machine {machine} never stops.");

    private OperationIntervals At(string jobId, int stage)
    {
        var job = ModelArguments.Job(Instance, jobId);
        return Formulation.At(
            job,
            ModelArguments.Visited(Instance, job, ModelArguments.UpTo(Instance.StageCount, stage))
        )!;
    }
}
