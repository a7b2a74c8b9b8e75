namespace FlowShopMip.Heuristics;

/// <summary>The best place for a job that is taken out of an order, and the cost with it there.</summary>
internal readonly record struct Reinsertion(int From, int To, long Cost);

internal interface IReinsertions
{
    /// <summary>How many jobs it tries at once.</summary>
    int Count { get; }

    /// <summary>The rise in cost that <see cref="IteratedGreedy"/> should accept about one time in three.</summary>
    double UsualRise { get; }

    /// <summary>
    /// Fills in, for each given <see cref="Reinsertion.From"/>, the first or last of the best places.
    /// </summary>
    void Find(ReadOnlySpan<int> order, Span<Reinsertion> moves, bool prefersLast);
}
