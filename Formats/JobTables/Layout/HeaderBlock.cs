namespace FlowShopMip.Formats;

/// <summary>
/// The rows that name a table's columns: the main one, perhaps groups above it, and names or units below.
/// </summary>
internal sealed class HeaderBlock
{
    private const int MostRowsBelow = 2;

    private readonly List<Row> rows;

    public HeaderBlock(Grid grid, int main, Fit fit)
    {
        var all = grid.Rows;
        (Fit, Start, End) = (fit, main, main + 1);
        var job = all.Skip(End).Take(4).FirstOrDefault(row => row.HasValues);
        Main =
            grid.Delimiter is null || grid.IsTransposed || job is null
                ? all[main]
                : Aligned(all[main], job, grid.Delimiter);
        rows = [Main];
        var left = Math.Min(
            Main.Filled.Select(it => it.Column).DefaultIfEmpty().First(),
            job?.OwnColumns.FirstOrDefault() ?? int.MaxValue
        );
        while (End + 1 < all.Count && rows.Count <= MostRowsBelow && Continues(all[End], left))
        {
            rows.Add(
                grid.Delimiter == " " && all[End].Cells.Length == Main.Cells.Length - 1 ? Shifted(all[End]) : all[End]
            );
            End++;
        }

        if (
            main > 0
            && all[main - 1].Number == Main.Number - 1
            && job is not null
            && grid.Delimiter != " "
            && Groups(all[main - 1], job, left)
        )
        {
            rows.Insert(0, all[--Start]);
        }
    }

    public Fit Fit { get; }

    public Row Main { get; }

    /// <summary>The index of its first row.</summary>
    public int Start { get; }

    /// <summary>The index of the first row below it.</summary>
    public int End { get; }

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>The header of each column that has one, left to right.</summary>
    public IEnumerable<(int Column, HeaderText Text)> Headers()
    {
        var repeats = rows[^1]
            .Filled.CountBy(it => it.Cell.Text)
            .Where(it => it.Value > 1)
            .Select(it => it.Key)
            .ToHashSet();
        string? group = null;
        foreach (var column in rows.SelectMany(row => row.Filled).Select(it => it.Column).Distinct().Order())
        {
            string[] lines = [.. rows.Select(row => row[column].Shape() == CellShape.Empty ? "" : row[column].Text)];

            // Without merged cells, a group's name stands only over the first of its columns.
            if (lines is [_, not "", ..] && lines[0] != lines[1])
            {
                var staysOwn =
                    group is not null && new HeaderText(group).Field is not null && !repeats.Contains(lines[^1]);
                group = lines[0] =
                    lines[0] != "" ? lines[0]
                    : staysOwn ? ""
                    : group ?? "";
            }
            else
            {
                group = null;
            }

            yield return (column, new(lines));
        }
    }

    private static Row Shifted(Row row) => row with { Cells = [Cell.Empty, .. row.Cells] };

    // R and pandas write nothing over the names of the rows, and a comment sign is no column.
    private static Row Aligned(Row header, Row job, string delimiter)
    {
        if (delimiter == " " && header.Cells is [{ Text: "#" }, .. var rest] && rest.Length == job.Cells.Length)
        {
            return header with { Cells = rest };
        }

        var first = new HeaderText(header.Cells[0].Text);
        var lacksOne =
            job.Cells.Length == header.Cells.Length + 1 && !job.Cells[^1].IsEmpty && !header.Cells[0].IsEmpty;
        var isName = job.Cells[0].Shape() == CellShape.Words;
        var namesMachine = JobFields.IsWork(first.Field) || first.IsMachine;

        // With commas, a decimal comma explains one more cell as well.
        var isOverIds =
            delimiter == "," ? isName && namesMachine
            : isName ? !first.IsId
            : job.Cells[0].Whole() <= 1;
        return lacksOne && isOverIds ? Shifted(header) : header;
    }

    // Whether a row below names the columns further, or gives their units.
    private bool Continues(Row row, int left)
    {
        Cell[] cells =
        [
            .. row
                .Filled.Where(it => it.Column != left)
                .Select(it => it.Cell)
                .Where(cell => cell.Shape() != CellShape.Empty),
        ];
        if (
            cells.Length == 0
            || Array.Exists(cells, cell => cell.Shape() == CellShape.Unreadable)
            || row[left].IsValue()
        )
        {
            return false;
        }

        var isOpen = row[left].Shape() == CellShape.Empty || row.RangeAt(left).Top < row.Number;
        if (Array.Exists(cells, CellShapes.IsValue))
        {
            var hasGroups = Main.Filled.DistinctBy(it => it.Cell.Text).Count(it => it.Column != left) < cells.Length;
            return isOpen && hasGroups && CellShapes.CountOff(cells);
        }

        var label = new HeaderText(row[left].Text);
        return isOpen
            || label.IsId
            || label.IsMachineLabel
            || label.IsOnly(Vocabulary.Units)
            || label.Words is ["name" or "description"]
            || Array.TrueForAll(cells, cell => HeaderUnits.IsUnit(cell.Text));
    }

    // A title can have several cells too, so the row must complete the header, or hold nothing but its kind of words.
    private bool Groups(Row above, Row job, int left)
    {
        var cells = above.Filled.ToArray();
        if (
            Array.Exists(cells, it => it.Cell.Shape() != CellShape.Words)
            || (cells.Length == 1 && cells[0].Column <= left)
        )
        {
            return false;
        }

        return (cells.Length > 1 && Array.Exists(cells, it => Main[it.Column].IsEmpty && !job[it.Column].IsEmpty))
            || Main.Filled.CountBy(it => it.Cell.Text).Any(it => it.Value > 1)
            || cells
                .Select(it => new HeaderText(it.Cell.Text))
                .All(text => text.IsId || text.IsTime || text.IsMachineLabel || Vocabulary.Setups.HasAny(text.Words));
    }
}
