namespace FlowShopMip.Formats;

/// <summary>A column that names the machine and a column of times, for each step of the route.</summary>
internal sealed record StepColumns(Heading[] Machines, Heading[] Times)
{
    public IEnumerable<Heading> Columns => Machines.Concat(Times);

    /// <summary>Null if the table has no such pairs.</summary>
    public static StepColumns? Find(HeadedTable table) =>
        ByHeaders(table)
        ?? ByValues(
            table,
            Array.FindAll(
                Open(table),
                it => table.ProfileOf(it).MayBeTimes && ColumnGuess.Of(it.Text) is Guess.Machine or Guess.Doubtful
            )
        );

    /// <summary>Machine 1 and Duration 1, or Step 1 machine and Step 1 time, differ only in what they hold.</summary>
    public static StepColumns? ByHeaders(HeadedTable table)
    {
        var open = Open(table);
        var times = Array.FindAll(
            open,
            it =>
                it.Text.IsTime
                && it.Text.Words.All(word =>
                    Vocabulary.Times.Has(word)
                    || Vocabulary.Steps.Has(word)
                    || word is "run" or "cycle" or "task" or "m" or "on" or "machine"
                )
        );
        var machines = Array.FindAll(
            open,
            it =>
                !it.Text.IsTime
                && (
                    it.Text.Words is ["m"]
                    || Vocabulary.Machines.HasAny(it.Text.Words)
                    || Vocabulary.Steps.HasAny(it.Text.Words)
                )
        );
        static string Digits(Heading it) => string.Concat(it.Text.Name.Where(char.IsDigit));
        return machines.Length > 1 && machines.Select(Digits).SequenceEqual(times.Select(Digits))
            ? new(machines, times)
            : null;
    }

    /// <summary>The names of the machines, if all jobs share a route.</summary>
    public string?[] NamesIn(HeadedTable table, Heading? id) =>
        Route.Names(
            Route.Shared(
                table.Rows.Select(
                    (row, index) =>
                        new Route(
                            id is null ? DraftJob.DefaultId(index) : row[id.Column].Text.Trim(),
                            Array.ConvertAll(Machines, it => row[it.Column].Text.Trim()),
                            table.Grid.RowName(row)
                        )
                )
            )
        );

    private static Heading[] Open(HeadedTable table)
    {
        var label = table.Label;
        return Array.FindAll(
            table.Headings,
            it =>
                it != label
                && it is { IsIgnored: false, IsChosen: false, Field: null or ['p', ..] }
                && !(it.IsChosenMachine && it.IsBlank)
                && table.ProfileOf(it).Filled > 0
        );
    }

    // Every other column counts off the machines, alike in all rows. Columns M1 and M3 may hold such times, though.
    private static StepColumns? ByValues(HeadedTable table, Heading[] open)
    {
        var (machines, times) = (
            open.Where((_, index) => index % 2 == 0).ToArray(),
            open.Where((_, index) => index % 2 == 1).ToArray()
        );
        return
            table.Rows.Count > 1
            && machines.Length == times.Length
            && !Array.Exists(times, it => it.Text.IsMachine || (it.Field is not null && !it.Text.IsTime))
            && !Array.Exists(machines, it => it.Text.IsTime || Vocabulary.Processes.HasAny(it.Text.Words))
            && table.Rows.TrueForAll(row => CellShapes.CountOff(machines.Select(it => row[it.Column])))
            && table.CellsOf(machines[0]).DistinctBy(cell => cell.Whole()).Count() == 1
            ? new(machines, times)
            : null;
    }
}
