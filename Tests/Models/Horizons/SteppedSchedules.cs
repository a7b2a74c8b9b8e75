namespace FlowShopMip.Tests;

/// <summary>When each operation starts and ends, by job and machine.</summary>
internal sealed record OperationTimes(double[,] Start, double[,] End);

/// <summary>
/// Every schedule of a tiny shop with setups and downtime, idle time included, on a clock that goes in equal steps. It
/// shares no timing with the product.
/// </summary>
internal sealed class SteppedSchedules(FlowShopInstance shop, double step, int lastStep)
{
    private readonly bool[][] isOpen =
    [
        .. shop.Machines.Select(machine =>
            Vectors.Of(lastStep, at => !machine.Downtime.Any(period => Covers(period, (decimal)(at * step))))
        ),
    ];

    /// <summary>The times are overwritten after each visit.</summary>
    public void Visit(Action<OperationTimes> visit)
    {
        var (n, m) = (shop.Jobs.Count, shop.MachineCount);
        var times = new OperationTimes(new double[n, m], new double[n, m]);
        var ends = new int[n + 1, m + 1];
        foreach (var order in RuleEnumeration.Orders(n))
        {
            Place(order, 0);
        }

        void Place(int[] order, int done)
        {
            if (done == n * m)
            {
                visit(times);
                return;
            }

            var (k, i) = Math.DivRem(done, m);
            var job = shop.Jobs[order[k]];
            var (setup, length) = (Steps(job.Setup?[i] ?? 0), Steps(job.P[i]));
            var setUp = ends[k, i + 1];
            while (setUp <= lastStep && EndOf(i, setUp, setup) is null)
            {
                setUp++;
            }

            for (
                var start = Math.Max(EndOf(i, setUp, setup) ?? int.MaxValue, ends[k + 1, i]);
                start <= lastStep;
                start++
            )
            {
                if (EndOf(i, start, length) is { } end)
                {
                    (times.Start[order[k], i], times.End[order[k], i]) = (start * step, end * step);
                    ends[k + 1, i + 1] = end;
                    Place(order, done + 1);
                }
            }
        }
    }

    private static bool Covers(DowntimePeriod period, decimal time) =>
        time >= period.Start && (time - period.Start) % (period.Every ?? decimal.MaxValue) < period.End - period.Start;

    private int Steps(decimal time) => (int)((double)time / step);

    /// <summary>Null if work cannot start at that step, or does not end in time.</summary>
    private int? EndOf(int machine, int start, int length)
    {
        var at = start;
        for (var left = length; left > 0; at++)
        {
            if (at >= lastStep || (!isOpen[machine][at] && (at == start || !shop.Machines[machine].Resume)))
            {
                return null;
            }

            left -= isOpen[machine][at] ? 1 : 0;
        }

        return at;
    }
}
