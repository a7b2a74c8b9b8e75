using Google.OrTools.LinearSolver;

namespace FlowShopMip.Solvers;

/// <summary>How the solve of an LP relaxation ended.</summary>
public enum RelaxationStatus
{
    /// <summary>The time limit, a cancellation or the solver's failure came first.</summary>
    Unknown,

    /// <summary>It has an optimum, with values and duals.</summary>
    Optimal,

    /// <summary>It has no solution, and so neither has the model.</summary>
    Infeasible,

    /// <summary>Its objective has no limit, unless it has no solution at all.</summary>
    Unbounded,
}

/// <summary>A row of a solved relaxation: lower ≤ activity ≤ upper.</summary>
/// <param name="Name">Yours or the formulation's. One that repeats gets _2, _3 and so on.</param>
/// <param name="Lower">With all constants moved to this side; it may be infinite.</param>
/// <param name="Upper">Likewise.</param>
/// <param name="Activity">The sum of its terms.</param>
/// <param name="Dual">How fast the value rises with the side that binds.</param>
public sealed record RelaxedRow(string Name, double Lower, double Upper, double Activity, double Dual);

/// <summary>A variable of a solved relaxation.</summary>
/// <param name="Name">Yours or the formulation's. One that repeats gets _2, _3 and so on.</param>
/// <param name="Lower">Its lower bound, which may be infinite.</param>
/// <param name="Upper">Its upper bound, likewise.</param>
/// <param name="Value">Its value.</param>
/// <param name="ReducedCost">How fast the value of the relaxation rises with the bound that binds.</param>
public sealed record RelaxedVariable(string Name, double Lower, double Upper, double Value, double ReducedCost);

/// <summary>The LP relaxation of a model, as it stood when solved. Later changes to the model leave it as it is.</summary>
public sealed class Relaxation
{
    private readonly ModelState model;

    internal Relaxation(ModelState model, RelaxationStatus status, double value)
    {
        this.model = model;
        Status = status;
        Value = value;
    }

    /// <summary>How the solve ended.</summary>
    public RelaxationStatus Status { get; }

    /// <summary>
    /// A bound on the model's first objective, which the solver's tolerances cannot make invalid: a lower one, unless
    /// the model maximises. Without an optimum it is infinite.
    /// </summary>
    public double Value { get; }

    /// <summary>The rows, or none without an optimum.</summary>
    public IReadOnlyList<RelaxedRow> Rows { get; internal init; } = [];

    /// <summary>The variables, or none without an optimum.</summary>
    public IReadOnlyList<RelaxedVariable> Variables { get; internal init; } = [];

    /// <summary>Each row's dual value, by its name.</summary>
    public IReadOnlyDictionary<string, double> Duals => field ??= Rows.ToDictionary(row => row.Name, row => row.Dual);

    /// <summary>Each variable's reduced cost, by its name.</summary>
    public IReadOnlyDictionary<string, double> ReducedCosts =>
        field ??= Variables.ToDictionary(variable => variable.Name, variable => variable.ReducedCost);

    /// <summary>Remarks, such as that the rows which need a horizon were released.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>How many of the variables the user's model has. A later horizon adds more.</summary>
    internal int Width { get; init; }

    private double[] Values => field ??= [.. Variables.Take(Width).Select(variable => variable.Value)];

    /// <summary>
    /// An expression's value in the LP's solution. A job's time that is first asked for afterwards was no part of the
    /// LP, and is the mean of its positions' times.
    /// </summary>
    /// <exception cref="InvalidOperationException">There is no optimum, or a variable was made after the solve.</exception>
    /// <exception cref="ArgumentException">It holds a variable of another model.</exception>
    public double ValueOf(LinearExpr expression) =>
        Status == RelaxationStatus.Optimal
            ? model.ValueOf(expression, Values, plan: null)
            : throw new InvalidOperationException($"The relaxation has no values, as its status is {Status}.");
}
