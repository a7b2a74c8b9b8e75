namespace FlowShopMip.Formats;

/// <summary>
/// Recognises a table with a row for each operation, by its headers or by its repeating jobs and machines.
/// </summary>
internal sealed class OperationColumns(HeadedTable table, bool isAsked)
{
    // A wider table has its jobs across.
    private const int MostColumns = 500;

    private readonly List<Heading> free =
    [
        .. table.Headings.Where(it => it is { Field: null, IsIgnored: false } && table.ProfileOf(it).Filled > 0),
    ];
    private readonly Dictionary<Heading, string> roles = [];

    /// <summary>
    /// The table with its columns marked as id, machine, step, time and setup. Null if it has another layout.
    /// </summary>
    public static HeadedTable? Find(HeadedTable table, ReadOptions options)
    {
        var isAsked =
            options.Layout == JobLayout.Operations
            || options.Columns.Keys.Any(field => Names.Key(field) is "machine" or "step" or "time");
        var isOther =
            options.Layout is not null
            || table.Headings.Length > MostColumns
            || table.Headings.Any(it => JobFields.IsWork(it.Field));
        if (isOther && !isAsked)
        {
            return null;
        }

        // The options may name rows of a table that is yet to be turned.
        var optionsFit =
            isAsked
            || options
                .Columns.Values.Concat(options.Ignore)
                .All(text => Heading.Called(table.Headings, text).Length > 0);
        return new OperationColumns(
            optionsFit
                ? ColumnOptions.Apply(
                    table,
                    new()
                    {
                        Columns = options.Columns,
                        Ignore = options.Ignore,
                        StartsAt = options.StartsAt,
                    }
                )
                : table,
            isAsked
        ).Find();
    }

    private HeadedTable? Find()
    {
        var machine = Take("machine", it => it.Text.IsMachineLabel && it.Text.IsOnly(Vocabulary.Machines));
        var step = Take("step", it => it.Text.IsMachineLabel && it.Text.IsOnly(Vocabulary.Steps));
        var job = TakeJob();
        machine ??= Take("machine", it => step is not null && NamesSteps(it, step));
        var route =
            machine
            ?? step
            ?? Take("machine", it => job is not null && ((isAsked && it == free[0]) || Crosses(job, it)));
        Take("setup", it => Vocabulary.Setups.HasAny(it.Text.Words) && table.ProfileOf(it).MayBeTimes);
        var times = free.FindAll(it => table.ProfileOf(it).MayBeTimes && ColumnGuess.Of(it.Text) == Guess.Machine);
        times = times.Exists(it => it.Text.IsTime) ? times.FindAll(it => it.Text.IsTime) : times;
        var time = Take("time", it => times is [var only] && it == only);
        var missing =
            job is null ? "id"
            : time is null ? "time"
            : route is null ? "machine"
            : null;
        if (missing is not null)
        {
            var isPlainlySo =
                job is { Text.IsId: true } && (machine ?? step) is not null && times.Count > 1 && Repeats(job);
            return isAsked || isPlainlySo
                ? throw new InputException(
                    $"with a row for each operation, one column must be the {missing}. "
                        + $"Say which with --column {missing}=HEADER."
                )
                : null;
        }

        // Under Machine, the times of two jobs can look like jobs and times. But then no machine comes twice.
        if (
            !isAsked
            && !job!.Text.IsId
            && job.Field != "id"
            && table.CellsOf(route!).CountBy(cell => cell.Text).All(use => use.Value == 1)
        )
        {
            return null;
        }

        // Beside the job, Task or Order numbers its steps.
        if (
            step is null
            && table.Headings.FirstOrDefault(it =>
                it != job && it.Field == "id" && !table.ProfileOf(it).IsNames && Crosses(job!, it)
            )
                is { } task
        )
        {
            roles[task] = "step";
        }

        return table.With(it => roles.TryGetValue(it, out var field) ? it.As(field) : it, JobLayout.Operations);
    }

    private Heading? TakeJob()
    {
        var job = table
            .Headings.Where(it => it.Field == "id" && (it.IsChosen || Repeats(it)))
            .MinBy(it => it.Precedence);
        return job is not null
            ? Mark(job, "id")
            : Take("id", it => it.Text.IsId) ?? Take("id", it => it == free[0] && (isAsked || Repeats(it)));
    }

    private Heading? Take(string field, Predicate<Heading> fits) =>
        (Array.Find(table.Headings, it => it.Field == field) ?? free.Find(fits)) is { } found
            ? Mark(found, field)
            : null;

    private Heading Mark(Heading heading, string field)
    {
        free.Remove(heading);
        roles[heading] = field;
        return heading;
    }

    // Where jobs have different numbers of steps, step 2 may be another machine for each.
    private bool NamesSteps(Heading column, Heading step) =>
        column.Text.IsMachineLabel
        && table.ProfileOf(column).IsNames
        && !table.ProfileOf(step).IsNames
        && table
            .CellsOf(step)
            .Where(cell => !cell.IsEmpty)
            .CountBy(cell => cell.Text)
            .DistinctBy(use => use.Value)
            .Count() > 1;

    private bool Repeats(Heading column) =>
        table.CellsOf(column).Where(cell => !cell.IsEmpty).DistinctBy(cell => cell.Text).Count() * 3
        <= 2 * table.Rows.Count;

    // Every job comes once with every machine. Names need only never repeat a pair, as jobs may skip some.
    private bool Crosses(Heading job, Heading machine)
    {
        var (jobs, machines) = (Count(row => row[job.Column].Text), Count(row => row[machine.Column].Text));
        return Math.Min(jobs, machines) > 1
            && Repeats(job)
            && Repeats(machine)
            && Count(row => $"{row[job.Column].Text}\n{row[machine.Column].Text}") == table.Rows.Count
            && (
                (long)jobs * machines == table.Rows.Count
                || (table.ProfileOf(job).IsNames && table.ProfileOf(machine).IsNames)
            );

        int Count(Func<Row, string> key) => table.Rows.Select(key).Distinct().Count();
    }
}
