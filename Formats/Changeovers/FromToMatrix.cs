using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>A table with the same names down its side and across its top.</summary>
/// <param name="Grid">The file or the sheet.</param>
/// <param name="Header">The row of names.</param>
/// <param name="Side">The column of names.</param>
/// <param name="Across">Each name in the header, and the column of its values.</param>
/// <param name="Down">Each name at the side, and its row.</param>
internal sealed partial record FromToMatrix(
    Grid Grid,
    Row Header,
    int Side,
    (string Name, int Column)[] Across,
    (string Name, Row Row)[] Down
)
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    /// <summary>What stands above the names and in the corner, where a unit may be given.</summary>
    public IEnumerable<string> Captions =>
        Above
            .SelectMany(row => row.Filled)
            .Concat(Header.Filled.Where(it => it.Column <= Side))
            .Select(it => it.Cell.Text);

    /// <summary>Whether it says that its columns are the family before, against the custom.</summary>
    public bool IsFromColumns =>
        ToThenFrom().IsMatch(Header[Side].Text)
        || (
            Says(Above.TakeLast(1).SelectMany(row => row.Filled).Where(it => it.Column > Side), "from")
            && Says(Left, "to")
        );

    /// <summary>
    /// Whether it cannot be a table of jobs. Jobs and machines may both be called 1, 2, 3 or A, B, C, but then the
    /// diagonal holds times.
    /// </summary>
    public bool IsSurelyOne
    {
        get
        {
            var diagonal = Down.Join(
                    Across,
                    it => it.Name,
                    it => it.Name,
                    (down, across) => (down.Name, down.Row[across.Column].Text),
                    AnyCase
                )
                .ToList();
            return 2 * Shared > Down.Length
                && (
                    diagonal.TrueForAll(it => !it.Text.AsSpan().ContainsAnyInRange('1', '9'))
                    || diagonal.Exists(it => it.Name.Count(char.IsLetter) > 2)
                    || Says(Left, "from")
                );
        }
    }

    private IEnumerable<Row> Above => Grid.Rows.TakeWhile(row => row.Number < Header.Number);

    private IEnumerable<(int Column, Cell Cell)> Left =>
        Down.SelectMany(it => it.Row.Filled.Where(cell => cell.Column < Side)).Append((Side, Header[Side]));

    private int Shared => Across.Select(it => it.Name).Intersect(Down.Select(it => it.Name), AnyCase).Count();

    /// <summary>Null unless two names or more are on both edges, with values between them.</summary>
    public static FromToMatrix? Find(Grid grid) =>
        grid
            .Rows.Take(TableLayout.MostRowsAboveHeader)
            .Zip(grid.Rows.Skip(1))
            .SelectMany(pair => pair.Second.Filled.Take(2).Select(side => Under(grid, pair.First, side.Column)))
            .Where(matrix => matrix.Shared >= 2 && matrix.Down.Any(it => HasValuesBeyond(it.Row, matrix.Side)))
            .MaxBy(matrix => matrix.Shared);

    private static FromToMatrix Under(Grid grid, Row header, int side)
    {
        var below = grid.Rows.FindAll(row => row.Number > header.Number && !row[side].IsEmpty);

        // R leaves the corner out, and so does any text that is aligned with spaces.
        var lacksCorner =
            grid.Sheet is null
            && side == 0
            && below[0].Cells.Length == header.Cells.Length + 1
            && below.Exists(row => AnyCase.Equals(NameIn(row[0]), NameIn(header[0])));
        (string Name, int Column)[] across =
        [
            .. header
                .Filled.Select(it => (Name: NameIn(it.Cell), Column: it.Column + (lacksCorner ? 1 : 0)))
                .Where(it => it.Column > side),
        ];
        var names = across.Select(it => it.Name).ToHashSet(AnyCase);
        return new(
            grid,
            header,
            side,
            across,
            [
                .. below
                    .Select(row => (Name: NameIn(row[side]), Row: row))
                    .Where(it => names.Contains(it.Name) || HasValuesBeyond(it.Row, side)),
            ]
        );
    }

    private static bool HasValuesBeyond(Row row, int side) =>
        row.OwnColumns.Any(column => column > side && row[column].IsValue());

    private static string NameIn(Cell cell) => cell.Text.Trim();

    private static bool Says(IEnumerable<(int Column, Cell Cell)> cells, string word) =>
        cells.Any(it => WordList.Split(it.Cell.Text) is [var first, ..] && first == word);

    // Arrows, as in "To → / From ↓", say more than the order of the words.
    [GeneratedRegex(
        @"^\W*(to|nach|next)\s*[\\/]\s*(from|von|previous)\b[^↓→]*$|\bfrom\s*→|\bto\s*↓",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ToThenFrom();
}
