namespace FlowShopMip.Formats;

/// <summary>What reading an input had to say: what it left out or assumed, and what it doubts.</summary>
internal sealed record Remarks(IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings)
{
    /// <summary>The result, with these before its own.</summary>
    public SolveResult Onto(SolveResult result) =>
        result with
        {
            Notes = [.. Notes, .. result.Notes],
            Warnings = [.. Warnings.Union(result.Warnings)],
        };
}
