using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The general shop in the instance file: its machines, and jobs with lists of times.</summary>
internal static class ShopJson
{
    private static readonly WrittenFields<ShopJob> Job = new(
        new("", []),
        new("id", job => job.Id, job => job with { Id = "" }),
        new("p", Times, job => job with { P = [], Skips = null }),
        new("setup", job => job.Setup, job => job with { Setup = null }),
        new("minWait", job => Waits(job.MinWait), job => job with { MinWait = null }),
        new("maxWait", job => Waits(job.MaxWait), job => job with { MaxWait = null }),
        new(
            "release",
            job => Moment(job.ReleaseDate, job.Release == 0 ? null : job.Release),
            job => job with { Release = 0, ReleaseDate = null }
        ),
        new("due", job => Moment(job.DueDate, job.Due), job => job with { Due = null, DueDate = null }),
        new("weight", job => job.Weight == 1 ? null : job.Weight, job => job with { Weight = 1 }),
        new(
            "finishBy",
            job => Moment(job.FinishByDate, job.FinishBy),
            job => job with { FinishBy = null, FinishByDate = null }
        ),
        new("after", job => job.After.Count == 0 ? null : job.After, job => job with { After = [] }),
        new("family", job => job.Family, job => job with { Family = null })
    );

    /// <summary>
    /// Gives a draft its machines, and spells each job's lists out as p1, p2, …, setup1, setup2, … and so on.
    /// </summary>
    /// <param name="draft">The jobs, without their lists.</param>
    /// <param name="items">Each job and its fields.</param>
    /// <param name="machines">Null if the file has no such field.</param>
    public static Draft Read(
        Draft draft,
        (JsonValue Item, Dictionary<string, JsonValue> Fields)[] items,
        JsonValue? machines
    )
    {
        var isGeneral = machines is not null || draft.Settings.Problem == ProblemNames.FlowShop;
        if (draft.Fields.Any(ProblemFields.Lists.Contains) || (isGeneral && !draft.Fields.Any(IsOfPapers)))
        {
            draft = WithLists(draft, items, machines ?? items[0].Item.Require(items[0].Fields, "p"));
        }
        else if (machines?.Items.Count is not (null or 2))
        {
            throw machines.Fault("the jobs have times for two. Give each job a list 'p' with a time for each machine.");
        }

        return machines is null ? draft : WithMachines(draft, machines);
    }

    public static void Write(FlowShopInstance shop, JsonDocument document)
    {
        document.Add("objective", Names.Of(shop.Objective));
        document.AddIfGiven("calendar", shop.Calendar is { } calendar ? CalendarJson.Of(calendar) : null);
        JsonDocument[] machines = [.. (shop.Dated?.Machines ?? shop.Machines).Select(MachineJson.Of)];
        document.AddIfGiven("machines", Array.Exists(machines, machine => machine.Any()) ? machines : null);
        document.Add("jobs", (shop.Dated?.Jobs ?? shop.Jobs).Select(job => Job.Of(job, isOneLine: true)));
    }

    private static bool IsOfPapers(string field) => ProblemFields.MachineOf(field) > 0 || field[0] == 'o';

    private static object Times(ShopJob job) =>
        job.Skips is null ? job.P : job.P.Select((time, machine) => job.Visits(machine) ? time : (decimal?)null);

    private static IReadOnlyList<decimal?>? Waits(IReadOnlyList<decimal?>? waits) =>
        waits?.Any(wait => wait is not null) == true ? waits : null;

    private static object? Moment(DateTime? date, decimal? time) => date is { } moment ? DateText.Iso(moment) : time;

    private static Draft WithLists(
        Draft draft,
        (JsonValue Item, Dictionary<string, JsonValue> Fields)[] items,
        JsonValue measure
    )
    {
        var count = measure.Items.Count;
        if (count is < 1 or > Limits.MaxMachines)
        {
            throw measure.Fault(Invariant($"there are {count:N0} machines; give 1 to {Limits.MaxMachines}."));
        }

        var numbers = Enumerable.Range(1, count).ToArray();
        return draft with
        {
            Source = DraftSource.ShopJson,
            MachineCount = count,
            Jobs = [.. draft.Jobs.Select((job, index) => WithLists(job, items[index].Fields, count))],
            Fields =
            [
                .. from list in ProblemFields.Lists
                where list == "p" || draft.Fields.Contains(list)
                from machine in numbers
                select ProblemFields.Entry(list, machine),
                .. draft.Fields.Except(ProblemFields.Lists),
            ],
        };
    }

    private static DraftJob WithLists(DraftJob job, Dictionary<string, JsonValue> fields, int count)
    {
        InputException Fault(string field, string cause) => new($"{job.Place(field)}: {cause}");
        IReadOnlyList<JsonValue>? List(string field) =>
            fields.GetValueOrDefault(field)?.Items is var times && (times?.Count ?? count) == count
                ? times
                : throw Fault(
                    field,
                    Invariant($"its length is {times!.Count}; give one time for each machine, {count} in all.")
                );

        if (fields.Keys.FirstOrDefault(field => ProblemFields.MachineOf(field) > 0) is { } single)
        {
            throw Fault(single, "this file gives times in lists, so put this one in 'p' or 'setup'.");
        }

        var lists = Array.ConvertAll(ProblemFields.Lists, List);
        var p = lists[0] ?? throw Fault("p", "the list is missing. Give one time for each machine.");
        JsonValue? Entry(string field, int machine) =>
            (
                ProblemFields.IsTime(field) ? p : lists[Array.IndexOf(ProblemFields.Lists, ProblemFields.ListOf(field))]
            )?.ElementAtOrDefault(machine - 1);
        return job with
        {
            Number = field =>
                ProblemFields.MachineOf(field) is not (> 0 and var machine) ? job.Number(field)
                : Entry(field, machine) is { IsNull: false } entry ? entry.BareText
                : null,
            Skips = field => Entry(field, ProblemFields.MachineOf(field)) is { IsNull: true },
            Place = field =>
                ProblemFields.MachineOf(field) is > 0 and var machine
                    ? Invariant($"{job.Place(ProblemFields.ListOf(field))}, machine {machine}")
                    : job.Place(field),
        };
    }

    private static Draft WithMachines(Draft draft, JsonValue machines)
    {
        var families = new Lazy<HashSet<string>>(() => [.. draft.Families]);
        var read = machines.Items.Select(machine => MachineJson.Read(machine, families)).ToArray();
        return draft with
        {
            Source = DraftSource.ShopJson,
            MachineNames = [.. read.Select(machine => machine.Name)],
            Features =
            [
                .. read.SelectMany(
                    (machine, index) => machine.Values.Select(value => new MachineFeature(index + 1, value))
                ),
            ],
        };
    }
}
