namespace FlowShopMip.Tests;

/// <summary>When each operation starts and ends, by job and machine.</summary>
internal sealed record OperationTimes(double[,] Start, double[,] End);

/// <summary>
/// Every schedule of a tiny shop with setups, downtime, skips and its machines' waits and blocking, idle time
/// included, on a clock that goes in equal steps. It shares no timing with the product.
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
            var (j, job, machine) = (order[k], shop.Jobs[order[k]], shop.Machines[i]);
            if (!Visits(j, i))
            {
                Place(order, done + 1);
                return;
            }

            var (setup, length) = (Steps(job.Setup?[i] ?? 0), Steps(job.P[i]));
            var setUp = FreeAfter(order.AsSpan(0, k), i);
            while (setUp <= lastStep && EndOf(i, setUp, setup) is null)
            {
                setUp++;
            }

            var (from, until) = (0, lastStep);
            if (Neighbour(j, i, -1) is { } previous)
            {
                var (end, waits) = ((int)(times.End[j, previous] / step), shop.Machines[previous]);
                (from, until) = (
                    end + Steps(waits.MinWait),
                    Math.Min(lastStep, end + Steps(waits.MaxWait ?? lastStep))
                );
            }

            var isWhole = machine.MaxWait is not null && Neighbour(j, i, 1) is not null;
            for (var start = Math.Max(EndOf(i, setUp, setup) ?? int.MaxValue, from); start <= until; start++)
            {
                if (EndOf(i, start, length) is { } end && !(isWhole && end > start + length))
                {
                    (times.Start[j, i], times.End[j, i]) = (start * step, end * step);
                    Place(order, done + 1);
                }
            }
        }

        int FreeAfter(ReadOnlySpan<int> jobs, int i)
        {
            double free = 0;
            foreach (var j in jobs)
            {
                free =
                    !Visits(j, i) ? free
                    : shop.Machines[i].Buffer == 0 && Neighbour(j, i, 1) is { } next ? times.Start[j, next]
                    : times.End[j, i];
            }

            return (int)(free / step);
        }
    }

    private static bool Covers(DowntimePeriod period, decimal time) =>
        time >= period.Start && (time - period.Start) % (period.Every ?? decimal.MaxValue) < period.End - period.Start;

    private bool Visits(int job, int machine) => shop.Jobs[job].Skips?[machine] != true;

    /// <summary>The job's next machine in that direction.</summary>
    private int? Neighbour(int job, int machine, int direction) =>
        machine + direction is var other && (other < 0 || other == shop.MachineCount) ? null
        : Visits(job, other) ? other
        : Neighbour(job, other, direction);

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
