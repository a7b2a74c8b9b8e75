using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Lays the options for dates and opening hours over those of a file.</summary>
internal static class DraftCalendar
{
    /// <summary>Null if the shop has no dates.</summary>
    public static ShopCalendar? Of(Draft draft, ReadOptions options, TimeUnit? unit)
    {
        // A name lasts when the stored file is reordered, but must not read as a number or as "all".
        string Label(int machine) =>
            draft.MachineNames.ElementAtOrDefault(machine - 1) is { } name
            && name.Any(char.IsLetter)
            && name == name.Trim()
            && !MachineSetting.IsAll(name)
                ? name
                : Invariant($"{machine}");
        var (own, given) = (Renamed(draft, draft.Settings, Label), Renamed(draft, options, Label));
        var replaced = given.Open.Select(hours => hours.Machine).ToHashSet();
        OpeningHours[] open =
        [
            .. own.Open.Where(hours => !replaced.Contains(null) && !replaced.Contains(hours.Machine)),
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

    /// <summary>
    /// The settings with a new label for each machine that they name. Null drops a machine's entries.
    /// </summary>
    public static ReadOptions Renamed(Draft draft, ReadOptions settings, Func<int, string?> label)
    {
        IEnumerable<string?> Labels(string? machine, string field) =>
            machine is null || MachineSetting.IsAll(machine)
                ? [null]
                : Numbers
                    .At(
                        () => ReferenceEquals(settings, draft.Settings) ? $"calendar.{field}" : $"--{field}",
                        () => MachineChoice.Find(draft, machine, draft.MachineNumbers)
                    )
                    .Select(label)
                    .Where(it => it is not null);
        return settings with
        {
            Open =
            [
                .. settings.Open.SelectMany(hours =>
                    Labels(hours.Machine, "open").Select(it => hours with { Machine = it })
                ),
            ],
            Closed =
            [
                .. settings.Closed.SelectMany(period =>
                    Labels(period.Machine, "closed").Select(it => period with { Machine = it })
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
