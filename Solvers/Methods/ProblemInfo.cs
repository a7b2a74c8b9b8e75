namespace FlowShopMip.Solvers;

/// <summary>Describes what can be run on a problem.</summary>
public sealed class ProblemInfo
{
    private readonly Catalog catalog;

    internal ProblemInfo(Catalog catalog) => this.catalog = catalog;

    /// <summary>One of <see cref="ProblemNames"/>.</summary>
    public string Name => catalog.Problem;

    /// <summary>Set where this describes the problem under one of its objectives only.</summary>
    public Objective? Objective => catalog.Objective;

    /// <summary>The name and any such objective, for people.</summary>
    public string Label => catalog.Label;

    /// <summary>Its methods, the default first.</summary>
    public IReadOnlyList<MethodInfo> Methods => [.. catalog.Methods.Select(method => new MethodInfo(method))];

    /// <summary>Its lower bounds, as <see cref="NamedBound.Name"/> gives them.</summary>
    public IReadOnlyList<string> BoundNames => [.. catalog.Bounds.Select(bound => bound.Name)];
}
