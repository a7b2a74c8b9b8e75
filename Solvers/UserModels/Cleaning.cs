using System.Numerics;

namespace FlowShopMip.Solvers;

/// <summary>Rewrites what a user added, with the same solutions, so that a fixed tolerance suits every row.</summary>
internal static class Cleaning
{
    private const double Noise = 1e-9;

    /// <summary>The backends take a bound this large for none.</summary>
    private const double Endless = 1e20;

    public static ModelMatrix Of(ModelMatrix matrix)
    {
        var bounded = matrix.WithColumns(
            (column, _) =>
                column with
                {
                    Lower = column.IsInteger ? Math.Ceiling(Open(column.Lower) - Noise) : Open(column.Lower),
                    Upper = column.IsInteger ? Math.Floor(Open(column.Upper) + Noise) : Open(column.Upper),
                }
        );
        return bounded with { Rows = Array.ConvertAll(bounded.Rows, row => row.IsOwn ? row : Cleaned(row, bounded)) };
    }

    /// <summary>
    /// The coefficient against which a row's others are large: the least of a continuous variable, if it has one.
    /// </summary>
    public static double Unit(ModelRow row, ModelMatrix matrix) =>
        row.Entries.Where(entry => !matrix.Columns[entry.Column].IsInteger).Min(entry => (double?)Math.Abs(entry.Value))
        ?? row.Entries.Select(entry => Math.Abs(entry.Value)).Append(1).Min();

    /// <summary>A row of whole numbers over their common divisor, with its sides rounded inwards.</summary>
    public static ModelRow Reduced(ModelRow row, double slack)
    {
        var common = row.Entries.Aggregate(
            BigInteger.Zero,
            (sofar, it) => BigInteger.GreatestCommonDivisor(sofar, new(it.Value))
        );
        var divisor = Math.Max(1, (double)common);
        return row with
        {
            Lower = Math.Ceiling(Math.Ceiling(row.Lower - slack) / divisor),
            Upper = Math.Floor(Math.Floor(row.Upper + slack) / divisor),
            Entries = Array.ConvertAll(row.Entries, entry => entry with { Value = entry.Value / divisor }),
        };
    }

    private static double Open(double bound) => Math.Abs(bound) >= Endless ? bound * double.PositiveInfinity : bound;

    private static ModelRow Cleaned(ModelRow row, ModelMatrix matrix)
    {
        // Terms that cancel leave crumbs such as 0.1 + 0.2 − 0.3.
        var largest = row.Entries.Select(entry => Math.Abs(entry.Value)).DefaultIfEmpty().Max();
        var crumb = 1e-14 * Math.Min(1e4, largest);
        row = row with
        {
            Lower = Open(row.Lower),
            Upper = Open(row.Upper),
            Entries = Array.FindAll(row.Entries, entry => Math.Max(-matrix.Least(entry), matrix.Most(entry)) > crumb),
        };

        // Scaling by a power of two changes no digit.
        return Array.TrueForAll(row.Entries, it => matrix.Columns[it.Column].IsInteger && double.IsInteger(it.Value))
            ? Reduced(row, Noise)
            : row.Times(Math.ScaleB(1, -Math.ILogB(Unit(row, matrix))));
    }
}
