using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>
/// A mixed integer program that is open to constraints and objectives of your own, written as OR-Tools expressions.
/// Solve it with <c>FlowShop.SolveModel</c>, or relax it with <c>FlowShop.SolveRelaxation</c>. Times are in the
/// instance's units; positions, operations and machines count from 1.
/// </summary>
/// <remarks>An accessor throws <see cref="NotSupportedException"/> if it has no meaning in the problem, or the job skips the machine.</remarks>
public sealed class MipModel : IDisposable
{
    private MipModel(
        Instance instance,
        Func<Instance, ModelSettings, Formulation> formulate,
        ModelSettings settings,
        string method
    )
    {
        Instance = instance;
        State = new(given => formulate(instance, given), settings);
        Method = method;
    }

    /// <summary>The instance that is modelled.</summary>
    public Instance Instance { get; }

    /// <summary>
    /// The OR-Tools model, for variables of your own. A solve works on a copy of it, so read their values with
    /// <see cref="ValueOf"/>.
    /// </summary>
    public Solver Solver => State.Use(() => State.Program.Solver);

    /// <summary>The problem's own objective, in the instance's units, whichever objective the model now has.</summary>
    public LinearExpr Cost => State.Use(() => State.Program.Objective);

    /// <summary>When the last job leaves the shop.</summary>
    public LinearExpr Makespan => Ask(model => model.JobTimes.Makespan);

    internal ModelState State { get; }

    internal string Method { get; }

    /// <summary>Builds the formulation of the problem's paper, the method paper-mip.</summary>
    /// <param name="instance">The instance to model.</param>
    /// <param name="backend">The solver that will solve it.</param>
    /// <param name="extraTime">
    /// Lengthens the horizon that a solve starts from, the sum of all times. A solve lengthens it further where your
    /// rows or objectives call for that.
    /// </param>
    /// <exception cref="InputException">The paper has no model, or it is too large or too ill-scaled.</exception>
    public static MipModel Paper(Instance instance, Backend backend = Backend.Scip, decimal extraTime = 0) =>
        new(
            instance,
            Formulations.Paper,
            ModelArguments.Extendable(instance, backend, extraTime),
            Formulations.PaperName
        );

    /// <summary>Builds the tighter formulation, the method strong-mip, without its dominance shortcuts.</summary>
    /// <inheritdoc cref="Paper" path="/param"/>
    /// <exception cref="InputException">The model is too large or too ill-scaled.</exception>
    public static MipModel Strong(Instance instance, Backend backend = Backend.Scip, decimal extraTime = 0) =>
        new(
            instance,
            Formulations.Strong,
            ModelArguments.Extendable(instance, backend, extraTime),
            Formulations.StrongName
        );

    /// <summary>Adds a constraint.</summary>
    /// <exception cref="ArgumentException">It is not linear, or holds NaN or a variable of another model.</exception>
    public void Add(LinearConstraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        State.Use(() => State.Rows.Add(constraint, name: null));
    }

    /// <summary>Adds a constraint under a name, which it has in exports and among a relaxation's duals.</summary>
    /// <inheritdoc cref="Add(LinearConstraint)" path="/exception"/>
    public void Add(LinearConstraint constraint, string name)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        ArgumentException.ThrowIfNullOrEmpty(name);
        State.Use(() => State.Rows.Add(constraint, name));
    }

    /// <summary>Makes this the only objective. A result's objective, bound and gap are then of this expression.</summary>
    /// <exception cref="ArgumentException">It holds NaN or a variable of another model.</exception>
    public void Minimize(LinearExpr expression) => State.Use(() => State.Goals.Replace(expression, maximizes: false));

    /// <summary>Makes this the only objective. A result's bound is then an upper one.</summary>
    /// <inheritdoc cref="Minimize" path="/exception"/>
    public void Maximize(LinearExpr expression) => State.Use(() => State.Goals.Replace(expression, maximizes: true));

    /// <summary>Adds an objective that decides among the schedules that are best in all earlier ones.</summary>
    /// <inheritdoc cref="Minimize" path="/exception"/>
    public void ThenMinimize(LinearExpr expression) =>
        State.Use(() => State.Goals.Append(expression, maximizes: false));

    /// <inheritdoc cref="ThenMinimize"/>
    public void ThenMaximize(LinearExpr expression) => State.Use(() => State.Goals.Append(expression, maximizes: true));

    /// <summary>An expression's value in the schedule that the last solve returned.</summary>
    /// <exception cref="InvalidOperationException">
    /// That solve returned no schedule, or came before you made one of the variables.
    /// </exception>
    public double ValueOf(LinearExpr expression) =>
        State.Solution is { } solution
            ? State.ValueOf(expression, solution.Values, solution.Plan)
            : throw new InvalidOperationException("There are no values until FlowShop.SolveModel returns a schedule.");

    /// <summary>When a job leaves the shop.</summary>
    public LinearExpr EndOf(string jobId) => EndOf(jobId, ModelArguments.LastOperation(Instance, Job(jobId)) + 1);

    /// <summary>
    /// When an operation of a job ends. Operation k is the one on machine k, or at stage k of a hybrid shop.
    /// </summary>
    public LinearExpr EndOf(string jobId, int operation) =>
        Ask(model => model.JobTimes.EndOf(Job(jobId), Visited(jobId, operation)));

    /// <summary>When an operation of a job starts, after any setup.</summary>
    public LinearExpr StartOf(string jobId, int operation) =>
        Ask(model => model.JobTimes.StartOf(Job(jobId), Visited(jobId, operation)));

    /// <summary>By how much a job misses its due date: 0 if it keeps it, or has none.</summary>
    public LinearExpr TardinessOf(string jobId) =>
        State.Ask(state => state.Lateness.TardinessOf(Job(jobId)), Due(jobId))!;

    /// <summary>1 if a job misses its due date, otherwise 0.</summary>
    public LinearExpr IsLate(string jobId) => State.Ask(state => state.Lateness.IsLate(Job(jobId)), Due(jobId))!;

    /// <summary>1 if the job takes the position in the common order, otherwise 0.</summary>
    public LinearExpr IsAt(string jobId, int position)
    {
        ModelArguments.RequireCommonOrder(Instance);
        return Ask(model => model.Positions?[Job(jobId), Position(position)], "positions");
    }

    /// <summary>The job's position in the common order.</summary>
    public LinearExpr PositionOf(string jobId) => Expressions.Sum(Instance.JobCount, k => (k + 1) * IsAt(jobId, k + 1));

    /// <summary>When the job at a position of the common order ends on a machine that no job skips.</summary>
    public LinearExpr EndAt(int position, int machine) =>
        Ask(
            model => model.EndAt(Position(position), ModelArguments.VisitedByAll(Instance, Machine(machine))),
            "times by position"
        );

    /// <summary>1 if machine 1 stops after the position, otherwise 0, where it has a work limit.</summary>
    public LinearExpr StopsAfter(int position) => StopsAfter(position, machine: 1);

    /// <summary>
    /// 1 if a machine stops after the position, otherwise 0, where it has a work limit. A stop between jobs that skip
    /// it counts as just before its next job.
    /// </summary>
    public LinearExpr StopsAfter(int position, int machine) =>
        Ask(model => model.StopsAfter(Position(position), Machine(machine)), "flexible stops there");

    /// <summary>
    /// 1 if an operation of a job runs on the machine, otherwise 0, with versatile or parallel machines.
    /// </summary>
    public LinearExpr RunsOn(string jobId, int operation, int machine) =>
        Ask(model => model.RunsOn(Job(jobId), Operation(operation), Machine(machine)), "machine choices");

    /// <summary>
    /// 1 if a job of a hybrid shop runs on the machine, which counts through all the stages, otherwise 0.
    /// </summary>
    public LinearExpr RunsOn(string jobId, int machine) =>
        Instance is HybridFlowShopInstance hybrid
            ? RunsOn(jobId, hybrid.Layout.StageOf(Machine(machine)) + 1, machine)
            : throw new NotSupportedException($"{Instance.Problem} has no stages of parallel machines.");

    /// <summary>
    /// Writes the model to every digit: MPS if the path ends in .mps, otherwise CPLEX LP. Its objective is the first;
    /// each later one is a variable, objective_2 and so on. MPS has the opposite of an objective to maximise.
    /// </summary>
    public void Export(string path)
    {
        using var model = ExportedModel.Of(State);
        using var writer = new StreamWriter(SystemPath.ToOpen(path));
        ModelFile.Write(model.Formulation, model.Matrix, path, writer, model.Remarks);
    }

    /// <summary>Frees the native model. A solve that is under way has its own copy, and goes on.</summary>
    public void Dispose() => State.Dispose();

    private int Job(string jobId) => ModelArguments.Job(Instance, jobId);

    private int Position(int position)
    {
        ModelArguments.RequireCommonOrder(Instance);
        return ModelArguments.UpTo(Instance.JobCount, position);
    }

    private int Operation(int operation) => ModelArguments.UpTo(Instance.StageCount, operation);

    private int Visited(string jobId, int operation) =>
        ModelArguments.Visited(Instance, Job(jobId), Operation(operation));

    private int Machine(int machine) => ModelArguments.UpTo(Instance.MachineCount, machine);

    private double Due(string jobId) => ColumnRole.DueOf(Instance, Job(jobId));

    private LinearExpr Ask(Func<Formulation, LinearExpr?> part, string what = "such times") =>
        State.Ask(state => part(state.Formulation))
        ?? throw new NotSupportedException($"{Method} for {Instance.Problem} has no {what}.");
}
