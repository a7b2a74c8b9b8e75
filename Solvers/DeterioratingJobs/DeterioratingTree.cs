using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Appends jobs. A prefix is dropped if another order of its jobs leaves both machines free no later.
/// </summary>
internal sealed class DeterioratingTree(DeterioratingShop shop, SolveRun run, DominanceMemo memo)
    : PrefixTree<DeterioratingShop, DeterioratingState>(shop, run)
{
    private readonly PathBounds bounds = new(shop);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddChildren(long cutoff, BranchList branches)
    {
        var state = Before[Depth];
        if (memo.IsDominated(Unscheduled.Words, [Cost.Real(state.M1).Rank, Cost.Real(state.M2).Rank]))
        {
            return;
        }

        bounds.Prepare(Unscheduled);
        foreach (var job in Unscheduled)
        {
            var next = Shop.Append(state, job);
            var bound = Cost.Real(bounds.After(job, next)).Rank;
            if (
                bound < cutoff
                && (Depth == 0 || !JafariRules.SwapIsBetter(Shop, Before[Depth - 1], Order[Depth - 1], job, next))
            )
            {
                branches.Add(job, bound);
            }
        }
    }
}
