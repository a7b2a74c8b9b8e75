using System.Numerics;

namespace FlowShopMip.Solvers;

/// <summary>
/// The steps on which some optimum is sure to lie. Where rows only push one continuous variable past another, as in
/// <see cref="SufficientBounds"/>, the lowest solution is made of sums of pushes, and so is whole in their common step.
/// </summary>
internal sealed class TimeGrid
{
    private const long MostSteps = 1_000_000;
    private const double Noise = 2e-8;

    /// <summary>Sums stay exact in a double up to 2^53.</summary>
    private const double LargestSum = 1e15;

    private readonly ModelMatrix matrix;
    private readonly long steps;

    private TimeGrid(ModelMatrix matrix, long steps)
    {
        this.matrix = matrix;
        this.steps = steps;
        var costs = matrix
            .Columns.Select((column, index) => column.Cost / StepsOf(index))
            .Where(cost => cost != 0)
            .Distinct()
            .ToArray();
        var least = costs.Select(Math.Abs).DefaultIfEmpty(1).Min();
        ObjectiveStep = least / CommonDenominator(costs.Select(cost => cost / least)) ?? 0;
    }

    /// <summary>The distance between two values that the objective can have, or 0 if there is no telling.</summary>
    public double ObjectiveStep { get; }

    /// <summary>Null if an optimum may lie off every grid.</summary>
    public static TimeGrid? Of(ModelMatrix matrix)
    {
        var continuous = Array.FindAll(matrix.Columns, column => !column.IsInteger);
        var pushes = continuous.Select(column => column.Lower).ToHashSet();
        foreach (var row in matrix.Rows.SelectMany(row => row.AtLeastForms()))
        {
            // A formulation's only rows of another kind are cuts, which follow from the rest.
            if (
                !SufficientBounds.IsPush(row, column => !matrix.Columns[column].IsInteger, out var pushed) && !row.IsOwn
            )
            {
                return null;
            }

            if (pushed is { } entry)
            {
                pushes.UnionWith(
                    row.Entries.Select(other => other.Value).Append(row.Lower).Select(it => it / entry.Value)
                );
            }
        }

        return Array.TrueForAll(continuous, column => column.Cost >= 0) && CommonDenominator(pushes) is { } steps
            ? new(matrix, steps)
            : null;
    }

    /// <summary>The model in whole numbers, with an objective in its own steps; null if those grow too large.</summary>
    public ModelMatrix? InWholeNumbers()
    {
        var objectiveStep = ObjectiveStep;
        var whole = matrix.WithColumns(
            (column, index) =>
                column with
                {
                    Lower = Up(column.Lower * StepsOf(index)),
                    Upper = -Up(-column.Upper * StepsOf(index)),
                    IsInteger = true,
                    Cost = Math.Round(column.Cost / StepsOf(index) / objectiveStep),
                }
        );
        var rows = Array.ConvertAll(matrix.Rows, InWholeNumbers);
        var fits =
            objectiveStep > 0
            && Array.TrueForAll(whole.Columns, column => Math.Max(-column.Lower, column.Upper) < LargestSum)
            && Array.TrueForAll(
                rows,
                row => row?.Entries.Sum(it => Math.Max(-whole.Least(it), whole.Most(it))) < LargestSum
            );
        return fits ? whole with { Rows = [.. rows.OfType<ModelRow>()], Offset = matrix.Offset / objectiveStep } : null;
    }

    public double[] ToSteps(double[] values) =>
        [.. values.Select((value, index) => Math.Round(value * StepsOf(index)))];

    public double[] FromSteps(double[] values) => [.. values.Select((value, index) => value / StepsOf(index))];

    private static double Up(double value) =>
        double.IsFinite(value) ? Math.Ceiling(value - 1e-6 - (4e-16 * Math.Abs(value))) : value;

    private static long? CommonDenominator(IEnumerable<double> values)
    {
        long common = 1;
        foreach (var value in values)
        {
            if (
                Denominator(value) is not { } own
                || (common *= own / (long)BigInteger.GreatestCommonDivisor(common, own)) > MostSteps
            )
            {
                return null;
            }
        }

        return common;
    }

    /// <summary>The denominator of the fraction that a double stands for: a decimal, or else its first close convergent.</summary>
    private static long? Denominator(double value)
    {
        var noise = Noise + (4e-16 * Math.Abs(value));
        bool Fits(long denominator) =>
            Math.Abs((value * denominator) - Math.Round(value * denominator)) <= noise * denominator;
        if (Fits(10_000))
        {
            return 10_000 / (long)BigInteger.GreatestCommonDivisor(10_000, new(Math.Round(value * 10_000)));
        }

        var (earlier, latest, rest) = (0L, 1L, value - Math.Floor(value));
        while (rest > 1.0 / MostSteps / 2 && latest <= MostSteps && !Fits(latest))
        {
            (earlier, latest, rest) = (latest, ((long)(1 / rest) * latest) + earlier, 1 / rest % 1);
        }

        return latest <= MostSteps && Fits(latest) ? latest : null;
    }

    private long StepsOf(int column) => matrix.Columns[column].IsInteger ? 1 : steps;

    private ModelRow? InWholeNumbers(ModelRow row)
    {
        var stepped = row with
        {
            Entries = Array.ConvertAll(row.Entries, it => it with { Value = it.Value / StepsOf(it.Column) }),
        };
        var isTimed = Array.Exists(row.Entries, entry => !matrix.Columns[entry.Column].IsInteger);
        var unit = Cleaning.Unit(row, matrix);

        // Fractions are told apart in the row's own unit, where the noise is known.
        if (CommonDenominator(row.Entries.Select(entry => entry.Value / unit)) is not { } denominator)
        {
            return null;
        }

        var perUnit = (double)denominator * (isTimed ? steps : 1);
        var scaled = stepped.Times(perUnit / unit);
        var entries = Array.ConvertAll(scaled.Entries, entry => entry with { Value = Math.Round(entry.Value) });
        var side = new[] { scaled.Lower, scaled.Upper, 0 }.Where(double.IsFinite).Max(Math.Abs);
        return Cleaning.Reduced(scaled with { Entries = entries }, (Noise * perUnit) + (4e-16 * side));
    }
}
