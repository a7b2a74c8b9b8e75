namespace FlowShopMip.Models;

/// <summary>An objective, with its coefficients by column.</summary>
internal sealed record ModelGoal(Dictionary<int, double> Costs, double Offset, bool Maximizes)
{
    public static ModelGoal Of(ModelMatrix matrix) =>
        new(
            matrix.Columns.Index().Where(it => it.Item.Cost != 0).ToDictionary(it => it.Index, it => it.Item.Cost),
            matrix.Offset,
            matrix.Maximizes
        );

    public static ModelGoal Sum(IEnumerable<ModelEntry> entries, double offset = 0) =>
        new(
            entries
                .GroupBy(entry => entry.Column, entry => entry.Value)
                .Where(terms => Math.Abs(terms.Sum()) > 1e-14 * terms.Max(Math.Abs))
                .ToDictionary(terms => terms.Key, terms => terms.Sum()),
            offset,
            Maximizes: false
        );

    public ModelEntry[] Entries(double factor = 1) =>
        [.. Costs.Select(cost => new ModelEntry(cost.Key, factor * cost.Value))];

    public double ValueAt(double[] values) => Offset + Costs.Sum(cost => cost.Value * values[cost.Key]);

    /// <summary>To twelve digits of the largest term, which is all that solved values can be trusted with.</summary>
    public double RoundedValue(Func<int, double> valueOfColumn)
    {
        double[] terms = [Offset, .. Costs.Select(cost => cost.Value * valueOfColumn(cost.Key))];
        var places = 12 - Math.Ceiling(Math.Log10(terms.Max(Math.Abs)));
        return places is >= 0 and <= 15 ? Math.Round(terms.Sum(), (int)places) + 0.0 : terms.Sum();
    }

    public bool IsSameAs(ModelGoal other) =>
        (Offset, Maximizes, Costs.Count) == (other.Offset, other.Maximizes, other.Costs.Count)
        && Costs.All(cost => other.Costs.GetValueOrDefault(cost.Key) == cost.Value);

    /// <summary>The row that keeps it as good as it is at these values.</summary>
    public ModelRow NoWorseThan(double[] values, string name) =>
        new ModelRow(
            name,
            double.NegativeInfinity,
            (Maximizes ? -1 : 1) * (ValueAt(values) - Offset),
            Entries(Maximizes ? -1 : 1)
        )
        {
            KeepsGoal = true,
        };
}
