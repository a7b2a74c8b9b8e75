using System.Diagnostics;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The instance file, version 1.</summary>
internal static class InstanceJson
{
    private const int Version = 1;

    private static readonly string[] JobFields =
    [
        "id",
        .. ProblemFields.All.SelectMany(problem => problem.OfJobs).Distinct(),
    ];

    private static readonly string[] TopFields =
    [
        "version",
        "name",
        "problem",
        "objective",
        "jobs",
        .. ProblemFields.All.SelectMany(problem => problem.OfShop),
        "$schema",
    ];

    public static Draft Read(string json)
    {
        var root = JsonValue.Parse(json);
        root.RequireVersion(Version);
        var fields = root.Fields(TopFields);
        var items = root.Require(fields, "jobs").Items;
        if (items.Count > Limits.MaxJobs)
        {
            throw fields["jobs"]
                .Fault(Invariant($"there are {items.Count:N0}, and the limit is {Limits.MaxJobs:N0} jobs."));
        }

        var used = new HashSet<string>();
        DraftJob[] jobs = [.. items.Select((item, index) => ReadJob(item, index, used))];
        used.Remove("id");
        return new(DraftSource.Json, used, jobs)
        {
            Name = fields.GetValueOrDefault("name")?.Text,
            Settings = new()
            {
                Problem = fields.GetValueOrDefault("problem")?.As(name => ProblemFields.Of(name).Problem),
                Objective = fields
                    .GetValueOrDefault("objective")
                    ?.As(name => Names.Parse<Objective>(name, "objective")),
                Maintenance = fields.GetValueOrDefault("maintenance")?.Items.Select(ReadRule).ToArray(),
                Downtime = fields.TryGetValue("downtime", out var downtime) ? ReadDowntime(downtime) : null,
                WorkLimit = fields.GetValueOrDefault("workLimit")?.As(Numbers.ToDecimal),
                MaintenanceDuration = fields.GetValueOrDefault("maintenanceDuration")?.As(Numbers.ToDecimal),
                Start = fields.GetValueOrDefault("start")?.As(Numbers.ToDouble),
            },
        };
    }

    public static JsonDocument Of(Instance instance)
    {
        var document = new JsonDocument { { "version", Version }, { "problem", instance.Problem } };
        document.AddIfGiven("name", instance.Name);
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

    private static DraftJob ReadJob(JsonValue item, int index, HashSet<string> used)
    {
        var fields = item.Fields(JobFields);
        used.UnionWith(fields.Keys);
        var texts = fields.ToDictionary(field => field.Key, field => field.Value.Text);
        return new(
            texts.GetValueOrDefault("id"),
            texts.GetValueOrDefault,
            field => Invariant($"{fields.GetValueOrDefault(field, item).Place}, job {index + 1}, {field}")
        );
    }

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
