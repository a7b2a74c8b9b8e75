namespace FlowShopMip.Solvers;

/// <summary>
/// For a general shop that has the shape of a paper's problem: that problem's methods and bounds, and then the general
/// ones of other names. The two instances share their plans and ticks, and so can share a run's standing.
/// </summary>
internal sealed class SpecialShopCatalog(SpecialShopInstance special) : Catalog
{
    private readonly Catalog paper = For(special);
    private readonly ShopCatalog general = new(special.AsFlowShop().Shop);

    public override string Problem => ProblemNames.FlowShop;

    public override int ProofReach => paper.ProofReach;

    public override IEnumerable<int[]> QuickPlans(Instance instance) => paper.QuickPlans(special);

    public override INeighbourhood Neighbourhood(Instance instance) => paper.Neighbourhood(special);

    protected override IEnumerable<Method> AllMethods() =>
        paper.Methods.Select(Adopted).UnionBy(general.Methods, method => method.Name);

    protected override IEnumerable<Method> OwnMethods() => [];

    protected override IEnumerable<LowerBound> OwnBounds() =>
        paper
            .Bounds.Select(bound => bound with { Compute = run => bound.Compute(OnPaper(run)) })
            .UnionBy(general.Bounds.Select(bound => bound with { IsQuick = false }), bound => bound.Name);

    private SolveRun OnPaper(SolveRun run) => run with { Instance = special, Catalog = paper };

    private Method Adopted(Method method) =>
        method with
        {
            Run = run => method.Run(OnPaper(run)),
            Formulate = method.Formulate is { } formulate ? (_, settings) => formulate(special, settings) : null,
        };
}
