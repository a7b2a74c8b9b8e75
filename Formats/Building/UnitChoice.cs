namespace FlowShopMip.Formats;

/// <summary>The unit that a file's times are held in.</summary>
/// <param name="Unit">Null if nothing gives one.</param>
/// <param name="Scale">For plain numbers, where a length such as 1:10 is no exact decimal in their unit.</param>
internal sealed record UnitChoice(TimeUnit? Unit, Rescaling Scale)
{
    private const string Option = "--unit s, min, h or d";

    /// <summary>The unit of the plain numbers.</summary>
    public TimeUnit? Given { get; private init; }

    public static UnitChoice Of(Draft draft, ProblemChoice choice, ReadOptions options)
    {
        var columns = draft.Columns.Where(it => choice.Problem.Has(it.Key) && JobFields.HasUnit(it.Key)).ToArray();
        var plain = Array.FindAll(
            columns,
            it => it.Value.Profile.NeedsUnit && !(JobFields.IsMoment(it.Key) && HasOnlyDates(draft, it.Key))
        );
        var hasOtherTimes =
            draft.Source != DraftSource.Table || choice.Features.Exists(it => !it.IsUnitless) || options.Start > 0;
        var header = OneUnit(plain, options);
        if (header?.Heading.Text.Unit is { } written && options.Unit is { } option && written.Unit != option)
        {
            if (hasOtherTimes || Array.Exists(plain, it => it.Value.Heading.Text.Unit is null))
            {
                throw new InputException(
                    $"{header.Place}: this is in {written.Name}, but --unit gives {option.Plural()}. "
                        + "Give all times in one unit."
                );
            }

            options.Warn?.Invoke($"The headers give {written.Name}, so --unit {option.Symbol()} does not apply.");
        }

        var given = header is not null
            ? header.Heading.Text.Unit!.Unit
            : options.Unit
                ?? draft.Settings.Unit
                ?? columns.Select(it => it.Value.Heading.Text.Unit?.Unit).FirstOrDefault(unit => unit is not null);
        WrittenLength[] lengths =
        [
            .. columns
                .Where(it => it.Value.Profile[CellShape.Length] > 0)
                .SelectMany(it => draft.Jobs.Select(job => DraftValues.Length(job, it.Key)))
                .OfType<WrittenLength>(),
        ];
        var hasCalendar = choice.Problem.IsGeneral && (options.StartsAt ?? draft.Settings.StartsAt) is not null;
        if (given is null && (hasCalendar || lengths.Length > 0) && (plain.Length > 0 || hasOtherTimes))
        {
            var need = hasCalendar ? "dates" : "lengths of time such as 1:10";
            throw new InputException(
                header is not null
                    ? $"{header.Place}: beside {need}, times must be in seconds, minutes, hours or days. Convert them."
                : plain is [var first, ..]
                    ? $"{first.Value.Place}: beside {need}, plain numbers need a unit. Give it with {Option}."
                : $"beside {need}, plain numbers need a unit, those of options too. Give it with {Option}."
            );
        }

        given ??=
            lengths.Length > 0 ? lengths.Min(it => it.Unit)
            : hasCalendar ? TimeUnit.Minute
            : null;
        var held = given?.FineEnoughFor(lengths.Select(it => it.Length));
        return new(held, (given, held) is ({ } from, { } to) ? Rescaling.Between(from, to) : new(1)) { Given = given };
    }

    private static bool HasOnlyDates(Draft draft, string field) =>
        draft.Jobs.All(job =>
            DraftValues.Date(job, field) is not null
            || DraftValues.Length(job, field) is not null
            || DraftValues.Text(job, field) is null
        );

    // The first column with a unit, if no other has another.
    private static DraftColumn? OneUnit(KeyValuePair<string, DraftColumn>[] columns, ReadOptions options)
    {
        DraftColumn[] units =
        [
            .. columns
                .Select(it => it.Value)
                .Where(it => it.Heading.Text.Unit is not null)
                .DistinctBy(it => it.Heading.Text.Unit),
        ];
        if (units is [var first, var second, ..])
        {
            throw new InputException(
                $"{second.Place}: the unit differs from that of {first.Heading.Shown}. Give all times in one unit."
            );
        }

        var unknown = Array
            .Find(
                columns,
                it =>
                    JobFields.IsWork(it.Key)
                    && it.Value.Heading.Text is { Unit: null, Bracketed: { } word }
                    && !Vocabulary.Processes.HasAny(WordList.Split(word))
            )
            .Value;
        return units is [var only] && unknown is not null && options.Unit is null
            ? throw new InputException(
                $"{unknown.Place}: what is in brackets may be another unit than that of {only.Heading.Shown}. "
                    + "Give all times in one unit, or confirm that they are with --unit."
            )
            : units.FirstOrDefault();
    }
}
