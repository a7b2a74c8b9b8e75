using System.Diagnostics;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The instance file, version 1.</summary>
internal static class InstanceJson
{
    private const int Version = 1;

    private static readonly string[] FieldsOfJobs =
    [
        "id",
        .. ProblemFields.Lists,
        .. ProblemFields.OfPapers.Prepend(ProblemFields.General).SelectMany(problem => problem.OfJobs).Distinct(),
    ];

    private static readonly string[] TopFields =
    [
        "version",
        "name",
        "problem",
        "objective",
        "jobs",
        "machines",
        "stages",
        "unit",
        "calendar",
        .. ProblemFields.OfPapers.SelectMany(problem => problem.OfShop),
        "$schema",
    ];

    public static Draft Read(string json, ReadOptions options)
    {
        var root = JsonValue.Parse(json);
        root.RequireVersion(Version);
        var fields = root.Fields(TopFields);
        var items = root.Require(fields, "jobs").Items;
        if (items.Count is 0 or > Limits.MaxJobs)
        {
            throw fields["jobs"].Fault(Invariant($"there are {items.Count:N0}; give 1 to {Limits.MaxJobs:N0} jobs."));
        }

        var jobs = items.Select(item => (Item: item, Fields: item.Fields(FieldsOfJobs))).ToArray();
        var used = jobs.SelectMany(job => job.Fields.Keys).Where(field => field != "id").ToHashSet();
        var settings = new ReadOptions
        {
            Problem = fields.GetValueOrDefault("problem")?.As(name => ProblemFields.Of(name).Problem),
            Objective = fields.GetValueOrDefault("objective")?.As(name => Names.Parse<Objective>(name, "objective")),
            Maintenance = fields.GetValueOrDefault("maintenance")?.Items.Select(ReadRule).ToArray(),
            Downtime = fields.TryGetValue("downtime", out var downtime) ? ReadDowntime(downtime) : null,
            WorkLimit = fields.GetValueOrDefault("workLimit")?.As(Numbers.ToDecimal),
            MaintenanceDuration = fields.GetValueOrDefault("maintenanceDuration")?.As(Numbers.ToDecimal),
            Start = fields.GetValueOrDefault("start")?.As(Numbers.ToDouble),
            Unit = fields.TryGetValue("unit", out var unit) ? CalendarJson.ReadUnit(unit) : null,
            Dates = options.Dates,
        };
        settings = fields.TryGetValue("calendar", out var calendar)
            ? CalendarJson.Read(calendar, settings, options.Doubt)
            : settings;
        var dates = new TableDates(
            jobs.SelectMany(job => job.Fields.Select(field => DateIn(field.Key, field.Value))).OfType<string>(),
            settings.Dates
        );
        var draft = new Draft(
            DraftSource.PaperJson,
            used,
            [.. jobs.Select((job, index) => ReadJob(job.Item, job.Fields, index, dates))]
        )
        {
            Name = fields.GetValueOrDefault("name")?.Text,
            Settings = settings,
        };
        return ShopJson.Read(draft, jobs, fields);
    }

    /// <summary>What a file holds: the instance, with any names of the machines of a paper's problem.</summary>
    public static JsonDocument WithNames(Instance instance)
    {
        List<(string Name, object? Value)> fields = [.. Of(instance)];
        if (instance is not IShopInstance && instance.MachineHeaders.Any(name => name is not null))
        {
            var machines = Vectors.Of(
                instance.MachineCount,
                index => MachineJson.Of(new(Timetable.NameOf(instance, index + 1)))
            );
            fields.Insert(fields.Count - 1, ("machines", machines));
        }

        return JsonDocument.Of(fields);
    }

    /// <summary>A study's stored rows know their instance by this text, so it must stay as it is.</summary>
    public static JsonDocument Of(Instance instance)
    {
        var document = new JsonDocument { { "version", Version }, { "problem", instance.Problem } };
        document.AddIfGiven("name", instance.Name);
        document.AddIfGiven("unit", instance is IShopInstance { Calendar: not null } ? null : instance.Unit?.Symbol());
        if (instance is IShopInstance general)
        {
            ShopJson.Write(general, document);
            return document;
        }

        var (shop, jobs) = Values(instance);
        var fields = ProblemFields.Of(instance.Problem);
        foreach (var (name, value) in (instance is VersatileMachinesInstance ? ["objective"] : fields.OfShop).Zip(shop))
        {
            document.Add(name, value);
        }

        document.Add(
            "jobs",
            jobs.Select(job =>
                JsonDocument.Of(
                    fields.OfJobs.Prepend("id").Zip(job, KeyValuePair.Create).Where(field => field.Value is not null)
                )
            )
        );
        return document;
    }

    // In the order of ProblemFields.
    private static (object[] Shop, IEnumerable<object?[]> Jobs) Values(Instance instance) =>
        instance switch
        {
            JobCountMaintenanceInstance shop => (
                [
                    shop.Maintenance.Select(rule => new JsonDocument
                    {
                        { "machine", rule.Machine },
                        { "every", rule.Every },
                        { "duration", rule.Duration },
                    }),
                ],
                shop.Jobs.Select(job => new object?[] { job.Id, job.P1, job.P2 })
            ),
            FixedDowntimeInstance { Downtime: var down } shop => (
                [
                    new JsonDocument
                    {
                        { "machine", down.Machine },
                        { "start", down.Start },
                        { "end", down.End },
                    },
                ],
                shop.Jobs.Select(job => new object?[] { job.Id, job.Setup1, job.P1, job.Setup2, job.P2 })
            ),
            VersatileMachinesInstance shop => (
                [Names.Of(shop.Objective)],
                shop.Jobs.Select(job => new object?[] { job.Id, job.Op1M1, job.Op1M2, job.Op2M1, job.Op2M2 })
            ),
            FlexibleMaintenanceInstance shop => (
                [shop.WorkLimit, shop.MaintenanceDuration],
                shop.Jobs.Select(job => new object?[] { job.Id, job.P1, job.P2, job.Due })
            ),
            DeterioratingJobsInstance shop => (
                [shop.Start],
                shop.Jobs.Select(job => new object?[] { job.Id, job.P1, job.P2, job.Rate })
            ),
            _ => throw new UnreachableException(),
        };

    // Digits alone are a number here, even 20260303.
    private static string? DateIn(string field, JsonValue? value) =>
        JobFields.IsMoment(field) && value is { IsString: true } && new Cell(value.Text).Shape() == CellShape.Date
            ? value.Text
            : null;

    private static DraftJob ReadJob(
        JsonValue item,
        Dictionary<string, JsonValue> fields,
        int index,
        TableDates dates
    ) =>
        new(
            fields.GetValueOrDefault("id")?.Text,
            field =>
                fields.GetValueOrDefault(field) is var value && DateIn(field, value) is { } date
                    ? throw TableDates.NeedsStart(date)
                    : value?.BareText,
            field => Invariant($"{fields.GetValueOrDefault(field, item).Place}, job {index + 1}, {field}")
        )
        {
            Date = field => DateIn(field, fields.GetValueOrDefault(field)) is { } date ? dates.Of(new(date)) : null,
            Words = field =>
                !fields.TryGetValue(field, out var value) ? []
                : field == "after" && value.IsList ? [.. value.Items.Select(id => id.BareText)]
                : [value.BareText],
        };

    private static MaintenanceRule ReadRule(JsonValue rule)
    {
        var fields = rule.Fields(["machine", "every", "duration"]);
        return new(
            rule.Require(fields, "machine").As(Numbers.ToInt),
            rule.Require(fields, "every").As(Numbers.ToInt),
            rule.Require(fields, "duration").As(Numbers.ToDecimal)
        );
    }

    private static Downtime ReadDowntime(JsonValue downtime)
    {
        var fields = downtime.Fields(["machine", "start", "end"]);
        return new(
            downtime.Require(fields, "machine").As(Numbers.ToInt),
            downtime.Require(fields, "start").As(Numbers.ToDecimal),
            downtime.Require(fields, "end").As(Numbers.ToDecimal)
        );
    }
}
