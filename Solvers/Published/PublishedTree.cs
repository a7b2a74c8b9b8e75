namespace FlowShopMip.Solvers;

/// <summary>
/// The papers' tree: append each unscheduled job, unless a rule or a bound that is switched on prunes it.
/// </summary>
internal sealed class PublishedTree<TShop, TState>(PublishedRules<TShop, TState> rules, SolveRun run)
    : PrefixTree<TShop, TState>(rules.Shop, run)
    where TShop : struct, ISequencedShop<TState>
    where TState : struct
{
    protected override void OfferOrder() => Run.Offer(rules.RunsBackward ? [.. Enumerable.Reverse(Order)] : Order);

    protected override void AddChildren(long cutoff, BranchList branches)
    {
        foreach (var job in Unscheduled)
        {
            if (Run.Token.IsCancellationRequested)
            {
                return;
            }

            Push(job);
            if (!IsDominated() && Bound(cutoff) is var bound && bound < cutoff)
            {
                branches.Add(job, bound);
            }

            Pop();
        }
    }

    private bool IsDominated()
    {
        foreach (var rule in rules.Dominances)
        {
            if (rule.Test(Order.AsSpan(0, Depth), Before.AsSpan(0, Depth + 1), Unscheduled))
            {
                rule.Pruned++;
                return true;
            }
        }

        return false;
    }

    private long Bound(long cutoff)
    {
        if (Depth == Order.Length)
        {
            return Shop.CostOf(Before[Depth]).Rank;
        }

        long bound = 0;
        foreach (var rule in rules.Bounds)
        {
            bound = Math.Max(bound, rule.Test(Before[Depth], Unscheduled).Rank);
            if (bound >= cutoff)
            {
                rule.Pruned++;
                break;
            }
        }

        return bound;
    }
}
