namespace FlowShopMip.Problems;

/// <summary>Which machines make up which stage. Both count from 0, and a flow shop has one machine to a stage.</summary>
internal sealed class StageLayout
{
    private readonly string?[] names;
    private readonly int[][] machines;
    private readonly int[] stages;

    public StageLayout(IReadOnlyList<(string? Name, int Machines)> given)
    {
        names = [.. given.Select(stage => stage.Name)];
        stages = [.. given.SelectMany((stage, index) => Enumerable.Repeat(index, stage.Machines))];
        var first = 0;
        machines = Vectors.Of(given.Count, stage => Vectors.Of(given[stage].Machines, _ => first++));
    }

    public int Count => machines.Length;

    public int MachineCount => stages.Length;

    public static StageLayout OneEach(int machines) => new(Vectors.Of<(string?, int)>(machines, _ => (null, 1)));

    public int StageOf(int machine) => stages[machine];

    public int[] MachinesOf(int stage) => machines[stage];

    public string? NameOf(int stage) => names[stage];

    /// <summary>Null if no stage has that name.</summary>
    public int[]? MachinesNamed(string stageName) =>
        Array.FindIndex(names, name => stageName.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var stage
            ? machines[stage]
            : null;

    /// <summary>The stages of these machines, each of which has its stage's waits.</summary>
    public ShopStage[] Grouped(IReadOnlyList<ShopMachine> flat) =>
        Vectors.Of(
            Count,
            stage => new ShopStage(names[stage])
            {
                Machines = [.. machines[stage].Select(index => flat[index] with { MinWait = 0, MaxWait = null })],
                MinWait = flat[machines[stage][0]].MinWait,
                MaxWait = flat[machines[stage][0]].MaxWait,
            }
        );

    /// <summary>Whether a job, with an entry for each machine, may go to any machine of the stage.</summary>
    public bool IsVisitedBy(ShopJob job, int stage) => job.Skips is null || Array.Exists(machines[stage], job.Visits);
}
