namespace FlowShopMip.Formats;

/// <summary>Refuses a column that could change the answer in two ways, and names the options that settle it.</summary>
internal sealed class DoubtfulColumns(HeadedTable table, Dictionary<string, Heading> fields, ReadOptions options)
{
    private const string NameMachines = "--machines and the machines' headers";

    private bool AreMachinesChosen => options.MachineOrder?.Any(name => !name.Trim().All(char.IsAsciiDigit)) == true;

    /// <param name="left">The columns that nothing has taken.</param>
    /// <param name="areMachinesGuessed">Whether any column of numbers could have been a machine.</param>
    /// <param name="mayHoldFields">Whether the table has names of its own, so that a field may have one too.</param>
    public void Require(IEnumerable<Heading> left, bool areMachinesGuessed, bool mayHoldFields)
    {
        foreach (var column in left.Where(it => it is { IsIgnored: false, Field: null }))
        {
            if (Doubt(column, areMachinesGuessed, mayHoldFields || options.StartsAt is not null) is var (what, option))
            {
                throw Refusal(table, column, $"this could be {what}", option);
            }
        }

        RequireOneUnit(left);
        Heading[] machines = [.. fields.Where(it => it.Key[0] == 'p').Select(it => it.Value)];
        if (areMachinesGuessed && options.MachineOrder is null)
        {
            RequireAlike(machines);
        }

        RequireWholeTimes(machines);
        RequireWholeDates();
    }

    public static InputException Refusal(HeadedTable table, Heading column, string doubt, string option) =>
        new(
            $"{table.Place(column)}: {doubt}. Take it in with {option}, "
                + $"or leave it out with --ignore {column.Argument}."
        );

    private void RequireWholeTimes(Heading[] machines)
    {
        var quantity = Array.Find(
            table.Headings,
            it =>
                !it.IsIgnored && it.Text.Words is ["qty" or "quantity" or "pcs" or "pieces" or "menge" or "anzahl", ..]
        );
        if (quantity is not null && Array.Find(machines, it => it.Text.IsPerPiece) is { } each)
        {
            throw new InputException(
                $"{table.Place(each)}: these are times for each piece, and {quantity.Shown} has the pieces. "
                    + $"Give each job's whole time, or take these as they are with --ignore {quantity.Argument}."
            );
        }
    }

    // A Time beside a Due date would otherwise be a machine, or be left out and make the job due at midnight.
    private void RequireWholeDates()
    {
        foreach (var (date, next) in table.Headings.Zip(table.Headings.Skip(1)))
        {
            var isPlainTime =
                next is { IsIgnored: false, IsChosen: false, IsChosenMachine: false }
                && next.Text.Words.All(word => Vocabulary.Times.Has(word) || word is "of" or "day");
            if (
                JobFields.IsMoment(date.Field)
                && isPlainTime
                && !next.Text.Name.Any(char.IsDigit)
                && table.ProfileOf(date).IsMostly(CellShape.Date)
                && table.ProfileOf(next).IsMostly(CellShape.Length)
            )
            {
                throw new InputException(
                    $"{table.Place(next)}: this could be the time of day of {date.Shown}. Put date and time in one cell, "
                        + $"leave it out with --ignore {next.Argument}, or name it with --machines."
                );
            }
        }
    }

    private (string What, string Option)? Doubt(Heading column, bool areMachinesGuessed, bool mayHoldFields)
    {
        var (profile, guess) = (table.ProfileOf(column), ColumnGuess.Of(column.Text));
        var (isDates, isNumbers) = (profile.IsMostly(CellShape.Date), profile.MayBeTimes && !profile.IsNames);
        var isOpen = mayHoldFields && (isDates || (isNumbers && !AreMachinesChosen));
        var mayBeDue =
            options.StartsAt is not null || (mayHoldFields && column.Text.Words is not ["date" or "datum" or "day"]);
        var isUnknownDate = isDates && mayBeDue && !Vocabulary.History.HasAny(column.Text.Words);
        if (guess == Guess.Release ? isOpen : (guess == Guess.Due && isOpen) || isUnknownDate)
        {
            var (field, what) = guess == Guess.Release ? ("release", "the release") : ("due", "the due date");
            return fields.ContainsKey(field)
                ? null
                : (
                    what,
                    $"--column {field}={column.Argument}{(isDates && options.StartsAt is null ? " and --starts-at" : "")}"
                );
        }

        var mayBeFurther = options.MachineOrder is null && table.Layout != JobLayout.Operations;
        return !isNumbers || AreMachinesChosen ? null
            : guess == Guess.Setup && mayHoldFields
                ? ("a machine's setups", $"--column setup1={column.Argument}, with that machine's number")
            : guess is Guess.Machine or Guess.Doubtful && areMachinesGuessed ? ("a machine", NameMachines)
            : mayBeFurther && ColumnGuess.IsSurelyMachine(column.Text) ? ("a further machine", NameMachines)
            : null;
    }

    // Among headers that all say hours, one that says nothing is hardly a machine.
    private void RequireAlike(Heading[] machines)
    {
        if (
            Array.Find(machines, it => table.Grid.IsEncodingGuessed && DecodedText.LooksGarbled(it.Text.Text)) is
            { } garbled
        )
        {
            throw new InputException(
                $"{table.Place(garbled)}: this header cannot be read. Name the file's code page with --encoding."
            );
        }

        var plain = Array.FindAll(machines, it => it is { Field: null, Text: { IsTime: false, IsMachine: false } });
        var timed = machines.Count(it =>
            it.Text.Unit is not null || it.Field is not null || Vocabulary.Machines.HasAny(it.Text.Words)
        );

        // In the textbooks, d, r and w are due dates, releases and weights.
        var letters = string.Concat(machines.Select(it => it.Text.Name));
        if (
            !"abcdefghijklmnopqrstuvwxyz".Contains(letters, StringComparison.Ordinal)
            && Array.Find(machines, it => it.Text.Name is "d" or "r" or "w") is { } symbol
        )
        {
            throw Refusal(
                table,
                symbol,
                "this could be a machine, but also a due date, a release or a weight",
                "--machines or --column"
            );
        }

        if (plain is [var odd, ..] && timed > 1 && timed + plain.Length == machines.Length)
        {
            throw Refusal(
                table,
                odd,
                "unlike the other machines' headers, this says nothing of a machine or a time",
                NameMachines
            );
        }
    }

    private void RequireOneUnit(IEnumerable<Heading> left)
    {
        var units = left.Where(it => !it.IsIgnored && (it.IsBlank || Vocabulary.Units.HasAny(it.Text.Words)))
            .SelectMany(it =>
                table.Rows.Select(row => (Row: row, Column: it, Unit: UnitWords.Find(row[it.Column].Text)))
            )
            .Where(it => it.Unit is not null)
            .DistinctBy(it => it.Unit)
            .ToArray();
        var first = options.Unit?.Plural() ?? units.FirstOrDefault().Unit?.Name;
        if (Array.Find(units, it => it.Unit!.Name != first) is ({ } row, var column, { } other))
        {
            throw new InputException(
                $"{table.Place(row, column.Column)}: the unit is {other.Name} here, and {first} elsewhere. "
                    + $"Give all times in one unit, or if this is not their unit, say --ignore {column.Argument}."
            );
        }
    }
}
