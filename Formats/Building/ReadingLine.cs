namespace FlowShopMip.Formats;

/// <summary>Says in one line how a table was read.</summary>
internal static class ReadingLine
{
    /// <param name="reading">The table.</param>
    /// <param name="draft">With the machines that the user chose.</param>
    /// <param name="instance">Only the fields of its problem are listed.</param>
    /// <param name="unit">That of the instance.</param>
    /// <param name="ignored">A sentence on the columns that are left out.</param>
    public static string Of(TableReading reading, Draft draft, Instance instance, TimeUnit? unit, string? ignored)
    {
        var problem = ProblemFields.Of(instance.Problem);
        var skips = (instance as FlowShopInstance)?.Jobs.Sum(job => job.Skips?.Count(isSkipped => isSkipped));
        var columns = draft
            .Columns.Where(it => problem.Has(it.Key))
            .OrderBy(it => ProblemFields.MachineOf(it.Key))
            .ToArray();
        string[] Shown(string list) =>
            [.. columns.Where(it => ProblemFields.ListOf(it.Key) == list).Select(it => it.Value.Heading.Shown)];
        var (times, setups) = (Shown("p"), Shown("setup"));
        string Machine(int number) =>
            draft.MachineNames.ElementAtOrDefault(number - 1) is { } name
                ? SafeText.Quoted(name)
                : $"machine {Numbers.Count(number)}";
        string? Waits(string list, string kind) =>
            Shown(list) is not [var first, ..] all ? null
            : reading.MachinesFrom is not null && all.Length > 1 && all.All(it => it == first)
                ? $"{kind} waits from {first}"
            : $"{kind} waits "
                + RowList.Listed(
                    columns
                        .Where(it => ProblemFields.ListOf(it.Key) == list)
                        .Select(it => $"after {Machine(ProblemFields.MachineOf(it.Key))} from {it.Value.Heading.Shown}")
                );
        var route = draft.MachineNumbers.Select(machine =>
            draft.MachineNames.ElementAtOrDefault(machine - 1) is { } name
                ? SafeText.Quoted(name)
                : Numbers.Count(machine)
        );
        string?[] parts =
        [
            reading.Id is null ? null : $"id from {reading.Id.Shown}",
            times.Length == 0 ? null
            : reading.MachinesFrom is not null
                ? $"machines {RowList.Listed(route)} from {reading.MachinesFrom.Shown}, with times from {times[0]}"
            : $"{(times.Length == 1 ? "machine" : "machines")} {RowList.Listed(times)}",
            setups.Length == 0 ? null : $"setups {RowList.Listed(reading.MachinesFrom is null ? setups : setups[..1])}",
            skips > 0 ? $"{Numbers.Count(skips)} {(skips == 1 ? "skip" : "skips")} of a machine" : null,
            Waits("minWait", "least"),
            Waits("maxWait", "longest"),
            columns
                .Where(it => !JobFields.IsMoment(it.Key))
                .Select(it => it.Value.Heading.Companion)
                .FirstOrDefault(it => it is not null)
                is { } quantity
                ? $"times for each piece multiplied by {quantity.Shown}"
                : null,
            .. columns
                .Where(it => ProblemFields.MachineOf(it.Key) == 0)
                .Select(it =>
                    $"{it.Key} from {it.Value.Heading.Shown}"
                    + (
                        JobFields.IsMoment(it.Key) && it.Value.Heading.Companion is { } clock
                            ? $" and {clock.Shown}"
                            : ""
                    )
                ),
            unit is null ? null : $"times in {unit.Value.Plural()}",
            reading.Cells.Dates.Order is null
                ? null
                : $"dates with the {(reading.Cells.Dates.Order == DateOrder.DayFirst ? "day" : "month")} first",
        ];
        var layout = reading.Table.Layout switch
        {
            JobLayout.Rows => "one in each row",
            JobLayout.Columns => "one in each column",
            _ => "with a row for each operation",
        };
        var jobs = $"{Numbers.Count(draft.Jobs.Count)} {(draft.Jobs.Count == 1 ? "job" : "jobs")}";
        var source = reading.Table.Grid.Sheet is { } sheet ? $"the sheet '{sheet}'" : "the table";
        string?[] sentences =
        [
            $"Read {source} as {jobs}, {layout}: {string.Join("; ", parts.OfType<string>())}.",
            ignored,
            .. reading.Remarks,
        ];
        return string.Join(' ', sentences.OfType<string>()) + reading.Table.Grid.OtherSheets;
    }
}
