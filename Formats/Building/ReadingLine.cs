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
        var stages = problem.IsHybrid ? draft.Stages : null;
        var columns = draft
            .Columns.Where(it => problem.Has(it.Key))
            .OrderBy(it => ProblemFields.MachineOf(it.Key))
            .ToArray();
        string[] Shown(string list) =>
            [
                .. columns
                    .Where(it => ProblemFields.ListOf(it.Key) == list)
                    .Select(it => it.Value.Heading)
                    .Distinct()
                    .Select(it => it.Shown),
            ];
        var (times, setups) = (Shown("p"), Shown("setup"));
        string Stage(DraftStage stage) => SafeText.Quoted(DraftStages.LabelOf(draft, stage));
        string Machine(int number) =>
            stages?.First(it => it.Machines.Contains(number)) is { } stage ? Stage(stage)
            : draft.MachineNames.ElementAtOrDefault(number - 1) is { } name ? SafeText.Quoted(name)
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
                        .Distinct()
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
            : stages is not null
                ? $"stages {RowList.Listed(stages.Select(it => StageAsRead(it, draft, reading)))}"
                    + (
                        reading.MachinesFrom is { } names
                            ? $", with machines from {names.Shown} and times from {times[0]}"
                            : ""
                    )
            : reading.MachinesFrom is not null
                ? $"machines {RowList.Listed(route)} from {reading.MachinesFrom.Shown}, with times from {times[0]}"
            : $"{(times.Length == 1 ? "machine" : "machines")} {RowList.Listed(times)}",
            setups.Length == 0 ? null : $"setups {RowList.Listed(reading.MachinesFrom is null ? setups : setups[..1])}",
            .. instance is IShopInstance shop ? Skips(shop) : [],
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

    // Such as 'Place' ('Line A' or 'Line B'), and 'Test' on 3 like machines.
    private static string StageAsRead(DraftStage stage, Draft draft, TableReading reading)
    {
        var columns = stage.Machines.GroupBy(machine => draft.Columns[ProblemFields.Time(machine)].Heading).ToArray();
        string Source(IGrouping<Heading, int> same) =>
            reading.MachinesFrom is null ? same.Key.Shown
            : reading.Meanings.MachineNames[ProblemFields.MachineOf(same.Key.Field!) - 1] is { } name
                ? SafeText.Quoted(name)
            : $"machine {Numbers.Count(ProblemFields.MachineOf(same.Key.Field!))}";
        var machines = string.Join(
            " or ",
            columns.Select(same =>
                Source(same) + (same.Count() > 1 ? $" on {Numbers.Count(same.Count())} like machines" : "")
            )
        );
        var isPlain =
            columns is [var only]
            && (
                stage.Name is null
                || Source(only) == SafeText.Quoted(stage.Name)
                || stage.Name == only.Key.Text.ShortName
            );
        return isPlain ? machines : $"{SafeText.Quoted(DraftStages.LabelOf(draft, stage))} ({machines})";
    }

    private static IEnumerable<string> Skips(IShopInstance shop)
    {
        var (layout, skips, barred) = (shop.Layout, 0, 0);
        foreach (var job in shop.Jobs.Where(job => job.Skips is not null))
        {
            for (var stage = 0; stage < layout.Count; stage++)
            {
                var isVisited = layout.IsVisitedBy(job, stage);
                skips += isVisited ? 0 : 1;
                barred += isVisited ? layout.MachinesOf(stage).Count(machine => !job.Visits(machine)) : 0;
            }
        }

        if (skips > 0)
        {
            yield return $"{Numbers.Count(skips)} {(skips == 1 ? "skip" : "skips")} of a "
                + (shop is HybridFlowShopInstance ? "stage" : "machine");
        }

        if (barred > 0)
        {
            yield return $"{Numbers.Count(barred)} {(barred == 1 ? "machine" : "machines")} barred to a job";
        }
    }
}
