namespace FlowShopMip.Problems;

/// <summary>The largest units in which a shop's times and weights are whole.</summary>
internal static class ShopScales
{
    public static (TimeScale Times, TimeScale Weights) Of(IShopInstance shop) =>
        (
            TimeScale.Of(Times(shop)),
            shop.Objective.IsWeighted() ? TimeScale.Of(shop.Jobs.Select(job => job.Weight)) : TimeScale.Identity
        );

    public static decimal CostUnit(IShopInstance shop) =>
        (shop.Objective == Objective.LateJobs ? 1 : shop.Scale.Tick) * shop.WeightScale.Tick;

    /// <summary>A job's times, without the repeats of one that holds for a whole stage.</summary>
    public static IReadOnlyList<decimal> Kept(IReadOnlyList<decimal> times) =>
        times is StageEntries<decimal> spread ? spread.ByStage : times;

    // Due dates that the objective ignores must not make the tick finer.
    private static IEnumerable<decimal> Times(IShopInstance shop)
    {
        foreach (var job in shop.Jobs)
        {
            foreach (var time in job.Setup is null ? Kept(job.P) : Kept(job.P).Concat(Kept(job.Setup)))
            {
                yield return time;
            }

            foreach (
                var wait in (job.MinWait ?? job.MaxWait) is null ? [] : (job.MinWait ?? []).Concat(job.MaxWait ?? [])
            )
            {
                yield return wait ?? 0;
            }

            yield return job.Release;
            yield return job.FinishBy ?? 0;
            yield return shop.Objective.UsesDueDates() ? job.Due ?? 0 : 0;
        }

        foreach (var machine in shop.Machines)
        {
            var periods = machine.Downtime.SelectMany(period => new[] { period.Start, period.End, period.Every ?? 0 });
            decimal[] lengths =
            [
                machine.MinWait,
                machine.MaxWait ?? 0,
                machine.Maintenance?.Duration ?? 0,
                (machine.Maintenance as StopsByWork)?.WorkLimit ?? 0,
            ];
            foreach (var time in periods.Concat(lengths).Concat(machine.Changeover?.Times ?? []))
            {
                yield return time;
            }
        }
    }
}
