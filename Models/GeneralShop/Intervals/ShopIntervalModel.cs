using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>
/// The general shop in native CP-SAT. Add constraints of your own to <see cref="Model"/>, then call
/// <c>FlowShop.SolveIntervalModel</c>. Machines and positions count from 1.
/// </summary>
public sealed class ShopIntervalModel : CpSatModel
{
    private ShopIntervalModel(FlowShopInstance instance, ModelSettings settings)
        : base(instance, new ShopIntervals(instance, settings)) => Instance = instance;

    /// <summary>The instance that is modelled.</summary>
    public FlowShopInstance Instance { get; }

    /// <inheritdoc cref="IntervalModel.Model"/>
    public CpModel Model => Formulation.Model;

    /// <inheritdoc cref="IntervalModel.TimeStep"/>
    public decimal TimeStep => Formulation.TimeStep;

    private ShopIntervals Formulation => (ShopIntervals)Intervals;

    /// <inheritdoc cref="IntervalModel.Build"/>
    public static ShopIntervalModel Build(FlowShopInstance instance, decimal extraTime = 0) =>
        new(instance, ModelArguments.Extendable(instance, Backend.CpSat, extraTime));

    /// <summary>When a job's operation starts on a machine, in <see cref="TimeStep"/>s.</summary>
    /// <exception cref="NotSupportedException">The job skips the machine.</exception>
    public IntVar StartOf(string jobId, int machine) => On(machine, jobId).Start[Job(jobId)];

    /// <summary>When a job's operation ends on a machine, in <see cref="TimeStep"/>s.</summary>
    /// <exception cref="NotSupportedException">The job skips the machine.</exception>
    public IntVar EndOf(string jobId, int machine) => On(machine, jobId).End[Job(jobId)];

    /// <summary>By how many <see cref="TimeStep"/>s a job misses its due date: 0 if it keeps it, or has none.</summary>
    public IntVar TardinessOf(string jobId) => Tardiness(jobId);

    /// <summary>True if a job misses its due date.</summary>
    public BoolVar IsLate(string jobId) => LateFlag(jobId);

    /// <summary>The job's position in the common order.</summary>
    public LinearExpr PositionOf(string jobId) => Formulation.Order.Position[Job(jobId)] + 1;

    /// <summary>True if the first job comes before the second, at any distance.</summary>
    public ILiteral IsBefore(string jobId, string otherJobId) =>
        jobId == otherJobId
            ? throw new ArgumentException("Give two different jobs.", nameof(otherJobId))
            : Formulation.Order.Before(Job(jobId), Job(otherJobId));

    /// <summary>True if a machine stops for maintenance just before the job.</summary>
    /// <exception cref="NotSupportedException">The machine has no maintenance, or the job skips it.</exception>
    public ILiteral StopsBefore(string jobId, int machine) =>
        On(machine, jobId).Stops?[Job(jobId)] ?? throw new NotSupportedException($"Machine {machine} never stops.");

    private int Job(string jobId) => ModelArguments.Job(Instance, jobId);

    private MachineIntervals On(int machine, string jobId) =>
        Formulation.Machines[
            ModelArguments.Visited(Instance, Job(jobId), ModelArguments.UpTo(Instance.MachineCount, machine))
        ];
}
