namespace FlowShopMip.Problems;

/// <summary>
/// Which machines make up which stage. Both count from 0, and a flow shop has one machine to a stage.
/// </summary>
internal sealed class StageLayout
{
    private readonly string?[] names;
    private readonly int[][] machines;
    private readonly int[] stages;

    public StageLayout(IReadOnlyList<(string? Name, int Machines)> given)
        : this([.. given.Select(stage => stage.Name)], [.. given.Select(stage => stage.Machines)]) { }

    private StageLayout(string?[] names, int[] counts)
    {
        (this.names, stages, machines) = (names, new int[counts.Sum()], new int[counts.Length][]);
        for (int stage = 0, first = 0; stage < counts.Length; first += counts[stage++])
        {
            machines[stage] = Vectors.Of(counts[stage], index => first + index);
            Array.Fill(stages, stage, first, counts[stage]);
        }
    }

    public int Count => machines.Length;

    public int MachineCount => stages.Length;

    public static StageLayout OneEach(int machines) => new(new string?[machines], Vectors.Of(machines, _ => 1));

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
