namespace FlowShopMip.Models;

/// <summary>
/// Finite bounds for the open variables, those that can pass the horizon, within which some optimum is sure to lie.
/// CP-SAT needs such bounds, and they cut a big M down to size.
/// </summary>
/// <remarks>
/// Fix the other variables. Suppose that every row which holds an open variable up reads x ≥ y + push or x ≥ push.
/// Then all values above any level can sink together until such a row is tight, at no cost. So in the lowest solution
/// the pushes span all of [0, the largest value], and the sum of each variable's largest push is a bound.
/// </remarks>
internal static class SufficientBounds
{
    private const int MostRounds = 8;

    /// <summary>The model within such bounds, or null if its rows are not of that kind.</summary>
    public static ModelMatrix? Of(ModelMatrix model, double horizon)
    {
        var matrix = WithImpliedBounds(model);
        var isOpen = Array.ConvertAll(matrix.Columns, column => column.Upper - column.Lower > Math.Max(1, horizon));
        var open = matrix.Columns.Where((_, index) => isOpen[index]).ToArray();
        if (Array.Exists(open, column => column.Cost < 0 || !double.IsFinite(column.Lower)))
        {
            return null;
        }

        var pushes = Array.ConvertAll(matrix.Columns, column => Math.Max(0, column.Lower));
        var choices = new Choices(matrix);
        foreach (var row in matrix.Rows.SelectMany(row => row.AtLeastForms()))
        {
            // A formulation's only rows of another kind are cuts, which follow from the rest.
            if (!IsPush(row, column => isOpen[column], out var pushed) && !row.IsOwn)
            {
                return null;
            }

            if (pushed is { } entry)
            {
                var push = (row.Lower - choices.Least(row.Entries.Where(it => !isOpen[it.Column]))) / entry.Value;
                pushes[entry.Column] = Math.Max(pushes[entry.Column], push);
            }
        }

        // Integers sink by whole steps, which can leave each row almost one short of tight.
        var shortfall = Array.Exists(open, column => column.IsInteger) ? open.Length : 0;
        var limit = Math.Ceiling(pushes.Where((_, index) => isOpen[index]).Sum() + shortfall);
        return matrix.WithColumns(
            (column, index) => isOpen[index] && column.Upper > limit ? column with { Upper = limit } : column
        );
    }

    /// <summary>
    /// Whether a row Σ ≥ lower holds none of the chosen variables up, or just one, against at most one other.
    /// </summary>
    public static bool IsPush(ModelRow row, Func<int, bool> isChosen, out ModelEntry? pushed)
    {
        var up = Array.FindAll(row.Entries, entry => isChosen(entry.Column) && entry.Value > 0);
        var down = Array.FindAll(row.Entries, entry => isChosen(entry.Column) && entry.Value < 0);
        pushed = up.Length == 1 ? up[0] : null;
        return (up, down) switch
        {
            ([], _) or ([_], []) => true,
            ([var x], [var y]) => x.Value == -y.Value,
            _ => false,
        };
    }

    /// <summary>Replaces infinite bounds by whole ones where a row implies them.</summary>
    private static ModelMatrix WithImpliedBounds(ModelMatrix model)
    {
        var matrix = model with { Columns = [.. model.Columns] };
        var rows = model.Rows.Where(row => !row.IsOwn).SelectMany(row => row.AtLeastForms()).ToArray();
        for (var (round, isChanged) = (0, true); isChanged && round < MostRounds; round++)
        {
            isChanged = rows.Aggregate(false, (any, row) => Imply(row, matrix) || any);
        }

        return matrix;
    }

    private static bool Imply(ModelRow row, ModelMatrix matrix)
    {
        var endless = Array.FindAll(row.Entries, entry => !double.IsFinite(matrix.Most(entry)));
        var finite = row.Entries.Select(matrix.Most).Where(double.IsFinite).Sum();
        var isChanged = false;
        foreach (
            var entry in endless.Length switch
            {
                0 => row.Entries,
                1 => endless,
                _ => [],
            }
        )
        {
            if (!double.IsFinite(matrix.Least(entry)))
            {
                var bound = (row.Lower - finite + (endless.Length == 0 ? matrix.Most(entry) : 0)) / entry.Value;
                ref var column = ref matrix.Columns[entry.Column];
                column =
                    entry.Value > 0
                        ? column with
                        {
                            Lower = Math.Floor(bound) - 1,
                        }
                        : column with
                        {
                            Upper = Math.Ceiling(bound) + 1,
                        };
                isChanged = true;
            }
        }

        return isChanged;
    }
}
