namespace FlowShopMip.Solvers;

/// <summary>Whether a schedule of your own is valid, and how far from the optimum it can be.</summary>
public sealed class Assessment
{
    internal Assessment(IReadOnlyList<string> violations) => Violations = violations;

    /// <summary>Whether it breaks no rule.</summary>
    public bool Valid => Violations.Count == 0;

    /// <summary>Each broken rule, in plain words.</summary>
    public IReadOnlyList<string> Violations { get; }

    /// <summary>Its value, if it is valid.</summary>
    public Quantity? Objective { get; private init; }

    /// <summary>No schedule is better than this.</summary>
    public Quantity? Bound { get; private init; }

    /// <summary>Whether the bound is the proved optimum, so that the gap is exact and not an upper limit.</summary>
    public bool BoundIsOptimum { get; private init; }

    /// <summary>(objective − bound) / objective.</summary>
    public double? Gap => Gaps.Relative(Objective, Bound);

    internal static Assessment Of(Quantity objective, SolveResult reference) =>
        reference.Bound is { } bound && Agreement.Exceeds(bound, objective)
            ? throw new ContradictionException(
                $"The bound of {bound} from {reference.Method} is above your valid schedule's {objective}."
            )
            : new([])
            {
                Objective = objective,
                Bound = reference.Bound > objective ? objective : reference.Bound,
                BoundIsOptimum = reference.Status == SolveStatus.Optimal,
            };
}
