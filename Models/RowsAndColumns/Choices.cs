namespace FlowShopMip.Models;

/// <summary>The formulation's sets of binaries of which exactly one is 1, such as the jobs at a position.</summary>
internal sealed class Choices(ModelMatrix matrix)
{
    // A position variable is in two sets, its job's and its position's.
    private readonly ILookup<int, int> setsByColumn = matrix
        .Rows.Index()
        .Where(it => it.Item is { IsOwn: true, Lower: 1, Upper: 1 } && IsChoice(it.Item, matrix))
        .SelectMany(it => it.Item.Entries, (it, entry) => (entry.Column, Set: it.Index))
        .ToLookup(member => member.Column, member => member.Set);

    public double Least(IEnumerable<ModelEntry> entries)
    {
        var chosen = entries.ToLookup(entry => setsByColumn.Contains(entry.Column));
        return chosen[false].Sum(matrix.Least) + Math.Max(Grouped(Enumerable.First), Grouped(Enumerable.Last));

        double Grouped(Func<IEnumerable<int>, int> pick) =>
            chosen[true]
                .GroupBy(entry => pick(setsByColumn[entry.Column]))
                .Sum(set => Math.Min(0, set.Min(matrix.Least)));
    }

    private static bool IsChoice(ModelRow row, ModelMatrix matrix) =>
        Array.TrueForAll(
            row.Entries,
            it => it.Value == 1 && matrix.Columns[it.Column] is { IsInteger: true, Lower: >= 0 }
        );
}
