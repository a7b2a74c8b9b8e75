using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The general shop in the instance file: its machines, and jobs with lists of times.</summary>
internal static class ShopJson
{
    /// <summary>
    /// Gives a draft its machines, and spells each job's lists out as p1, p2, … and setup1, setup2, …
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
        if (draft.Fields.Any(field => field is "p" or "setup") || (isGeneral && !draft.Fields.Any(IsOfPapers)))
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
        document.Add("jobs", (shop.Dated?.Jobs ?? shop.Jobs).Select(Of));
    }

    private static bool IsOfPapers(string field) => ProblemFields.MachineOf(field) > 0 || field[0] == 'o';

    private static object? Moment(DateTime? date, decimal? time) => date is { } moment ? DateText.Iso(moment) : time;

    private static JsonDocument Of(ShopJob job)
    {
        var document = new JsonDocument { IsOneLine = true };
        document.Add("id", job.Id);
        document.Add("p", job.P);
        document.AddIfGiven("setup", job.Setup);
        document.AddIfGiven("release", Moment(job.ReleaseDate, job.Release == 0 ? null : job.Release));
        document.AddIfGiven("due", Moment(job.DueDate, job.Due));
        document.AddIfGiven("weight", job.Weight == 1 ? null : job.Weight);
        document.AddIfGiven("finishBy", Moment(job.FinishByDate, job.FinishBy));
        document.AddIfGiven("after", job.After.Count == 0 ? null : job.After);
        document.AddIfGiven("family", job.Family);
        return document;
    }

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
                .. numbers.Select(ProblemFields.Time),
                .. draft.Fields.Contains("setup") ? numbers.Select(ProblemFields.Setup) : [],
                .. draft.Fields.Where(field => field is not ("p" or "setup")),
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
            throw Fault(single, "this file gives times in the lists 'p' and 'setup', so put this one there too.");
        }

        var p = List("p") ?? throw Fault("p", "the list is missing. Give one time for each machine.");
        var setup = List("setup");
        return job with
        {
            Number = field =>
                ProblemFields.MachineOf(field) is > 0 and var machine
                    ? (ProblemFields.IsTime(field) ? p : setup)?.ElementAtOrDefault(machine - 1)?.BareText
                    : job.Number(field),
            Place = field =>
                ProblemFields.MachineOf(field) is > 0 and var machine
                    ? Invariant($"{job.Place(ProblemFields.IsTime(field) ? "p" : "setup")}, machine {machine}")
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
