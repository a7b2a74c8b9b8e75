using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>The classic sorting rules. Each order is repaired, so that no job precedes one that it must follow.</summary>
internal static class ShopOrders
{
    private const int MostCdsOperations = 4_000_000;

    /// <summary>Earliest due date first, where a finishBy counts as one.</summary>
    public static int[] Edd(Shop shop) => ByKey(shop, job => Math.Min(shop.Goal.Due[job], shop.FinishBy[job]));

    /// <summary>Least work for its weight first.</summary>
    public static int[] Spt(Shop shop)
    {
        var work = shop.TotalWork();
        return ByKey(
            shop,
            job => shop.Goal.Weight[job] == 0 ? double.MaxValue : (double)work[job] / shop.Goal.Weight[job]
        );
    }

    /// <summary>Palmer (1965): first the jobs whose times rise most from machine to machine.</summary>
    public static int[] Palmer(Shop shop)
    {
        var slopes = new double[shop.JobCount];
        for (var stage = 0; stage < shop.Stages.Count; stage++)
        {
            var work = shop.WorkAt(stage);
            for (var job = 0; job < work.Length; job++)
            {
                slopes[job] += (shop.Stages.Count - 1.0 - (2 * stage)) * work[job];
            }
        }

        return ByKey(shop, job => slopes[job]);
    }

    /// <summary>
    /// Campbell, Dudek and Smith (1970): Johnson's order for the first k machines against the last k, for every k.
    /// </summary>
    public static IEnumerable<int[]> Cds(Shop shop)
    {
        var (first, last) = (new long[shop.JobCount], new long[shop.JobCount]);
        for (var k = 1; k < Math.Max(2, shop.Stages.Count); k++)
        {
            first = Vectors.Sum(first, shop.WorkAt(k - 1));
            last = Vectors.Sum(last, shop.WorkAt(shop.Stages.Count - k));
            yield return shop.Precedence.Repaired(JobOrders.Johnson(first, last));
        }
    }

    /// <summary>The order in which NEH inserts jobs: the longest first for a makespan, else by the objective's rule.</summary>
    public static int[] NehSeed(Shop shop)
    {
        var work = shop.TotalWork();
        return shop.Goal.Objective == Objective.Makespan ? ByKey(shop, job => -work[job]) : Quick(shop).First();
    }

    /// <summary>A few orders that suit the objective and the features, the most promising first.</summary>
    public static IEnumerable<int[]> Quick(Shop shop)
    {
        var objective = shop.Goal.Objective;
        yield return objective == Objective.Makespan ? Palmer(shop)
        : objective.UsesDueDates() ? Edd(shop)
        : Spt(shop);
        if (objective.UsesDueDates())
        {
            yield return Spt(shop);
        }

        if (shop.HasDeadlines)
        {
            yield return ByKey(shop, Urgency(shop));
        }

        if (shop.Release.Max() > 0)
        {
            yield return ByKey(shop, job => shop.Release[job]);
        }

        if (shop.HasChangeovers && shop.FamilyCount < shop.JobCount)
        {
            yield return ByKey(shop, job => shop.Family[job]);
        }

        var affordable = MostCdsOperations / (shop.JobCount * (shop.MachineCount + 20));
        foreach (var order in objective == Objective.Makespan ? Cds(shop).Take(affordable) : [])
        {
            yield return order;
        }
    }

    // A job is as urgent as the most urgent one that waits for it.
    private static Func<int, double> Urgency(Shop shop)
    {
        long[] latest = [.. shop.FinishBy];
        foreach (var job in shop.Precedence.Repaired(JobOrders.Identity(shop.JobCount)).Reverse())
        {
            Array.ForEach(
                shop.Precedence.Predecessors[job],
                first => latest[first] = Math.Min(latest[first], latest[job])
            );
        }

        return job => latest[job] < Calendar.Never ? latest[job] : (double)shop.Horizon + shop.Release[job] + 1e15;
    }

    private static int[] ByKey(Shop shop, Func<int, double> key) =>
        shop.Precedence.Repaired(JobOrders.Ascending(Vectors.Of(shop.JobCount, key)));
}
