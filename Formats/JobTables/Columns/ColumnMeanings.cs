namespace FlowShopMip.Formats;

/// <summary>Which column of a table is which field.</summary>
/// <param name="Fields">The times are p1, p2, … and setup1, setup2, …</param>
/// <param name="MachineNames">Empty if the machines are only numbered.</param>
/// <param name="Others">The columns that are left out.</param>
internal sealed record ColumnMeanings(
    Dictionary<string, Heading> Fields,
    IReadOnlyList<string?> MachineNames,
    Heading[] Others
)
{
    /// <summary>The column that names each operation's machine, if one does.</summary>
    public Heading? MachinesFrom { get; init; }

    /// <summary>Null unless rows of operations give parallel machines.</summary>
    public DraftStage[]? Stages { get; init; }

    /// <summary>A sentence for the line on how the table was read.</summary>
    public string? Remark { get; init; }

    /// <summary>Whether any column of numbers could have been a machine, as no header numbers them.</summary>
    public bool AreMachinesGuessed { get; init; }

    /// <summary>Whether headers such as M1 and M2 say it all.</summary>
    public bool AreMachinesNumbered { get; init; }

    /// <summary>Null if no time is multiplied.</summary>
    public QuantityColumn? Quantity { get; init; }

    public static ColumnMeanings Of(HeadedTable table, ReadOptions options)
    {
        var steps = StepColumns.Find(table);
        Heading[] rest = [.. table.Headings.Except(steps?.Columns ?? [])];
        var fields = KnownFields(table, rest);
        if (fields.Keys.FirstOrDefault(JobFields.OfOperations.Contains) is { } misfit)
        {
            throw new InputException(
                $"--column: {misfit} is for a table with a row for each operation. Give a machine's as p1 or setup1."
            );
        }

        var free = rest.Where(it => it is { Field: null, IsIgnored: false }).ToList();
        var isNumbered = steps is null && MachineColumns.AreNumbered(fields);
        var remark = TakeIds(table, fields, free, isNumbered, options);
        var quantity = QuantityColumn.Find(table, free);
        free.RemoveAll(it => it == quantity?.Column);
        var machines = new MachineColumns(table, fields, free, options);
        var names =
            steps is not null ? machines.TakeSteps(steps)
            : isNumbered ? machines.TakeNumbered()
            : machines.TakeNamed();
        var stages = StageColumns.Of(names, options, fields);
        machines.TakeSetups(stages);
        quantity = quantity?.Join(fields);
        WaitColumns.Take(table, fields, names, stages, options);

        int[] used = ColumnsOf(fields);
        var rules = new CellRules(table.Grid, table.Rows, table.Place);
        rules.RequireSavedValues(used);
        if (table.Header is { } header)
        {
            rules.RequireOneColumnEach(header.Rows[^1], used);
        }

        var others = rest.ExceptBy(used, it => it.Column)
            .Where(it => table.ProfileOf(it).Filled > 0 || (!it.IsBlank && !table.Grid.IsTransposed));
        return new(fields, names, [.. others])
        {
            Remark = remark,
            AreMachinesGuessed = steps is null && !isNumbered,
            AreMachinesNumbered = isNumbered,
            Quantity = quantity,
        };
    }

    /// <summary>With those of the companions.</summary>
    public static int[] ColumnsOf(Dictionary<string, Heading> fields) =>
        [
            .. fields
                .Values.SelectMany(it => new[] { it, it.Companion })
                .OfType<Heading>()
                .Select(it => it.Column)
                .Distinct(),
        ];

    /// <summary>The columns whose header or option names a field. Of several, the best name counts. Waits come later, once the machines are known.</summary>
    public static Dictionary<string, Heading> KnownFields(HeadedTable table, Heading[] headings)
    {
        var fields = new Dictionary<string, Heading>();
        foreach (
            var rivals in headings
                .Where(it =>
                    it.Field is not (null or JobFields.Quantity)
                    && !JobFields.IsWait(it.Field)
                    && (it.IsChosen || !IsNamesake(table, it))
                )
                .GroupBy(it => it.Field!)
        )
        {
            var best = rivals.GroupBy(it => it.Precedence).MinBy(rank => rank.Key)!.ToArray();
            fields[rivals.Key] = best is [var first, var second, ..]
                ? throw new InputException(
                    $"{table.Place(second)}: this and {first.Shown} both mean {rivals.Key}; "
                        + "rename one, or leave it out with --ignore."
                )
                : best[0];
        }

        return fields;
    }

    /// <returns>A remark, if a column could give the ids and does not.</returns>
    private static string? TakeIds(
        HeadedTable table,
        Dictionary<string, Heading> fields,
        List<Heading> free,
        bool isNumbered,
        ReadOptions options
    )
    {
        var search = new IdColumn(table, free);
        var (index, id) = (search.Index, fields.ContainsKey("id") ? null : search.Find(takesNumbers: !isNumbered));
        free.RemoveAll(it => it == index || it == id);

        // Stored results and scripts know the jobs of a plain two-machine table by their default ids.
        var isPlain =
            isNumbered
            && !fields.ContainsKey("p0")
            && !fields.ContainsKey("p3")
            && options.StartsAt is null
            && table is { Layout: JobLayout.Rows, Grid.Delimiter: not " " };
        if (id is { IsBlank: false } && isPlain)
        {
            return $"--column id={id.Argument} takes the ids from that column.";
        }

        if (id is not null)
        {
            fields["id"] = id;
        }

        return null;
    }

    // Ready with yes and no, Arrival with truck, or Weight with heavy and 12 kg, cannot be the field of that name.
    private static bool IsNamesake(HeadedTable table, Heading heading) =>
        heading.Field is "release" or "weight"
        && table.ProfileOf(heading) is { Filled: > 0 } profile
        && profile[CellShape.Words] == profile.Filled
        && table
            .CellsOf(heading)
            .Where(cell => cell.Shape() == CellShape.Words)
            .All(cell =>
                heading.Field == "release"
                    ? !profile.HasDigits && !Vocabulary.Days.HasAny(WordList.Split(cell.Text))
                    : HeaderText.IsMass(cell.Text) || WordList.Split(cell.Text) is ["heavy" or "medium" or "light"]
            );
}
