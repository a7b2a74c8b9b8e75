namespace FlowShopMip.Solvers;

/// <summary>Turns a floating-point solver's figures into bounds that its rounding errors cannot make invalid.</summary>
internal static class SolverValues
{
    private const double AbsoluteError = 1e-4;
    private const double RelativeError = 1e-8;

    /// <summary>For a bound from a MIP: every schedule costs whole ticks, so it can be rounded up.</summary>
    public static Cost RoundedUp(double bound) =>
        Cost.Exact(
            (long)Math.Ceiling(Math.Max(0, bound - Math.Min(0.5, AbsoluteError + (100 * RelativeError * bound))))
        );

    /// <summary>For the value of a relaxation, which is reported as it is, less only the noise.</summary>
    public static Cost Relaxed(Instance instance, double value)
    {
        if (!instance.HasExactCosts)
        {
            return Cost.Real(Math.Max(0, value * (1 - RelativeError)));
        }

        var whole = RoundedUp(value);
        return value > whole.Value - AbsoluteError ? whole : Cost.Real(Math.Round(value, 6, MidpointRounding.ToZero));
    }
}
