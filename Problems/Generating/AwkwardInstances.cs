using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>
/// Tiny instances full of what breaks solvers: ties, zeros, decimals, large values and constant stops.
/// </summary>
internal sealed class AwkwardInstances
{
    private readonly SeededRandom random;
    private readonly int style;

    private AwkwardInstances(long seed)
    {
        random = new((long)SeededRandom.Mix((ulong)seed));
        style = random.Below(7);
    }

    /// <summary>An instance of one to so many jobs, more often near the most. Only a general shop may be infeasible.</summary>
    /// <remarks>Half of the general shops get skips, waits or buffers, unless <paramref name="flowsFreely"/>.</remarks>
    public static Instance Draw(string problem, Objective? objective, int mostJobs, long seed, bool flowsFreely = false)
    {
        var draw = new AwkwardInstances(seed);
        var count = 1 + Math.Max(draw.random.Below(mostJobs), draw.random.Below(mostJobs));
        var ids = Vectors.Of(count, job => Invariant($"J{job + 1}"));
        return problem switch
        {
            ProblemNames.JobCountMaintenance => draw.JobCount(ids),
            ProblemNames.FixedDowntime => draw.Downtime(ids),
            ProblemNames.VersatileMachines => new VersatileMachinesInstance(
                [.. ids.Select(draw.VersatileJob)],
                objective!.Value
            ),
            ProblemNames.FlowShop => new AwkwardShops(draw.random, draw.Time).Draw(ids, objective, flowsFreely),
            ProblemNames.HybridFlowShop => new AwkwardShops(draw.random, draw.Time).DrawStages(
                ids,
                objective,
                flowsFreely
            ),
            ProblemNames.FlexibleMaintenance => draw.Flexible(ids),
            _ => new DeterioratingJobsInstance(
                [.. ids.Select(draw.DeterioratingJob)],
                draw.OneIn(3) ? (double)draw.Time() : 0
            ),
        };
    }

    private bool OneIn(int count) => random.Below(count) == 0;

    private decimal Time() =>
        style switch
        {
            0 => random.Below(3),
            1 => 1 + random.Below(3),
            2 => random.Below(10),
            3 => random.Below(25) / 4m,
            4 => OneIn(6) ? 0 : random.Below(5000),
            5 => OneIn(4) ? random.Below(60) : random.Below(4),
            _ => 1 + random.Below(100),
        };

    // A sum of some times, so that it often falls exactly on the end of a job.
    private decimal Moment(int mostTerms) => Enumerable.Range(0, random.Below(mostTerms + 1)).Sum(_ => Time());

    private JobCountMaintenanceInstance JobCount(string[] ids) =>
        new(
            [.. ids.Select(id => new JobCountJob(id, Time(), Time()))],
            [
                .. Enumerable
                    .Range(1, 2)
                    .Where(_ => !OneIn(4))
                    .Select(machine => new MaintenanceRule(machine, 1 + random.Below(4), Moment(3))),
            ]
        );

    private FixedDowntimeInstance Downtime(string[] ids)
    {
        var (start, hasSetups) = (Moment(2 * ids.Length), !OneIn(4));
        return new(
            [.. ids.Select(id => new DowntimeJob(id, hasSetups ? Time() : 0, Time(), hasSetups ? Time() : 0, Time()))],
            new(1 + random.Below(2), start, start + Moment(5))
        );
    }

    private VersatileJob VersatileJob(string id)
    {
        var (first, second) = (random.Below(10), random.Below(10));
        return new(
            id,
            first == 0 ? null : Time(),
            first == 1 ? null : Time(),
            second == 0 ? null : Time(),
            second == 1 ? null : Time()
        );
    }

    private FlexibleMaintenanceInstance Flexible(string[] ids)
    {
        var spread = 1 + random.Below(2 * ids.Length);
        FlexibleJob[] jobs =
        [
            .. ids.Select(id => new FlexibleJob(id, Time(), Time(), OneIn(12) ? -Time() : Moment(spread))),
        ];
        return new(jobs, jobs.Max(job => job.P1) + Moment(4), Moment(3));
    }

    private DeterioratingJob DeterioratingJob(string id) =>
        new(id, (double)Time(), (double)Time(), style % 2 == 0 ? random.Below(5) / 4.0 : random.Below(1000) / 1000.0);
}
