namespace FlowShopMip.Solvers;

/// <summary>Deals with coefficients so large that a backend's tolerance on an integer would decide the answer.</summary>
internal static class BigM
{
    /// <summary>
    /// Cuts each integer's coefficient down to what the row can fall short by. One step of that integer then still
    /// satisfies the row, so the solutions are the same.
    /// </summary>
    public static ModelMatrix Tightened(ModelMatrix matrix, double largestScale) =>
        matrix with
        {
            Rows =
            [
                .. matrix.Rows.SelectMany(row =>
                    Scale(row, matrix) > largestScale
                        ? row.AtLeastForms().SelectMany(side => Tightened(side, matrix))
                        : [row]
                ),
            ],
        };

    /// <summary>How many times larger a row's largest coefficient is than its unit.</summary>
    public static double Scale(ModelRow row, ModelMatrix matrix) =>
        row.Entries.Where(entry => !matrix.Columns[entry.Column].IsFixed)
            .Select(entry => Math.Abs(entry.Value))
            .DefaultIfEmpty()
            .Max() / Cleaning.Unit(row, matrix);

    private static IEnumerable<ModelRow> Tightened(ModelRow row, ModelMatrix matrix)
    {
        var shortfall = row.Lower - row.Entries.Sum(matrix.Least);
        if (shortfall <= 0)
        {
            return [];
        }

        var entries = Array.ConvertAll(
            row.Entries,
            entry =>
                matrix.Columns[entry.Column].IsInteger
                    ? entry with
                    {
                        Value = Math.Clamp(entry.Value, -shortfall, shortfall),
                    }
                    : entry
        );
        return
        [
            double.IsFinite(shortfall)
                ? row with
                {
                    Entries = entries,
                    Lower = shortfall + entries.Sum(matrix.Least),
                }
                : row,
        ];
    }
}
