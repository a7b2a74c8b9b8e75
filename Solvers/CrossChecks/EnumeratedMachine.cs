using System.Numerics;

namespace FlowShopMip.Solvers;

/// <summary>One machine for <see cref="ShopEnumeration"/>: its fields in ticks, and its downtime period by period.</summary>
internal sealed class EnumeratedMachine
{
    public const long Never = long.MaxValue / 4;

    private readonly (long Start, long End, long Every)[] periods;

    public EnumeratedMachine(IShopInstance shop, int index)
    {
        var (jobs, ticks) = (shop.Jobs, (Func<decimal, long>)shop.Scale.ToTicks);
        Rules = shop.Machines[index];
        periods =
        [
            .. Rules
                .Downtime.Where(it => it.End > it.Start)
                .Select(it => (ticks(it.Start), ticks(it.End), ticks(it.Every ?? 0))),
        ];
        P = [.. jobs.Select(job => ticks(job.P[index]))];
        MinWait = [.. jobs.Select(job => ticks(job.MinWait?[index] ?? Rules.MinWait))];
        MaxWait =
        [
            .. jobs.Select(job => (job.MaxWait?[index] ?? Rules.MaxWait) is { } wait ? ticks(wait) : (long?)null),
        ];
        Preparation = Vectors.Of(
            jobs.Count + 1,
            before =>
                jobs.Select(job =>
                        ticks(
                            (job.Setup?[index] ?? 0)
                                + (
                                    before == 0
                                        ? 0
                                        : Rules.Changeover?.Between(jobs[before - 1].FamilyOrId, job.FamilyOrId) ?? 0
                                )
                        )
                    )
                    .ToArray()
        );
        StopLength = ticks(Rules.Maintenance?.Duration ?? 0);
        WorkLimit = Rules.Maintenance is StopsByWork rule ? ticks(rule.WorkLimit) : null;
        Settled = periods.Select(period => period.End).DefaultIfEmpty().Max();
        Cycle = CommonMultiple(periods.Select(period => period.Every));
    }

    public ShopMachine Rules { get; }

    public long[] P { get; }

    public long[] MinWait { get; }

    public long?[] MaxWait { get; }

    /// <summary>By the job before, counted from 1 with 0 for none, and then by the job.</summary>
    public long[][] Preparation { get; }

    public long StopLength { get; }

    public long? WorkLimit { get; }

    public long Settled { get; }

    public long Cycle { get; }

    /// <summary>Of those that are not 0, and at most a time that sums can hold.</summary>
    public static long CommonMultiple(IEnumerable<long> lengths) =>
        (long)
            BigInteger.Min(
                Never / 1024,
                lengths
                    .Where(it => it > 0)
                    .Aggregate(BigInteger.One, (all, one) => all * one / BigInteger.GreatestCommonDivisor(all, one))
            );

    /// <summary>The first and last moments of work that is ready then; both are <see cref="Never"/> if it never fits.</summary>
    public (long Start, long End) Work(long ready, long length, bool mayBeSplit = true)
    {
        if (length == 0 || ready >= Never || periods.Length == 0)
        {
            return (ready, Math.Min(Never, ready + length));
        }

        var (start, time, left) = (Never, ready, length);
        for (var lastGain = ready; time <= Math.Max(lastGain, Settled) + Cycle;)
        {
            var (closes, opens) = NextPeriod(time);
            if (closes - time >= left)
            {
                return (Math.Min(start, time), time + left);
            }

            if (closes > time && mayBeSplit && Rules.Resume)
            {
                (start, left, lastGain) = (Math.Min(start, time), left - (closes - time), opens);
            }

            time = opens;
        }

        return (Never, Never);
    }

    /// <summary>Of those that end after the time, the first to start.</summary>
    private (long Start, long End) NextPeriod(long time)
    {
        var next = (Start: Never, End: Never);
        foreach (var (start, end, every) in periods)
        {
            var shift = every > 0 && time >= end ? (((time - end) / every) + 1) * every : 0;
            next = end + shift > time && start + shift < next.Start ? (start + shift, end + shift) : next;
        }

        return next;
    }
}
