using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>Makes room in a model for the waiting that a user's rows or objective can call for.</summary>
internal static class Waiting
{
    /// <summary>A side beyond this many steps, and many horizons, is taken for a big M and not for a date.</summary>
    private const double LargestDate = 1e5;

    /// <summary>The model with its horizon, to which the large numbers of its switched rows have been raised.</summary>
    /// <exception cref="InputException">That horizon is too far to trust.</exception>
    public static ModelMatrix Allowed(ModelMatrix matrix, LinearProgram program)
    {
        matrix = matrix with { Horizon = program.Horizon };
        if (!IsCalledFor(matrix) || (program.IsOpenEnded && Array.TrueForAll(matrix.Rows, row => row.Switches is [])))
        {
            return matrix;
        }

        if (!program.IsOpenEnded)
        {
            return matrix with { RestsOnHorizon = true };
        }

        var bounded = SufficientBounds.Of(matrix.Towards(ModelGoal.Of(matrix)), program.Horizon);
        var horizon = bounded is null
            ? program.Horizon + LatestDate(matrix, program)
            : bounded.Columns.Where(column => column.GrowsWithTime).Max(column => column.Upper);
        var extra = Math.Max(0, Math.Ceiling(horizon - program.Horizon));
        ModelLimits.RequireScale(horizon / program.Units(1), program.Settings);
        return matrix with
        {
            Rows = Array.ConvertAll(matrix.Rows, row => Widened(row, extra)),
            Horizon = program.Horizon + extra,
            RestsOnHorizon = bounded is null,
        };
    }

    // Deadlines, and rules on the order or the machines alone, never call for waiting.
    private static bool IsCalledFor(ModelMatrix matrix) =>
        matrix.RewardedColumns().Any(column => matrix.Columns[column].GrowsWithTime)
        || Array.Exists(matrix.Columns, column => column is { GrowsWithTime: true, Lower: > 0 });

    private static double LatestDate(ModelMatrix matrix, LinearProgram program)
    {
        var limit = Math.Max(10 * program.Horizon, LargestDate * Math.Min(1, program.Units(1)));
        var dates =
            from row in matrix.Rows
            where !row.IsOwn
            from entry in row.Entries
            where matrix.Columns[entry.Column].GrowsWithTime
            from side in new[] { row.Lower, row.Upper }
            select Math.Abs(side / entry.Value);
        return dates.Where(date => date <= limit).DefaultIfEmpty().Max();
    }

    private static ModelRow Widened(ModelRow row, double extra) =>
        row.Switches is []
            ? row
            : row with
            {
                Entries = Array.ConvertAll(
                    row.Entries,
                    entry => row.Switches.Contains(entry.Column) ? entry with { Value = entry.Value + extra } : entry
                ),
            };
}
