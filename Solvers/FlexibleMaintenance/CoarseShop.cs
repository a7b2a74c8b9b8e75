namespace FlowShopMip.Solvers;

/// <summary>
/// The instance as the Lagrangian tables see it: times divided by a unit and rounded down, due dates rounded up, and
/// only as many stops as the work so far needs. No job of any order ends later here than it really does.
/// </summary>
internal sealed class CoarseShop
{
    private const long MostClockUnits = 500_000;

    /// <param name="shop">The instance.</param>
    /// <param name="leastUnit">The unit, unless long stops call for a coarser one.</param>
    public CoarseShop(FlexibleShop shop, long leastUnit)
    {
        var horizon = shop.P1.Sum() + shop.P2.Sum() + (shop.StopLength * shop.FewestStops(shop.P1.Sum()));
        Unit = Math.Max(leastUnit, 1 + (horizon / MostClockUnits));
        P1 = Array.ConvertAll(shop.P1, time => (int)(time / Unit));
        P2 = Array.ConvertAll(shop.P2, time => (int)(time / Unit));
        Due = Array.ConvertAll(shop.Due, date => (int)((Math.Clamp(date, 0, 2 * horizon) + Unit - 1) / Unit));
        Overdue = shop.Due.Sum(date => Math.Max(0, -date));
        Clock = Vectors.Of(
            P1.Sum() + 1,
            work => (int)(work + (shop.StopLength * shop.FewestStops(work * Unit) / Unit))
        );
    }

    public long Unit { get; }

    public int[] P1 { get; }

    public int[] P2 { get; }

    /// <summary>Never negative: <see cref="Overdue"/> holds the rest.</summary>
    public int[] Due { get; }

    /// <summary>The tardiness, in ticks, that the jobs have at time 0.</summary>
    public long Overdue { get; }

    /// <summary>The earliest that machine 1 can have done each amount of work.</summary>
    public int[] Clock { get; }

    public int TotalWork => Clock.Length - 1;

    public double TargetOf(SolveRun run) => (double)(run.Standing.UpperRank - Overdue) / Unit;
}
