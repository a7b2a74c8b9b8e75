namespace FlowShopMip.Formats;

/// <summary>Finds the machine that each column of waits belongs to, and adds the column to the fields.</summary>
internal sealed class WaitColumns
{
    private readonly HeadedTable table;
    private readonly Dictionary<string, Heading> fields;

    // For each machine's number, all that it may be called.
    private readonly Dictionary<int, HeaderText[]> machines;
    private readonly DraftStage[] stages;

    private WaitColumns(
        HeadedTable table,
        Dictionary<string, Heading> fields,
        Dictionary<int, HeaderText[]> machines,
        DraftStage[] stages
    ) => (this.table, this.fields, this.machines, this.stages) = (table, fields, machines, stages);

    /// <summary>In a table with a row for each job.</summary>
    public static void Take(
        HeadedTable table,
        Dictionary<string, Heading> fields,
        string?[] names,
        DraftStage[] stages,
        ReadOptions options
    )
    {
        if (Open(table) is not [_, ..] open)
        {
            return;
        }

        HeaderText[] Called(int machine, Heading column) =>
            names.ElementAtOrDefault(machine - 1) is { } name ? [new(name), column.Text] : [column.Text];
        var columns = new WaitColumns(
            table,
            fields,
            fields
                .Where(it => ProblemFields.IsTime(it.Key))
                .ToDictionary(
                    it => ProblemFields.MachineOf(it.Key),
                    it => Called(ProblemFields.MachineOf(it.Key), it.Value)
                ),
            stages
        );
        var leftOut = table.Headings.Where(it =>
            it.IsIgnored || (options.MachineOrder is not null && it.Field is null && !fields.ContainsValue(it))
        );
        HashSet<string> gone = [.. leftOut.Select(it => KeyOf(it.Text))];
        foreach (
            var column in open.Where(it =>
                it.IsChosen || it.Text.Wait is not { After: [_, ..] after } || !gone.Contains(WaitHeader.KeyOf(after))
            )
        )
        {
            columns.Add(
                column,
                columns.Named(column) ?? columns.ByPlace(column),
                isInOrder: options is { MachineOrder: null, Machines: null, Stages.Count: 0, Zeros: not ZeroTimes.Skip }
            );
        }
    }

    /// <summary>With a row for each operation, a column that names no machine is of the wait after each row's.</summary>
    public static void TakeOfOperations(
        HeadedTable table,
        Dictionary<string, Heading> fields,
        string[] route,
        DraftStage[] stages
    )
    {
        var columns = new WaitColumns(
            table,
            fields,
            route.Index().ToDictionary(it => it.Index + 1, it => new HeaderText[] { new(it.Item) }),
            stages
        );
        foreach (var column in Open(table))
        {
            var isOfRow =
                ProblemFields.MachineOf(column.Field!) == 0
                && (
                    column.IsChosen
                    || (
                        column.Text.Wait is { Before: [] } wait
                        && wait.After.All(word =>
                            word == "this" || Vocabulary.Steps.Has(word) || Vocabulary.Machines.Has(word)
                        )
                    )
                );
            if (isOfRow)
            {
                columns.Set(column.Field!, column);
            }
            else
            {
                columns.Add(
                    column,
                    columns.Named(column) ?? throw columns.Unsettled(column, "it names no machine"),
                    isInOrder: false
                );
            }
        }
    }

    private static Heading[] Open(HeadedTable table) =>
        Array.FindAll(table.Headings, it => JobFields.IsWait(it.Field) && table.ProfileOf(it).Filled > 0);

    private static string KeyOf(HeaderText text) => WaitHeader.KeyOf(WaitHeader.Tokens(text.Name));

    // Mixing and Mixer are Mix, and Cutting is Cut.
    private static string Stem(string key)
    {
        var stem =
            key.EndsWith("ing", StringComparison.Ordinal) ? key[..^3]
            : key.EndsWith("er", StringComparison.Ordinal) ? key[..^2]
            : key.TrimEnd('e');
        return stem is [.., var last, var same] && last == same && char.IsLetter(last) ? stem[..^1] : stem;
    }

    /// <summary>The machine after which the wait is. Null if nothing names one.</summary>
    private int? Named(Heading column) =>
        ProblemFields.MachineOf(column.Field!) is > 0 and var number
            ? machines.ContainsKey(number)
                ? number
                : throw Unsettled(column, "there is no machine of that number")
            : column.Text.Wait is { After: [_, ..] after } wait
                ? Find([.. after, "and", .. wait.Before]) ?? Find(after) ?? throw Unknown(column, after)
                : column.Text.Wait is { Before: [_, ..] before }
                    ? (Find(before) ?? throw Unknown(column, before)) - 1
                    : null;

    private DraftStage? StageCalled(string[] words) =>
        Array.Find(stages, it => it.Name is { } name && Stem(KeyOf(new(name))) == Stem(WaitHeader.KeyOf(words)));

    // A stage stands for its last machine.
    private int? Find(string[] words)
    {
        var key = WaitHeader.KeyOf(words);
        var number = JobFields
            .Layout.FieldOf(words is [[>= '0' and <= '9', ..]] ? $"p{key}" : string.Join(' ', words))
            ?.Field;
        Predicate<HeaderText>[] tests =
        [
            text => KeyOf(text) == key,
            text => number is not null && (text.Field == number || $"p{text.Name}" == number),
            text => Stem(KeyOf(text)) == Stem(key),
        ];
        return tests
            .Select(test => machines.Where(it => Array.Exists(it.Value, test)).ToArray())
            .FirstOrDefault(found => found.Length > 0) switch
        {
            [var only] when KeyOf(only.Value[0]) == key || StageCalled(words) is null => only.Key,
            _ when StageCalled(words) is { } stage => stage.Machines[^1],
            null
                when number is ['p', ..]
                    && ProblemFields.MachineOf(number) is var counted
                    && machines.ContainsKey(counted) => counted,
            _ => null,
        };
    }

    // A bare Max wait between two machines' columns is between those machines, and two machines have only one wait.
    private int ByPlace(Heading column)
    {
        int ColumnOf(int machine) => fields[ProblemFields.Time(machine)].Column;
        var places = machines.Keys.Where(it => machines.ContainsKey(it + 1)).ToList();
        return places is [var only] ? only
            : places.Find(it => ColumnOf(it) < column.Column && column.Column < ColumnOf(it + 1)) is > 0 and var machine
                ? machine
            : throw Unsettled(column, "it names no machine");
    }

    private void Add(Heading column, int machine, bool isInOrder)
    {
        // A wait is after a machine. The one before another is the same only for jobs that visit both in turn.
        if (
            ProblemFields.MachineOf(column.Field!) == 0
            && column.Text.Wait is { Before: [_, ..] before } wait
            && (wait.After is [] || Find([.. wait.After, "and", .. before]) is null)
        )
        {
            var next = Find(before) ?? throw Unknown(column, before);
            bool Visits(Row row, int number) =>
                row[fields[ProblemFields.Time(number)].Column].Shape() != CellShape.Empty;
            if (
                !isInOrder
                || next != machine + 1
                || !machines.ContainsKey(machine)
                || table.Rows.Exists(row =>
                    row[column.Column].Shape() != CellShape.Empty && Visits(row, machine) != Visits(row, next)
                )
            )
            {
                throw Unsettled(column, "jobs may not come to that machine straight from the one before it");
            }
        }

        // Unless its header names one machine of a stage, it holds for them all.
        var isOfOne =
            !column.IsChosen
            && (
                ProblemFields.MachineOf(column.Field!) > 0
                || (column.Text.Wait is { After: [_, ..] after } && StageCalled(after) is null)
            );
        foreach (
            var each in (isOfOne ? null : Array.Find(stages, it => it.Machines.Contains(machine))?.Machines)
                ?? [machine]
        )
        {
            Set(ProblemFields.Entry(ProblemFields.ListOf(column.Field!), each), column);
        }
    }

    private void Set(string field, Heading column)
    {
        var overlapping =
            fields.GetValueOrDefault(ProblemFields.ListOf(field))
            ?? fields.FirstOrDefault(it => ProblemFields.ListOf(it.Key) == field).Value;
        if ((fields.GetValueOrDefault(field) ?? overlapping) is { } rival)
        {
            throw new InputException(
                $"{table.Place(column)}: this and {rival.Shown} both mean {field}; rename one, or leave it out with --ignore."
            );
        }

        fields[field] = column;
    }

    private InputException Unknown(Heading column, string[] words) =>
        Unsettled(column, $"no machine is called {SafeText.Quoted(string.Join(' ', words))}");

    private InputException Unsettled(Heading column, string cause) =>
        new(
            $"{table.Place(column)}: this is a wait, but {cause}. Give the number of the machine that it follows, as in "
                + $"--column {ProblemFields.ListOf(column.Field!)}1={column.Argument}, or leave it out with --ignore {column.Argument}."
        );
}
