namespace FlowShopMip.Formats;

/// <summary>
/// Recognises a table with a row for each operation, by its headers or by its repeating jobs and machines.
/// </summary>
internal static class OperationColumns
{
    // A wider table has its jobs across.
    private const int MostColumns = 500;

    /// <summary>
    /// The table with its columns marked as id, machine, step, time and setup. Null if it has another layout.
    /// </summary>
    public static HeadedTable? Find(HeadedTable given, ReadOptions options)
    {
        var isAsked =
            options.Layout == JobLayout.Operations
            || options.Columns.Keys.Any(field => Names.Key(field) is "machine" or "step" or "time");
        if (
            !isAsked
            && (given.Headings.Length > MostColumns || Array.Exists(given.Headings, it => JobFields.IsWork(it.Field)))
        )
        {
            return null;
        }

        // The options may name rows of a table that is yet to be turned.
        var fit = options
            .Columns.Values.Concat(options.Ignore)
            .All(text => Heading.Called(given.Headings, text).Length > 0);
        var table = isAsked || fit ? ColumnOptions.Apply(given, options with { MachineOrder = null }) : given;
        var free = table
            .Headings.Where(it => it is { Field: null, IsIgnored: false } && table.ProfileOf(it).Filled > 0)
            .ToList();
        var machine = Take("machine", it => it.Text.IsMachineLabel && it.Text.IsOnly(Vocabulary.Machines));
        var step = Take("step", it => it.Text.IsMachineLabel && it.Text.IsOnly(Vocabulary.Steps));
        var isNamed = (machine ?? step) is not null;
        var job =
            table
                .Headings.Where(it => it.Field == "id" && (Repeats(table, it) || it.IsChosen))
                .MinBy(it => it.IsChosen ? -1 : it.Text.Rank)
            ?? Take("id", it => it.Text.IsId)
            ?? Take("id", it => it == free[0] && (isAsked || Repeats(table, it)));
        machine ??=
            isNamed || job is null
                ? null
                : Take("machine", it => (isAsked && it == free[0]) || Crosses(table, job, it));
        var setup = Take("setup", it => Vocabulary.Setups.HasAny(it.Text.Words) && table.ProfileOf(it).MayBeTimes);
        var times = free.FindAll(it =>
            table.ProfileOf(it).MayBeTimes && !it.Text.IsMachineLabel && ColumnGuess.Of(it.Text) == Guess.Machine
        );
        times = times.Exists(it => it.Text.IsTime) ? times.FindAll(it => it.Text.IsTime) : times;
        var time = Take("time", it => times is [var only] && it == only);
        if (job is null || (machine ?? step) is null || time is null)
        {
            var missing =
                job is null ? "id"
                : time is null ? "time"
                : "machine";
            return isAsked || (job is { Text.IsId: true } && isNamed && times.Count > 1 && Repeats(table, job))
                ? throw new InputException(
                    $"with a row for each operation, one column must be the {missing}. Say which with --column {missing}=HEADER."
                )
                : null;
        }

        (Heading? Heading, string Field)[] roles =
        [
            (job, "id"),
            (machine, "machine"),
            (step, "step"),
            (time, "time"),
            (setup, "setup"),
        ];
        return table.With(
            Array.ConvertAll(
                table.Headings,
                it =>
                    Array.Find(roles, role => role.Heading == it).Field is { } field
                        ? it with
                        {
                            Field = field,
                            IsChosen = true,
                        }
                        : it
            ),
            JobLayout.Operations
        );

        Heading? Take(string field, Predicate<Heading> fits)
        {
            var found = Array.Find(table.Headings, it => it.Field == field) ?? free.Find(fits);
            free.RemoveAll(it => it == found);
            return found;
        }
    }

    private static bool Repeats(HeadedTable table, Heading column) =>
        table.CellsOf(column).Where(cell => !cell.IsEmpty).DistinctBy(cell => cell.Text).Count() * 3
        <= 2 * table.Rows.Count;

    // Every job comes once with every machine. Names need only never repeat a pair, so that a missing step is reported.
    private static bool Crosses(HeadedTable table, Heading job, Heading machine)
    {
        var (jobs, machines) = (Count(row => row[job.Column].Text), Count(row => row[machine.Column].Text));
        return Math.Min(jobs, machines) > 1
            && Repeats(table, job)
            && Repeats(table, machine)
            && Count(row => $"{row[job.Column].Text}\n{row[machine.Column].Text}") == table.Rows.Count
            && (
                (long)jobs * machines == table.Rows.Count
                || (table.ProfileOf(job).IsNames && table.ProfileOf(machine).IsNames)
            );

        int Count(Func<Row, string> key) => table.Rows.Select(key).Distinct().Count();
    }
}
