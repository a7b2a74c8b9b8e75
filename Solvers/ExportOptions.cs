namespace FlowShopMip.Solvers;

/// <summary>A text format for linear models.</summary>
public enum ModelFormat
{
    /// <summary>CPLEX LP.</summary>
    Lp,

    /// <summary>Free MPS.</summary>
    Mps,
}

/// <summary>Which model <see cref="FlowShop.Export"/> writes, and how.</summary>
public sealed record ExportOptions
{
    /// <summary>A method for which <see cref="MethodInfo.CanExport"/> holds, or paper-rp for Lee and Kim's [RP].</summary>
    public string Method { get; init; } = "strong-mip";

    /// <summary>The format of the text.</summary>
    public ModelFormat Format { get; init; }

    /// <summary>Whether to write the LP relaxation.</summary>
    public bool Relax { get; init; }

    /// <summary>
    /// Whether to keep the cuts that spare an optimum but not every schedule. Leave them out to add constraints.
    /// </summary>
    public bool DominanceCuts { get; init; } = true;
}
