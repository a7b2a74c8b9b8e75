namespace FlowShopMip.Models;

internal readonly record struct ModelEntry(int Column, double Value);

internal sealed record ModelColumn(string Name, double Lower, double Upper, bool IsInteger, double Cost)
{
    /// <summary>Whether the formulation made it, and not the user.</summary>
    public bool IsOwn { get; init; }

    public bool IsFixed => Lower == Upper;

    public ModelColumn FixedAt(double value) => this with { Lower = value, Upper = value };
}

internal sealed record ModelRow(string Name, double Lower, double Upper, ModelEntry[] Entries)
{
    /// <summary>Whether the formulation made it, and not the user.</summary>
    public bool IsOwn { get; init; }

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
