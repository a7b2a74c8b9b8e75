namespace FlowShopMip.Problems;

/// <summary>A general shop in ticks, with jobs and machines numbered from 0.</summary>
internal sealed class Shop
{
    /// <summary>What the code for plain shops supports.</summary>
    public const ShopFeatures Plain = FeatureSets.Costs;

    /// <summary>What <see cref="Twins"/> compares.</summary>
    public const ShopFeatures TwinsSupported = FeatureSets.FreeFlow | FeatureSets.Line;

    /// <summary>With these the first machine never waits, so stopping it as late as possible is best.</summary>
    public const ShopFeatures LateStopsSupported =
        FeatureSets.Costs
        | ShopFeatures.Setups
        | ShopFeatures.Deadlines
        | ShopFeatures.Precedences
        | ShopFeatures.Changeovers
        | FeatureSets.Calendars
        | FeatureSets.Stops
        | ShopFeatures.Skips
        | ShopFeatures.MinWaits;

    private const int MostPeriodsKept = 2_000_000;

    public Shop(FlowShopInstance instance, Func<decimal, long> ticks)
    {
        var jobs = instance.Jobs;
        JobCount = jobs.Count;
        Release = Vectors.Of(JobCount, job => ticks(jobs[job].Release));
        FinishBy = Vectors.Of(JobCount, job => Moment(jobs[job].FinishBy));
        Goal = new(
            instance.Objective,
            Release,
            Vectors.Of(JobCount, job => Moment(instance.Objective.UsesDueDates() ? jobs[job].Due : null)),
            Vectors.Of(
                JobCount,
                job => instance.Objective.IsWeighted() ? instance.WeightScale.ToTicks(jobs[job].Weight) : 1
            )
        );
        Precedence = new(instance);

        var families = new Dictionary<string, int>();
        var hasFamilies = instance.Machines.Any(machine => machine.Changeover is not null);
        Family = Vectors.Of(JobCount, job => hasFamilies ? Numbered(jobs[job].FamilyOrId, families) : 0);
        FamilyCount = Math.Max(1, families.Count);

        // From the last machine back, so that each knows where its jobs go on to.
        First = Vectors.Of(JobCount, _ => Station.NoMachine);
        Machines = new Station[instance.MachineCount];
        for (var index = Machines.Length - 1; index >= 0; index--)
        {
            var visits = (Machines[index] = StationOf(instance, index, families, ticks)).Visits;
            var next = First;
            First = Vectors.Of(JobCount, job => visits[job] ? index : next[job]);
        }

        Features = FeatureSets.UsedBy(this);
        Patience = new(this);
        States = new(this);
        var horizons = Horizons.From(this, 0);
        Horizon = horizons[^1];
        foreach (var (index, machine) in Machines.Index())
        {
            Describe(
                machine,
                neverWaits: index == 0 && UsesOnly(LateStopsSupported) && machine.Calendar?.Resumes != false
            );
            machine.Horizon = horizons[index];
        }

        HasJobOverWorkLimit = Array.Exists(Machines, machine => machine.P.Max() > machine.WorkLimit);
        AllowsEveryOrder =
            Precedence.IsEmpty
            && !HasDeadlines
            && !HasJobOverWorkLimit
            && Horizon < Calendar.Never
            && Patience.PerOperation == 0
            && Array.TrueForAll(
                Machines,
                machine => machine.Calendar is null || machine.LongestPiece <= machine.Calendar.LongestSurePiece
            );

        long Moment(decimal? time) => time is { } given ? ticks(given) : Calendar.Never;
    }

    public int JobCount { get; }

    public int MachineCount => Machines.Length;

    public Station[] Machines { get; }

    /// <summary>Each job's first machine.</summary>
    public int[] First { get; }

    public long[] Release { get; }

    /// <summary><see cref="Calendar.Never"/> where a job has none.</summary>
    public long[] FinishBy { get; }

    public int[] Family { get; }

    public int FamilyCount { get; }

    public Goal Goal { get; }

    public Precedence Precedence { get; }

    /// <summary>A time by which every valid schedule ends in which nothing waits without need.</summary>
    public long Horizon { get; }

    public ShopFeatures Features { get; }

    public StateLayout States { get; }

    public Patience Patience { get; }

    public bool HasChangeovers => Uses(ShopFeatures.Changeovers);

    public bool HasDeadlines => Uses(ShopFeatures.Deadlines);

    public bool HasJobOverWorkLimit { get; }

    public bool AllowsEveryOrder { get; }

    /// <summary>Whether there are only operations, of jobs that may go in any order from time 0.</summary>
    public bool IsPlain => UsesOnly(Plain);

    public bool IsPlainMakespan => Goal.Objective == Objective.Makespan && IsPlain;

    /// <summary>Whether it is plain, and its cost is the flow time of jobs of equal weight.</summary>
    public bool IsPlainFlowTime =>
        Goal.Objective is Objective.TotalFlowTime or Objective.MeanFlowTime && UsesOnly(ShopFeatures.None);

    public Twins Twins =>
        field ??= new(
            JobCount,
            job =>
                !UsesOnly(TwinsSupported) || Precedence.Predecessors[job].Length + Precedence.Successors[job].Length > 0
                    ? null
                    :
                    [
                        Release[job],
                        FinishBy[job],
                        Goal.Due[job],
                        Goal.Weight[job],
                        Family[job],
                        .. Machines.SelectMany(machine =>
                            new[]
                            {
                                machine.Visits[job] ? machine.P[job] : -1,
                                machine.Setup[job],
                                machine.MinWait[job],
                                machine.MaxWait[job],
                            }
                        ),
                    ]
        );

    /// <summary>Whether it uses any of them.</summary>
    public bool Uses(ShopFeatures features) => (Features & features) != 0;

    public bool UsesOnly(ShopFeatures supported) => !Uses(~supported);

    /// <exception cref="InputException">It uses more, which the message names.</exception>
    public void Require(ShopFeatures supported, string user)
    {
        if (!UsesOnly(supported))
        {
            throw new InputException(
                $"{user} does not support {string.Join(" or ", (Features & ~supported).Names())}, which this shop has."
            );
        }
    }

    /// <summary>Each job's operations and setups on all machines.</summary>
    public long[] TotalWork() =>
        Vectors.Of(JobCount, job => Machines.Sum(machine => machine.P[job] + machine.Setup[job]));

    /// <summary>The <see cref="Horizon"/> if no job were released before that time.</summary>
    public long HorizonFrom(long time) => Horizons.From(this, time)[^1];

    public int[] MachinesWhere(Func<Station, bool> holds) =>
        [.. Enumerable.Range(0, MachineCount).Where(index => holds(Machines[index]))];

    private static int Numbered(string family, Dictionary<string, int> families) =>
        families.TryAdd(family, families.Count) ? families.Count - 1 : families[family];

    // On a machine that never waits, stopping as late as possible puts the fewest stops before every job.
    private static void Describe(Station machine, bool neverWaits)
    {
        machine.MayStopEarly = machine.StopLength > 0 && machine.P.Sum() > machine.WorkLimit && !neverWaits;
        machine.IsPlain = machine.Calendar is null && !machine.Wears && machine.MostWork == machine.P.Sum();
    }

    private Station StationOf(
        FlowShopInstance instance,
        int index,
        Dictionary<string, int> families,
        Func<decimal, long> ticks
    )
    {
        var (machine, jobs) = (instance.Machines[index], instance.Jobs);
        var mostKept = Math.Min(Calendar.MostPeriodsKept, MostPeriodsKept / instance.MachineCount);
        var visits = Vectors.Of(JobCount, job => jobs[job].Visits(index));
        var next = Vectors.Of(JobCount, job => visits[job] ? First[job] : Station.NoMachine);
        var maxWait = Waits(job => job.MaxWait?[index] ?? machine.MaxWait, none: Calendar.Never);
        return new()
        {
            Visits = visits,
            Next = next,
            MinWait = Waits(job => job.MinWait?[index] ?? (machine.MinWait > 0 ? machine.MinWait : null), none: 0),
            MaxWait = maxWait,
            Buffer =
                machine.Buffer is { } room
                && room < Enumerable.Range(0, JobCount).Count(job => next[job] != Station.NoMachine && maxWait[job] > 0)
                    ? room
                    : Station.Unlimited,
            P = Vectors.Of(JobCount, job => ticks(jobs[job].P[index])),
            Setup = Vectors.Of(JobCount, job => jobs[job].Setup is { } setup ? ticks(setup[index]) : 0),
            Family = Family,
            Calendar = Calendar.Of(machine.Downtime, ticks, machine.Resume, mostKept),
            Changeovers = ChangeoverTimes.Of(machine.Changeover, families, ticks),
            StopLength = ticks(machine.Maintenance?.Duration ?? 0),
            StopEvery = (machine.Maintenance as StopsByCount)?.Every ?? int.MaxValue,
            WorkLimit = machine.Maintenance is StopsByWork rule ? ticks(rule.WorkLimit) : Calendar.Never,
        };

        long[] Waits(Func<ShopJob, decimal?> given, long none) =>
            Vectors.Of(
                JobCount,
                job => next[job] != Station.NoMachine && given(jobs[job]) is { } wait ? ticks(wait) : none
            );
    }
}
