namespace FlowShopMip.Formats;

/// <summary>A row that may be the header, and the evidence for it.</summary>
internal sealed class HeaderCandidate
{
    private const int ColumnsLookedAt = 500;

    private readonly List<Row> rows;
    private readonly List<HashSet<int>> values;
    private readonly (int Column, Cell Cell)[] cells;
    private readonly Dictionary<int, HeaderText> texts;

    // The columns in which it stands over a value of the first job.
    private readonly int[] covered;
    private readonly int fields;

    private HeaderCandidate(List<Row> rows, List<HashSet<int>> values, int index)
    {
        (this.rows, this.values, Index) = (rows, values, index);
        cells =
        [
            .. rows[index]
                .Filled.Take(ColumnsLookedAt)
                .Where(it => it.Cell.Shape() is not (CellShape.Empty or CellShape.Unreadable)),
        ];
        texts = cells
            .Where(it => !OwnValues.Contains(it.Column))
            .ToDictionary(it => it.Column, it => new HeaderText(it.Cell.Text));
        fields = texts.Values.Select(text => text.Field).OfType<string>().Distinct().Count();
        var job = Below.Take(4).FirstOrDefault(columns => columns.Count > 0) ?? [];
        covered = [.. cells.Select(it => it.Column).Where(job.Contains)];
    }

    public int Index { get; }

    public Fit Fit
    {
        get
        {
            var machines = covered.Count(column =>
                texts.GetValueOrDefault(column) is { IsMachine: true } or { IsTime: true }
            );
            var hasId = texts.Values.Any(text => text.IsId);
            var isOfOperations = texts.Values.Any(text => text.IsMachineLabel) && texts.Values.Any(text => text.IsTime);
            return fields >= 2 || (hasId && (isOfOperations || machines >= 2)) ? Fit.Sure
                : covered.Length >= 2 && (hasId || machines >= 2) ? Fit.Likely
                : Fit.Possible;
        }
    }

    /// <summary>
    /// Whether nothing speaks for it but its number of words, and an empty line sets it apart from bare times.
    /// </summary>
    public bool MayBeTitle =>
        fields == 0
        && Fit == Fit.Possible
        && rows[Index + 1].Number > rows[Index].Number + 1
        && rows[Index + 1].Cells.All(CellShapes.IsValueOrDash);

    private HashSet<int> OwnValues => values[Index];

    private IEnumerable<HashSet<int>> Above => values.Take(Index);

    private IEnumerable<HashSet<int>> Below => values.Skip(Index + 1);

    private bool NamesFields => fields >= 2 && fields > OwnValues.Count;

    private (int Fields, int ValuesBelow, int Hints) Score =>
        NamesFields
            ? (fields, 0, 0)
            : (0, Below.Sum(columns => cells.Count(it => columns.Contains(it.Column))), fields);

    private bool IsUnits =>
        OwnValues.Count == 0
        && Index > 0
        && rows[Index - 1].OwnColumns.Count() > 1
        && !texts[cells[0].Column].IsId
        && cells.Skip(1).All(it => HeaderUnits.IsUnit(it.Cell.Text));

    // Such as a job whose times are words, or a caption within the table.
    private bool IsAmongJobs =>
        fields == 0
            ? covered.Length > 1 && Above.Any(columns => columns.IsSupersetOf(covered))
            : Above.Count(columns => columns.Count > 1) > Below.Count(columns => columns.Count > 0);

    private bool IsOverCounts =>
        texts.Count == 2 && texts.Values.All(text => text.Words is [.., "jobs" or "machines"] or ["n" or "m"]);

    public static HashSet<int> ValueColumns(Row row) =>
        [.. row.OwnColumns.Take(ColumnsLookedAt).Where(column => row[column].IsValue())];

    /// <summary>Null if that row cannot be the header.</summary>
    /// <param name="rows">The top of the table.</param>
    /// <param name="values">Each one's <see cref="ValueColumns"/>.</param>
    /// <param name="index">Which row.</param>
    public static HeaderCandidate? At(List<Row> rows, List<HashSet<int>> values, int index)
    {
        var continuesJobs = index > 0 && values[index].Overlaps(values[index - 1]);
        return !continuesJobs && new HeaderCandidate(rows, values, index) is var candidate && candidate.IsPossible()
            ? candidate
            : null;
    }

    /// <summary>
    /// Of equals, a known header comes again after page breaks, and an unknown one may follow a title.
    /// </summary>
    public bool Beats(HeaderCandidate earlier) =>
        Score.CompareTo(earlier.Score) is var order
        && (order > 0 || (order == 0 && !NamesFields && Index == earlier.Index + 1));

    private bool IsPossible() =>
        NamesFields
        || (
            cells.Length >= 2
            && covered.Length > 0
            && !IsUnits
            && !IsAmongJobs
            && !IsOverCounts
            && (OwnValues.Count == 0 || NumbersItsColumns())
        );

    // Job,1041,1042 or ,1,2,3: the first cell, or its absence, says that the numbers are names.
    private bool NumbersItsColumns()
    {
        var areDistinct = cells.DistinctBy(it => it.Cell.Text).Count() == cells.Length;
        if (!areDistinct || cells.Any(it => it.Cell.IsValue() && it.Cell.Whole() is null))
        {
            return false;
        }

        if (texts.TryGetValue(cells[0].Column, out var corner))
        {
            return cells.Length > 2 && (corner.IsId || corner.IsMachineLabel);
        }

        var next = rows[Index + 1];
        var label = next.OwnColumns.First();
        var isOverNames = Index == 0 && next[label].Shape() == CellShape.Words;
        return label < cells[0].Column && (isOverNames || CellShapes.CountOff(cells.Select(it => it.Cell)));
    }
}
