using FlowShopMip.Problems;
using static System.FormattableString;

namespace FlowShopMip.Models;

/// <summary>The models that are refused because they would not fit in memory or could not be trusted.</summary>
internal static class ModelLimits
{
    public const double MaxSize = 1_500_000;

    /// <summary>Past this, the floating-point backends' tolerances can hide a whole tick.</summary>
    public const double MaxFloatingRange = 2e7;

    /// <summary>CP-SAT computes in integers, but a linear model reaches it through doubles.</summary>
    public const double MaxIntegerRange = 1e11;

    /// <summary>CP-SAT's presolve has certified wrong optima where coefficients sum past this.</summary>
    public const double MaxPresolvedSum = 1L << 31;

    public static void RequireSize(double variablesAndRows)
    {
        if (variablesAndRows > MaxSize)
        {
            throw new InputException(
                Invariant($"The model is too large to build: about {variablesAndRows:N0} variables and constraints, ")
                    + Invariant($"and the limit is {MaxSize:N0}. Use the method auto.")
            );
        }
    }

    /// <param name="range">The largest time in the model over the smallest step that matters.</param>
    /// <param name="settings">Exports are not limited, since their solver is unknown.</param>
    public static void RequireScale(double range, ModelSettings settings)
    {
        var limit = settings.Backend == Backend.CpSat ? MaxIntegerRange : MaxFloatingRange;
        if (range > limit && settings.Use != ModelUse.Export)
        {
            throw new InputException(
                Invariant($"The model is too ill-scaled to trust on {settings.Backend?.Name() ?? "glop"}: its times ")
                    + Invariant($"reach {range:0.#e0} of their smallest step, and the limit is {limit:0.#e0}. ")
                    + "Use the method auto, which does not depend on solver tolerances."
            );
        }
    }
}
