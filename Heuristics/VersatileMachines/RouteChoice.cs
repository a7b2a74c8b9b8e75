using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// A candidate step of the heuristics of Lo, Chen and Chang, with the machines' finish times after it.
/// </summary>
internal readonly record struct RouteChoice(long Score, (long M1, long M2) Clocks, int Job, Route Route)
{
    private long Spread => Math.Abs(Clocks.M1 - Clocks.M2);

    /// <summary>
    /// Rules 3 and 4: the lower score, then the wider spread between the machines, then the first tried.
    /// </summary>
    public RouteChoice OrBetter(in RouteChoice other) =>
        other.Score < Score || (other.Score == Score && other.Spread > Spread) ? other : this;
}
