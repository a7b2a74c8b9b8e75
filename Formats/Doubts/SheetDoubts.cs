namespace FlowShopMip.Formats;

/// <summary>Are the times on another sheet, or does one say more of the same jobs?</summary>
internal sealed class SheetDoubts(ShopAsRead shop, TableReading reading)
{
    // So many times are hardly ever the numbers of the machines by chance.
    private const int FewestSureCells = 20;

    private readonly Grid grid = reading.Table.Grid;

    private string Confirm => $"--sheet \"{grid.Sheet}\"";

    public IEnumerable<Doubt> All()
    {
        HashSet<string> ids = [.. shop.Draft.Jobs.Take(Sizes.Sample).Select(job => job.Id).OfType<string>()];
        return grid
            .Unread.Select(sheet => ids.Count > 1 ? OfUnread(sheet, ids) : null)
            .Prepend(OfNumbers())
            .OfType<Doubt>();
    }

    private static HeadedTable? TableOf(Grid sheet, JobLayout layout)
    {
        try
        {
            return Arrangement.Of(sheet, new() { Layout = layout == JobLayout.Columns ? layout : JobLayout.Rows });
        }
        catch (InputException)
        {
            return null;
        }
    }

    private Doubt? OfNumbers()
    {
        var (machines, options) = (shop.Machines, shop.Options);
        if (
            options is not { Sheet: null, MachineOrder: null }
            || machines.DistinctBy(it => it.Times.Length).Count() != 1
        )
        {
            return null;
        }

        var rows = Vectors.Of(machines[0].Times.Length, job => Array.ConvertAll(machines, it => it.Times[job]));
        string[] others =
        [
            .. grid
                .Unread.Where(sheet => sheet.Rows.Count(row => row.HasValues) >= Math.Min(rows.Length, 10))
                .Select(sheet => $"'{sheet.Sheet}'"),
        ];
        var isSure = machines.Length > 2 && rows.Length * machines.Length >= FewestSureCells;
        if (!Routes.AreNumbers(rows) || !(isSure || (rows.Length > 2 && (others.Length > 0 || machines.Length > 3))))
        {
            return null;
        }

        return new(
            $"{reading.Table.Place(machines[0].Column!)}: every job's figures are the numbers of the "
                + "machines, so this looks like their routes and not their times. "
                + (
                    others.Length > 0
                        ? $"If all jobs share one route, name the sheet of times with --sheet: "
                            + $"{RowList.Listed(others)}. "
                        : ""
                )
                + "If they are times, confirm it with --machines all.",
            IsRefusal: isSure || others.Length > 0
        );
    }

    private Doubt? OfUnread(Grid sheet, HashSet<string> ids)
    {
        if (TableOf(sheet, reading.Table.Layout) is not { } other)
        {
            return OfRoutes(sheet, sheet.Rows, ids);
        }

        // A matrix from job to job holds changeovers.
        var isMatrix = other.Headings.Count(it => ids.Contains(it.Text.Text)) > 1;
        var rows = other.Label is { } label
            ? other.Rows.FindAll(row => ids.Contains(row[label.Column].Text.Trim()))
            : [];
        return isMatrix || 2 * rows.Count <= Math.Min(ids.Count, other.Rows.Count) || rows.Count < 2
            ? null
            : OfRoutes(sheet, rows, ids) ?? OfTimes(sheet, other.With(rows, remark: null));
    }

    private static string[][] StepsIn(List<Row> rows, HashSet<string> ids) =>
        [
            .. rows.Select(row => row.Filled.Select(it => it.Cell.Text.Trim()).ToArray())
                .Where(row => row is [var id, ..] && ids.Contains(id))
                .Select(row => row[1..]),
        ];

    private Doubt? OfRoutes(Grid sheet, List<Row> rows, HashSet<string> ids) =>
        StepsIn(rows, ids) is var routes && Routes.Differ(routes) && routes[0].Length == shop.Machines.Length
            ? Doubt.Refusal(
                $"the sheet '{sheet.Sheet}' seems to give the jobs different routes, and in a flow shop all share one. "
                    + $"If it does not, confirm with {Confirm}."
            )
            : null;

    private Doubt? OfTimes(Grid sheet, HeadedTable other)
    {
        static string Kind(string? name) => string.Concat(WordList.Split(name ?? ""));
        static bool SaysWhat(string? name) =>
            new HeaderText(name ?? "") is var text
            && (text.IsTime || text.IsMachine || Vocabulary.Setups.HasAny(text.Words));
        var read = shop.Draft.Columns.Values.Select(it => Names.Key(it.Heading.Text.Name)).ToHashSet();
        var times = other
            .TimeColumns()
            .Where(it =>
                !other.CellsOf(it).All(cell => cell.IsFormula)
                && !other.CellsOf(it).All(cell => cell.Text == other.Rows[0][it.Column].Text)
            )
            .ToLookup(it => read.Contains(Names.Key(it.Text.Name)));

        // Another week's sheet has the same headers too, but a name of the same kind.
        var isThin = shop.Machines.Length == 1 || Array.TrueForAll(shop.Machines, it => it.IsFixed);
        var isOtherKind = Kind(sheet.Sheet) != Kind(grid.Sheet) && (SaysWhat(sheet.Sheet) || SaysWhat(grid.Sheet));
        Heading[] unread =
        [
            .. times[false].Where(it => it.Field is not null || it.Text.IsTime || it.Text.IsMachine || isThin),
            .. isThin || isOtherKind ? times[true] : [],
            .. other.Headings.Where(it =>
                JobFields.IsMoment(it.Field) && !shop.Draft.Fields.Contains(it.Field) && other.ProfileOf(it).HasDigits
            ),
        ];
        return unread.Length == 0
            ? null
            : new(
                $"{(isThin ? "the" : "The")} sheet '{sheet.Sheet}' is not read, "
                    + $"but has times of the same jobs: {RowList.Listed(unread.Select(it => it.Shown))}. "
                    + $"Put all on one sheet, choose that one with --sheet, or confirm with {Confirm}.",
                IsRefusal: isThin
            );
    }
}
