namespace FlowShopMip.Models;

internal static class UniqueNames
{
    /// <summary>The first to bear a name keeps it, the user's before the formulation's. Later ones get _2, _3 and so on.</summary>
    public static ModelMatrix In(ModelMatrix matrix) =>
        matrix with
        {
            Columns = Of(matrix.Columns, it => it.Name, it => it.IsOwn, (it, name) => it with { Name = name }),
            Rows = Of(matrix.Rows, it => it.Name, it => it.IsOwn, (it, name) => it with { Name = name }),
        };

    private static T[] Of<T>(T[] items, Func<T, string> name, Func<T, bool> isOwn, Func<T, string, T> renamed)
    {
        var taken = items.Select(name).ToHashSet();
        if (taken.Count == items.Length)
        {
            return items;
        }

        var (unique, lastSuffix) = ((T[])items.Clone(), new Dictionary<string, int>());
        foreach (var (index, item) in items.Index().OrderBy(it => isOwn(it.Item)))
        {
            var stem = name(item);
            if (!lastSuffix.TryAdd(stem, 1))
            {
                while (!taken.Add($"{stem}_{++lastSuffix[stem]}")) { }

                unique[index] = renamed(item, $"{stem}_{lastSuffix[stem]}");
            }
        }

        return unique;
    }
}
