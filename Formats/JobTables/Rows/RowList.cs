namespace FlowShopMip.Formats;

/// <summary>Lists of rows and columns, for notes and messages.</summary>
internal static class RowList
{
    private const int MostListed = 25;

    public static string Listed(IEnumerable<string> items) =>
        items.ToList() is var all && all.Count > MostListed
            ? $"{string.Join(", ", all.Take(MostListed))} and {Numbers.Count(all.Count - MostListed)} more"
            : string.Join(", ", all);

    /// <summary>A sentence, or null if there are no rows.</summary>
    public static string? Ignored(Grid grid, List<Row> rows, string whyOne, string whySeveral) =>
        rows switch
        {
            [] => null,
            [var only] => $"Ignored {grid.RowName(only)}, {whyOne}.",
            _ => $"Ignored {grid.RowNoun}s {Listed(rows.Select(row => grid.RowMark(row.Number)))}, {whySeveral}.",
        };
}
