using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>A Lagrangian relaxation. Any prices give a valid bound, so tuning affects only its strength.</summary>
internal interface IRelaxation
{
    /// <summary>The bound at these prices, with a subgradient: how much each priced resource is overused.</summary>
    double Evaluate(double[] prices, double[] overuse);
}

/// <summary>
/// The volume algorithm of Barahona and Anbil: steps from the best prices along a running mean of subgradients, which
/// zigzags far less than the subgradients themselves.
/// </summary>
internal sealed class PriceTuner(IRelaxation relaxation, double[] start, bool pricesMayBeNegative)
{
    private const int FailuresPerShrink = 6;

    private readonly double[] trial = new double[start.Length];
    private readonly double[] overuse = new double[start.Length];
    private readonly double[] mean = new double[start.Length];
    private readonly double[] direction = new double[start.Length];
    private double stepSize = 0.1;
    private int failures;
    private int stepsTaken;

    public double[] Prices { get; } = start;

    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The weight to which that of the newest subgradient falls. Many prices call for a small one.</summary>
    public double LeastFreshness { get; init; } = 0.005;

    /// <summary>
    /// Over how many neighbours a step is spread. Good prices on time change slowly from unit to unit.
    /// </summary>
    public double Smoothing { get; set; }

    private bool HasConverged => stepSize < 1e-4;

    /// <summary>Goes on for so many steps, towards a target that the bound cannot exceed.</summary>
    public void Improve(int steps, double target, Func<bool> shouldStop)
    {
        if (double.IsNegativeInfinity(Bound))
        {
            Bound = relaxation.Evaluate(Prices, mean);
        }

        for (; steps > 0 && !HasConverged && Bound < target && !shouldStop(); steps--)
        {
            Step(target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(double target)
    {
        var scale = stepSize * (target - Bound) / Math.Max(Aim(), 1e-9);
        for (var index = 0; index < trial.Length; index++)
        {
            var price = Prices[index] + (scale * direction[index]);
            trial[index] = pricesMayBeNegative || price > 0 ? price : 0;
        }

        var bound = relaxation.Evaluate(trial, overuse);
        double agreement = 0,
            freshness = Math.Max(LeastFreshness, 2.5 / (++stepsTaken + 10));
        for (var index = 0; index < trial.Length; index++)
        {
            agreement += overuse[index] * direction[index];
            mean[index] += freshness * (overuse[index] - mean[index]);
        }

        if (bound > Bound)
        {
            (Bound, failures) = (bound, 0);
            trial.CopyTo(Prices, 0);
            stepSize = agreement >= 0 ? Math.Min(2, 1.1 * stepSize) : stepSize;
        }
        else if (++failures % FailuresPerShrink == 0)
        {
            stepSize *= 0.7;
        }
    }

    /// <summary>Sets the direction, and returns how fast the bound should rise along it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Aim()
    {
        double weight = 1 / (1 + Smoothing),
            level = 0,
            rise = 0;
        for (var index = 0; index < mean.Length; index++)
        {
            level += weight * ((pricesMayBeNegative || Prices[index] > 0 || mean[index] > 0 ? mean[index] : 0) - level);
            (direction[index], rise) = (level, rise + (level * level));
        }

        level = 0;
        for (var index = mean.Length - 1; index >= 0; index--)
        {
            direction[index] = level += weight * (direction[index] - level);
        }

        return rise;
    }
}
