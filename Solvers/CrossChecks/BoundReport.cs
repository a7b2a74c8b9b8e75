namespace FlowShopMip.Solvers;

/// <summary>One lower bound.</summary>
/// <param name="Name">Which bound it is, such as strong-lp.</param>
/// <param name="Value">Null if it was cut off or refused.</param>
/// <param name="Seconds">The time that it took.</param>
/// <param name="Note">Why there is no value.</param>
public sealed record NamedBound(string Name, Quantity? Value, double Seconds, string? Note);

/// <summary>Every lower bound of an instance.</summary>
public sealed class BoundReport
{
    internal BoundReport(IReadOnlyList<NamedBound> bounds) => Bounds = bounds;

    /// <summary>The bounds, cheapest first.</summary>
    public IReadOnlyList<NamedBound> Bounds { get; }

    /// <summary>The highest of them.</summary>
    public Quantity? Best => Bounds.Max(bound => bound.Value);

    /// <summary>Whether the instance is seen to have no schedule. The note of a bound then says why.</summary>
    public bool IsInfeasible { get; internal init; }
}
