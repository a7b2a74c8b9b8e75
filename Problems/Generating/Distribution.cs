using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>A parameter of a distribution, under its name on the command line.</summary>
internal sealed record DistributionParameter(string Name, decimal Default, decimal Least, decimal Most, string Summary)
{
    public bool IsWhole { get; init; } = true;

    /// <summary>What replaces the default when the parameter mix is 1.</summary>
    public decimal? InMix { get; init; }
}

/// <summary>
/// A way of drawing instances. It uses integer and decimal arithmetic, so every machine draws alike.
/// </summary>
internal abstract class Distribution
{
    public abstract string Problem { get; }

    public abstract IReadOnlyList<DistributionParameter> Parameters { get; }

    public static IReadOnlyList<Distribution> All =>
        [
            new JobCountDistribution(),
            new DowntimeDistribution(),
            new VersatileDistribution(),
            new FlexibleDistribution(),
            new DeterioratingDistribution(),
            new ShopDistribution(),
            new HybridDistribution(),
        ];

    protected static DistributionParameter Alike =>
        new("alike", 0, 0, 1, "How near p2 is to p1: 0 is independent, 1 is equal") { IsWhole = false };

    public static Distribution Of(string problem) =>
        All.FirstOrDefault(distribution => distribution.Problem == problem)
        ?? throw new InputException(
            $"There is no problem '{problem}'. Use one of: {string.Join(", ", ProblemNames.All)}."
        );

    /// <summary>
    /// Instance number <paramref name="index"/> of a seed, which does not depend on how many are drawn.
    /// </summary>
    public Instance Draw(DrawSettings settings, long seed, int index)
    {
        if (settings.Jobs is < 1 or > Limits.MaxJobs)
        {
            throw new InputException(Invariant($"Give 1 to {Limits.MaxJobs:N0} jobs, not {settings.Jobs:N0}."));
        }

        var isMix = settings.Values.Contains(("mix", 1));
        var values = Parameters.ToDictionary(
            parameter => parameter.Name,
            parameter => (isMix ? parameter.InMix : null) ?? parameter.Default
        );
        foreach (var (name, value) in settings.Values)
        {
            var parameter =
                Parameters.FirstOrDefault(known => known.Name == name)
                ?? throw new InputException(
                    $"--{name} does not fit {Problem}. It has: {string.Join(", ", Parameters.Select(known => $"--{known.Name}"))}."
                );
            values[name] =
                value >= parameter.Least && value <= parameter.Most && (!parameter.IsWhole || decimal.IsInteger(value))
                    ? value
                    : throw new InputException(
                        Invariant(
                            $"--{name} is {value}; give a {(parameter.IsWhole ? "whole " : "")}number from {parameter.Least} to {parameter.Most}."
                        )
                    );
        }

        var random = new SeededRandom((long)SeededRandom.Mix(SeededRandom.Mix((ulong)seed) + (ulong)index));
        return Draw(new(random, settings, values));
    }

    protected static DistributionParameter[] TimeRange(int least, int most) =>
        [
            new("min-time", least, 0, 1_000_000_000, "The shortest time"),
            new("max-time", most, 0, 1_000_000_000, "The longest time"),
            new("kinds", 0, 0, Limits.MaxJobs, "How many different jobs there are; 0 draws each anew"),
        ];

    protected abstract Instance Draw(Dice dice);
}

/// <summary>What to draw. Parameters that are left out take their defaults.</summary>
internal sealed record DrawSettings(int Jobs, params (string Name, decimal Value)[] Values)
{
    /// <summary>For the problems that have a choice. Null takes the problem's default.</summary>
    public Objective? Objective { get; init; }
}
