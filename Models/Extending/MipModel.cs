using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>
/// A mixed integer program that is open to constraints of your own. Add them with OR-Tools expressions, then solve it
/// with <c>FlowShop.SolveModel</c>. Times are in the instance's units; positions, operations and machines count from 1.
/// </summary>
/// <remarks>An accessor throws <see cref="NotSupportedException"/> if the formulation has no such variables.</remarks>
public sealed class MipModel : IDisposable
{
    private readonly Lock gate = new();
    private readonly UserRows userRows;
    private bool isDisposed;

    private MipModel(Instance instance, Formulation formulation, string method)
    {
        Instance = instance;
        Formulation = formulation;
        Method = method;
        userRows = new(formulation.Program.Solver);
    }

    /// <summary>The instance that is modelled.</summary>
    public Instance Instance { get; }

    /// <summary>
    /// The OR-Tools model, for variables of your own. <c>FlowShop.SolveModel</c> solves a copy of it, and refuses it if
    /// its objective has been changed.
    /// </summary>
    public Solver Solver => WhileAlive(() => Formulation.Program.Solver);

    internal Formulation Formulation { get; }

    internal string Method { get; }

    /// <summary>Builds the formulation of the problem's paper, the method paper-mip.</summary>
    /// <param name="instance">The instance to model.</param>
    /// <param name="backend">The solver that will solve it.</param>
    /// <param name="extraTime">
    /// Lengthens the horizon, the sum of all times, where the model needs one. A result that rests on it says so.
    /// </param>
    /// <exception cref="InputException">The paper has no model, or it is too large or too ill-scaled.</exception>
    public static MipModel Paper(Instance instance, Backend backend = Backend.Scip, decimal extraTime = 0) =>
        new(
            instance,
            Formulations.Paper(instance, ModelArguments.Extendable(instance, backend, extraTime)),
            "paper-mip"
        );

    /// <summary>Builds the tighter formulation, the method strong-mip, without its dominance shortcuts.</summary>
    /// <inheritdoc cref="Paper" path="/param"/>
    /// <exception cref="InputException">The model is too large or too ill-scaled.</exception>
    public static MipModel Strong(Instance instance, Backend backend = Backend.Scip, decimal extraTime = 0) =>
        new(
            instance,
            Formulations.Strong(instance, ModelArguments.Extendable(instance, backend, extraTime)),
            "strong-mip"
        );

    /// <summary>Adds a constraint.</summary>
    /// <exception cref="ArgumentException">It is not linear, or holds NaN or a variable of another model.</exception>
    public void Add(LinearConstraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        lock (gate)
        {
            RequireAlive();
            userRows.Add(constraint);
        }
    }

    /// <summary>1 if the job takes the position in the common order, otherwise 0.</summary>
    public LinearExpr IsAt(string jobId, int position) =>
        Require(Formulation.Positions, "positions")[Job(jobId), Position(position)];

    /// <summary>The job's position in the common order.</summary>
    public LinearExpr PositionOf(string jobId) => Expressions.Sum(Instance.JobCount, k => (k + 1) * IsAt(jobId, k + 1));

    /// <summary>When the job at a position leaves a machine, in a general shop and the two maintenance problems.</summary>
    public LinearExpr EndAt(int position, int machine) =>
        Require(
            Formulation.EndAt(Position(position), ModelArguments.UpTo(Instance.MachineCount, machine)),
            "times by position"
        );

    /// <summary>1 if machine 1 stops after the position, otherwise 0, where it has a work limit.</summary>
    public LinearExpr StopsAfter(int position) => StopsAfter(position, machine: 1);

    /// <summary>1 if a machine stops after the position, otherwise 0, where it has a work limit.</summary>
    public LinearExpr StopsAfter(int position, int machine) =>
        Require(
            Formulation.StopsAfter(Position(position), ModelArguments.UpTo(Instance.MachineCount, machine)),
            "flexible stops there"
        );

    /// <summary>1 if an operation of a job runs on the machine, otherwise 0, with versatile machines.</summary>
    public LinearExpr RunsOn(string jobId, int operation, int machine) =>
        Require(
            Formulation.RunsOn(Job(jobId), ModelArguments.OneOrTwo(operation), ModelArguments.OneOrTwo(machine)),
            "machine choices"
        );

    /// <summary>
    /// When an operation of a job starts, with versatile machines, except in the strong makespan model.
    /// </summary>
    public LinearExpr StartOf(string jobId, int operation) =>
        Require(Formulation.StartOf(Job(jobId), ModelArguments.OneOrTwo(operation)), "start times by operation");

    /// <summary>Writes the model with every digit: MPS if the path ends in .mps, otherwise CPLEX LP.</summary>
    public void Export(string path)
    {
        var matrix = Snapshot();
        using var writer = new StreamWriter(SystemPath.ToOpen(path));
        ModelFile.Write(Formulation, matrix, path, writer);
    }

    /// <summary>Frees the native model. A solve that is under way has its own copy, and goes on.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Formulation.Dispose();
        }
    }

    /// <summary>The model as it stands, with all that the user has added.</summary>
    internal ModelMatrix Snapshot() => WhileAlive(() => MatrixReader.Read(Formulation.Program));

    internal void RequireAlive()
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            if (!Formulation.Program.IsIntact)
            {
                throw new ObjectDisposedException(nameof(Solver), "The model's solver has been disposed or cleared.");
            }
        }
    }

    private T WhileAlive<T>(Func<T> read)
    {
        lock (gate)
        {
            RequireAlive();
            return read();
        }
    }

    private int Job(string jobId) => ModelArguments.Job(Instance, jobId);

    private int Position(int position) => ModelArguments.UpTo(Instance.JobCount, position);

    private T Require<T>(T? part, string what)
        where T : class =>
        WhileAlive(() => part) ?? throw new NotSupportedException($"{Method} for {Instance.Problem} has no {what}.");
}
