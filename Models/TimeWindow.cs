using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>A variable that is whole in every plan, and whose range is worth narrowing before a solve.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Tighten">Rewrites the rows that gain from a range, which is given in ticks.</param>
internal sealed record TimeWindow(Variable Variable, Action<double, double>? Tighten = null)
{
    /// <summary>
    /// For an end c[k] in [lo, hi]: T[k] ≥ c[k] − Σj min(d[j], hi) x[j,k];  T[k] ≥ Σj max(0, lo − d[j]) x[j,k].
    /// Without them the LP offsets a late job with an early one at the same position.
    /// </summary>
    public static TimeWindow OfTardiness(
        LinearProgram program,
        Positions x,
        int k,
        Variable end,
        Variable tardiness,
        double[] due
    )
    {
        int[] rows = [];
        return new(
            end,
            (lo, hi) =>
            {
                Array.ForEach(rows, program.Release);
                rows =
                [
                    program.Add(
                        $"late_within_k{k + 1}",
                        tardiness >= end - x.ValueAt(k, Array.ConvertAll(due, d => Math.Min(d, hi)))
                    ),
                    program.Add(
                        $"surely_late_k{k + 1}",
                        tardiness >= x.ValueAt(k, Array.ConvertAll(due, d => Math.Max(0, lo - d)))
                    ),
                ];
            }
        );
    }
}
