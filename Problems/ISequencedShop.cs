namespace FlowShopMip.Problems;

/// <summary>
/// The timing rules of a same-order problem, as one step: append a job to the state that a prefix leaves.
/// Implemented by structs, so that generic callers compile to direct code.
/// </summary>
internal interface ISequencedShop<TState>
    where TState : struct
{
    int JobCount { get; }

    TState Start { get; }

    TState Append(in TState state, int job);

    /// <summary>The cost of the prefix, which appending never lowers.</summary>
    Cost CostOf(in TState state);

    /// <summary>
    /// The least by which any order costs more after one state than after a rival with the same jobs; negative
    /// infinity where that cannot be told. Lets local search drop a bad move without timing the rest.
    /// </summary>
    double LeastExcess(in TState state, in TState rival);
}

internal static class SequencedShop
{
    public static Cost Evaluate<TShop, TState>(in TShop shop, ReadOnlySpan<int> order)
        where TShop : struct, ISequencedShop<TState>
        where TState : struct
    {
        var state = shop.Start;
        foreach (var job in order)
        {
            state = shop.Append(state, job);
        }

        return shop.CostOf(state);
    }
}
