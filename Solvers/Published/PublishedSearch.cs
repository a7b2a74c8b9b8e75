namespace FlowShopMip.Solvers;

/// <summary>A paper's branch and bound: one thread, no memo, and only the paper's own starting heuristics.</summary>
internal sealed record PublishedSearch<TInstance, TShop, TState>(
    Func<TInstance, PublishedRules<TShop, TState>> RulesOf,
    string[] DominanceNames,
    string[] BoundNames
)
    where TInstance : Instance
    where TShop : struct, ISequencedShop<TState>
    where TState : struct
{
    private const string Name = "paper-bnb";

    public bool IsBestFirst { get; init; }

    public IEnumerable<LowerBound> RootBounds =>
        BoundNames.Select(name =>
            LowerBound.Slow<TInstance>($"paper-{name}", (instance, _) => RulesOf(instance).AtRoot(name))
        );

    public Method Method(string summary) =>
        Solvers.Method.Exact<TInstance>(Name, summary, Solve) with
        {
            Rules = [.. DominanceNames, .. BoundNames],
        };

    private void Solve(TInstance instance, SolveRun run)
    {
        if (run.Options.WarmStart)
        {
            Starts.PaperHeuristics(run, share: 0.5);
        }

        var rules = RulesOf(instance).Without(run.Options.DisabledRules);
        foreach (var bound in rules.Bounds)
        {
            run.Standing.RaiseBound(rules.AtRoot(bound.Name), Name);
        }

        var tree = new PublishedTree<TShop, TState>(rules, run);
        if (IsBestFirst)
        {
            BestFirstSearch.Explore(run, Name, tree);
        }
        else
        {
            new TreeSearch(run with { Threads = 1 }, Name, () => tree).Explore();
        }

        run.Standing.Pruned = rules.PrunedCounts();
    }
}
