namespace FlowShopMip.Solvers;

/// <summary>Describes a method.</summary>
public sealed class MethodInfo
{
    private readonly Method method;

    internal MethodInfo(Method method) => this.method = method;

    /// <summary>The value for <see cref="SolveOptions.Method"/>.</summary>
    public string Name => method.Name;

    /// <summary>What it does, in one line.</summary>
    public string Summary => method.Summary;

    /// <summary>Whether it can prove a schedule optimal by itself.</summary>
    public bool IsExact => method.Kind == MethodKind.Exact;

    /// <summary>Whether <see cref="FlowShop.Export"/> can write its model.</summary>
    public bool CanExport => method.Formulate is not null;

    /// <summary>The backends that it can use.</summary>
    public IReadOnlyList<Backend> Backends => method.Backends;

    /// <summary>The names that <see cref="SolveOptions.DisabledRules"/> accepts for it.</summary>
    public IReadOnlyList<string> Rules => method.Rules;
}
