namespace FlowShopMip.Solvers;

/// <summary>What a state can still lead to.</summary>
/// <param name="Bound">No schedule through it, or through one that it dominates, costs less.</param>
/// <param name="Promise">A beam keeps the states in which this is least.</param>
internal readonly record struct Outlook(long Bound, double Promise);

/// <summary>
/// How one thread of a <see cref="LayeredPass"/> grows and compares states. A state is a row of numbers, and a set of
/// jobs is a bit for each.
/// </summary>
internal interface ILayerRules
{
    int StateLength { get; }

    /// <summary>For each job, the set that must be placed before it.</summary>
    ulong[] Prerequisites { get; }

    void Start(Span<long> state);

    /// <summary>Turns to the states in which these jobs are placed.</summary>
    void Enter(ulong placed, long cutoff);

    /// <summary>Adds the ways to place the job last, but for those that are seen at once to miss the cutoff.</summary>
    void Extend(ReadOnlySpan<long> state, int job, Candidates candidates);

    /// <summary>Whether whatever can follow the other state can follow this one at no greater cost.</summary>
    bool Dominates(ReadOnlySpan<long> state, ReadOnlySpan<long> other);

    Outlook Judge(ReadOnlySpan<long> state);

    int[] PlanOf(IReadOnlyList<Placement> placements);
}

/// <summary>A job, and a byte in which the rules note how it was placed.</summary>
internal readonly record struct Placement(byte Job, byte Way);

/// <summary>How a state came about, from one in the layer before.</summary>
internal readonly record struct Origin(int Parent, Placement Placement);
