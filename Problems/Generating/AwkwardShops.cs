namespace FlowShopMip.Problems;

/// <summary>Tiny general shops in which the features collide. About one in eight has no schedule.</summary>
/// <param name="random">The source of choices.</param>
/// <param name="time">Draws a time in the instance's style.</param>
internal sealed class AwkwardShops(SeededRandom random, Func<decimal> time)
{
    private static readonly string[] Families = ["A", "B", "C"];

    public FlowShopInstance Draw(string[] ids, Objective? objective)
    {
        var count = 1 + random.Below(OneIn(4) ? 4 : 3);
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
        return new(
            jobs,
            machines,
            objective ?? (isPlain && OneIn(2) ? Objective.Makespan : objectives[random.Below(objectives.Length)])
        );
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
