namespace FlowShopMip.Problems;

/// <summary>Puts machines into ticks. Those of one stage share whatever they have in common.</summary>
/// <param name="instance">The shop.</param>
/// <param name="ticks">Converts a time.</param>
/// <param name="families">The number of each family.</param>
/// <param name="family">That of each job.</param>
internal sealed class StationBuilder(
    IShopInstance instance,
    Func<decimal, long> ticks,
    Dictionary<string, int> families,
    int[] family
)
{
    private const int MostPeriodsKept = 2_000_000;

    private readonly IReadOnlyList<ShopJob> jobs = instance.Jobs;

    public static bool AreAlike(Station one, Station other) =>
        one.P == other.P
        && one.Setup == other.Setup
        && one.Visits == other.Visits
        && one.Calendar == other.Calendar
        && one.Changeovers == other.Changeovers
        && one.StopLength == other.StopLength
        && one.StopEvery == other.StopEvery
        && one.WorkLimit == other.WorkLimit;

    /// <param name="machines">Those of one stage.</param>
    /// <param name="goesOnTo">For each job, a machine of its first stage after this one.</param>
    public Station[] OfStage(int[] machines, int[] goesOnTo)
    {
        var built = new List<Built>();
        foreach (var index in machines)
        {
            built.Add(new(instance.Machines[index], Of(index, goesOnTo, built)));
        }

        return [.. built.ConvertAll(it => it.Station)];
    }

    private static bool AreEqual(Changeover? one, Changeover? other) =>
        one == other
        || (
            one?.Time == other?.Time
            && one?.Table?.Count == other?.Table?.Count
            && one?.Table?.All(pair => other!.Table!.TryGetValue(pair.Key, out var time) && time == pair.Value) != false
        );

    private Station Of(int index, int[] goesOnTo, List<Built> earlier)
    {
        var machine = instance.Machines[index];
        var mostKept = Math.Min(Calendar.MostPeriodsKept, MostPeriodsKept / instance.MachineCount);
        var visits = Shared(job => jobs[job].Visits(index), it => it.Visits);
        var next = Shared(job => visits[job] ? goesOnTo[job] : Station.NoMachine, it => it.Next);
        var maxWait = Shared(
            job => Wait(job, jobs[job].MaxWait?[index] ?? machine.MaxWait) ?? Calendar.Never,
            it => it.MaxWait
        );
        var sameHours = earlier.Find(it =>
            it.Rules.Resume == machine.Resume && it.Rules.Downtime.SequenceEqual(machine.Downtime)
        );
        var sameChangeovers = earlier.Find(it => AreEqual(it.Rules.Changeover, machine.Changeover));
        return new()
        {
            Visits = visits,
            Next = next,
            MinWait = Shared(
                job => Wait(job, jobs[job].MinWait?[index] ?? (machine.MinWait > 0 ? machine.MinWait : null)) ?? 0,
                it => it.MinWait
            ),
            MaxWait = maxWait,
            Buffer =
                machine.Buffer is { } room
                && room
                    < Enumerable.Range(0, jobs.Count).Count(job => next[job] != Station.NoMachine && maxWait[job] > 0)
                    ? room
                    : Station.Unlimited,
            P = Shared(job => ticks(jobs[job].P[index]), it => it.P),
            Setup = Shared(job => jobs[job].Setup is { } setup ? ticks(setup[index]) : 0, it => it.Setup),
            Family = family,
            Calendar = sameHours?.Station.Calendar ?? Calendar.Of(machine.Downtime, ticks, machine.Resume, mostKept),
            Changeovers =
                sameChangeovers?.Station.Changeovers ?? ChangeoverTimes.Of(machine.Changeover, families, ticks),
            StopLength = ticks(machine.Maintenance?.Duration ?? 0),
            StopEvery = (machine.Maintenance as StopsByCount)?.Every ?? int.MaxValue,
            WorkLimit = machine.Maintenance is StopsByWork rule ? ticks(rule.WorkLimit) : Calendar.Never,
        };

        long? Wait(int job, decimal? given) => next[job] != Station.NoMachine && given is { } wait ? ticks(wait) : null;

        T[] Shared<T>(Func<int, T> ofJob, Func<Station, T[]> field)
            where T : IEquatable<T>
        {
            var own = Vectors.Of(jobs.Count, ofJob);
            foreach (var (_, other) in earlier)
            {
                if (field(other).AsSpan().SequenceEqual(own))
                {
                    return field(other);
                }
            }

            return own;
        }
    }

    private sealed record Built(ShopMachine Rules, Station Station);
}
