using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>An OR-Tools model with its units and row names. Every addition notices a request to stop.</summary>
internal sealed class LinearProgram : IDisposable
{
    private readonly decimal unitsPerTick;
    private readonly decimal unitsPerWeight;
    private readonly decimal unitsPerCost;
    private readonly int objectiveDivisor;
    private readonly Dictionary<int, string> rowNames = [];
    private readonly HashSet<int> horizonRows = [];
    private readonly Dictionary<int, Margin> marginByRow = [];
    private readonly Dictionary<Variable, double> upperByVariable = new(ReferenceEqualityComparer.Instance);
    private readonly List<Variable> variables = [];
    private readonly List<Variable?> variableByColumn = [];
    private readonly Dictionary<Variable, int> columnByVariable = new(ReferenceEqualityComparer.Instance);
    private readonly List<Variable> times = [];
    private readonly HashSet<int> integers = [];

    public LinearProgram(Instance instance, ModelSettings settings)
    {
        NativeSolvers.RequireVersion();
        Settings = settings;
        Definitions = new(this);
        var inUserUnits = settings.Use != ModelUse.Solve;
        unitsPerTick = inUserUnits ? instance.Scale.Tick : 1;
        unitsPerWeight = inUserUnits && instance is IShopInstance shop ? shop.WeightScale.Tick : 1;
        unitsPerCost = inUserUnits ? instance.CostUnit : 1;
        objectiveDivisor = inUserUnits && instance.Objective == Problems.Objective.MeanFlowTime ? instance.JobCount : 1;
        Solver = Solver.CreateSolver(
            settings.Backend switch
            {
                null => "GLOP",
                Backend.CpSat => "SAT",
                { } backend => backend.Name().ToUpperInvariant(),
            }
        );
    }

    public Solver Solver { get; }

    public ModelSettings Settings { get; }

    public Definitions Definitions { get; }

    /// <summary>Parameters of the backend that suit the formulation.</summary>
    public Dictionary<string, string> Tuning { get; } = [];

    public List<TimeWindow> Windows { get; } = [];

    /// <summary>The formulation's own variables, without any that the user adds.</summary>
    public IReadOnlyList<Variable> Variables => variables;

    public LinearExpr Objective { get; private set; } = new();

    /// <summary>The largest time in the model, in the smallest step that matters.</summary>
    public double Range { get; set; }

    /// <summary>
    /// Every schedule that ends by this time, in the model's units, is a solution of a model that keeps them all. Some
    /// best one does unless a user makes jobs wait.
    /// </summary>
    public double Horizon { get; set; }

    /// <summary>Whether times may pass <see cref="Horizon"/>.</summary>
    public bool IsOpenEnded { get; private set; }

    /// <summary>Whether every schedule is a solution, however late it ends.</summary>
    public bool NeedsNoHorizon => IsOpenEnded && horizonRows.Count == 0;

    /// <summary>False if a user has disposed or cleared the solver, whose variables are then freed memory.</summary>
    public bool IsIntact =>
        WrapperFields.Address(Solver).Handle != 0
        && Solver.NumVariables() >= variables.Count
        && Solver.NumConstraints() >= rowNames.Count;

    private bool HasWholeTimes => Settings is { Backend: Backend.CpSat, Use: ModelUse.Solve };

    /// <summary>A time in the model's units. Going through a decimal keeps every digit.</summary>
    public double Units(long ticks) => unitsPerTick == 1 ? ticks : (double)(ticks * unitsPerTick);

    public double[] Units(long[] ticks) => Array.ConvertAll(ticks, Units);

    public double CostOf(double objectiveValue) => objectiveValue * objectiveDivisor / (double)unitsPerCost;

    public double Weight(long ticks) => (double)(ticks * unitsPerWeight);

    /// <summary>
    /// Refuses, before any work, a model of this many variables and rows whose times reach the range.
    /// </summary>
    public void Reserve(double size, double range)
    {
        ModelLimits.RequireSize(size);
        ModelLimits.RequireScale(Range = range, Settings);
    }

    public Variable Binary(string name) => Integer(name, 0, 1);

    public Variable Integer(string name, double lower, double upper) =>
        New(name, lower, upper, Settings.Backend is not null);

    public Variable Continuous(string name, double lower, double upper) => New(name, lower, upper, isInteger: false);

    /// <summary>A time from 0 to the limit. Whole ticks lose no optimum, and CP-SAT needs them.</summary>
    public Variable Time(string name, long limit) => NewTime(name, limit, isOpen: false);

    /// <summary>A time on whose limit no row relies, so that it has none where constraints will be added.</summary>
    public Variable OpenTime(string name, long limit) => NewTime(name, limit, Settings.KeepsEverySchedule);

    /// <summary>
    /// Slower, but it leaves a backend no room to drift into its own tolerance. Only for a model in ticks.
    /// </summary>
    public void MakeTimesWhole() => times.ForEach(time => time.SetInteger(true));

    /// <summary>A time that follows from others, and is unlimited if they are.</summary>
    public Variable DerivedTime(string name, double limit) =>
        New(name, 0, IsOpenEnded ? double.PositiveInfinity : limit, HasWholeTimes);

    public bool IsInteger(int column) => integers.Contains(column);

    /// <summary>Null for a column that the user made.</summary>
    public Variable? OwnVariable(int column) => column < variableByColumn.Count ? variableByColumn[column] : null;

    public int ColumnOf(Variable own) => columnByVariable[own];

    /// <summary>The upper bound that the formulation gave, whatever a user has made of it since.</summary>
    public double? OwnUpper(Variable own) => upperByVariable.TryGetValue(own, out var upper) ? upper : null;

    public void SetUpper(Variable own, double upper) => own.SetUb(upperByVariable[own] = upper);

    /// <summary>Gives the variables other columns, for a matrix whose columns have been moved likewise.</summary>
    public void Renumber(int[] newColumns)
    {
        variableByColumn.Clear();
        variableByColumn.AddRange(new Variable?[newColumns.Max() + 1]);
        variables.ForEach(own => variableByColumn[columnByVariable[own] = newColumns[ColumnOf(own)]] = own);
    }

    /// <summary>Returns the row's number.</summary>
    public int Add(string name, LinearConstraint constraint)
    {
        Settings.Stop.ThrowIfCancellationRequested();
        using var row = Solver.Add(constraint);
        var index = row.Index();
        rowNames[index] = name;
        return index;
    }

    /// <summary>Adds rows that only the schedules which end by the horizon are sure to obey.</summary>
    public void WithinHorizon(Action add)
    {
        var first = Solver.NumConstraints();
        add();
        horizonRows.UnionWith(Enumerable.Range(first, Solver.NumConstraints() - first));
    }

    /// <summary>
    /// surplus + large · switches ≥ 0: a row that holds unless one of some binaries is 1. The large number must suit
    /// the horizon.
    /// </summary>
    public void AddSwitched(string name, LinearExpr surplus, double large, LinearExpr switches) =>
        WithinHorizon(() => Add(name, surplus + (Math.Max(large, Units(1)) * switches) >= 0));

    /// <summary>surplus &gt; 0, written as surplus ≥ margin. <see cref="Margins"/> may narrow that.</summary>
    public void AddStrict(string name, LinearExpr surplus, Margin margin) =>
        marginByRow[Add(name, surplus >= margin.Size)] = margin;

    /// <summary>Lets a row bind nothing, as OR-Tools cannot remove one.</summary>
    public void Release(int row)
    {
        using var constraint = Solver.Constraint(row);
        constraint.SetBounds(double.NegativeInfinity, double.PositiveInfinity);
    }

    public bool RestsOnHorizon(int row) => horizonRows.Contains(row);

    public Margin? MarginOf(int row) => marginByRow.GetValueOrDefault(row);

    /// <summary>Null for a row that the user added.</summary>
    public string? OwnRowName(int row) => rowNames.GetValueOrDefault(row);

    /// <summary>Minimises a total, or its mean where the user's objective is one.</summary>
    public void Minimize(LinearExpr total) => Solver.Minimize(Objective = total / objectiveDivisor);

    /// <summary>A variable that a user still holds then has no address, so no later model mistakes it for its own.</summary>
    public void Dispose()
    {
        variables.ForEach(variable => variable.Dispose());
        Solver.Dispose();
    }

    private Variable NewTime(string name, long limit, bool isOpen)
    {
        IsOpenEnded |= isOpen;
        times.Add(New(name, 0, isOpen ? double.PositiveInfinity : Units(limit), HasWholeTimes));
        return times[^1];
    }

    private Variable New(string name, double lower, double upper, bool isInteger)
    {
        Settings.Stop.ThrowIfCancellationRequested();
        var column = Settings.Use == ModelUse.Extend ? Solver.NumVariables() : variables.Count;
        if (isInteger)
        {
            integers.Add(column);
        }

        variables.Add(Solver.MakeVar(lower, upper, isInteger, name));
        while (variableByColumn.Count < column)
        {
            variableByColumn.Add(null);
        }

        variableByColumn.Add(variables[^1]);
        columnByVariable[variables[^1]] = column;
        if (Settings.Use == ModelUse.Extend)
        {
            upperByVariable[variables[^1]] = upper;
        }

        return variables[^1];
    }
}
