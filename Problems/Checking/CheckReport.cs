namespace FlowShopMip.Problems;

/// <summary>The checker's verdict on a timeline.</summary>
public sealed class CheckReport
{
    internal CheckReport(IReadOnlyList<string> violations, Quantity? objective) =>
        (Violations, Objective) = (violations, objective);

    /// <summary>Whether the timeline breaks no rule.</summary>
    public bool Valid => Violations.Count == 0;

    /// <summary>Each broken rule, in plain words.</summary>
    public IReadOnlyList<string> Violations { get; }

    /// <summary>The timeline's value, if it is valid.</summary>
    public Quantity? Objective { get; }
}
