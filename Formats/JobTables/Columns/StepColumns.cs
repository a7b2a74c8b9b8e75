namespace FlowShopMip.Formats;

/// <summary>A column that names the machine and a column of times, for each step of the route.</summary>
internal sealed record StepColumns(Heading[] Machines, Heading[] Times)
{
    public IEnumerable<Heading> Columns => Machines.Concat(Times);

    /// <summary>Null if the table has no such pairs.</summary>
    public static StepColumns? Find(HeadedTable table) =>
        ByHeaders(table)
        ?? ByCodes(table)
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
                    || (word.Length > 1 && UnitWords.Find(word) is not null)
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
                            id is null ? JobFields.DefaultId(index) : row[id.Column].Text.Trim(),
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

    /// <summary>
    /// Half of the columns have the same codes in every row, perhaps in another order, and the rest vary.
    /// </summary>
    public static StepColumns? ByCodes(HeadedTable table)
    {
        var open = Array.FindAll(
            Open(table),
            it => table.ProfileOf(it).MayBeTimes && ColumnGuess.Of(it.Text) is Guess.Machine or Guess.Doubtful
        );
        if (open.Length is < 4 or > 2 * Limits.MaxMachines || open.Length % 2 == 1 || table.Rows.Count < 2)
        {
            return null;
        }

        Heading[] Every(int first) => [.. open.Where((_, index) => index % 2 == first)];
        var half = open.Length / 2;
        StepColumns[] pairings =
        [
            new(Every(0), Every(1)),
            new(Every(1), Every(0)),
            new(open[..half], open[half..]),
            new(open[half..], open[..half]),
        ];
        return Array.Find(
            pairings,
            it => it.AreHeadedAsPairs() && HoldCodes(table, it.Machines) && !HoldCodes(table, it.Times)
        );
    }

    private static bool HoldCodes(HeadedTable table, Heading[] columns)
    {
        HashSet<string> Codes(Row row) => [.. columns.Select(it => row[it.Column].Text.Trim())];
        var first = Codes(table.Rows[0]);
        return first.Count == columns.Length && table.Rows.TrueForAll(row => first.SetEquals(Codes(row)));
    }

    // Two ovens with fixed times have one figure in all rows too, but their headers are not those of codes.
    private bool AreHeadedAsPairs()
    {
        static bool AreAlike(Heading[] columns) => columns.DistinctBy(it => string.Concat(it.Text.Words)).Count() == 1;
        var areTimes = Array.TrueForAll(Times, it => it.Text.IsTime);
        var areNamesakes = Machines
            .Zip(Times)
            .All(pair =>
                pair.First.Text.Words.Intersect(pair.Second.Text.Words).Any(word => !Vocabulary.Machines.Has(word))
            );
        var nameProcesses = Machines.Concat(Times).Any(it => Vocabulary.Processes.HasAny(it.Text.Words));
        return !Array.Exists(Machines, it => it.Text.IsTime)
            && (
                (
                    areTimes
                    && (
                        areNamesakes
                        || (
                            AreAlike(Machines)
                            && !Array.Exists(Machines, it => Vocabulary.Processes.HasAny(it.Text.Words))
                        )
                    )
                )
                || (
                    AreAlike(Machines)
                    && AreAlike(Times)
                    && !AreAlike([Machines[0], Times[0]])
                    && !nameProcesses
                    && !Times[0].Text.IsMachine
                )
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
