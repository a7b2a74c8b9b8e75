namespace FlowShopMip.Problems;

/// <summary>Draws random instances of one problem. The same options give the same instances on every machine.</summary>
public sealed class InstanceGenerator
{
    private readonly Distribution distribution;

    private InstanceGenerator(Distribution distribution) => this.distribution = distribution;

    /// <summary>One generator for each problem that has one.</summary>
    public static IReadOnlyList<InstanceGenerator> All =>
        [.. Distribution.All.Select(distribution => new InstanceGenerator(distribution))];

    /// <summary>One of <see cref="ProblemNames"/>.</summary>
    public string Problem => distribution.Problem;

    /// <summary>What <see cref="GeneratorOptions.Parameters"/> can set.</summary>
    public IReadOnlyList<GeneratorParameter> Parameters =>
        [.. distribution.Parameters.Select(parameter => new GeneratorParameter(parameter))];

    /// <summary>The generator of one of <see cref="ProblemNames"/>.</summary>
    /// <exception cref="InputException">There is no such problem.</exception>
    public static InstanceGenerator For(string problem) => new(Distribution.Of(problem));

    /// <summary>Draws one instance of a seed's series, whether or not those before it have been drawn.</summary>
    /// <param name="options">The size, the seed and the parameters.</param>
    /// <param name="number">Its place in the series, from 1.</param>
    /// <exception cref="InputException">The size, the objective or a parameter does not fit the problem.</exception>
    public Instance Draw(GeneratorOptions options, int number = 1)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfLessThan(number, 1);
        var settings = new DrawSettings(
            options.Jobs,
            [.. options.Parameters.Select(given => (given.Key, given.Value))]
        );
        var instance = distribution.Draw(settings with { Objective = options.Objective }, options.Seed, number - 1);
        return (options.Objective ?? instance.Objective) == instance.Objective
            ? instance
            : throw new InputException(
                $"--objective does not fit {Problem}, which minimises {Spelling(instance.Objective)}."
            );
    }

    private static string Spelling(Objective objective) =>
        System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(objective.ToString());
}
