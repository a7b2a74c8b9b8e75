namespace FlowShopMip.Formats;

/// <summary>Finds the row that names a table's columns, below any titles.</summary>
internal static class HeaderSearch
{
    private const int RowsLookedAt = 2 * TableLayout.MostRowsAboveHeader;
    private const int ColumnsLookedAt = 500;

    /// <summary>Null if there is none.</summary>
    public static HeaderBlock? Find(Grid grid)
    {
        var rows = grid.Rows[..Math.Min(RowsLookedAt, grid.Rows.Count)];
        var values = rows.ConvertAll(row =>
            row.OwnColumns.Take(ColumnsLookedAt).Where(column => row[column].IsValue()).ToHashSet()
        );
        Candidate? best = null;
        for (var index = 0; index < Math.Min(TableLayout.MostRowsAboveHeader, rows.Count); index++)
        {
            // Of equals, a header that is known comes again after page breaks, and one that is not may be a title.
            if (
                Rate(rows, values, index) is { } rated
                && (
                    best is null
                    || rated.Score.CompareTo(best.Score) is var order
                        && (order > 0 || (order == 0 && rated.Score.Sure == 0 && index == best.Index + 1))
                )
            )
            {
                best = rated;
            }
        }

        // Between spaces any title has several words, and may have one for each column.
        var isTitle =
            best is { Fit: Fit.Possible, Score.Known: 0 }
            && grid.Delimiter == " "
            && rows[best.Index + 1] is var next
            && next.Number > rows[best.Index].Number + 1
            && next.Cells.All(CellShapes.IsValue);
        return best is null || isTitle ? null : new(grid, best.Index, best.Fit);
    }

    private static Candidate? Rate(List<Row> rows, List<HashSet<int>> values, int index)
    {
        var (row, own) = (rows[index], values[index]);
        var follows = index > 0 && own.Overlaps(values[index - 1]);
        var filled = row
            .Filled.Take(ColumnsLookedAt)
            .Where(it => it.Cell.Shape() is not (CellShape.Empty or CellShape.Unreadable))
            .ToArray();
        if (filled.Length < 2 || follows)
        {
            return null;
        }

        var texts = filled
            .Where(it => !own.Contains(it.Column))
            .Select(it => (it.Column, Text: new HeaderText(it.Cell.Text)))
            .ToArray();
        var known = texts.Select(it => it.Text.Field).OfType<string>().Distinct().Count();
        var below = values[(index + 1)..];
        var first = below.Take(4).FirstOrDefault(columns => columns.Count > 0) ?? [];
        var covered = filled.Select(it => it.Column).Where(first.Contains).ToArray();
        if (known < 2 || known <= own.Count)
        {
            var isUnits =
                texts.Length > 0 && texts.Skip(1).All(it => HeaderUnits.IsUnit(it.Text.Text)) && !texts[0].Text.IsId;
            var isAmongJobs =
                known == 0
                    ? covered.Length > 1 && values.Take(index).Any(above => above.IsSupersetOf(covered))
                    : values.Take(index).Count(above => above.Count > 1) > below.Count(it => it.Count > 0);
            var isOverCounts =
                texts.Length == 2 && texts.All(it => it.Text.Words is [.., "jobs" or "machines"] or ["n" or "m"]);
            if (
                covered.Length == 0
                || (own.Count == 0 && isUnits && index > 0 && rows[index - 1].OwnColumns.Skip(1).Any())
                || isAmongJobs
                || isOverCounts
                || (own.Count > 0 && !NumbersItsColumns(rows, index, filled))
            )
            {
                return null;
            }
        }

        var machines = texts.Count(it => first.Contains(it.Column) && (it.Text.IsMachine || it.Text.IsTime));
        var hasId = texts.Any(it => it.Text.IsId);
        var isLong = hasId && texts.Any(it => it.Text.IsMachineLabel) && texts.Any(it => it.Text.IsTime);
        var fit =
            known >= 2 || isLong || (hasId && machines >= 2) ? Fit.Sure
            : covered.Length >= 2 && (hasId || machines >= 2) ? Fit.Likely
            : Fit.Possible;
        var cells = below.Sum(columns => filled.Count(it => columns.Contains(it.Column)));
        var sure = known >= 2 && known > own.Count ? known : 0;
        return new(index, fit, (sure, sure > 0 ? 0 : cells, known));
    }

    // Job,1041,1042 or ,1,2,3: the first cell, or its absence, says that the numbers are names.
    private static bool NumbersItsColumns(List<Row> rows, int index, (int Column, Cell Cell)[] filled)
    {
        var next = rows[index + 1];
        if (filled.DistinctBy(it => it.Cell.Text).Count() < filled.Length)
        {
            return false;
        }

        if (filled[0].Cell.Shape() == CellShape.Words)
        {
            var corner = new HeaderText(filled[0].Cell.Text);
            return filled.Length > 2
                && (corner.IsId || corner.IsMachineLabel)
                && filled.Skip(1).All(it => it.Cell.Whole() is not null || !it.Cell.IsValue());
        }

        var label = next.OwnColumns.First();
        return label < filled[0].Column
            && filled.All(it => it.Cell.Whole() is not null || !it.Cell.IsValue())
            && (
                (CellShapes.AreSerial(filled.Select(it => it.Cell), out var start) && start <= 1)
                || (index == 0 && next[label].Shape() == CellShape.Words)
            );
    }

    private sealed record Candidate(int Index, Fit Fit, (int Sure, int Cells, int Known) Score);
}
