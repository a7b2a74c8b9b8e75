namespace FlowShopMip.Formats;

/// <summary>
/// Does an empty cell mean a skip? A time may have been forgotten, and a remark or a figure beside the table has empty
/// cells too. A dash says that the skip is meant, and beside a time in the same stage an empty cell only bars its
/// machine.
/// </summary>
internal sealed class SkipDoubts(ShopAsRead shop, TableReading reading)
{
    private const string WriteDashes = "write - where it skips a machine";

    private readonly HeadedTable table = reading.Table;

    // The first column of each stage stands for it.
    private readonly Heading[] machines = [.. shop.Stages.Select(stage => stage[0].Column!)];
    private readonly Dictionary<int, int[]> parallel = shop
        .Stages.Where(stage => stage.Length > 1)
        .ToDictionary(stage => stage[0].Column!.Column, stage => Array.ConvertAll(stage, it => it.Column!.Column));
    private int? skipCount;

    private int SkipCount => skipCount ??= machines.Sum(SkipsOf);

    // A job without any time, and a line that is cut off, are refused at their cells.
    private List<Row> Gapped =>
        field ??= table.Rows.FindAll(row => Array.Exists(machines, it => At(row, it).IsEmpty) && TimesIn(row) > 0);

    public IEnumerable<Doubt> All() =>
        shop.Machines.All(it => table.ProfileOf(it.Column!)[CellShape.Empty] == 0) ? []
        : table.Layout == JobLayout.Operations
            ? new[] { OfLoneCell() ?? OfLastJob() ?? OfLoneAlternative() }
                .OfType<Doubt>()
                .Concat(new RouteDoubts(reading, shop.Options).All())
        : SkipCount == 0 ? []
        : machines
            .Where(it => !parallel.ContainsKey(it.Column))
            .Select(OfColumn)
            .Append(OfLabels() ?? OfRowsBelow() ?? OfLoneCell() ?? OfFirstRow() ?? OfLastJob() ?? OfSingleFigures())
            .OfType<Doubt>();

    // A stage's first time, or else its first dash.
    private Cell At(Row row, Heading stage) =>
        parallel.TryGetValue(stage.Column, out var columns)
            ? row[columns.MinBy(column => (row[column].Shape() == CellShape.Empty, row[column].IsEmpty))]
            : row[stage.Column];

    private int SkipsOf(Heading stage) =>
        parallel.ContainsKey(stage.Column)
            ? table.Rows.Count(row => At(row, stage).Shape() == CellShape.Empty)
            : table.ProfileOf(stage)[CellShape.Empty];

    private int TimesIn(Row row) => machines.Count(it => At(row, it).Shape() != CellShape.Empty);

    private string NameOf(Row row) => reading.Id is { } id ? row[id.Column].Text.Trim() : "";

    // It has a dash, or a field such as a due date, or it is numbered as the first job is.
    private bool IsSurelyJob(Row row) =>
        Array.Exists(machines, it => At(row, it).IsDash())
        || reading.Meanings.Fields.Any(it =>
            it.Key != "id" && ProblemFields.MachineOf(it.Key) == 0 && !row[it.Value.Column].IsEmpty
        )
        || (reading.Id is { } id && RemarkRows.AreNumberedAlike(row[id.Column], table.Rows[0][id.Column]));

    private Doubt? OfLoneCell() =>
        SkipCount == 1 && Gapped is [var row]
            ? Doubt.Warning(
                $"{table.Place(row, Array.Find(machines, it => At(row, it).IsEmpty)!.Column)}: this is the only "
                    + "empty cell, so a time may have been forgotten. "
                    + (NameOf(row) is not "" and var name ? $"Job {SafeText.Quoted(name)}" : "The job")
                    + " is taken to skip the machine; write - there if it does."
            )
            : null;

    // A machine that cannot do the job needs no row.
    private Doubt? OfLoneAlternative() =>
        parallel.Count > 0
        && reading.Source is var source
        && source.TimeColumns()[0].Column is var times
        && source.Rows.FindAll(row => row[times].IsEmpty) is [var row]
            ? Doubt.Warning(
                $"{source.Place(row, times)}: this is the only empty time, so it may have been forgotten. "
                    + "The job is taken not to use that machine; write - there if it does not."
            )
            : null;

    // Above bare times, a short line is more likely counts and a seed.
    private Doubt? OfFirstRow()
    {
        var first = table.Grid.IsTransposed
            ? [.. table.CellsOf(machines[0])]
            : Array.ConvertAll(machines, it => table.Rows[0][it.Column]);
        return
            table.Header is null
            && table.Rows.Count > 1
            && first.SkipWhile(cell => cell.Whole() is not null).ToArray() is var rest
            && rest.Length == SkipCount
            && Array.TrueForAll(rest, cell => cell.IsEmpty)
            ? Doubt.Refusal(
                "the first line of numbers is the only short one, so it may hold no times. Take it out, or if it does, write - for each skip."
            )
            : null;
    }

    // As in a file that is cut off, or with a single figure below the jobs.
    private Doubt? OfLastJob()
    {
        var (last, times) = (table.Rows[^1], TimesIn(table.Rows[^1]));
        var isLeftOpen =
            table.Layout == JobLayout.Operations
                ? !reading.Source.CellsOf(reading.Source.TimeColumns()[0]).Any(CellShapes.IsDash)
                : !Array.Exists(machines, it => At(last, it).IsDash());
        var endsEarly = machines.Take(times).All(it => At(last, it).Shape() != CellShape.Empty);
        return
            table.Rows.Count > 1
            && times > 0
            && SkipCount > 0
            && SkipCount == machines.Length - times
            && isLeftOpen
            && (endsEarly || (times == 1 && table.Layout != JobLayout.Operations && !IsSurelyJob(last)))
            ? Doubt.Warning(
                $"{table.Place(last, machines.First(it => At(last, it).Shape() != CellShape.Empty).Column)}: only "
                    + "this last job skips machines, so it may be cut off, or no job. "
                    + (
                        table.Layout == JobLayout.Operations
                            ? "If it is whole, add its other rows with - for their times."
                            : $"If it is one, {WriteDashes}."
                    )
            )
            : null;
    }

    // One or two in a full table. With two machines, that is how any job that skips one looks.
    private Doubt? OfSingleFigures() =>
        Gapped.Count is 1 or 2
        && table.Rows.Count > 2 * Gapped.Count
        && SkipCount == Gapped.Count * (machines.Length - 1)
        && Gapped.TrueForAll(row => TimesIn(row) == 1 && !IsSurelyJob(row))
        && (machines.Length > 2 || Gapped[0] == table.Rows[^Gapped.Count])
            ? NoJob(Gapped[0], "has a single figure where the other jobs have all", isRefusal: false)
            : null;

    private Doubt? OfLabels()
    {
        var claims = new RowClaims(table, machines);
        var names = machines.Select(it => Names.Key(it.Text.ShortName)).Where(name => name != "").ToHashSet();
        bool IsNoName(string name) =>
            name.EndsWith(':')
            || names.Contains(Names.Key(name))
            || claims.HasNoName(name)
            || (WordList.Split(name) is [var word] && Vocabulary.Remarks.Has(word) && !name.Any(char.IsDigit));

        // D is a job and not a day, and Max or Stand may be one after all.
        Row[] odd =
        [
            .. Gapped.Where(row =>
                claims.Label(row) is var name && name.Count(char.IsLetter) > 2 && IsNoName(name) && !IsSurelyJob(row)
            ),
        ];
        return odd.Length == 0
            ? null
            : NoJob(
                Array.Find(odd, IsSure) ?? odd[0],
                "has empty cells and is hardly the name of a job",
                Array.Exists(odd, IsSure)
            );

        bool IsSure(Row row) => TimesIn(row) == 1 || RowClaims.SaysTotal(row);
    }

    private Doubt? OfRowsBelow()
    {
        var (rows, gapped) = (table.Rows, Gapped.ToHashSet());
        int[] gaps =
        [
            .. Enumerable.Range(1, rows.Count - 1).Where(index => rows[index].Number > rows[index - 1].Number + 1),
        ];
        var above = rows.FindLastIndex(row => !gapped.Contains(row) || IsSurelyJob(row));
        return
            above >= 0 && 2 * gaps.Length <= rows.Count && Array.Find(gaps, index => index > above) is > 0 and var first
            ? NoJob(
                rows[first],
                "has empty cells and stands apart below the jobs",
                rows.Skip(first).All(row => TimesIn(row) == 1)
            )
            : null;
    }

    private Doubt NoJob(Row row, string cause, bool isRefusal) =>
        new(
            $"{table.Grid.RowName(row)}: {(NameOf(row) is not "" and var name ? SafeText.Quoted(name) : "this")} {cause}, so it may be no job. "
                + $"Take it out, or if it is a job, {WriteDashes}.",
            isRefusal
        );

    private Doubt? OfColumn(Heading column)
    {
        var profile = table.ProfileOf(column);
        var isSettled = column.IsChosen || column.IsChosenMachine || shop.Options.MachineOrder is not null;
        return profile[CellShape.Empty] == 0 || isSettled || table.CellsOf(column).Any(CellShapes.IsDash) ? null
            : profile.Filled == 0 && column.Field is not null
                ? Doubt.Warning(
                    $"{table.Place(column)}: this is empty, so every job skips that machine. Fill it in, or name the others with --machines."
                )
            : profile.Filled == 0 || column.Field is not null || Vocabulary.Processes.HasAny(column.Text.Words) ? null
            : IsListBeside(column) is var isBeside && (isBeside || IsSparse(column))
                ? Doubt.Of(
                    table,
                    column,
                    "only some jobs have a figure here, so it may be no machine",
                    Doubt.NameMachines,
                    isRefusal: isBeside || column.IsBlank
                )
            : null;
    }

    // It starts at the top beyond an empty column, or it has names of its own.
    private bool IsListBeside(Heading column) =>
        column == machines[^1]
        && machines.Length > 1
        && (
            Array.Find(table.Headings, it => it.Column == column.Column - 1) is { } names
                ? reading.Meanings.Others.Contains(names)
                    && table.ProfileOf(names).IsNames
                    && table.Rows.TrueForAll(row => row[names.Column].IsEmpty == row[column.Column].IsEmpty)
                : table.Rows.Take(table.ProfileOf(column).Filled).All(row => !row[column.Column].IsEmpty)
        );

    // All other machines are full, or have a single figure as this has.
    private bool IsSparse(Heading column)
    {
        var (filled, isAtEdge) = (table.ProfileOf(column).Filled, column == machines[0] || column == machines[^1]);
        return !column.Text.IsMachine
            && SkipCount > 1
            && (isAtEdge ? 2 * filled <= table.Rows.Count : filled == 1 && table.Rows.Count > 3)
            && Array.TrueForAll(
                machines,
                it =>
                    it == column
                    || table.ProfileOf(it) is var other
                        && (SkipsOf(it) == 0 || (other.Filled == 1 && table.Rows.Count > 3))
            );
    }
}
