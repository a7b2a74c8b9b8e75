namespace FlowShopMip.Solvers;

/// <summary>What it means for methods to contradict each other.</summary>
internal static class Agreement
{
    /// <summary>Exactly for decimals, and beyond the tolerance of a proof for doubles.</summary>
    public static bool Exceeds(Quantity bound, Quantity objective) =>
        bound.IsExact && objective.IsExact
            ? bound > objective
            : bound.ToDouble() > objective.ToDouble() * (1 + (2 * Cost.RelativeTolerance));

    /// <summary>
    /// Each bound above a checked schedule. Two proofs that differ are such a pair, and so is a schedule of an instance
    /// that another method calls infeasible.
    /// </summary>
    public static IEnumerable<string> Conflicts(IReadOnlyList<SolveResult> results)
    {
        if (results.Where(result => result.Objective is not null).MinBy(result => result.Objective) is not { } best)
        {
            yield break;
        }

        foreach (var result in results)
        {
            var found = $"{best.Method} has a checked schedule of {best.Objective}.";
            if (result.Status == SolveStatus.Infeasible)
            {
                yield return $"{result.Method} calls the instance infeasible, but {found}";
            }
            else if (result.Bound is { } bound && Exceeds(bound, best.Objective!.Value))
            {
                yield return $"{result.Method} claims {(result.Status == SolveStatus.Optimal ? "an optimum" : "a bound")} of {bound}, but {found}";
            }
        }
    }
}
