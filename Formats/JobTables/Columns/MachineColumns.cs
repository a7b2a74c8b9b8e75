namespace FlowShopMip.Formats;

/// <summary>
/// Settles which columns are the machines, and in what order. It moves them from the free columns to the fields.
/// </summary>
internal sealed class MachineColumns(
    HeadedTable table,
    Dictionary<string, Heading> fields,
    List<Heading> free,
    ReadOptions options
)
{
    // A figure that is so many times the slowest machine's keeps the meaning of its word.
    private const double LargestRatio = 10;

    private static readonly WordList SetupFillers = new("set up on for at run");

    /// <summary>Whether headers such as M1 and M2 say it all, so that no other column counts.</summary>
    public static bool AreNumbered(Dictionary<string, Heading> fields) =>
        fields.Keys.Any(field => field[0] == 'o')
        || (fields.Keys.Count(JobFields.IsWork) > 1 && (fields.ContainsKey("p0") || fields.ContainsKey("p1")));

    /// <returns>The machines' names.</returns>
    public string?[] TakeNumbered()
    {
        if (fields.TryGetValue("p0", out var zero) && table.ProfileOf(zero).Filled > 0)
        {
            CountFromOne();
        }

        // A form may have columns for more machines than the shop has.
        var last = fields
            .Where(it => table.ProfileOf(it.Value).Filled > 0)
            .Select(it => ProblemFields.MachineOf(it.Key))
            .Append(2)
            .Max();
        fields
            .Keys.Where(field => field is "p0" or "setup0" || ProblemFields.MachineOf(field) > last)
            .ToList()
            .ForEach(field => fields.Remove(field));

        var right = fields.Where(it => it.Key[0] == 'p').Max(it => (int?)it.Value.Column);
        var chosen = free.FindAll(it =>
            options.MachineOrder is null && !it.IsChosenMachine
                ? it.Column > right
                    && ColumnGuess.IsSurelyMachine(it.Text)
                    && table.ProfileOf(it) is { MayBeTimes: true, IsNames: false }
                : it.IsChosenMachine
        );
        string?[] names = [.. new string?[Last("p")], .. chosen.Select(it => it.Text.ShortName)];
        chosen.ForEach(it => Take(ProblemFields.Time(Last("p") + 1), it));
        return chosen.Count > 0 ? names : [];
    }

    public string?[] TakeSteps(StepColumns steps)
    {
        var names = steps.NamesIn(table, fields.GetValueOrDefault("id"));
        foreach (var (index, time) in steps.Times.Index())
        {
            fields[ProblemFields.Time(index + 1)] = time;
        }

        return names;
    }

    /// <summary>Columns of numbers that are nothing else are the machines, left to right.</summary>
    public string?[] TakeNamed()
    {
        var machines = free.Where(IsMachine)
            .Concat(fields.Where(it => JobFields.IsWork(it.Key)).Select(it => it.Value))
            .ToList();
        machines =
        [
            .. machines.Concat(free.Except(machines).Where(it => IsAmong(machines, it))).OrderBy(it => it.Column),
        ];
        machines =
        [
            .. machines
                .Concat(free.Except(machines).Where(it => IsSkippedByAll(machines, it)))
                .OrderBy(it => it.Column),
        ];
        if (machines.Count == 0)
        {
            // Without any other times, S1 and S2 are stages and not setups.
            machines =
            [
                .. fields.Values.Where(it => it.Text.Words is ["s"]).OrderBy(it => ProblemFields.MachineOf(it.Field!)),
            ];
        }

        if (machines.Count > 2 && SumAmong(machines) is { } total)
        {
            machines.Remove(total);
        }

        machines = InOrderOfNumbers(machines);
        fields.Where(it => machines.Contains(it.Value)).ToList().ForEach(it => fields.Remove(it.Key));
        foreach (var (index, machine) in machines.Index())
        {
            Take(ProblemFields.Time(index + 1), machine);
        }

        TakeSetups(machines);
        return NamesOf(machines);
    }

    /// <summary>A stage's column of setups serves those of its machines that have none of their own.</summary>
    public void TakeSetups(DraftStage[] stages)
    {
        foreach (var stage in stages)
        {
            if (FreeSetups().Find(it => Stem(it.Text) == Stem(new(stage.Name!))) is { } setup)
            {
                stage.Machines.Select(ProblemFields.Setup).Except(fields.Keys).ToList().ForEach(it => Take(it, setup));
            }
        }
    }

    private static string Stem(HeaderText text) => text.Without(Vocabulary.Setups, Vocabulary.Times, SetupFillers);

    // Station 2 before Station 1 is the order of the columns, but not of the route.
    private static List<Heading> InOrderOfNumbers(List<Heading> machines)
    {
        static Cell Digits(Heading it) => new(string.Concat(it.Text.Name.Where(char.IsAsciiDigit)));
        List<Heading> sorted = [.. machines.OrderBy(it => Digits(it).Whole())];
        var areAlike = machines.DistinctBy(it => string.Concat(it.Text.Words)).Count() == 1;
        return areAlike && CellShapes.CountOff(sorted.Select(Digits)) ? sorted : machines;
    }

    private static string?[] NamesOf(List<Heading> machines)
    {
        bool AreDistinct(Func<Heading, string> name) =>
            machines.DistinctBy(name, StringComparer.OrdinalIgnoreCase).Count() == machines.Count;
        var (areShort, areWhole) = (AreDistinct(it => it.Text.ShortName), AreDistinct(it => it.Text.Name));
        string? NameOf(Heading it, int index)
        {
            var name = areShort ? it.Text.ShortName : it.Text.Name;
            var saysNothing = it.Text.Field == ProblemFields.Time(index + 1) || it.Text.Words.All(Vocabulary.Times.Has);
            return areWhole && !saysNothing && !MachineSetting.IsAll(name) ? name : null;
        }

        return [.. machines.Select(NameOf)];
    }

    // Setups that go on past the last machine's number count from 1 already.
    private void CountFromOne()
    {
        var setupsToo = fields.ContainsKey("setup0") || Last("setup") <= Last("p");
        var counted = fields.Where(it => it.Key[0] == 'p' || (setupsToo && it.Key[0] == 's')).ToList();
        counted.ForEach(it => fields.Remove(it.Key));
        foreach (var (field, heading) in counted)
        {
            var machine = ProblemFields.MachineOf(field) + 1;
            fields[field[0] == 'p' ? ProblemFields.Time(machine) : ProblemFields.Setup(machine)] = heading;
        }
    }

    private int Last(string kind) =>
        fields.Keys.Where(field => field[0] == kind[0]).Select(ProblemFields.MachineOf).DefaultIfEmpty().Max();

    private void Take(string field, Heading heading)
    {
        fields[field] = heading;
        free.Remove(heading);
    }

    private bool IsMachine(Heading heading)
    {
        var (text, profile) = (heading.Text, table.ProfileOf(heading));

        // Under a machine's header, cells such as "ca. 7" are faults to report.
        var holdsTimes =
            profile.MayBeTimes
            || (
                (profile.HasDigits || profile.FractionCount > 0)
                && (text.Unit is not null || Vocabulary.Processes.HasAny(text.Words))
                && !profile.IsMostly(CellShape.Date)
            );
        return heading.IsChosenMachine
            || (
                holdsTimes
                && !table.ShowsMeasure(heading)
                && (heading.IsBlank ? table.Header is null : ColumnGuess.Of(text) == Guess.Machine)
            );
    }

    // A machine that no job needs this week keeps its number and its name, for the options that count on them.
    private bool IsSkippedByAll(List<Heading> machines, Heading heading) =>
        machines.Count > 0
        && !heading.IsBlank
        && table.ProfileOf(heading).Filled == 0
        && ColumnGuess.Of(heading.Text) == Guess.Machine
        && (
            options.MachineSettings.Any(setting => Names.Key(setting.Machine) == Names.Key(heading.Text.ShortName))
            || (
                table.CellsOf(heading).All(CellShapes.IsDash)
                && machines.Exists(it => table.ProfileOf(it)[CellShape.Empty] > 0)
            )
        );

    // A score or a date has no unit of time, so Score (min) and Date coding (min) beside Fold (min) are machines.
    private bool IsAmong(List<Heading> machines, Heading heading)
    {
        var text = heading.Text;
        if (!ColumnGuess.MayBeWork(text) || table.ProfileOf(heading) is not { MayBeTimes: true, IsNames: false })
        {
            return false;
        }

        int[] others =
        [
            .. machines
                .Concat(
                    free.Where(it =>
                        ColumnGuess.MayBeWork(it.Text) && ColumnGuess.Of(it.Text) is Guess.Other or Guess.Doubtful
                    )
                )
                .Select(it => it.Column),
        ];
        var isBetween = others.Any(column => column < heading.Column) && others.Any(column => column > heading.Column);
        var fits = ColumnGuess.Of(text) switch
        {
            Guess.Setup => false,
            Guess.Due or Guess.Release => isBetween && text.Words.Length > 1 && !Vocabulary.Times.HasAny(text.Words),
            _ => true,
        };
        return fits
            && (
                machines.Count == 0
                || (
                    machines.Exists(it => it.Text.Unit == text.Unit)
                    && Typical(heading) <= LargestRatio * machines.Max(Typical)
                )
            );
    }

    private double Typical(Heading column)
    {
        var numbers = table.NumbersIn([column], options);
        return Sizes.Typical(
            table.CellsOf(column).Take(Sizes.Sample).Select(cell => RowSums.ValueOf(cell, numbers)?.Value ?? 0)
        );
    }

    // It may be a total under a header that is not known. It stays free, and so is refused as doubtful.
    private Heading? SumAmong(List<Heading> machines)
    {
        var numbers = table.NumbersIn(machines, options);
        bool IsSum(Heading total, Row row)
        {
            double Value(Heading it) =>
                RowSums.ValueOf(row[it.Column], numbers)?.Value
                ?? (row[it.Column].Shape() == CellShape.Empty ? 0 : double.NaN);
            return Math.Abs(machines.Sum(Value) - (2 * Value(total))) <= 1e-9 * Value(total) && Value(total) > 0;
        }

        return table.Rows.Count < 3
            ? null
            : new[] { machines[^1], machines[0] }.FirstOrDefault(it =>
                it is { Field: null, IsChosenMachine: false }
                && !it.Text.IsMachine
                && table.Rows.TrueForAll(row => IsSum(it, row))
            );
    }

    private List<Heading> FreeSetups() =>
        free.FindAll(it => table.ProfileOf(it).MayBeTimes && ColumnGuess.Of(it.Text) == Guess.Setup);

    private void TakeSetups(List<Heading> machines)
    {
        foreach (var setup in FreeSetups())
        {
            if (
                machines.FindAll(it => Stem(it.Text) == Stem(setup.Text) || machines.Count == 1) is [var machine]
                && ProblemFields.Setup(machines.IndexOf(machine) + 1) is var field
                && !fields.ContainsKey(field)
            )
            {
                Take(field, setup);
            }
        }
    }
}
