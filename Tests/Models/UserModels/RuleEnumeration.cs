namespace FlowShopMip.Tests;

/// <summary>
/// The optimum under <see cref="RandomRules"/>, without a model: every order, machine, stop and alternative in turn,
/// each with its earliest times.
/// </summary>
internal static class RuleEnumeration
{
    private sealed record Layout(bool[] Flags, List<Inequality> Timing, Func<decimal[], double> Objective);

    public static double? Optimum(Instance instance, Inequality[][] rules) =>
        Layouts(instance)
            .SelectMany(
                _ => Product(rules),
                (layout, chosen) =>
                    Earliest([.. layout.Timing, .. chosen], layout.Flags, 2 * instance.JobCount) is { } times
                        ? layout.Objective(times)
                        : (double?)null
            )
            .Min();

    public static bool[] FlagsOf(int[] order) =>
        Vectors.Of(order.Length * order.Length, flag => order[flag % order.Length] == flag / order.Length);

    private static decimal[] Earliest(Inequality[] rows, bool[] flags, int count)
    {
        var times = new decimal[count];
        for (var round = 0; round <= count; round++)
        {
            foreach (var row in rows.Where(row => row.Later is not null && !row.Holds(flags, times)))
            {
                times[row.Later.Value] = (row.Earlier is { } earlier ? times[earlier] : 0) + row.GapAt(flags);
            }
        }

        return rows.All(row => row.Holds(flags, times)) ? times : null;
    }

    private static IEnumerable<Layout> Layouts(Instance instance)
    {
        var n = instance.JobCount;
        return instance switch
        {
            VersatileMachinesInstance shop => Subsets(2 * n).SelectMany(flags => Dispatches(shop, flags)),
            JobCountMaintenanceInstance shop => Orders(n).Select(order => JobCountLayout(shop, order)),
            FlexibleMaintenanceInstance shop => Orders(n).SelectMany(order => FlexibleLayouts(shop, order)),
            FlowShopInstance shop => Orders(n)
                .Select(order => (Order: order, Cost: Enumeration.BestStops(shop, order)))
                .Where(it => it.Cost != Cost.Invalid)
                .Select(it => new Layout(FlagsOf(it.Order), [], _ => shop.ObjectiveOf(it.Cost).ToDouble())),
            _ => Orders(n)
                .Select(order => new Layout(
                    FlagsOf(order),
                    [],
                    _ => instance.ObjectiveOf(instance.Evaluate(order)).ToDouble()
                )),
        };
    }

    private static Layout JobCountLayout(JobCountMaintenanceInstance shop, int[] order) =>
        new(
            FlagsOf(order),
            Chain(
                [.. order.Select(job => (shop.Jobs[job].P1, shop.Jobs[job].P2))],
                (k, m) =>
                    shop
                        .Maintenance.Where(rule => rule.Machine == m + 1 && k > 0 && k % rule.Every == 0)
                        .Sum(rule => rule.Duration)
            ),
            times => (double)times[^1]
        );

    private static IEnumerable<Layout> FlexibleLayouts(FlexibleMaintenanceInstance shop, int[] order)
    {
        var jobs = Array.ConvertAll(order, job => shop.Jobs[job]);
        foreach (var stopsBefore in Subsets(order.Length).Where(stops => !stops[0]))
        {
            decimal work = 0;
            if (jobs.Index().All(it => (work = (stopsBefore[it.Index] ? 0 : work) + it.Item.P1) <= shop.WorkLimit))
            {
                yield return new(
                    FlagsOf(order),
                    Chain(
                        [.. jobs.Select(job => (job.P1, job.P2))],
                        (k, m) => m == 0 && stopsBefore[k] ? shop.MaintenanceDuration : 0
                    ),
                    times => (double)jobs.Select((job, k) => Math.Max(0, times[(2 * k) + 1] - job.Due)).Sum()
                );
            }
        }
    }

    private static List<Inequality> Chain((decimal P1, decimal P2)[] jobs, Func<int, int, decimal> stop) =>
        [
            .. jobs.SelectMany(
                (job, k) =>
                    new Inequality[]
                    {
                        new(2 * k, k == 0 ? null : (2 * k) - 2, stop(k, 0) + job.P1),
                        new((2 * k) + 1, k == 0 ? null : (2 * k) - 1, stop(k, 1) + job.P2),
                        new((2 * k) + 1, 2 * k, job.P2),
                    }
            ),
        ];

    private static IEnumerable<Layout> Dispatches(VersatileMachinesInstance shop, bool[] onMachine2)
    {
        var p = shop
            .Jobs.SelectMany(
                (job, j) =>
                    new[] { onMachine2[2 * j] ? job.Op1M2 : job.Op1M1, onMachine2[(2 * j) + 1] ? job.Op2M2 : job.Op2M1 }
            )
            .ToArray();
        if (p.Contains(null))
        {
            return [];
        }

        var seconds = Vectors.Of(shop.JobCount, job => (2 * job) + 1);
        return Product([Sequences(false), Sequences(true)])
            .Select(machines => new Layout(
                onMachine2,
                [
                    .. seconds.Select(a => new Inequality(a, a - 1, p[a - 1].Value)),
                    .. machines.SelectMany(turns =>
                        turns.Zip(turns.Skip(1), (a, b) => new Inequality(b, a, p[a].Value))
                    ),
                ],
                times =>
                    (double)(
                        shop.Objective == Objective.Makespan
                            ? seconds.Max(a => times[a] + p[a])
                            : seconds.Average(a => times[a] + p[a])
                    )
            ));

        int[][] Sequences(bool second)
        {
            var own = Enumerable.Range(0, p.Length).Where(a => onMachine2[a] == second).ToArray();
            var all = Orders(own.Length).Select(order => Array.ConvertAll(order, index => own[index]));
            return
            [
                .. all.Where(turns =>
                    turns.Index().All(it => it.Item % 2 == 0 || !turns.Skip(it.Index).Contains(it.Item - 1))
                ),
            ];
        }
    }

    public static IEnumerable<bool[]> Subsets(int count) => Product(Vectors.Of(count, _ => new[] { false, true }));

    public static IEnumerable<int[]> Orders(int count) =>
        count == 0
            ?
            [
                [],
            ]
            : Orders(count - 1)
                .SelectMany(
                    _ => Enumerable.Range(0, count),
                    (rest, at) => (int[])[.. rest[..at], count - 1, .. rest[at..]]
                );

    public static IEnumerable<T[]> Product<T>(T[][] choices) =>
        choices.Aggregate<T[], IEnumerable<T[]>>(
            [
                [],
            ],
            (sofar, next) => sofar.SelectMany(_ => next, (head, last) => (T[])[.. head, last])
        );
}
