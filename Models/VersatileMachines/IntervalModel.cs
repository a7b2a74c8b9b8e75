using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>
/// Versatile machines in native CP-SAT: an optional interval for each operation and machine, and no overlap on either
/// machine. Add constraints of your own to <see cref="Model"/>, then call <c>FlowShop.SolveIntervalModel</c>.
/// </summary>
public sealed class IntervalModel : CpSatModel
{
    private IntervalModel(VersatileMachinesInstance instance, ModelSettings settings)
        : base(instance, new VersatileIntervals(instance, settings)) => Instance = instance;

    /// <summary>The instance that is modelled.</summary>
    public VersatileMachinesInstance Instance { get; }

    /// <summary>
    /// The OR-Tools model. <c>FlowShop.SolveIntervalModel</c> solves a copy of it. CP-SAT knows a variable only by its
    /// number, so it cannot tell one of another model.
    /// </summary>
    public CpModel Model => Formulation.Model;

    /// <summary>
    /// The time that one step of a time variable stands for: 1, or a tenth for each decimal place in use.
    /// </summary>
    public decimal TimeStep => Formulation.TimeStep;

    private VersatileIntervals Formulation => (VersatileIntervals)Intervals;

    /// <summary>Builds the model.</summary>
    /// <param name="instance">The instance to model.</param>
    /// <param name="extraTime">Lengthens the horizon that a solve starts from.</param>
    /// <exception cref="InputException">The model is too large or too ill-scaled, or OR-Tools does not load.</exception>
    public static IntervalModel Build(VersatileMachinesInstance instance, decimal extraTime = 0) =>
        new(instance, ModelArguments.Extendable(instance, Backend.CpSat, extraTime));

    /// <summary>When an operation (1 or 2) of a job starts, in <see cref="TimeStep"/>s.</summary>
    public IntVar StartOf(string jobId, int operation) => Formulation.Starts[Index(jobId, operation)];

    /// <summary>When an operation (1 or 2) of a job ends, in <see cref="TimeStep"/>s.</summary>
    public IntVar EndOf(string jobId, int operation) => Formulation.Ends[Index(jobId, operation)];

    /// <summary>True if an operation (1 or 2) of a job runs on a machine (1 or 2).</summary>
    public ILiteral RunsOn(string jobId, int operation, int machine) =>
        Formulation.RunsOn(Index(jobId, operation), ModelArguments.OneOrTwo(machine));

    private int Index(string jobId, int operation) =>
        (2 * ModelArguments.Job(Instance, jobId)) + ModelArguments.OneOrTwo(operation);
}
