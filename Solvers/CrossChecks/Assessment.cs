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

    /// <summary>Remarks on the timeline that was judged, such as that an order's stops may not be placed best.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal static Assessment Of(Quantity objective, SolveResult reference, IReadOnlyList<string> notes) =>
        reference.Status == SolveStatus.Infeasible
            ? throw new ContradictionException(
                $"{reference.Method} calls the instance infeasible, but your schedule is valid."
            )
        : reference.Bound is { } bound && Agreement.Exceeds(bound, objective)
            ? throw new ContradictionException(
                $"The bound of {bound} from {reference.Method} is above your valid schedule's {objective}."
            )
        : new([])
        {
            Notes = notes,
            Objective = objective,
            Bound = reference.Bound > objective ? objective : reference.Bound,
            BoundIsOptimum = reference.Status == SolveStatus.Optimal,
        };
}
