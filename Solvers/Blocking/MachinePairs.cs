namespace FlowShopMip.Solvers;

/// <summary>
/// A bound on the makespan with blocking: the worst pair of neighbouring machines alone, with the shortest ways to it
/// and from it. Unlike a machine's load, it counts the time for which the two hold each other up.
/// </summary>
internal static class MachinePairs
{
    // Each pair sorts the jobs, so a huge shop tries only its busiest pairs.
    private const int MostJobsSorted = 100_000;

    public static long Bound(Shop shop)
    {
        var times = Array.ConvertAll(shop.Machines, machine => machine.P);
        var loads = Array.ConvertAll(times, own => own.Sum());
        var (heads, tails) = (LeastSums(times), LeastSums(Enumerable.Reverse(times)));
        return Enumerable
            .Range(0, times.Length - 1)
            .OrderByDescending(first => loads[first] + loads[first + 1])
            .Take(1 + (MostJobsSorted / shop.JobCount))
            .Select(first =>
                heads[first] + GilmoreGomory.Solve(times[first], times[first + 1]).Makespan + tails[^(first + 3)]
            )
            .Append(loads.Max())
            .Max();
    }

    /// <summary>Element k is the least time that a job takes on the first k machines.</summary>
    private static List<long> LeastSums(IEnumerable<long[]> machines)
    {
        long[]? sums = null;
        List<long> least = [0];
        foreach (var times in machines)
        {
            sums = sums is null ? times : Vectors.Sum(sums, times);
            least.Add(sums.Min());
        }

        return least;
    }
}
