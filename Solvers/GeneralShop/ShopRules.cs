using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>What the rules of both directions keep track of: the jobs that are left, and their work.</summary>
internal abstract class ShopRules
{
    /// <param name="shop">The shop.</param>
    /// <param name="isBackward">Whether later jobs are placed first.</param>
    protected ShopRules(Shop shop, bool isBackward)
    {
        Shop = shop;
        Left = new(shop.JobCount);
        Wearing = shop.MachinesWhere(machine => machine.ChoosesStops);
        WorkLeft = new long[shop.MachineCount];
        Prerequisites = Array.ConvertAll(
            isBackward ? shop.Precedence.Successors : shop.Precedence.Predecessors,
            JobSet.WordOf
        );
        foreach (var (first, second) in shop.Twins.Pairs)
        {
            Prerequisites[isBackward ? first : second] |= 1UL << (isBackward ? second : first);
        }
    }

    public ulong[] Prerequisites { get; }

    protected Shop Shop { get; }

    protected JobSet Left { get; }

    /// <summary>The machines with a work limit.</summary>
    protected int[] Wearing { get; }

    /// <summary>By machine, for those.</summary>
    protected long[] WorkLeft { get; }

    protected long Cutoff { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void TurnTo(ulong placed, long cutoff)
    {
        Cutoff = cutoff;
        Left.Words[0] = ((1UL << Shop.JobCount) - 1) & ~placed;
        foreach (var machine in Wearing)
        {
            WorkLeft[machine] = Left.SumOf(Shop.Machines[machine].P);
        }
    }

    /// <param name="inOrder">The jobs from first to last.</param>
    /// <param name="machines">The machine that each bit of a way stands for.</param>
    /// <param name="offset">How many positions after its job the stop of a bit comes.</param>
    protected int[] PlanOf(IEnumerable<Placement> inOrder, int[] machines, int offset) =>
        ShopPlan.Tidy(
            Shop,
            ShopPlan.Of(
                Shop,
                [.. inOrder.Select(it => (int)it.Job)],
                inOrder.SelectMany(
                    (it, k) =>
                        machines
                            .Where((_, bit) => (it.Way >> bit & 1) == 1)
                            .Select(machine => new Turn(k + offset, machine))
                )
            )
        );
}
