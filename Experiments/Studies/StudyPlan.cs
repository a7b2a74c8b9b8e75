using FlowShopMip.Models;

namespace FlowShopMip.Experiments;

/// <summary>One way to treat an instance, which gives one row.</summary>
internal sealed record Trial(string Label, Func<Instance, SolveOptions, CancellationToken, SolveResult> Run)
{
    /// <summary>Input of its own, such as a given order, which joins the fingerprint.</summary>
    public string Data { get; init; } = "";

    public static Trial Of(string method, params string[] disabledRules) =>
        new(
            method + string.Concat(disabledRules.Select(rule => $" -{rule}")),
            (instance, options, stop) =>
            {
                // Taken before the run's clock starts, so that waiting for another run does not count against it.
                using var turn = options.Backend == Backend.Cbc ? Cbc.Reserve(stop) : null;
                return FlowShop.Solve(
                    instance,
                    options with
                    {
                        Method = method,
                        DisabledRules = disabledRules,
                    },
                    null,
                    stop
                );
            }
        );

    public static Trial OfBound(string name) =>
        new(
            name,
            (instance, options, stop) =>
            {
                var bound = BoundRunner
                    .Run(instance, [Catalog.For(instance).Bounds.First(known => known.Name == name)], options, stop)
                    .Bounds[0];
                return new()
                {
                    Problem = instance.Problem,
                    Method = name,
                    Status = SolveStatus.Unknown,
                    Bound = bound.Value,
                    Seconds = bound.Seconds,
                };
            }
        );
}

/// <param name="Name">Unique in its study.</param>
/// <param name="Group">Null groups by problem and size.</param>
/// <param name="Load">Given where to put its notes and its warnings. May throw an <see cref="InputException"/>.</param>
/// <param name="Trials">Given null if the instance could not be loaded.</param>
internal sealed record StudyCase(
    string Name,
    string? Group,
    Func<(Action<string> Note, Action<string> Warn), Instance> Load,
    Func<Instance?, IEnumerable<Trial>> Trials
)
{
    /// <summary>Gives the bound against which the trials are measured.</summary>
    public Trial Reference { get; init; } = Trial.Of(Auto.Name);

    /// <summary>The file, unless the instance is generated.</summary>
    public string? Path { get; init; }
}

/// <summary>A paper's figures for one method on one group. Shares and errors are in percent.</summary>
internal sealed record Published(string Group, string Method)
{
    public double? Optimal { get; init; }

    public double? MeanError { get; init; }

    public double? WorstError { get; init; }

    public double? MeanValue { get; init; }

    public double? Seconds { get; init; }

    public double? Nodes { get; init; }

    public double? NodeRatio { get; init; }

    public double? Unsolved { get; init; }
}

/// <summary>One table of a study.</summary>
internal sealed record StudyPart(string Title, IReadOnlyList<StudyCase> Cases, IReadOnlyList<Published> Published)
{
    /// <summary>The papers divide by the optimum or the bound. A gap divides by the schedule's value.</summary>
    public bool DividesByReference { get; init; } = true;

    public string? Note { get; init; }
}

internal sealed record StudyPlan(string Name, params IReadOnlyList<StudyPart> Parts)
{
    public IEnumerable<StudyCase> Cases => Parts.SelectMany(part => part.Cases);
}
