namespace FlowShopMip.Problems;

/// <summary>Jobs that differ only in name. Exchanging two changes nothing, so they may keep the order of their numbers.</summary>
internal sealed class Twins
{
    public const int None = -1;

    /// <param name="count">The number of jobs.</param>
    /// <param name="traits">All that matters about a job, or null if it is like no other.</param>
    public Twins(int count, Func<int, IEnumerable<long>?> traits)
    {
        var latest = new Dictionary<string, int>();
        Earlier = new int[count];
        for (var job = 0; job < count; job++)
        {
            var key = traits(job) is { } own ? string.Join(',', own) : $"#{job}";
            Earlier[job] = latest.GetValueOrDefault(key, None);
            latest[key] = job;
        }
    }

    /// <summary>Each job's nearest twin of a lower number, or <see cref="None"/>.</summary>
    public int[] Earlier { get; }

    public IEnumerable<(int First, int Second)> Pairs =>
        Earlier.Select((first, second) => (first, second)).Where(pair => pair.first != None);

    public bool IsEmpty => !Pairs.Any();

    public static Twins Nobody(int count) => new(count, _ => null);

    /// <summary>The job that takes each job's place when the twins in an order are sorted.</summary>
    public int[] Substitutes(ReadOnlySpan<int> order)
    {
        var eldest = JobOrders.Identity(Earlier.Length);
        var younger = new int[Earlier.Length];
        foreach (var (first, second) in Pairs)
        {
            eldest[second] = eldest[first];
            younger[first] = second;
        }

        var next = JobOrders.Identity(Earlier.Length);
        var substitutes = new int[Earlier.Length];
        foreach (var job in order)
        {
            substitutes[job] = next[eldest[job]];
            next[eldest[job]] = younger[substitutes[job]];
        }

        return substitutes;
    }

    /// <summary>A plan that begins with a job order, with its twins sorted.</summary>
    public int[] Sorted(int[] plan)
    {
        var substitutes = Substitutes(plan.AsSpan(0, Earlier.Length));
        return [.. plan.Select((item, index) => index < Earlier.Length ? substitutes[item] : item)];
    }
}
