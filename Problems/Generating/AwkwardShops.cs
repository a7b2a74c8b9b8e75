namespace FlowShopMip.Problems;

/// <summary>Tiny general shops in which the features collide. About one in eight has no schedule.</summary>
/// <param name="random">The source of choices.</param>
/// <param name="time">Draws a time in the instance's style.</param>
internal sealed class AwkwardShops(SeededRandom random, Func<decimal> time)
{
    private const int MostArrangements = 20_000;

    private static readonly string[] Families = ["A", "B", "C"];

    public FlowShopInstance Draw(string[] ids, Objective? objective, bool flowsFreely) =>
        Draw(ids, 1 + random.Below(OneIn(4) ? 4 : 3), objective, flowsFreely);

    /// <summary>A flow shop whose machines are then joined by others, of as many jobs as enumeration affords.</summary>
    public HybridFlowShopInstance DrawStages(string[] ids, Objective? objective, bool flowsFreely)
    {
        var counts = Vectors.Of(1 + random.Below(OneIn(2) ? 3 : 2), _ => 1 + random.Below(OneIn(2) ? 3 : 2));
        double Arrangements(int jobs) =>
            counts.Aggregate(
                1.0,
                (product, count) => Enumerable.Range(count, jobs).Aggregate(product, (all, ways) => all * ways)
            );
        ids = [.. ids.TakeWhile((_, job) => job < 6 && Arrangements(job + 1) <= MostArrangements)];
        var line = Draw(ids, counts.Length, objective, flowsFreely);
        var layout = new StageLayout([.. counts.Select(count => ((string?)null, count))]);

        // Whether each machine differs from its stage's first in its times, in the jobs that it can do, and in its
        // rules.
        var isAnyUnlike = !OneIn(3);
        var differs = Vectors.Of(layout.MachineCount, _ => Vectors.Of(3, _ => isAnyUnlike && OneIn(2)));
        ShopJob[] jobs = [.. line.Jobs.Select(job => Widened(job, layout, differs))];
        var every = line.Machines.SelectMany(machine => machine.Downtime).Max(period => period.Every);
        var machines = Vectors.Of(
            layout.MachineCount,
            index =>
            {
                var (first, own) = (line.Machines[layout.StageOf(index)], Machine(jobs, index, OneIn(3)));
                var downtime = own.Downtime.Select(it =>
                    it.Every is null ? it : it with { Every = every ??= it.Every }
                );
                return differs[index][2]
                    ? own with
                    {
                        MinWait = first.MinWait,
                        MaxWait = first.MaxWait,
                        Downtime = [.. downtime],
                    }
                    : first with
                    {
                        Buffer = null,
                    };
            }
        );
        return new(jobs, layout.Grouped(machines), line.Objective);
    }

    private ShopJob Widened(ShopJob job, StageLayout layout, bool[][] differs)
    {
        var kept = Vectors.Of(
            layout.Count,
            stage => layout.MachinesOf(stage)[random.Below(layout.MachinesOf(stage).Length)]
        );
        var skips = Vectors.Of(
            layout.MachineCount,
            machine =>
                !job.Visits(layout.StageOf(machine)) || (differs[machine][1] && !kept.Contains(machine) && OneIn(2))
        );
        decimal[] Times(IReadOnlyList<decimal> given) =>
            Vectors.Of(
                layout.MachineCount,
                machine =>
                    skips[machine] ? 0
                    : differs[machine][0] ? time()
                    : given[layout.StageOf(machine)]
            );

        return job with
        {
            P = Times(job.P),
            Setup = job.Setup is null ? null : Times(job.Setup),
            Skips = skips,
        };
    }

    private FlowShopInstance Draw(string[] ids, int count, Objective? objective, bool flowsFreely)
    {
        var isPlain = OneIn(10);
        var has = Vectors.Of(7, _ => !isPlain && OneIn(2));
        var jobs = Array.ConvertAll(
            ids,
            id => new ShopJob(id, Vectors.Of(count, _ => time()))
            {
                Setup = has[0] ? Vectors.Of(count, _ => OneIn(3) ? 0 : time()) : null,
                Release = has[1] ? Moment(ids.Length) : 0,
                Due =
                    OneIn(8) ? null
                    : OneIn(12) ? -time()
                    : Moment(2 * (ids.Length + count)),
                Weight = has[2] ? random.Below(7) / 2m : 1,
                FinishBy = has[3] && has[4] && OneIn(2) ? Moment(4 * count) + Moment(6 * ids.Length) : null,
                After = has[5] ? [.. ids.TakeWhile(other => other != id).Where(_ => OneIn(4))] : [],
                Family = has[6] ? Families[random.Below(Families.Length)] : null,
            }
        );
        random.Shuffle(jobs.AsSpan());

        // Trying every stop on more than two machines would take enumeration too long.
        var firstLimited = random.Below(count);
        var machines = Vectors.Of(
            count,
            index => isPlain ? new() : Machine(jobs, index, (index + firstLimited) % count < 2)
        );
        var objectives = Enum.GetValues<Objective>();
        objective ??= isPlain && OneIn(2) ? Objective.Makespan : objectives[random.Below(objectives.Length)];
        return flowsFreely || OneIn(2) ? new(jobs, machines, objective) : Line(jobs, machines, objective);
    }

    private FlowShopInstance Line(ShopJob[] jobs, ShopMachine[] machines, Objective? objective)
    {
        var kinds = 1 + random.Below(15);
        var (skips, minWaits, maxWaits, buffers) = ((kinds & 1) > 0, (kinds & 2) > 0, (kinds & 4) > 0, (kinds & 8) > 0);
        var (isAlike, haveOwnWaits) = (OneIn(4), OneIn(3));
        (decimal Least, decimal? Most) Waits()
        {
            var least = minWaits && OneIn(2) ? time() : 0;
            return (least, maxWaits && (isAlike || !OneIn(3)) ? least + (isAlike || OneIn(2) ? 0 : time()) : null);
        }

        // Repeats that meet too rarely would take enumeration too long.
        var every = machines.SelectMany(machine => machine.Downtime).Max(period => period.Every);
        machines = Array.ConvertAll(
            machines,
            machine =>
            {
                var (least, most) = Waits();
                return machine with
                {
                    MinWait = least,
                    MaxWait = most,
                    Buffer =
                        buffers && isAlike ? 0
                        : buffers && !OneIn(4) ? random.Below(5) / 2
                        : null,
                    Downtime =
                    [
                        .. machine.Downtime.Select(it =>
                            maxWaits && it.Every is not null ? it with { Every = every * (1 + random.Below(2)) } : it
                        ),
                    ],
                };
            }
        );
        jobs = Array.ConvertAll(
            jobs,
            job =>
            {
                var visited = random.Below(machines.Length);
                var skipped = Vectors.Of(machines.Length, machine => skips && machine != visited && OneIn(2));
                var own = Vectors.Of(
                    machines.Length,
                    _ => haveOwnWaits && OneIn(3) ? Waits() : ((decimal Least, decimal? Most)?)null
                );
                return job with
                {
                    P = [.. job.P.Select((p, machine) => skipped[machine] ? 0 : p)],
                    Setup = job.Setup?.Select((setup, machine) => skipped[machine] ? 0 : setup).ToArray(),
                    Skips = skipped,
                    MinWait = haveOwnWaits
                        ?
                        [
                            .. own.Select(
                                (waits, machine) =>
                                    waits?.Most is null && waits?.Least > machines[machine].MaxWait
                                        ? null
                                        : waits?.Least
                            ),
                        ]
                        : null,
                    MaxWait = haveOwnWaits ? [.. own.Select(waits => waits?.Most)] : null,
                };
            }
        );
        return new(jobs, machines, objective);
    }

    private bool OneIn(int count) => random.Below(count) == 0;

    // A sum of some times, so that it often falls exactly on the end of a job.
    private decimal Moment(int mostTerms) => Enumerable.Range(0, random.Below(mostTerms + 1)).Sum(_ => time());

    private ShopMachine Machine(ShopJob[] jobs, int index, bool mayHaveLimit)
    {
        var longest = jobs.Max(job => job.P[index]);
        var every = 1 + longest + Moment(3) + Moment(3);
        string[] families = [.. jobs.Select(job => job.FamilyOrId).Distinct()];
        var pairs = families.SelectMany(_ => families, (from, to) => (From: from, To: to));
        return new()
        {
            Downtime = Vectors.Of(OneIn(2) ? 0 : 1 + random.Below(2), _ => Period(jobs.Length, every)),
            Resume = OneIn(2),
            Maintenance = random.Below(4) switch
            {
                0 => new StopsByCount(1 + random.Below(3), Moment(2)),
                1 or 2 when mayHaveLimit => new StopsByWork(OneIn(40) ? time() : longest + Moment(2), Moment(3)),
                _ => null,
            },
            Changeover = random.Below(5) switch
            {
                0 => new(time()),
                1 => new(
                    pairs
                        .Where(pair => pair.From == pair.To ? OneIn(6) : !OneIn(4))
                        .ToDictionary(pair => pair, _ => time())
                ),
                _ => null,
            },
        };
    }

    private DowntimePeriod Period(int jobs, decimal every)
    {
        var (start, length) = (Moment(2 * jobs), Moment(2));
        return new(start, start + length, OneIn(3) && length < every ? every * (1 + random.Below(2)) : null);
    }
}
