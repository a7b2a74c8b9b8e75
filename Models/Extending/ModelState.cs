using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>A formulation with all that a user has added, behind a lock that also guards against its disposal.</summary>
internal sealed class ModelState : IDisposable
{
    private readonly Lock gate = new();
    private readonly UserColumns columns;
    private bool isDisposed;

    public ModelState(Formulation formulation)
    {
        Formulation = formulation;
        columns = new(Program.Solver);
        Rows = new(Program.Solver, columns);
        Goals = new(Program, columns);
        Lateness = new(formulation);
    }

    public Formulation Formulation { get; }

    public LinearProgram Program => Formulation.Program;

    public UserRows Rows { get; }

    public UserGoals Goals { get; }

    public Lateness Lateness { get; }

    /// <summary>That of the schedule which the last solve returned.</summary>
    public ModelSolution? Solution { get; set; }

    public T Use<T>(Func<T> use)
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isDisposed, typeof(MipModel));
            return Program.IsIntact
                ? use()
                : throw new ObjectDisposedException(nameof(Solver), "The model's solver has been disposed or cleared.");
        }
    }

    public void Use(Action use) =>
        Use(() =>
        {
            use();
            return true;
        });

    /// <summary>Uses only what is managed, which a solve may do after the model has been disposed.</summary>
    public T Read<T>(Func<Formulation, T> read)
    {
        lock (gate)
        {
            return read(Formulation);
        }
    }

    /// <summary>The model as it stands, with upper limits on whatever its rows or objectives reward.</summary>
    public ModelMatrix Snapshot() =>
        Use(() =>
        {
            var matrix = MatrixReader.Read(Program, Rows.Names);
            var rewarded = Goals
                .All()
                .SelectMany(goal => matrix.Towards(goal).RewardedColumns())
                .Distinct()
                .Select(Program.OwnVariable)
                .OfType<Variable>()
                .ToArray();
            if (rewarded.Any(new LinearTerms(Program.Objective).Coefficients.ContainsKey))
            {
                _ = Formulation.JobTimes;
            }

            Array.ForEach(rewarded, Program.Definitions.Cap);
            return rewarded.Length > 0 ? MatrixReader.Read(Program, Rows.Names) : matrix;
        });

    /// <summary>An expression's value. Times that were first asked for after the solve follow from the others.</summary>
    /// <param name="expression">A user's.</param>
    /// <param name="values">By column.</param>
    /// <param name="plan">The plan that the values describe, unless they are fractional.</param>
    public double ValueOf(LinearExpr expression, double[] values, int[]? plan) =>
        Use(() =>
        {
            ArgumentNullException.ThrowIfNull(expression);
            var terms = columns.Of(expression, nameof(expression));
            Assignment? completed = null;
            return terms.RoundedValue(Value);

            double Value(int column)
            {
                if (column < values.Length)
                {
                    return values[column];
                }

                completed ??= Program.Definitions.Settle(Known(), keepsGiven: true);
                return Program.OwnVariable(column) is { } own && (plan is not null || HasTimes())
                    ? completed[own]
                    : throw new InvalidOperationException(
                        "The expression holds a variable that was made after the solve. Solve again."
                    );
            }

            bool HasTimes() => Program.Variables.All(completed!.Has);

            Assignment Known() =>
                (plan is null ? new() : Formulation.EncodePlan(plan)).With(Assignment.Of(Program, values));
        });

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Formulation.Dispose();
        }
    }
}
