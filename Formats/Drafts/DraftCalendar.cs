using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Lays the options for dates and opening hours over those of a file.</summary>
internal static class DraftCalendar
{
    /// <summary>Null if the shop has no dates.</summary>
    public static ShopCalendar? Of(Draft draft, ReadOptions options, TimeUnit? unit)
    {
        // A name lasts when the stored file is reordered, but must not read as a number or as "all".
        static string? Lasting(string? name) =>
            name is not null && name.Any(char.IsLetter) && name == name.Trim() && !MachineSetting.IsAll(name)
                ? name
                : null;
        string[] Label(int machine) =>
            [Lasting(draft.MachineNames.ElementAtOrDefault(machine - 1)) ?? Invariant($"{machine}")];
        string? OfStage(int[] machines) =>
            Lasting(draft.Stages?.FirstOrDefault(stage => stage.Machines.SequenceEqual(machines))?.Name);
        var (own, given) = (Renamed(draft, draft.Settings, Label, OfStage), Renamed(draft, options, Label, OfStage));
        int[] MachinesOf(OpeningHours hours) => MachineChoice.Find(draft, hours.Machine ?? "all", draft.MachineNumbers);
        var replaced = given.Open.SelectMany(MachinesOf).ToHashSet();
        OpeningHours[] open =
        [
            .. own.Open.Where(hours =>
                given.Open.All(it => it.Machine is not null)
                && (hours.Machine is null || !MachinesOf(hours).All(replaced.Contains))
            ),
            .. given.Open,
        ];
        ClosedPeriod[] closed = [.. own.Closed, .. given.Closed];
        return (given.StartsAt ?? own.StartsAt) is { } start ? new(start, unit!.Value) { Open = open, Closed = closed }
            : open.Length + closed.Length > 0
                ? throw new InputException(
                    "opening hours and days off need the moment that is time 0. "
                        + "Give it as in --starts-at 2026-03-02T06:00."
                )
            : null;
    }

    /// <summary>The settings with new labels for the machines that they name.</summary>
    /// <param name="draft">With the machines' old numbers.</param>
    /// <param name="settings">The file's or the user's.</param>
    /// <param name="labels">For each machine. None drops its entries.</param>
    /// <param name="ofStage">For the machines of a stage, if that keeps its entries as a whole.</param>
    public static ReadOptions Renamed(
        Draft draft,
        ReadOptions settings,
        Func<int, IEnumerable<string>> labels,
        Func<int[], string?>? ofStage = null
    )
    {
        int[]? Find(string? machine, string field) =>
            machine is null || MachineSetting.IsAll(machine)
                ? null
                : Numbers.At(
                    () => ReferenceEquals(settings, draft.Settings) ? $"calendar.{field}" : $"--{field}",
                    () => MachineChoice.Find(draft, machine, draft.MachineNumbers)
                );
        IEnumerable<string?> Labels(int[]? machines, HashSet<int> apart) =>
            machines is null ? [null]
            : machines is [var only] ? labels(only).Cast<string?>()
            : ofStage?.Invoke(machines) is { } stage ? [stage]
            : machines.Except(apart).SelectMany(labels);

        // A machine's own hours replace those of its stage.
        HashSet<int> withOwn = [.. settings.Open.Select(it => Find(it.Machine, "open") is [var only] ? only : 0)];
        return settings with
        {
            Open =
            [
                .. settings.Open.SelectMany(hours =>
                    Labels(Find(hours.Machine, "open"), withOwn).Select(it => hours with { Machine = it })
                ),
            ],
            Closed =
            [
                .. settings.Closed.SelectMany(period =>
                    Labels(Find(period.Machine, "closed"), []).Select(it => period with { Machine = it })
                ),
            ],
        };
    }

    /// <summary>What a planner might not expect of the dates.</summary>
    public static IEnumerable<string> Notes(DatedShop shop)
    {
        var (calendar, jobs) = (shop.Calendar, shop.Jobs);
        if (jobs.Count(job => job.ReleaseDate < calendar.StartsAt.Date) is > 0 and var early)
        {
            yield return $"Releases of earlier days count as at the start: {Numbers.Count(early)} of them.";
        }

        if (
            jobs.Any(job => job.DueDate is not null)
            && jobs.All(job => job.DueDate is not { } due || due < calendar.StartsAt)
        )
        {
            yield return $"Every due date lies before the start, {DateText.Show(calendar.StartsAt)}.";
        }

        string[] apart =
        [
            .. calendar.Open.Select(hours => hours.Machine).OfType<string>().Distinct().Select(SafeText.Quoted),
        ];
        if (apart.Length > 0 && calendar.Open.Any(hours => hours.Machine is null))
        {
            yield return "The common opening hours do not hold for machines with hours of their own: "
                + $"{RowList.Listed(apart)}.";
        }
    }
}
