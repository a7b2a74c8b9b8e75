using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>A formulation with all that a user has added, behind a lock that also guards against its disposal.</summary>
internal sealed class ModelState : IDisposable
{
    private readonly Lock gate = new();
    private readonly UserColumns columns;
    private readonly Func<ModelSettings, Formulation> formulate;
    private readonly Dictionary<int, ColumnRole> roles = [];
    private readonly List<Action<ModelState>> additions = [];
    private bool isDisposed;

    public ModelState(Func<ModelSettings, Formulation> formulate, ModelSettings settings)
    {
        this.formulate = formulate;
        Formulation = formulate(settings);
        columns = new(Program.Solver);
        Rows = new(Program.Solver, columns);
        Goals = new(Program, columns);
        Lateness = new(Formulation);
        Reveal(Program.Objective, ColumnRole.DueOfCost(Formulation.Instance));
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

    /// <summary>An expression for the user, for which the formulation may have to add variables and rows.</summary>
    /// <param name="accessor">Gives it, in this model or in one with a later horizon.</param>
    /// <param name="due">The due date that its times count from, if any.</param>
    public LinearExpr? Ask(Func<ModelState, LinearExpr?> accessor, double due = 0) =>
        Use(() =>
        {
            Extend(state => accessor(state));
            var expression = accessor(this);
            Reveal(expression ?? Expressions.Zero, due);
            return expression;
        });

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
                Extend(state => _ = state.Formulation.JobTimes);
            }

            var names = Array.ConvertAll(rewarded, variable => variable.Name());
            Extend(state => Array.ForEach(names, state.Program.Definitions.Cap));
            matrix = rewarded.Length > 0 ? MatrixReader.Read(Program, Rows.Names) : matrix;
            return matrix.WithColumns((column, index) => column with { Role = roles.GetValueOrDefault(index) });
        });

    /// <summary>Builds the formulation's part of the model as it stands anew, with other settings.</summary>
    public Func<ModelSettings, ModelState> Builder()
    {
        var steps = Use(additions.ToArray);
        return settings =>
        {
            var state = new ModelState(formulate, settings);
            try
            {
                Array.ForEach(steps, step => step(state));
                return state;
            }
            catch
            {
                state.Dispose();
                throw;
            }
        };
    }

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

    private void Extend(Action<ModelState> addition)
    {
        var before = Extent();
        addition(this);
        if (Extent() != before)
        {
            additions.Add(addition);
        }

        (int, bool) Extent() => (Program.Solver.NumConstraints(), Formulation.HasJobTimes);
    }

    private void Reveal(LinearExpr expression, double due)
    {
        foreach (var variable in new LinearTerms(expression).Coefficients.Keys)
        {
            var column = Program.ColumnOf(variable);
            roles[column] =
                Program.Definitions.IsLateFlag(variable) ? new(ColumnKind.LateFlag, due)
                : Program.IsInteger(column) ? new(ColumnKind.Choice)
                : new(ColumnKind.Time, due);
        }
    }
}
