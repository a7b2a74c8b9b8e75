namespace FlowShopMip.Models;

/// <summary>Rewrites what solvers read differently, or not at all.</summary>
internal static class PortableModel
{
    private const int LongestName = 200;

    // The words that begin a section or a bound in the LP format, and the objective's own name.
    private static readonly HashSet<string> Reserved = new(
        (
            "min minimize minimum max maximize maximum st s.t. st. subject such to bound bounds free inf infinity gen general "
            + "generals int integer integers bin binary binaries semi semis sos end objective"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>
    /// A constant in the objective becomes a fixed variable, and a row whose sides cross becomes two. So does one with
    /// two sides, unless the format has ranges.
    /// </summary>
    public static ModelMatrix Of(ModelMatrix matrix, bool hasRanges)
    {
        ModelColumn[] columns =
            matrix.Offset == 0
                ? matrix.Columns
                : [.. matrix.Columns, new("constant", 1, 1, false, matrix.Offset) { IsOwn = true }];
        return UniqueNames.In(
            matrix with
            {
                Columns = Array.ConvertAll(columns, column => column with { Name = Legal(column.Name) }),
                Rows = [.. matrix.Rows.SelectMany(row => Sides(row with { Name = Legal(row.Name) }, hasRanges))],
                Offset = 0,
            }
        );
    }

    private static ModelRow[] Sides(ModelRow row, bool hasRanges) =>
        row.Lower > row.Upper || (!hasRanges && row.Lower < row.Upper && double.IsFinite(row.Upper - row.Lower))
            ?
            [
                row with
                {
                    Upper = double.PositiveInfinity,
                },
                row with
                {
                    Lower = double.NegativeInfinity,
                    Name = $"{row.Name}_upper",
                },
            ]
            : [row];

    private static string Legal(string name)
    {
        var letters = name.Take(LongestName)
            .Select(letter =>
                letter switch
                {
                    '[' => '(',
                    ']' => ')',
                    '(' or ')' or ',' or '.' => letter,
                    _ => char.IsAsciiLetterOrDigit(letter) ? letter : '_',
                }
            );
        var legal = new string([.. letters]);
        return legal is [>= '0' and <= '9' or '.', ..] || Reserved.Contains(legal) ? $"_{legal}" : legal;
    }
}
