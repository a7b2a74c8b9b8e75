using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Appends jobs. A prefix is dropped if another order of its jobs leaves both machines free no later.
/// </summary>
internal sealed class DeterioratingTree(
    DeterioratingShop shop,
    SolveRun run,
    DominanceMemo memo,
    bool blendsPaths = false
) : PrefixTree<DeterioratingShop, DeterioratingState>(shop, run)
{
    private readonly PathBounds bounds = new(shop);
    private readonly BlendedPaths? blends = blendsPaths ? new(shop) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddChildren(long cutoff, BranchList branches)
    {
        var state = Before[Depth];
        if (memo.IsDominated(Unscheduled.Words, [Cost.Real(state.M1).Rank, Cost.Real(state.M2).Rank]))
        {
            return;
        }

        bounds.Prepare(Unscheduled);
        blends?.Prepare(Unscheduled);
        foreach (var job in Unscheduled)
        {
            var next = Shop.Append(state, job);
            var bound = Cost.Real(Math.Max(bounds.After(job, next), blends?.After(job, next) ?? 0)).Rank;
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
