using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// A shop in which a job, once started, has no choice of when to go on. The least time between two starts then depends
/// on those two jobs alone, and the makespan is the length of a round trip through all jobs and a depot:
/// distance(i, j) = max over machines k of Leaves(i, k) + changeover(k, i, j) − Needs(j, k).
/// </summary>
internal sealed class NoWaitShop
{
    public const ShopFeatures Supported =
        FeatureSets.Costs
        | ShopFeatures.Setups
        | ShopFeatures.Changeovers
        | ShopFeatures.MinWaits
        | ShopFeatures.MaxWaits
        | ShopFeatures.Buffers;

    private readonly Shop shop;
    private readonly long[] leaves;
    private readonly long[] needs;

    /// <param name="shop">One that it <see cref="Suits"/>.</param>
    public NoWaitShop(Shop shop)
    {
        this.shop = shop;
        leaves = new long[(JobCount + 1) * MachineCount];
        needs = new long[leaves.Length];
        for (var job = 0; job < JobCount; job++)
        {
            long start = 0;
            for (var index = 0; index < MachineCount; index++)
            {
                var machine = shop.Machines[index];
                var end = start + machine.P[job];
                var nextStart = end + machine.MinWait[job];
                needs[(job * MachineCount) + index] = start - machine.Setup[job];
                leaves[(job * MachineCount) + index] = machine.Buffer == 0 ? nextStart : end;
                start = nextStart;
            }
        }

        Changeovers =
        [
            .. shop.MachinesWhere(machine => machine.Changeovers is not null)
                .Select(index => (index, shop.Machines[index].Changeovers!)),
        ];
    }

    public int JobCount => shop.JobCount;

    public int MachineCount => shop.MachineCount;

    /// <summary>Stands for the start and the end of the schedule. It is numbered after the jobs, and takes no time.</summary>
    public int Depot => JobCount;

    public (int Machine, ChangeoverTimes Times)[] Changeovers { get; }

    /// <summary>One machine has no waits, so with changeovers it is such a shop too.</summary>
    public static bool Suits(Shop shop) =>
        shop.Goal.Objective == Objective.Makespan
        && shop.Uses(ShopFeatures.MaxWaits | ShopFeatures.Changeovers)
        && shop.UsesOnly(Supported)
        && shop.Machines.SkipLast(1).All(HasExactWaits);

    /// <summary>For each machine, how long after its start the job is off it.</summary>
    public ReadOnlySpan<long> Leaves(int job) => leaves.AsSpan(job * MachineCount, MachineCount);

    /// <summary>For each machine, how long after its start the job's setup begins at the latest.</summary>
    public ReadOnlySpan<long> Needs(int job) => needs.AsSpan(job * MachineCount, MachineCount);

    public int FamilyOf(int job) => job == Depot ? -1 : shop.Family[job];

    /// <summary>The jobs of a round trip, given as the successor of each job and of the depot.</summary>
    public int[] OrderOf(int[] successor)
    {
        var job = Depot;
        return Vectors.Of(JobCount, _ => job = successor[job]);
    }

    // Where jobs wait in a buffer that can fill up, when one leaves the machine depends on those before it.
    private static bool HasExactWaits(Station machine) =>
        machine.MinWait.AsSpan().SequenceEqual(machine.MaxWait) && machine.Buffer is 0 or Station.Unlimited;
}
