namespace FlowShopMip.Solvers;

/// <summary>Several methods' results on one instance, and whether they can all be true.</summary>
public sealed class Comparison
{
    internal Comparison(IReadOnlyList<SolveResult> results, IEnumerable<string> failures)
    {
        Results = results;
        Conflicts = [.. failures, .. Agreement.Conflicts(results)];
        Reference = results.Max(result => result.Bound);
        ReferenceIsOptimum =
            Agree
            && results.Any(result =>
                result.Objective is { } value && Reference is { } bound && !Agreement.Exceeds(value, bound)
            );
    }

    /// <summary>One result for each method. A method that was refused has the status unknown, and a note.</summary>
    public IReadOnlyList<SolveResult> Results { get; }

    /// <summary>Each contradiction, naming the methods.</summary>
    public IReadOnlyList<string> Conflicts { get; }

    /// <summary>Whether no two proofs differ and no bound is above a checked schedule.</summary>
    public bool Agree => Conflicts.Count == 0;

    /// <summary>The best bound of all, against which gaps are measured.</summary>
    public Quantity? Reference { get; }

    /// <summary>Whether some schedule meets <see cref="Reference"/>, which is then the optimum.</summary>
    public bool ReferenceIsOptimum { get; }

    /// <summary>(objective − reference) / objective for one of the results.</summary>
    public double? GapOf(SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Gaps.Relative(result.Objective, Reference);
    }
}
