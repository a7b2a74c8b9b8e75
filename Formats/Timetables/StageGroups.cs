using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>How people are shown that machines belong to stages. Both count from 0.</summary>
internal sealed class StageGroups
{
    private readonly IShopInstance shop;

    private StageGroups(IShopInstance shop) => this.shop = shop;

    public StageLayout Layout => shop.Layout;

    public IEnumerable<int> All => Enumerable.Range(0, Layout.Count);

    /// <summary>Null unless a stage has several machines, since there is otherwise nothing to group.</summary>
    public static StageGroups? Of(Instance instance) =>
        instance is IShopInstance shop && shop.Layout.Count < shop.MachineCount ? new(shop) : null;

    public string LabelOf(int stage) => Layout.NameOf(stage) ?? Invariant($"Stage {stage + 1}");

    public string LabelAround(int machine) => LabelOf(Layout.StageOf(machine));

    public string NameOf(int machine) => Timetable.LabelOf(shop.Instance, machine + 1);

    public bool IsFirst(int machine) => Layout.MachinesOf(Layout.StageOf(machine))[0] == machine;

    /// <summary>
    /// A machine's name beside that of its stage, which it need not repeat: 2 for Test 2, and nothing for Test.
    /// </summary>
    public string? ShortNameOf(int machine) =>
        (shop.Machines[machine].Name, Layout.NameOf(Layout.StageOf(machine))) switch
        {
            ({ } name, { } stage) when $"{name} ".StartsWith($"{stage} ", StringComparison.Ordinal) => name[
                stage.Length..
            ]
                .TrimStart(),
            var (name, _) => name,
        };

    /// <summary>A machine's label, and its stage's unless the name tells it.</summary>
    public string FullLabelOf(int machine) =>
        NameOf(machine) + (ShortNameOf(machine) == shop.Machines[machine].Name ? $" ({LabelAround(machine)})" : "");
}
