namespace FlowShopMip.Formats;

/// <summary>A machine of a general shop, in the instance file.</summary>
internal static class MachineJson
{
    private static readonly WrittenFields<ShopMachine> Machine = new(
        new(),
        new("name", it => it.Name, it => it with { Name = null }),
        new("downtime", it => it.Downtime.Count > 0 ? it.Downtime.Select(Of) : null, it => it with { Downtime = [] }),
        new("resume", it => it.Resume ? null : false, it => it with { Resume = true }),
        new("maintenance", it => it.Maintenance is { } stops ? Of(stops) : null, it => it with { Maintenance = null }),
        new(
            "changeover",
            it => it.Changeover?.Table is { } table ? Of(table) : it.Changeover?.Time,
            it => it with { Changeover = null }
        ),
        new("minWait", it => it.MinWait == 0 ? null : it.MinWait, it => it with { MinWait = 0 }),
        new("maxWait", it => it.MaxWait, it => it with { MaxWait = null }),
        new("buffer", it => it.Buffer, it => it with { Buffer = null })
    );

    public static string[] Fields => Machine.Names;

    /// <param name="fields">Those of a machine or of a stage.</param>
    /// <param name="families">Those of the jobs.</param>
    public static Entry Read(Dictionary<string, JsonValue> fields, Lazy<HashSet<string>> families)
    {
        object[] Values(string field, JsonValue value) =>
            field switch
            {
                "downtime" => [.. value.Items.Select(ReadPeriod)],
                "resume" => [value.Truth],
                "maintenance" => [ReadMaintenance(value)],
                "changeover" => [ReadChangeover(value, families)],
                "minWait" => [new LeastWait(Time(value))],
                "maxWait" => [new LongestWait(Time(value))],
                "buffer" => [new BufferSize(value.As(Numbers.ToInt))],
                _ => [],
            };
        return new(
            fields.GetValueOrDefault("name")?.Text,
            Fields.Where(fields.ContainsKey).ToDictionary(field => field, field => Values(field, fields[field]))
        );
    }

    /// <summary>The draft with the names and rules of these machines.</summary>
    public static Draft AddTo(Draft draft, Entry[] machines)
    {
        var features = new List<MachineFeature>();
        for (var number = 1; number <= machines.Length; number++)
        {
            foreach (var value in machines[number - 1].Values.Values.SelectMany(values => values))
            {
                features.Add(new(number, value));
            }
        }

        return draft with
        {
            Source = DraftSource.ShopJson,
            MachineNames = [.. machines.Select(machine => machine.Name)],
            Features = features,
        };
    }

    public static JsonDocument Of(ShopMachine machine) => Machine.Of(machine);

    private static JsonDocument Of(DowntimePeriod period)
    {
        var document = new JsonDocument { { "start", period.Start }, { "end", period.End } };
        document.AddIfGiven("every", period.Every);
        return document;
    }

    private static JsonDocument Of(MaintenancePolicy stops)
    {
        var document = new JsonDocument();
        document.AddIfGiven("every", (stops as StopsByCount)?.Every);
        document.AddIfGiven("workLimit", (stops as StopsByWork)?.WorkLimit);
        document.Add("duration", stops.Duration);
        return document;
    }

    private static JsonDocument Of(IReadOnlyDictionary<(string From, string To), decimal> table) =>
        JsonDocument.Of(
            table
                .GroupBy(pair => pair.Key.From, pair => KeyValuePair.Create(pair.Key.To, pair.Value))
                .Select(row => KeyValuePair.Create(row.Key, JsonDocument.Of(row)))
        );

    private static decimal Time(JsonValue value) => DraftValues.CheckedTime(value.Text, value.Where);

    private static DowntimePeriod ReadPeriod(JsonValue period)
    {
        var fields = period.Fields(["start", "end", "every"]);
        return new(
            Time(period.Require(fields, "start")),
            Time(period.Require(fields, "end")),
            fields.TryGetValue("every", out var every) ? Time(every) : null
        );
    }

    private static MaintenancePolicy ReadMaintenance(JsonValue stops)
    {
        var fields = stops.Fields(["every", "workLimit", "duration"]);
        var duration = Time(stops.Require(fields, "duration"));
        return (fields.GetValueOrDefault("every"), fields.GetValueOrDefault("workLimit")) switch
        {
            ({ } every, null) => new StopsByCount(every.As(Numbers.ToInt), duration),
            (null, { } limit) => new StopsByWork(Time(limit), duration),
            _ => throw stops.Fault("give either 'every', a number of jobs, or 'workLimit', a time."),
        };
    }

    private static Changeover ReadChangeover(JsonValue changeover, Lazy<HashSet<string>> families)
    {
        if (!changeover.IsObject)
        {
            return new(Time(changeover));
        }

        var table = new Dictionary<(string From, string To), decimal>();
        foreach (var row in Distinct(changeover))
        {
            var before = table.Count;
            foreach (var cell in row.IsNull ? [] : Distinct(row).Where(cell => !cell.IsNull))
            {
                table.Add((row.Name!, cell.Name!), Time(cell));
            }

            // The instance checks the families of the pairs, and this row gives it none.
            if (table.Count == before && !families.Value.Contains(row.Name!))
            {
                throw row.Fault(
                    $"no job is of the family {SafeText.Quoted(row.Name!)}. "
                        + $"Did you mean {SafeText.Quoted(Names.Nearest(row.Name!, families.Value))}?"
                );
            }
        }

        return new(table);
    }

    private static IEnumerable<JsonValue> Distinct(JsonValue families)
    {
        var seen = new HashSet<string>();
        return families.Members.Select(member =>
            seen.Add(member.Name!) ? member : throw member.Fault("the family is given twice; keep one.")
        );
    }

    /// <summary>
    /// A machine as the file has it, with the values of <see cref="MachineFeature"/> under each field it sets.
    /// </summary>
    internal sealed record Entry(string? Name, Dictionary<string, object[]> Values);
}
