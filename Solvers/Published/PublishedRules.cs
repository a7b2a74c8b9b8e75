namespace FlowShopMip.Solvers;

/// <summary>
/// Whether another order of the prefix's jobs is at least as good. There is a state before each position.
/// </summary>
internal delegate bool Dominance<TState>(ReadOnlySpan<int> prefix, ReadOnlySpan<TState> before, JobSet unscheduled);

/// <summary>A lower bound on every schedule that starts with a prefix. At least one job is unscheduled.</summary>
internal delegate Cost NodeBound<TState>(in TState state, JobSet unscheduled);

/// <summary>A dominance rule or a bound, with its count of pruned nodes.</summary>
internal sealed record Rule<TTest>(string Name, TTest Test)
{
    public long Pruned { get; set; }
}

/// <summary>A paper's rules and bounds for one instance. They hold scratch space, so one thread uses them.</summary>
/// <param name="Shop">The shop in which the prefixes grow.</param>
/// <param name="Dominances">Tried first, in order.</param>
/// <param name="Bounds">Tried next, in order.</param>
/// <param name="RunsBackward">Whether the shop is the instance's mirror image.</param>
internal sealed record PublishedRules<TShop, TState>(
    TShop Shop,
    Rule<Dominance<TState>>[] Dominances,
    Rule<NodeBound<TState>>[] Bounds,
    bool RunsBackward = false
)
    where TShop : struct, ISequencedShop<TState>
    where TState : struct
{
    public PublishedRules<TShop, TState> Without(IReadOnlyList<string> names) =>
        this with
        {
            Dominances = Array.FindAll(Dominances, rule => !names.Contains(rule.Name)),
            Bounds = Array.FindAll(Bounds, rule => !names.Contains(rule.Name)),
        };

    public Cost AtRoot(string bound) =>
        Bounds.First(rule => rule.Name == bound).Test(Shop.Start, JobSet.Full(Shop.JobCount));

    public Dictionary<string, long> PrunedCounts() =>
        Dominances
            .Select(rule => (rule.Name, rule.Pruned))
            .Concat(Bounds.Select(rule => (rule.Name, rule.Pruned)))
            .ToDictionary();
}
