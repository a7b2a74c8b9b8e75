namespace FlowShopMip.Models;

internal readonly record struct ModelEntry(int Column, double Value);

internal sealed record ModelColumn(string Name, double Lower, double Upper, bool IsInteger, double Cost)
{
    /// <summary>Whether the formulation made it, and not the user.</summary>
    public bool IsOwn { get; init; }

    /// <summary>Whether it is a time or a flag for lateness, so that waiting is a way to raise it.</summary>
    public bool GrowsWithTime { get; init; }

    public bool IsFixed => Lower == Upper;

    public ModelColumn FixedAt(double value) => this with { Lower = value, Upper = value };
}

internal sealed record ModelRow(string Name, double Lower, double Upper, ModelEntry[] Entries)
{
    /// <summary>Whether the formulation made it, and not the user.</summary>
    public bool IsOwn { get; init; }

    /// <summary>The binaries whose large coefficients go with the horizon.</summary>
    public int[] Switches { get; init; } = [];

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

    /// <summary>Whether a better schedule could end later, and be none.</summary>
    public bool RestsOnHorizon { get; init; }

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
}
