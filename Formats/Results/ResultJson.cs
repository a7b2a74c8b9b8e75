namespace FlowShopMip.Formats;

/// <summary>
/// The result file, version 1. Readers pass over fields that they do not know, so later releases can add some.
/// </summary>
internal static class ResultJson
{
    private const int Version = 1;

    private static readonly string[] Senses = ["minimize", "maximize"];

    private static readonly string[] TopFields =
    [
        "problem",
        "method",
        "status",
        "objective",
        "bound",
        "objectives",
        "unit",
        "startsAt",
        "seconds",
        "provedBy",
        "nodes",
        "pruned",
        "seed",
        "threads",
        "backend",
        "versions",
        "notes",
        "warnings",
        "sequence",
        "schedule",
        "history",
    ];

    public static JsonDocument Of(SolveResult result)
    {
        var document = new JsonDocument
        {
            { "version", Version },
            { "problem", result.Problem },
            { "method", result.Method },
            { "status", Names.Of(result.Status) },
            { "warnings", result.Warnings },
            { "objective", result.Objective },
            { "bound", result.Bound },
            { "gap", result.Gap },
            { "seconds", Math.Round(result.Seconds, 4) },
            { "provedBy", result.ProvedBy },
            { "nodes", result.Nodes },
            { "pruned", JsonDocument.Of(result.Pruned) },
            { "seed", result.Seed },
            { "threads", result.Threads },
            { "backend", result.Backend },
            { "versions", JsonDocument.Of(result.Versions) },
            { "notes", result.Notes },
        };
        document.AddIfGiven("unit", result.Unit?.Symbol());
        document.AddIfGiven("startsAt", Iso(result.StartsAt));
        if (result.Objectives.Count > 0)
        {
            document.Add("objectives", result.Objectives.Select(Of));
        }

        if (result.Problem != ProblemNames.VersatileMachines)
        {
            document.Add("sequence", result.Sequence);
        }

        document.Add("schedule", result.Schedule?.Entries.Select(entry => Of(entry, result)));
        document.Add(
            "history",
            result.History.Select(point => new JsonDocument
            {
                { "seconds", Math.Round(point.Seconds, 4) },
                { "objective", point.Objective },
                { "bound", point.Bound },
            })
        );
        return document;
    }

    public static SolveResult Read(string json)
    {
        var (root, fields) = Open(json);
        var problem = root.Require(fields, "problem").As(name => ProblemFields.Of(name).Problem);
        var isExact = problem != ProblemNames.DeterioratingJobs;
        ObjectiveValue[] objectives = [.. Field("objectives")?.Items.Select(ReadObjective) ?? []];
        return new()
        {
            Problem = problem,
            Method = root.Require(fields, "method").Text,
            Status = root.Require(fields, "status").As(name => Names.Parse<SolveStatus>(name, "status")),
            Objective = Value(fields, "objective"),
            Bound = Value(fields, "bound"),
            Objectives = objectives,
            Unit = Field("unit") is { } unit ? CalendarJson.ReadUnit(unit) : null,
            StartsAt = Field("startsAt")?.As(text => ShopCalendar.ParseMoment(text)),
            Seconds = Field("seconds")?.As(Numbers.ToDouble) ?? 0,
            ProvedBy = Field("provedBy")?.Text,
            Nodes = (long?)Field("nodes")?.As(Numbers.ToDouble),
            Pruned = Map("pruned", count => (long)count.As(Numbers.ToDouble)),
            Seed = Field("seed")?.As(Numbers.ToInt) ?? 0,
            Threads = Field("threads")?.As(Numbers.ToInt) ?? 0,
            Backend = Field("backend")?.Text,
            Versions = Map("versions", version => version.Text),
            Notes = Texts(Field("notes")) ?? [],
            Warnings = Texts(Field("warnings")) ?? [],
            Sequence = Texts(Field("sequence")),
            Schedule = Field("schedule") is { } schedule ? ReadEntries(schedule, isExact) : null,
            History = [.. Field("history")?.Items.Select(ReadPoint) ?? []],
        };

        JsonValue? Field(string name) => fields.GetValueOrDefault(name);

        Quantity? Value(Dictionary<string, JsonValue> from, string name) =>
            from.GetValueOrDefault(name)?.As(text => Numbers.ToQuantity(text, isExact));

        Dictionary<string, T> Map<T>(string name, Func<JsonValue, T> read) =>
            Field(name)?.Members.DistinctBy(member => member.Name).ToDictionary(member => member.Name!, read) ?? [];

        SolveProgress ReadPoint(JsonValue point)
        {
            var values = point.Fields(["seconds", "objective", "bound"], toleratesOthers: true);
            return new(
                point.Require(values, "seconds").As(Numbers.ToDouble),
                Value(values, "objective"),
                Value(values, "bound")
            )
            {
                Maximizes = objectives is [{ Maximizes: true }, ..],
            };
        }

        ObjectiveValue ReadObjective(JsonValue objective)
        {
            var values = objective.Fields(["sense", "value", "bound"], toleratesOthers: true);
            var sense = objective.Require(values, "sense").As(name => Names.IndexIn(Senses, name, "sense"));
            return new(Maximizes: sense == 1, Value(values, "value"), Value(values, "bound"));
        }
    }

    /// <summary>The timeline, or failing that the one that the file's sequence gives.</summary>
    public static Schedule ReadSchedule(string json, Instance instance)
    {
        var (root, fields) = Open(json);
        return
            !fields.ContainsKey("schedule")
            && JobList.GivesTimeline(instance)
            && Texts(fields.GetValueOrDefault("sequence")) is { } order
            ? instance.TimelineInOrder(order)
            : ReadEntries(root.Require(fields, "schedule"), instance.HasExactCosts);
    }

    private static (JsonValue Root, Dictionary<string, JsonValue> Fields) Open(string json)
    {
        var root = JsonValue.Parse(json);
        root.RequireVersion(Version);
        return (root, root.Fields(TopFields, toleratesOthers: true));
    }

    private static string[]? Texts(JsonValue? list) => list?.Items.Select(item => item.Text).ToArray();

    private static JsonDocument Of(ObjectiveValue objective) =>
        new()
        {
            { "sense", Senses[objective.Maximizes ? 1 : 0] },
            { "value", objective.Value },
            { "bound", objective.Bound },
        };

    private static string? Iso(DateTime? moment) => moment is { } known ? DateText.Iso(known) : null;

    private static JsonDocument Of(ScheduleEntry entry, SolveResult result)
    {
        var document = new JsonDocument { { "kind", Names.Of(entry.Kind) } };
        document.AddIfGiven("job", entry.Job);
        document.AddIfGiven("operation", entry.Operation);
        document.Add("machine", entry.Machine);
        document.Add("start", entry.Start);
        document.Add("end", entry.End);
        document.AddIfGiven("startsAt", Iso(result.MomentOf(entry.Start)));
        document.AddIfGiven("endsAt", Iso(result.MomentOf(entry.End)));
        return document;
    }

    private static Schedule ReadEntries(JsonValue schedule, bool isExact) =>
        new(
            schedule.Items.Select(entry =>
            {
                var fields = entry.Fields(ScheduleTable.Header, toleratesOthers: true);
                return new ScheduleEntry(
                    entry.Require(fields, "kind").As(name => Names.Parse<EntryKind>(name, "kind")),
                    entry.Require(fields, "machine").As(Numbers.ToInt),
                    entry.Require(fields, "start").As(text => Numbers.ToQuantity(text, isExact)),
                    entry.Require(fields, "end").As(text => Numbers.ToQuantity(text, isExact)),
                    fields.GetValueOrDefault("job")?.Text,
                    fields.GetValueOrDefault("operation")?.As(Numbers.ToInt)
                );
            })
        );
}
