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
    private bool isSolving;
    private bool isDisposed;

    private MipModel(Formulation formulation, string method) => (Formulation, Method) = (formulation, method);

    /// <summary>The instance that is modelled.</summary>
    public Instance Instance => Formulation.Instance;

    /// <summary>The OR-Tools model, for variables of your own. Leave its objective as it is.</summary>
    public Solver Solver => Formulation.Program.Solver;

    internal Formulation Formulation { get; }

    internal string Method { get; }

    /// <summary>Builds the formulation of the problem's paper, the method paper-mip.</summary>
    /// <param name="instance">The instance to model.</param>
    /// <param name="backend">The solver that will solve it.</param>
    /// <param name="extraTime">Lengthens the horizon, the sum of all times, for constraints that make jobs wait.</param>
    /// <exception cref="InputException">The paper has no model, or it is too large or too ill-scaled.</exception>
    public static MipModel Paper(Instance instance, Backend backend = Backend.Scip, decimal extraTime = 0) =>
        new(Formulations.Paper(instance, ModelArguments.Extendable(instance, backend, extraTime)), "paper-mip");

    /// <summary>Builds the tighter formulation, the method strong-mip, without its dominance shortcuts.</summary>
    /// <inheritdoc cref="Paper" path="/param"/>
    /// <exception cref="InputException">The model is too large or too ill-scaled.</exception>
    public static MipModel Strong(Instance instance, Backend backend = Backend.Scip, decimal extraTime = 0) =>
        new(Formulations.Strong(instance, ModelArguments.Extendable(instance, backend, extraTime)), "strong-mip");

    /// <summary>Adds a constraint.</summary>
    public void Add(LinearConstraint constraint) => Solver.Add(constraint).Dispose();

    /// <summary>1 if the job takes the position in the common order, otherwise 0.</summary>
    public LinearExpr IsAt(string jobId, int position) =>
        Require(Formulation.Positions, "positions")[Job(jobId), Position(position)];

    /// <summary>The job's position in the common order.</summary>
    public LinearExpr PositionOf(string jobId) => Expressions.Sum(Instance.JobCount, k => (k + 1) * IsAt(jobId, k + 1));

    /// <summary>When the job at a position leaves a machine, in the two maintenance problems.</summary>
    public LinearExpr EndAt(int position, int machine) =>
        Require(Formulation.EndAt(Position(position), ModelArguments.OneOrTwo(machine)), "times by position");

    /// <summary>1 if machine 1 stops after the position, otherwise 0, in flexible maintenance.</summary>
    public LinearExpr StopsAfter(int position) => Require(Formulation.StopsAfter(Position(position)), "flexible stops");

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
        using var writer = new StreamWriter(path);
        ModelFile.Write(Formulation, path, writer);
    }

    /// <summary>Frees the native model, once a backend that ignored a stop has let go of it.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            if (!isSolving)
            {
                Formulation.Dispose();
            }
        }
    }

    /// <summary>Keeps the native model alive, and to one solve, while the action runs.</summary>
    internal void WhileSolving(Action solve)
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            isSolving = isSolving ? throw new InvalidOperationException("The model is still being solved.") : true;
        }

        try
        {
            solve();
        }
        finally
        {
            lock (gate)
            {
                isSolving = false;
                if (isDisposed)
                {
                    Formulation.Dispose();
                }
            }
        }
    }

    private int Job(string jobId) => ModelArguments.Job(Instance, jobId);

    private int Position(int position) => ModelArguments.UpTo(Instance.JobCount, position);

    private T Require<T>(T? part, string what)
        where T : class => part ?? throw new NotSupportedException($"{Method} for {Instance.Problem} has no {what}.");
}
