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

    /// <summary>The names of the machines, if each keeps to its own pair of columns.</summary>
    public string?[] NamesIn(HeadedTable table, Heading? id)
    {
        string Name(Row row, int step) =>
            row[Machines[step].Column] is var cell && cell.Shape() != CellShape.Empty ? cell.Text.Trim() : "";
        Route[] routes =
        [
            .. table.Rows.Select(
                (row, index) =>
                    new Route(
                        id is null ? JobFields.DefaultId(index) : row[id.Column].Text.Trim(),
                        [.. Machines.Select((_, step) => Name(row, step)).Where(name => name != "")],
                        table.Grid.RowName(row)
                    )
            ),
        ];
        Route.Shared(routes);
        var names = Vectors.Of(
            Machines.Length,
            step => table.Rows.Select(row => Name(row, step)).FirstOrDefault(name => name != "", "")
        );
        foreach (var (row, step) in table.Rows.SelectMany(row => names.Select((_, step) => (row, step))))
        {
            var isOwn = Name(row, step) is not "" and var name
                ? name.Equals(names[step], StringComparison.OrdinalIgnoreCase)
                    && Array.IndexOf(names, names[step]) == step
                : row[Times[step].Column].Shape() == CellShape.Empty;
            if (!isOwn)
            {
                throw new InputException(
                    $"{table.Place(row, Machines[step].Column)}: these columns are those of machine {SafeText.Quoted(names[step])}, which has no others. "
                        + "Leave both empty for a job that skips it, or give a row for each operation."
                );
            }
        }

        return Route.Names(names);
    }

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
            it =>
                it.AreHeadedAsPairs()
                && HoldCodes(table, it.Machines, it.Times)
                && !HoldCodes(table, it.Times, it.Machines)
        );
    }

    // A job that skips a machine lacks its code, and the time beside it.
    private static bool HoldCodes(HeadedTable table, Heading[] columns, Heading[] partners)
    {
        var known = new HashSet<string>();
        foreach (var row in table.Rows)
        {
            string[] codes = [.. Filled(row, columns).Select(cell => cell.Text.Trim())];
            known.UnionWith(codes);
            if (
                known.Count > columns.Length
                || codes.Distinct().Count() < codes.Length
                || columns
                    .Zip(partners)
                    .Any(it =>
                        row[it.First.Column].Shape() == CellShape.Empty
                        && row[it.Second.Column].Shape() != CellShape.Empty
                    )
            )
            {
                return false;
            }
        }

        return columns.Length > 1 && known.Count == columns.Length;
    }

    private static Cell[] Filled(Row row, Heading[] columns) =>
        [.. columns.Select(it => row[it.Column]).Where(cell => cell.Shape() != CellShape.Empty)];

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
            && HoldCodes(table, machines, times)
            && table.Rows.TrueForAll(row =>
                Filled(row, machines) is var codes && (codes.Length < machines.Length || CellShapes.CountOff(codes))
            )
            && table.Rows.SelectMany(row => Filled(row, machines)).All(code => code.Whole() <= machines.Length)
            ? new(machines, times)
            : null;
    }
}
