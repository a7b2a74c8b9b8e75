using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Turns a row for each operation into a row for each job, if one order of the machines fits all routes.</summary>
internal sealed class OperationRows
{
    private static readonly Cell NoRow = new("-");

    private readonly HeadedTable table;
    private readonly Dictionary<string, Heading> fields;
    private readonly Heading machine;
    private readonly Heading? order;

    private OperationRows(HeadedTable table)
    {
        this.table = table;
        fields = ColumnMeanings.KnownFields(table, table.Headings);
        machine = fields.GetValueOrDefault("machine") ?? fields["step"];

        // Without numbered steps, the order of a job's rows is its route.
        order =
            fields.GetValueOrDefault("step") is { } step
            && table.CellsOf(step).All(cell => NumberIn(cell) is not null)
            && table.CellsOf(step).DistinctBy(cell => string.Concat(WordList.Split(cell.Text))).Count() == 1
                ? step
                : null;
    }

    public static (HeadedTable Jobs, ColumnMeanings Meanings) Pivot(HeadedTable table, ReadOptions options) =>
        new OperationRows(table).Pivot(options);

    /// <summary>A name that a row must give.</summary>
    public static string Text(HeadedTable table, Row row, Heading heading) =>
        Numbers.At(
            () => table.Place(row, heading.Column),
            () =>
                row[heading.Column].RequireNoError().Text.Trim() is { Length: > 0 } text
                    ? text
                    : throw new InputException("the value is missing.")
        );

    private static long? NumberIn(Cell cell) => Route.NumberIn(cell.Text);

    private (HeadedTable, ColumnMeanings) Pivot(ReadOptions options)
    {
        var quantity = QuantityColumn.Find(table, table.Headings)?.Join(fields);
        new CellRules(table.Grid, table.Rows, table.Place).RequireSavedValues(ColumnMeanings.ColumnsOf(fields));
        var jobs = Jobs();
        var parallel = new OperationStages(table, machine, fields.GetValueOrDefault("step"));
        parallel.Find(jobs, options);
        var firsts = Route.Shared(
            jobs.Select(job => new Route(
                job.MinBy(row => row.Number)![fields["id"].Column].Text.Trim(),
                parallel.RouteOf(job),
                table.Place(job[0], machine.Column)
            ))
        );

        string[] route = [.. firsts.SelectMany(parallel.MachinesBeside)];
        Route.RequireFew(route.Length);
        var (stages, namesFrom) = parallel.AreParallel
            ? parallel.Of(firsts, table.Headings.Except(fields.Values))
            : default;
        var names = Route.Names(route, areNeeded: stages is not null || options.NamedMachines.Any());
        WaitColumns.TakeOfOperations(table, fields, route, [.. stages ?? [], .. StageColumns.Of(route, options)]);
        var used = ColumnMeanings.ColumnsOf(fields);
        var own = fields
            .Where(it =>
                it.Key != "id" && !JobFields.OfOperations.Contains(it.Key) && !ProblemFields.Lists.Contains(it.Key)
            )
            .ToArray();

        // Each new column, with the file's column that it comes from and the one of a job's rows that holds it.
        List<(string Field, Heading Heading, Func<List<Row>, Row?> Pick)> sources =
        [
            ("id", fields["id"], job => job.MinBy(row => row.Number)!),
            .. from list in ProblemFields.Lists
            let source = list == "p" ? fields["time"] : fields.GetValueOrDefault(list)
            where source is not null
            from step in Enumerable.Range(0, route.Length)
            select Of(list, source, step),
            .. own.Select(it => (it.Key, it.Value, (Func<List<Row>, Row?>)(job => Agreed(job, it.Value)))),
        ];
        var headings = Vectors.Of(
            sources.Count,
            column => sources[column].Heading with { Column = column, Field = sources[column].Field }
        );
        foreach (var (column, heading) in headings.Index().Where(it => it.Item.Companion is not null).ToArray())
        {
            // A quantity may differ from step to step, or stand only in one of a job's rows.
            var (companion, pick) = (heading.Companion!, sources[column].Pick);
            headings[column] = heading with { Companion = companion with { Column = sources.Count } };
            sources.Add(
                (
                    "",
                    companion,
                    job =>
                        pick(job) is not { } row ? null
                        : row[companion.Column].IsEmpty ? Agreed(job, companion)
                        : row
                )
            );
        }

        List<Row> rows =
        [
            .. jobs.Select(
                (job, index) =>
                    new Row(index + 1, [.. sources.Select(source => source.Pick(job)?[source.Heading.Column] ?? NoRow)])
            ),
        ];
        var pivoted = new HeadedTable(table.Grid, headings, rows)
        {
            Layout = JobLayout.Operations,
            Remarks = table.Remarks,
            Origin = (row, column) =>
                table.Place(
                    sources[column].Pick(jobs[row.Number - 1]) ?? jobs[row.Number - 1][0],
                    sources[column].Heading.Column
                ),
        };
        return (
            pivoted,
            new(
                headings.ToDictionary(it => it.Field!),
                names,
                [.. table.Headings.ExceptBy(used, it => it.Column).Where(it => it != namesFrom)]
            )
            {
                MachinesFrom = machine,
                Stages = stages
                    ?.Select(it => it is { Name: null, Machines: [var only] } ? it with { Name = names[only - 1] } : it)
                    .ToArray(),
                Quantity = quantity,
            }
        );

        (string, Heading, Func<List<Row>, Row?>) Of(string list, Heading source, int step) =>
            (
                ProblemFields.Entry(list, step + 1),
                source,
                job =>
                    step < job.Count && IsOn(job[step], route[step])
                        ? job[step]
                        : job.Find(row => IsOn(row, route[step]))
            );
        bool IsOn(Row row, string name) =>
            row[machine.Column].Text.AsSpan().Trim().Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    // A job's name may stand only in the first of its rows.
    private List<List<Row>> Jobs()
    {
        var (jobs, id) = (new OrderedDictionary<string, List<Row>>(), (string?)null);
        foreach (var row in table.Rows)
        {
            id = id is not null && row[fields["id"].Column].IsEmpty ? id : Text(table, row, fields["id"]);
            jobs.TryAdd(id, []);
            jobs[id].Add(row);
        }

        return
        [
            .. jobs.Values.Select(job => order is null ? job : [.. job.OrderBy(row => NumberIn(row[order.Column]))]),
        ];
    }

    private Row Agreed(List<Row> job, Heading heading)
    {
        var filled = job.FindAll(row => row[heading.Column].Shape() != CellShape.Empty);
        return filled.Find(row => row[heading.Column].Text.Trim() != filled[0][heading.Column].Text.Trim()) is { } other
            ? throw new InputException(
                Invariant(
                    $"{table.Place(other, heading.Column)}: the same job has another value in row {filled[0].Number}. Give it one, "
                ) + $"or leave the column out with --ignore {heading.Argument}."
            )
            : filled.FirstOrDefault(job[0]);
    }
}
