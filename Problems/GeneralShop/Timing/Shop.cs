namespace FlowShopMip.Problems;

/// <summary>A general or hybrid shop in ticks, with jobs, stages and machines numbered from 0.</summary>
internal sealed class Shop
{
    /// <summary>What the code for plain shops supports.</summary>
    public const ShopFeatures Plain = FeatureSets.Costs;

    /// <summary>What <see cref="Twins"/> compares.</summary>
    public const ShopFeatures TwinsSupported = FeatureSets.FreeFlow | FeatureSets.Line | FeatureSets.Hybrid;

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

    // By stage and job.
    private readonly bool[][] visitors;

    public Shop(IShopInstance instance, Func<decimal, long> ticks)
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

        // From the last stage back, so that each knows where its jobs go on to.
        Stages = instance.Layout;
        First = Vectors.Of(JobCount, _ => Station.NoMachine);
        Machines = new Station[instance.MachineCount];
        visitors = new bool[Stages.Count][];
        var stations = new StationBuilder(instance, ticks, families, Family);
        for (var stage = Stages.Count - 1; stage >= 0; stage--)
        {
            var (own, next) = (Stages.MachinesOf(stage), First);
            stations.OfStage(own, next).CopyTo(Machines, own[0]);
            First = Vectors.Of(JobCount, job => FirstVisited(own, job, next[job]));
            visitors[stage] =
                own.Length == 1 ? Machines[own[0]].Visits : Vectors.Of(JobCount, job => First[job] != next[job]);
        }

        OperationCount = visitors.Sum(visits => visits.AsSpan().Count(true));
        Features = FeatureSets.UsedBy(this, hasStages: instance is HybridFlowShopInstance);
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
            && !Features.HasFlag(ShopFeatures.Stages | ShopFeatures.MaxWaits)
            && Array.TrueForAll(
                Machines,
                machine => machine.Calendar is null || machine.LongestPiece <= machine.Calendar.LongestSurePiece
            );

        long Moment(decimal? time) => time is { } given ? ticks(given) : Calendar.Never;
    }

    public int JobCount { get; }

    public int MachineCount => Machines.Length;

    public Station[] Machines { get; }

    public StageLayout Stages { get; }

    /// <summary>Without those that jobs skip.</summary>
    public int OperationCount { get; }

    /// <summary>Each job's first machine, or the first that can do it at its first stage.</summary>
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

    public Station[] StationsOf(int stage) => Array.ConvertAll(Stages.MachinesOf(stage), index => Machines[index]);

    public bool Visits(int job, int stage) => visitors[stage][job];

    /// <summary>The job's first stage after this one, which may be -1; the count of stages if there is none.</summary>
    public int NextStage(int job, int stage)
    {
        do
        {
            stage++;
        } while (stage < visitors.Length && !visitors[stage][job]);
        return stage;
    }

    /// <summary>Whether two machines of a stage could exchange all their work.</summary>
    public bool AreAlike(int machine, int other) => StationBuilder.AreAlike(Machines[machine], Machines[other]);

    public bool HasLikeMachines(int stage) =>
        Array.TrueForAll(Stages.MachinesOf(stage), machine => AreAlike(machine, Stages.MachinesOf(stage)[0]));

    /// <summary>Whether the stage's machines have no setups, changeovers or stops.</summary>
    public bool HasOnlyOperations(int stage) => StationsOf(stage).All(it => !it.Wears && it.MostWork == it.P.Sum());

    /// <summary>By stage and job, the least time from its end there to its last end.</summary>
    public long[][] Tails()
    {
        var (tails, onwards) = (new long[Stages.Count][], new long[JobCount]);
        for (var stage = tails.Length - 1; stage >= 0; stage--)
        {
            tails[stage] = Vectors.Sum(onwards, LeastAt(stage, (machine, job) => machine.MinWait[job]));
            onwards = Vectors.Sum(tails[stage], LeastAt(stage, (machine, job) => machine.P[job]));
        }

        return tails;
    }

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

    /// <summary>Each job's operations and setups at all stages.</summary>
    public long[] TotalWork() => Enumerable.Range(0, Stages.Count).Select(WorkAt).Aggregate(Vectors.Sum);

    /// <summary>Each job's operation and setup at one stage.</summary>
    public long[] WorkAt(int stage) => LeastAt(stage, (machine, job) => machine.P[job] + machine.Setup[job]);

    /// <summary>For each job, the least of some time over the machines of a stage that can do it, or 0.</summary>
    public long[] LeastAt(int stage, Func<Station, int, long> time)
    {
        var least = Vectors.Of(JobCount, job => Visits(job, stage) ? long.MaxValue : 0);
        foreach (var machine in StationsOf(stage))
        {
            for (var job = 0; job < least.Length; job++)
            {
                least[job] = machine.Visits[job] ? Math.Min(least[job], time(machine, job)) : least[job];
            }
        }

        return least;
    }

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

    private int FirstVisited(int[] machines, int job, int otherwise)
    {
        foreach (var machine in machines)
        {
            if (Machines[machine].Visits[job])
            {
                return machine;
            }
        }

        return otherwise;
    }
}
