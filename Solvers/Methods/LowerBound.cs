namespace FlowShopMip.Solvers;

/// <param name="Name">The name in the bound command.</param>
/// <param name="Compute">Returns null if it is cut off.</param>
/// <param name="IsQuick">Whether it takes about O(n log n), so that every result can carry it.</param>
internal sealed record LowerBound(string Name, Func<SolveRun, Cost?> Compute, bool IsQuick)
{
    /// <summary>Of a general shop's bound, the features that it holds for.</summary>
    public ShopFeatures Supported { get; init; }

    /// <summary>The model behind it, if that is no method's.</summary>
    public Func<Instance, ModelSettings, Formulation>? Formulate { get; init; }

    public static LowerBound Quick<TInstance>(string name, Func<TInstance, Cost> compute)
        where TInstance : Instance => new(name, run => compute((TInstance)run.Instance), IsQuick: true);

    public static LowerBound Slow<TInstance>(string name, Func<TInstance, SolveRun, Cost?> compute)
        where TInstance : Instance => new(name, run => compute((TInstance)run.Instance, run), IsQuick: false);
}
