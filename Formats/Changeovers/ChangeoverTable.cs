namespace FlowShopMip.Formats;

/// <summary>What a file says of the changeovers between the families of a shop.</summary>
internal sealed class ChangeoverTable
{
    private readonly TableFile source;
    private readonly FromToMatrix matrix;
    private readonly List<(string From, string To)> empty = [];

    private ChangeoverTable(TableFile source, InputFile file, string[] families, ReadOptions options)
    {
        file.EncodingName = options.Encoding;
        file.WarnIfEncodingIsGuessed(Note);
        matrix =
            FromToMatrix.Find(ChangeoverSheets.Of(file, source.Sheet))
            ?? throw new InputException(
                "found no from-to matrix. Name the families across the first row and down the first column, "
                    + "and give the time from each row's family to each column's."
            );
        this.source = source with { Sheet = matrix.Grid.Sheet };
        new CellRules(
            matrix.Grid,
            [.. matrix.Down.Select(it => it.Row)],
            (row, column) => matrix.Grid.Place(row, column, "")
        ).RequireNoSpill(matrix.Across[^1].Column + 1);
        var rows = Matched(families, matrix.Down, it => it.Name, "row");
        var columns = Matched(families, matrix.Across, it => it.Name, "column");
        var (times, isFromColumns) = (new MatrixTimes(matrix, options), matrix.IsFromColumns);
        foreach (var (down, row) in rows)
        {
            foreach (var (across, column) in columns)
            {
                var pair = isFromColumns ? (across, down) : (down, across);
                if (times.At(row.Row, column, isDiagonal: down == across) is { } time)
                {
                    Times[pair] = time;
                }
                else if (down != across)
                {
                    empty.Add(pair);
                }
            }
        }

        StatedUnit = times.Unit;
        Notes.Add(
            $"Read the changeovers in {this.source} from each {(isFromColumns ? "column" : "row")}'s family to each "
                + $"{(isFromColumns ? "row" : "column")}'s{(StatedUnit is { } unit ? $", in {unit.Plural()}" : "")}."
        );
        times.ReportRounding(Note);
        AccountForFamilies(families, [.. rows.Keys], [.. columns.Keys]);
        AccountForEmptyCells();

        void Note(string note) => Notes.Add($"{source}: {note}");
    }

    /// <summary>Only of the pairs that the shop can meet.</summary>
    public Dictionary<(string From, string To), MatrixTime> Times { get; } = [];

    /// <summary>That which a title or the corner gives.</summary>
    public TimeUnit? StatedUnit { get; }

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public static ChangeoverTable Read(TableFile source, string[] families, ReadOptions options) =>
        InputFile.Parse(
            source.Path,
            InputFile.InstanceMegabytes,
            file => new ChangeoverTable(source, file, families, options)
        );

    public override string ToString() => $"{source}";

    private static string Listed(IEnumerable<string> names) => RowList.Listed(names.Select(SafeText.Quoted));

    // Letter case counts only where it tells two names apart.
    private static Dictionary<string, T> Matched<T>(string[] families, T[] named, Func<T, string> nameOf, string noun)
    {
        var byName = named.ToLookup(nameOf, StringComparer.OrdinalIgnoreCase);
        var found = new Dictionary<string, T>();
        foreach (var family in families)
        {
            T[] alike = [.. byName[family.Trim()]];
            var exact = Array.FindAll(alike, it => nameOf(it) == family.Trim());
            if ((exact.Length > 0 ? exact : alike) is [var first, .. var more])
            {
                found[family] =
                    more.Length == 0
                        ? first
                        : throw new InputException(
                            $"the family {SafeText.Quoted(family)} has two {noun}s. Keep one matrix to a sheet."
                        );
            }
        }

        return found;
    }

    private void AccountForFamilies(string[] families, HashSet<string> rows, HashSet<string> columns)
    {
        var names = matrix.Down.Select(it => it.Name).Concat(matrix.Across.Select(it => it.Name));
        string[] unused = [.. names.Except(families.Select(family => family.Trim()), StringComparer.OrdinalIgnoreCase)];
        if (rows.Count == 0 && columns.Count == 0)
        {
            throw new InputException(
                $"no job is of any of its families, {Listed(unused)}. The jobs have: {Listed(families)}. "
                    + "If a column holds their families, name it with --column family=HEADER."
            );
        }

        var others = unused.Length > 0 ? $" It also has {Listed(unused)}, which no job is of." : "";
        var lacking = families.ToLookup(family => (rows.Contains(family), columns.Contains(family)));
        foreach (
            var (has, what) in new[]
            {
                ((false, false), "row or column"),
                ((false, true), "row"),
                ((true, false), "column"),
            }
        )
        {
            if (lacking.Contains(has))
            {
                Warnings.Add(
                    $"{source} has no {what} for {Listed(lacking[has])}, so those changeovers take no time. "
                        + $"Add them, or spell the families alike.{others}"
                );
            }
        }

        Notes[^1] += Warnings.Count == 0 ? others : "";
    }

    private void AccountForEmptyCells()
    {
        if (empty is not [var (from, to), ..])
        {
            return;
        }

        var between = Times.Keys.Count(pair => pair.From != pair.To);
        var cells =
            $"{Numbers.Count(empty.Count)} in all, the first from {SafeText.Quoted(from)} to {SafeText.Quoted(to)}";
        if (between > 1 && between == empty.Count && empty.TrueForAll(pair => Times.ContainsKey((pair.To, pair.From))))
        {
            Warnings.Add(
                $"{source} gives each pair of families one way only, so the other way takes no time: {cells}. "
                    + "Fill in the other half, with zeros if that is meant."
            );
        }
        else
        {
            Notes.Add($"Empty cells in {source} are changeovers of no time: {cells}.");
        }
    }
}
