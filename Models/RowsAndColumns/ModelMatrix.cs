namespace FlowShopMip.Models;

internal readonly record struct ModelEntry(int Column, double Value);

internal sealed record ModelColumn(string Name, double Lower, double Upper, bool IsInteger, double Cost)
{
    /// <summary>Whether the formulation made it, and not the user.</summary>
    public bool IsOwn { get; init; }

    /// <summary>Whether its upper bound comes from the horizon, or it has none.</summary>
    public bool IsOpenPastHorizon { get; init; }

    public ColumnRole Role { get; init; }

    public bool IsFixed => Lower == Upper;

    public ModelColumn FixedAt(double value) => this with { Lower = value, Upper = value };
}

internal sealed record ModelRow(string Name, double Lower, double Upper, ModelEntry[] Entries)
{
    /// <summary>Whether the formulation made it, and not the user.</summary>
    public bool IsOwn { get; init; }

    /// <summary>Whether a schedule that ends after the horizon may break it.</summary>
    public bool RestsOnHorizon { get; init; }

    /// <summary>Whether it keeps an earlier objective at its value.</summary>
    public bool KeepsGoal { get; init; }

    /// <summary>What its lower side includes to stand for a strict inequality.</summary>
    public Margin? Margin { get; init; }

    /// <summary>expression ≥ 0</summary>
    public static ModelRow NotNegative(string name, ModelGoal expression) =>
        new(name, -expression.Offset, double.PositiveInfinity, expression.Entries());

    /// <summary>The same row, multiplied by a factor that is not 0.</summary>
    public ModelRow Times(double factor) =>
        this with
        {
            Lower = factor * (factor > 0 ? Lower : Upper),
            Upper = factor * (factor > 0 ? Upper : Lower),
            Entries = Array.ConvertAll(Entries, entry => entry with { Value = factor * entry.Value }),
        };

    /// <summary>Each finite side, written as Σ entries ≥ lower.</summary>
    public IEnumerable<ModelRow> AtLeastForms()
    {
        if (double.IsFinite(Lower))
        {
            yield return this with
            {
                Upper = double.PositiveInfinity,
            };
        }

        if (double.IsFinite(Upper))
        {
            yield return Times(-1) with
            {
                Upper = double.PositiveInfinity,
            };
        }
    }
}

/// <summary>A linear model as plain numbers, which outlive the native model that they were read from.</summary>
internal sealed record ModelMatrix(ModelColumn[] Columns, ModelRow[] Rows)
{
    public double Offset { get; init; }

    public bool Maximizes { get; init; }

    /// <summary>Every schedule that ends by this time is a solution, if it obeys the user.</summary>
    public double Horizon { get; init; }

    /// <summary>The same solutions, with the goal times a positive factor as an objective to minimise.</summary>
    public ModelMatrix Towards(ModelGoal goal, double factor = 1)
    {
        var signed = goal.Maximizes ? -factor : factor;
        return WithColumns((column, index) => column with { Cost = signed * goal.Costs.GetValueOrDefault(index) }) with
        {
            Offset = signed * goal.Offset,
            Maximizes = false,
        };
    }

    /// <summary>The columns that a larger value can help, in the objective or in a row of the user's.</summary>
    public IEnumerable<int> RewardedColumns() =>
        Rows.Where(row => !row.IsOwn)
            .SelectMany(row => row.AtLeastForms())
            .SelectMany(row => row.Entries)
            .Where(entry => entry.Value > 0)
            .Select(entry => entry.Column)
            .Union(Enumerable.Range(0, Columns.Length).Where(it => Columns[it].Cost * (Maximizes ? -1 : 1) < 0));

    /// <summary>The directions, at most 1 long in each column, along which no row or bound ever blocks a solution.</summary>
    public ModelMatrix Directions() =>
        WithColumns(
            (column, _) =>
                column with
                {
                    Lower = double.IsFinite(column.Lower) ? 0 : -1,
                    Upper = double.IsFinite(column.Upper) ? 0 : 1,
                }
        ) with
        {
            Rows = Array.ConvertAll(Rows, row => row with { Lower = Flat(row.Lower), Upper = Flat(row.Upper) }),
            Offset = 0,
        };

    /// <summary>The same model without the upper bounds that come from its horizon.</summary>
    public ModelMatrix Opened() =>
        WithColumns((column, _) => column.IsOpenPastHorizon ? column with { Upper = double.PositiveInfinity } : column);

    public double ObjectiveAt(double[] values) =>
        Offset + Columns.Select((column, index) => column.Cost * values[index]).Sum();

    /// <summary>The least that an entry can add to its row.</summary>
    public double Least(ModelEntry entry) =>
        entry.Value * (entry.Value > 0 ? Columns[entry.Column].Lower : Columns[entry.Column].Upper);

    /// <summary>The most that an entry can add to its row.</summary>
    public double Most(ModelEntry entry) => -Least(entry with { Value = -entry.Value });

    public ModelMatrix WithColumns(Func<ModelColumn, int, ModelColumn> change) =>
        this with
        {
            Columns = [.. Columns.Select(change)],
        };

    private static double Flat(double side) => double.IsFinite(side) ? 0 : side;
}
