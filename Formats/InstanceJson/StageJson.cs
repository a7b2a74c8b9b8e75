using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The stages of a hybrid shop, in the instance file.</summary>
internal static class StageJson
{
    private static readonly string[] Waits = ["minWait", "maxWait"];
    private static readonly string[] OfMachine = [.. MachineJson.Fields.Except([.. Waits, "buffer"])];
    private static readonly string[] OfStage = [.. OfMachine, "machines", .. Waits];

    /// <summary>Gives a draft its stages, and their machines with their names and rules.</summary>
    public static Draft Read(Draft draft, JsonValue stages)
    {
        if (stages.Items.Count == 0)
        {
            throw stages.Fault("there are none; give one or more.");
        }

        var families = new Lazy<HashSet<string>>(() => [.. draft.Families]);
        var read = stages
            .Items.Select((it, index) => At(Invariant($"stage {index + 1}"), () => Stage(it, families)))
            .ToArray();
        var count = At(stages.Where(), () => DraftStages.Total(read.Select(stage => stage.Machines.Length)));
        return DraftStages.With(
            MachineJson.AddTo(draft with { MachineCount = count }, [.. read.SelectMany(stage => stage.Machines)]),
            DraftStage.InRow(read.Select(stage => (stage.Name, stage.Machines.Length)))
        );
    }

    /// <summary>
    /// What all its machines have stands on the stage, and machines that have no more are only counted.
    /// </summary>
    public static JsonDocument Of(ShopStage stage)
    {
        var names = DraftStage.InRow([(stage.Name, stage.Machines.Count)])[0];
        JsonDocument[] machines =
        [
            .. stage.Machines.Select(
                (it, index) => MachineJson.Of(it.Name == names.DefaultName(index) ? it with { Name = null } : it)
            ),
        ];
        var common = machines[0]
            .Where(field => field.Name != "name" && machines.All(other => other.Any(it => IsSame(it, field))))
            .ToArray();
        var own = Array.ConvertAll(
            machines,
            machine => JsonDocument.Of(machine.ExceptBy(common.Select(it => it.Name), it => it.Name))
        );
        var document = new JsonDocument();
        document.AddIfGiven("name", stage.Name);
        document.AddIfGiven(
            "machines",
            Array.Exists(own, it => it.Any()) ? own
                : own.Length > 1 ? own.Length
                : null
        );
        return JsonDocument.Of([
            .. document,
            .. common,
            .. MachineJson.Of(new() { MinWait = stage.MinWait, MaxWait = stage.MaxWait }),
        ]);
    }

    private static bool IsSame((string Name, object? Value) one, (string Name, object? Value) other) =>
        one.Name == other.Name && JsonDocument.Of([one]).ToText() == JsonDocument.Of([other]).ToText();

    private static T At<T>(string place, Func<T> read) => Numbers.At(() => place, read);

    private static (string? Name, MachineJson.Entry[] Machines) Stage(JsonValue stage, Lazy<HashSet<string>> families)
    {
        var fields = FieldsOf(stage, OfStage);
        var common = MachineJson.Read(fields, families);
        var given = fields.GetValueOrDefault("machines");
        var count =
            given is null ? 1
            : given.IsList ? given.Items.Count
            : given.IsObject ? throw given.Fault("expected a count, or a list of machines in [ ].")
            : given.As(Numbers.ToInt);
        if (count is < 1 or > Limits.MaxMachines)
        {
            throw given!.Fault(Invariant($"there are {count:N0}; give 1 to {Limits.MaxMachines} machines."));
        }

        MachineJson.Entry Machine(JsonValue machine)
        {
            var own = MachineJson.Read(FieldsOf(machine, OfMachine), families);
            return own with { Values = new([.. common.Values.ExceptBy(own.Values.Keys, it => it.Key), .. own.Values]) };
        }

        return (
            common.Name,
            Vectors.Of(
                count,
                index =>
                    given is { IsList: true }
                        ? At(Invariant($"its machine {index + 1}"), () => Machine(given.Items[index]))
                        : common with
                        {
                            Name = null,
                        }
            )
        );
    }

    private static Dictionary<string, JsonValue> FieldsOf(JsonValue item, string[] known)
    {
        foreach (var member in item.Members)
        {
            var key = Names.Key(member.Name!);
            if (key == "buffer")
            {
                throw member.Fault($"{ProblemFields.NoBuffers} Leave it out.");
            }

            if (Array.Exists(Waits, wait => Names.Key(wait) == key && !known.Contains(wait)))
            {
                throw member.Fault("a wait belongs to a whole stage; give it there.");
            }
        }

        return item.Fields(known);
    }
}
