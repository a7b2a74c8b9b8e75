namespace FlowShopMip.Problems;

/// <summary>
/// An objective value in the solvers' units: whole ticks (summed over the jobs, for mean flow time), or a real
/// number for deteriorating jobs and for relaxations. <see cref="Instance.ObjectiveOf"/> gives the user's figure.
/// </summary>
internal readonly record struct Cost(long Ticks, double Value, bool IsExact)
{
    /// <summary>How close a bound must come to count as a proof where costs are real.</summary>
    public const double RelativeTolerance = 1e-9;

    /// <summary>A long that orders like the cost, so one search engine serves both kinds: a double's bits do.</summary>
    public long Rank => IsExact ? Ticks : BitConverter.DoubleToInt64Bits(Value);

    /// <summary>The cost of a plan that breaks a rule, which is above every other.</summary>
    public static Cost Invalid => Exact(long.MaxValue);

    public static Cost FromRank(long rank, bool isExact) =>
        isExact ? Exact(rank) : Real(BitConverter.Int64BitsToDouble(rank));

    public static Cost Exact(long ticks) => new(ticks, ticks, true);

    public static Cost Real(double value) => new(0, value, false);

    public static bool operator <(Cost left, Cost right) =>
        left.IsExact && right.IsExact ? left.Ticks < right.Ticks : left.Value < right.Value;

    public static bool operator >(Cost left, Cost right) => right < left;

    /// <summary>Whether this lower bound proves a schedule of the given cost optimal.</summary>
    public bool Proves(Cost cost) => cost.IsExact ? !(this < cost) : Value >= cost.Value * (1 - RelativeTolerance);

    /// <summary>Whether this lower bound is impossible, given a schedule of that cost.</summary>
    public bool Contradicts(Cost cost) => cost.IsExact ? this > cost : Value > cost.Value * (1 + RelativeTolerance);
}
