namespace FlowShopMip.Solvers;

/// <summary>A tree whose nodes are the first jobs of a common order, and whose moves append a job.</summary>
internal abstract class PrefixTree<TShop, TState> : ISearchTree
    where TShop : struct, ISequencedShop<TState>
    where TState : struct
{
    private readonly TShop shop;

    protected PrefixTree(TShop shop, SolveRun run)
    {
        (this.shop, Run) = (shop, run);
        (Order, Before, Unscheduled) = (
            new int[shop.JobCount],
            new TState[shop.JobCount + 1],
            JobSet.Full(shop.JobCount)
        );
        Before[0] = shop.Start;
    }

    protected ref readonly TShop Shop => ref shop;

    protected SolveRun Run { get; }

    /// <summary>The prefix, in the first <see cref="Depth"/> elements.</summary>
    protected int[] Order { get; }

    /// <summary>The state before each position of the prefix, and after it.</summary>
    protected TState[] Before { get; }

    protected JobSet Unscheduled { get; }

    protected int Depth { get; private set; }

    public void Push(int move)
    {
        Order[Depth] = move;
        Before[Depth + 1] = shop.Append(Before[Depth], move);
        Unscheduled.Flip(move);
        Depth++;
    }

    public void Pop() => Unscheduled.Flip(Order[--Depth]);

    public void Expand(long cutoff, BranchList branches)
    {
        if (Depth == Order.Length)
        {
            OfferOrder();
        }
        else
        {
            AddChildren(cutoff, branches);
        }
    }

    protected virtual void OfferOrder() => Run.Offer(Order);

    protected abstract void AddChildren(long cutoff, BranchList branches);
}
