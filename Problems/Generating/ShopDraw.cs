using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>One draw of a <see cref="ShopDistribution"/>. A stage is one machine, unless it is widened.</summary>
internal class ShopDraw(Dice dice, int stageCount)
{
    /// <summary>No setup, changeover, stop or downtime takes more than so many of the longest time.</summary>
    public const int LongestLength = 3;

    /// <summary>The longest times between repeats of a downtime, which hold a changeover and its setup whole.</summary>
    private const int ShiftLength = 2 * LongestLength;

    protected Dice Dice => dice;

    protected int StageCount => stageCount;

    /// <summary>How many jobs the narrowest stage takes at once.</summary>
    protected virtual int Abreast => 1;

    private decimal MeanTime => (dice["min-time"] + dice["max-time"]) / 2;

    private decimal EstimatedMakespan => (((dice.JobCount - 1) / Abreast) + stageCount) * MeanTime;

    public Instance Instance()
    {
        // The times come first, so that a seed keeps them whatever features are added.
        var plain = dice.Jobs(
            id => new ShopJob(id, Vectors.Of(stageCount, _ => dice.Time())),
            (job, id) => job with { Id = id }
        );
        Widen(plain);
        var jobs = Array.ConvertAll(plain, WithFeatures);
        var machines = Machines(jobs);
        int[] order = [.. dice.Shuffled(jobs.Length).OrderBy(job => jobs[job].Release)];
        foreach (var position in Some(jobs.Length - 1, dice["after-share"]))
        {
            var earlier = jobs[order[(int)dice.Between(0, position)]];
            jobs[order[position + 1]] = jobs[order[position + 1]] with { After = [earlier.Id] };
        }

        AddLine(jobs, machines);
        var dueShare = dice.Objective?.UsesDueDates() == true && dice["due-share"] == 0 ? 1 : dice["due-share"];
        if (dueShare > 0 || dice["finish-by-share"] > 0)
        {
            AddDates(jobs, order, Ends(Create(jobs, machines, Objective.Makespan), order), dueShare);
        }

        return Create(jobs, machines, dice.Objective ?? (dueShare > 0 ? Objective.TotalTardiness : Objective.Makespan));
    }

    /// <summary>Draws the stages' further machines, once the jobs have their times and nothing else.</summary>
    protected virtual void Widen(ShopJob[] jobs) { }

    protected virtual decimal LongestTime(ShopJob[] jobs, int stage) => jobs.Max(job => job.P[stage]);

    /// <summary>The jobs' lists and the rules have one entry for each stage.</summary>
    protected virtual Instance Create(ShopJob[] jobs, ShopMachine[] rules, Objective objective) =>
        new FlowShopInstance(jobs, rules, objective);

    /// <summary>When the job in each position of an order ends, in one timeline of it.</summary>
    protected virtual decimal[] Ends(Instance undated, int[] order)
    {
        var timing = new ShopTiming(((FlowShopInstance)undated).Shop, order);
        return Vectors.Of(order.Length, position => undated.Scale.ToTime(timing.Completion(position)));
    }

    /// <summary>That share of the numbers below the count, in random order.</summary>
    protected int[] Some(int count, decimal share) =>
        share == 0 ? [] : dice.Shuffled(count)[..dice.Round(share * count)];

    private ShopJob WithFeatures(ShopJob job) =>
        job with
        {
            Setup =
                dice["setup-length"] > 0 ? Vectors.Of(stageCount, _ => dice.Between(0, Longest("setup-length"))) : null,
            Release = dice.Between(0, dice["release-spread"] * EstimatedMakespan),
            Weight = dice.Between(1, dice["max-weight"]),
            Family = dice["changeover-share"] > 0 ? Invariant($"F{dice.Between(1, dice["families"])}") : null,
        };

    private void AddLine(ShopJob[] jobs, ShopMachine[] machines)
    {
        foreach (var index in Some(stageCount - 1, dice["min-wait-share"]))
        {
            machines[index] = machines[index] with { MinWait = Length("wait-length") };
        }

        foreach (var index in Some(stageCount - 1, dice["max-wait-share"]))
        {
            var slack = dice.Between(0, Longest("wait-length"));
            machines[index] = machines[index] with { MaxWait = machines[index].MinWait + slack };
        }

        // A hybrid shop has no such parameter.
        foreach (var index in Some(stageCount - 1, dice.IsGiven("buffer-share") ? dice["buffer-share"] : 0))
        {
            machines[index] = machines[index] with { Buffer = (int)dice.Between(0, dice["buffer-size"]) };
        }

        foreach (var skipped in Some(jobs.Length * stageCount, dice["skip-share"]).GroupBy(it => it / stageCount))
        {
            jobs[skipped.Key] = Skipping(
                jobs[skipped.Key],
                [.. skipped.Take(stageCount - 1).Select(it => it % stageCount)]
            );
        }

        for (var job = 0; job < jobs.Length && dice["max-wait-share"] > 0; job++)
        {
            jobs[job] = SureToFit(jobs[job], machines);
        }
    }

    private static ShopJob Skipping(ShopJob job, HashSet<int> machines) =>
        job with
        {
            Skips = Vectors.Of(job.P.Count, machines.Contains),
            P = [.. job.P.Select((time, machine) => machines.Contains(machine) ? 0 : time)],
            Setup = job.Setup?.Select((time, machine) => machines.Contains(machine) ? 0 : time).ToArray(),
        };

    /// <summary>
    /// Longest waits may tie together two machines whose gaps never suit each other. The job may then wait for a whole
    /// repeat before the second.
    /// </summary>
    private static ShopJob SureToFit(ShopJob job, ShopMachine[] machines)
    {
        var (own, left, isTiedToRepeats) = (new decimal?[machines.Length], 0, false);
        foreach (var index in Enumerable.Range(0, machines.Length).Where(job.Visits))
        {
            var every = machines[index].Downtime.Max(period => period.Every);
            own[left] = isTiedToRepeats ? machines[left].MaxWait + every : null;
            isTiedToRepeats = (isTiedToRepeats || every is not null) && machines[index].MaxWait is not null;
            left = index;
        }

        return Array.Exists(own, wait => wait is not null) ? job with { MaxWait = own } : job;
    }

    private void AddDates(ShopJob[] jobs, int[] order, decimal[] ends, decimal dueShare)
    {
        var makespan = ends.Max();
        var middle = 1 - dice["tardiness-factor"];
        var earliest = Math.Max(0, makespan * (middle - (dice["due-range"] / 2)));
        var latest = Math.Max(earliest, makespan * (middle + (dice["due-range"] / 2)));
        foreach (var job in Some(jobs.Length, dueShare))
        {
            var soonest = jobs[job].Release + jobs[job].P.Sum();
            jobs[job] = jobs[job] with { Due = Math.Max(soonest, dice.Between(earliest, latest)) };
        }

        foreach (var position in Some(jobs.Length, dice["finish-by-share"]))
        {
            var deadline = ends[position] + dice.Between(0, makespan / 4);
            jobs[order[position]] = jobs[order[position]] with { FinishBy = deadline };
        }
    }

    private ShopMachine[] Machines(ShopJob[] jobs)
    {
        string[] families =
        [
            .. jobs.Select(job => job.Family).OfType<string>().Distinct().Order(StringComparer.Ordinal),
        ];
        var machines = Vectors.Of(stageCount, _ => new ShopMachine());
        Change("changeover-share", machine => machine with { Changeover = Changeovers(families) });
        Change("downtime-share", machine => machine with { Downtime = [SinglePeriod()] });
        Change("repeating-share", machine => machine with { Downtime = [.. machine.Downtime, RepeatingPeriod()] });
        Change("no-resume-share", machine => machine with { Resume = machine.Downtime.Count == 0 });
        AddStops(machines, jobs);
        return machines;

        void Change(string share, Func<ShopMachine, ShopMachine> change)
        {
            foreach (var index in Some(stageCount, dice[share]))
            {
                machines[index] = change(machines[index]);
            }
        }
    }

    // A machine has one rule at most, so an amount from the mix gives way to one that was asked for.
    private void AddStops(ShopMachine[] machines, ShopJob[] jobs)
    {
        var (byCount, byWork) = (dice["count-stop-share"], dice["work-stop-share"]);
        if (byCount + byWork > 1 && dice.IsGiven("count-stop-share") && dice.IsGiven("work-stop-share"))
        {
            throw new InputException(
                "--count-stop-share and --work-stop-share add up to more than 1, but a machine has only one rule."
            );
        }

        var stopping = Some(stageCount, Math.Min(1, byCount + byWork));
        var countShare = dice.IsGiven("count-stop-share") ? byCount : Math.Min(byCount, 1 - byWork);
        var counting =
            stopping.Length == 0 ? 0 : dice.Round(stopping.Length * countShare / Math.Min(1, byCount + byWork));
        foreach (var (place, index) in stopping.Index())
        {
            var limit = Math.Max(LongestTime(jobs, index), decimal.Ceiling(dice["stop-every"] * MeanTime));
            var length = Length("stop-length");
            machines[index] = machines[index] with
            {
                Maintenance =
                    place < counting
                        ? new StopsByCount((int)dice["stop-every"], length)
                        : new StopsByWork(limit, length),
            };
        }
    }

    private Changeover? Changeovers(string[] families) =>
        families.Length < 2
            ? null
            : new(
                families
                    .SelectMany(from => families.Where(to => to != from).Select(to => (From: from, To: to)))
                    .ToDictionary(pair => pair, _ => Length("changeover-length"))
            );

    private DowntimePeriod SinglePeriod()
    {
        var start = dice.Between(0, EstimatedMakespan);
        return new(start, start + Length("downtime-length"));
    }

    private DowntimePeriod RepeatingPeriod()
    {
        var shift = ShiftLength * Math.Max(1, dice["max-time"]);
        var start = dice.Between(shift / 2, shift);
        var length = Length("downtime-length");
        return new(start, start + length, shift + length);
    }

    private decimal Longest(string parameter) => decimal.Ceiling(dice[parameter] * dice["max-time"]);

    private decimal Length(string parameter) =>
        dice.Between(decimal.Ceiling(Longest(parameter) / 3), Longest(parameter));
}
