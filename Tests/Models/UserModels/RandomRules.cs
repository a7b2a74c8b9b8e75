namespace FlowShopMip.Tests;

/// <summary>time[Later] − time[Earlier] ≥ Gap + Σ weight · flag, where a missing time is 0.</summary>
internal sealed record Inequality(int? Later, int? Earlier, decimal Gap, params (int Flag, decimal Weight)[] Terms)
{
    public decimal GapAt(bool[] flags) => Gap + Terms.Where(term => flags[term.Flag]).Sum(term => term.Weight);

    public bool Holds(bool[] flags, decimal[] times) =>
        (Later is { } later ? times[later] : 0) - (Earlier is { } earlier ? times[earlier] : 0) >= GapAt(flags);
}

/// <summary>
/// Draws a user's rules. Each is a list of inequalities of which one must hold. With a common order, time 2k + m is
/// when position k leaves machine m, and flag jn + k says that job j stands there. With versatile machines, time
/// 2j + o is when an operation starts, and the flag of that number says that it runs on machine 2.
/// </summary>
internal sealed class RandomRules(Instance instance, bool hasTimes, int seed)
{
    private readonly SeededRandom random = new(seed + 1000);
    private readonly int n = instance.JobCount;
    private readonly decimal span = Span(instance);

    /// <summary>The decimal places of the rules' times.</summary>
    public int Places { get; init; }

    /// <summary>More than the rules can make any job wait.</summary>
    public decimal MostWaiting => decimal.Ceiling(8 * span);

    public Inequality[][] Draw() =>
        Vectors.Of(1 + random.Below(3), _ => random.Below(3) == 0 ? [Single(), Single()] : new[] { Single() });

    private static decimal Span(Instance instance) =>
        1 + FlowShop.Solve(instance).Schedule.Entries.Max(entry => decimal.Round(entry.End.ToDecimal()));

    private Inequality Single() =>
        (hasTimes ? random.Below(6) : 0) switch
        {
            0 => instance is SequencedInstance ? Precedence() : Machine(),
            1 => Release(),
            2 => new(Time(), Time(), Length(1)),
            3 => new(null, Time(), -Length(2)),
            4 => new(Time(), Time(), -Length(0.5m)),
            _ => new(Time(), null, Length(2)),
        };

    // Σ k x[b,k] − Σ k x[a,k] ≥ 1
    private Inequality Precedence()
    {
        var a = random.Below(n);
        var b = (a + 1 + random.Below(Math.Max(1, n - 1))) % n;
        return new(
            null,
            null,
            1,
            [.. Enumerable.Range(0, n).SelectMany(k => new[] { ((a * n) + k, (decimal)k), ((b * n) + k, -k) })]
        );
    }

    private Inequality Machine() =>
        random.Below(2) == 0 ? new(null, null, 0, (Time(), 1)) : new(null, null, 1, (Time(), -1));

    private Inequality Release()
    {
        var position = random.Below(n);
        return instance is SequencedInstance
            ? new(2 * position, null, 0, ((random.Below(n) * n) + position, Length(2)))
            : new(2 * position, null, Length(1));
    }

    private int Time() => random.Below(2 * n);

    private decimal Length(decimal spans) => decimal.Round(span * spans * random.Below(100) / 100, Places);
}
