namespace FlowShopMip.Models;

/// <summary>By how much a row must hold that stands for a strict inequality.</summary>
/// <param name="Size">In the model's units.</param>
/// <param name="IsOfWork">Whether it is the least work on either side of a downtime, and not the least tardiness.</param>
internal sealed record Margin(double Size, bool IsOfWork)
{
    public static Margin OfWork(decimal tick) => new((double)DueDate.DecimalStep(tick), IsOfWork: true);
}

/// <summary>
/// Narrows the margins to what a user's rows call for. A formulation's are a whole step, which loses nothing while every
/// time is as early as it can be, and so a whole number of steps.
/// </summary>
internal static class Margins
{
    /// <summary>The shortest time that can be written.</summary>
    public const double Finest = 1e-4;

    /// <summary>Whether a best schedule may begin or end an operation with a sliver of work.</summary>
    public static bool MayNeedSlivers(ModelMatrix matrix) =>
        Array.Exists(matrix.Rows, row => row.Margin is { IsOfWork: true })
        && (
            matrix.RewardedColumns().Any(it => matrix.Columns[it] is { IsOwn: true, Role.Kind: not ColumnKind.Choice })
            || Array.Exists(matrix.Columns, column => column is { IsOwn: true, IsInteger: false, Lower: > 0 })
        );

    /// <summary>1, or a tenth for each decimal place that the user's rows give a time.</summary>
    public static double StepOfRows(ModelMatrix matrix)
    {
        var numbers = new List<double>();
        foreach (var row in matrix.Rows.Where(row => !row.IsOwn && !row.KeepsGoal))
        {
            var times = row.Entries.Where(entry => matrix.Columns[entry.Column] is { IsOwn: true, IsInteger: false });
            foreach (var unit in times.Select(entry => entry.Value).Distinct())
            {
                numbers.AddRange([row.Lower / unit, row.Upper / unit, .. row.Entries.Select(it => it.Value / unit)]);
            }
        }

        numbers.RemoveAll(double.IsInfinity);
        return Array.Find(
            [1, 0.1, 0.01, 0.001, Finest],
            step => step == Finest || numbers.TrueForAll(it => Math.Abs((it / step) - Math.Round(it / step)) < 1e-6)
        );
    }

    public static ModelMatrix AtMost(ModelMatrix matrix, double size) =>
        matrix with
        {
            Rows = Array.ConvertAll(
                matrix.Rows,
                row =>
                    row.Margin is { } margin && margin.Size > size
                        ? row with
                        {
                            Lower = row.Lower - margin.Size + size,
                            Margin = margin with { Size = size },
                        }
                        : row
            ),
        };

    /// <summary>The margins with which a solve loses no schedule.</summary>
    public static ModelMatrix ForSolving(ModelMatrix matrix) =>
        AtMost(matrix, MayNeedSlivers(matrix) ? Finest : StepOfRows(matrix));
}
