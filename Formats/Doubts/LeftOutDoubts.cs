namespace FlowShopMip.Formats;

/// <summary>Was a column left out that holds times, dates or their unit?</summary>
internal sealed class LeftOutDoubts(ShopAsRead shop, TableReading reading)
{
    private readonly HeadedTable table = reading.Source;
    private readonly ColumnMeanings meanings = reading.Meanings;
    private readonly ReadOptions options = shop.Options;

    private bool AreMachinesChosen => options.MachineOrder?.Any(name => !name.Trim().All(char.IsAsciiDigit)) == true;

    private bool MayBeFurther => options.MachineOrder is null && table.Layout != JobLayout.Operations;

    // Only a table with names of its own may have one for a field too.
    private bool MayHoldFields => !meanings.AreMachinesNumbered || options.StartsAt is not null;

    public IEnumerable<Doubt> All()
    {
        var index = new IdColumn(table, [.. meanings.Others.Where(it => it.Field is null)]).Index;
        Heading[] left = [.. meanings.Others.Where(it => it is { IsIgnored: false, Field: null } && it != index)];
        return left.Select(OfColumn).Append(OfUnits(left)).OfType<Doubt>();
    }

    private Doubt? OfColumn(Heading column)
    {
        var (profile, guess) = (table.ProfileOf(column), ColumnGuess.Of(column.Text));
        var (isDates, isNumbers) = (profile.IsMostly(CellShape.Date), profile.MayBeTimes && !profile.IsNames);
        var isOpen = MayHoldFields && (isDates || (isNumbers && !AreMachinesChosen));
        var mayBeDue =
            options.StartsAt is not null || (MayHoldFields && column.Text.Words is not ["date" or "datum" or "day"]);
        var isUnknownDate = isDates && mayBeDue && !Vocabulary.History.HasAny(column.Text.Words);
        if (guess == Guess.Release ? isOpen : (guess == Guess.Due && isOpen) || isUnknownDate)
        {
            var (field, what) = guess == Guess.Release ? ("release", "the release") : ("due", "the due date");
            return meanings.Fields.ContainsKey(field)
                ? null
                : CouldBe(
                    column,
                    what,
                    $"--column "
                        + $"{field}={column.Argument}{(isDates && options.StartsAt is null ? " and --starts-at" : "")}"
                );
        }

        // Beside times in fractions, a column of nothing but fractions is no longer likely to be of sizes.
        var isFractions =
            profile.FractionCount > 0 && shop.Draft.Columns.Values.Any(it => it.Profile.FractionCount > 0);
        return !(isNumbers || isFractions) || AreMachinesChosen || table.ShowsMeasure(column) ? null
            : guess == Guess.Setup && MayHoldFields
                ? CouldBe(
                    column,
                    "a machine's setups",
                    $"--column setup1={column.Argument}, with that machine's number"
                )
            : guess is Guess.Machine or Guess.Doubtful && meanings.AreMachinesGuessed
                ? CouldBe(column, "a machine", Doubt.NameMachines)
            : MayBeFurther ? OfFurther(column, guess)
            : null;
    }

    private Doubt? OfFurther(Heading column, Guess guess)
    {
        if (ColumnGuess.IsSurelyMachine(column.Text))
        {
            return CouldBe(column, "a further machine", Doubt.NameMachines);
        }

        var varies = table.CellsOf(column).DistinctBy(cell => cell.Text).Skip(1).Any();
        if (
            guess == Guess.Machine
            && varies
            && table.Rows.Count > 2
            && shop.Machines is [_, ..]
            && Array.TrueForAll(shop.Machines, it => it.IsFixed)
        )
        {
            return Doubt.Of(
                table,
                column,
                "the machines have the same figures in every row, so they may be codes, and this may hold the times",
                Doubt.NameMachines
            );
        }

        var isTimes =
            ColumnGuess.MayBeWork(column.Text)
            && !column.Text.IsBareTime
            && guess is not (Guess.Due or Guess.Release)
            && shop.Machines.Any(it => it.Column!.Text.Unit == column.Text.Unit);
        var isSpeed =
            column.Text is { IsMeasure: true, IsMoney: false, Bracketed: { } unit }
            && unit.Split('/') is [_, var per]
            && UnitWords.Find(per) is not null
            && Vocabulary.Processes.HasAny(column.Text.Words)
            && !Vocabulary.Figures.HasAny(WordList.Split(TableLayout.WithoutUnit(column.Text.Name)));
        return isTimes
                ? Doubt.Of(
                    table,
                    column,
                    "this has the machines' unit of time, but is left out",
                    Doubt.NameMachines,
                    isRefusal: false
                )
            : isSpeed
                ? Doubt.Warning(
                    $"{table.Place(column)}: this looks like a machine's speed, and is left out. "
                        + $"Give that machine's times, or confirm with --ignore {column.Argument}."
                )
            : null;
    }

    private Doubt CouldBe(Heading column, string what, string option) =>
        Doubt.Of(table, column, $"this could be {what}", option);

    private Doubt? OfUnits(Heading[] left)
    {
        var units = left.Where(it => it.IsBlank || Vocabulary.Units.HasAny(it.Text.Words))
            .SelectMany(it =>
                table.Rows.Select(row => (Row: row, Column: it, Unit: UnitWords.Find(row[it.Column].Text)))
            )
            .Where(it => it.Unit is not null)
            .DistinctBy(it => it.Unit)
            .ToArray();
        var first = options.Unit?.Plural() ?? units.FirstOrDefault().Unit?.Name;
        return Array.Find(units, it => it.Unit!.Name != first) is ({ } row, var column, { } other)
            ? Doubt.Refusal(
                $"{table.Place(row, column.Column)}: the unit is {other.Name} here, and {first} elsewhere. "
                    + $"Give all times in one unit, or if this is not their unit, say --ignore {column.Argument}."
            )
            : null;
    }
}
