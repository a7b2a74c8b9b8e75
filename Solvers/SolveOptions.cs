using System.Collections.ObjectModel;

namespace FlowShopMip.Solvers;

/// <summary>How to solve. The defaults give the fastest way to a proof, for up to a minute.</summary>
public sealed record SolveOptions
{
    private const int MaxThreads = 1024;

    /// <summary>
    /// A name from <see cref="FlowShop.Methods(Instance)"/>, or that of one of <see cref="Heuristics"/>.
    /// </summary>
    public string Method { get; init; } = "auto";

    /// <summary>The solver for a model. Null takes the first of <see cref="MethodInfo.Backends"/>.</summary>
    public Backend? Backend { get; init; }

    /// <summary>The limit for the whole call, building models included.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>The most threads to use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The seed of all random choices.</summary>
    public int Seed { get; init; }

    /// <summary>Whether a model or a paper's branch and bound starts from the best heuristic schedule.</summary>
    public bool WarmStart { get; init; } = true;

    /// <summary>
    /// A valid schedule of your own to start from, such as a stored result's or one from
    /// <see cref="SequencedInstance.ScheduleInOrder"/>. Without <see cref="WarmStart"/> it is a model's only start.
    /// </summary>
    public Schedule? Start { get; init; }

    /// <summary>Whether the backend writes its log to standard error; on Windows, to standard output.</summary>
    public bool SolverLog { get; init; }

    /// <summary>
    /// Parameters for the backend, under its own names. Whatever they say, optimal still needs a bound that meets the
    /// schedule.
    /// </summary>
    public IReadOnlyDictionary<string, string> SolverOptions { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>
    /// The bytes that a search may use to remember states. A full memory slows it but does not mislead it.
    /// </summary>
    public long MemoryLimit { get; init; } = 2L << 30;

    /// <summary>The moves that each thread of local-search makes. Null runs until gains dry up.</summary>
    public long? IterationLimit { get; init; }

    /// <summary>
    /// Heuristics of your own. They can be chosen as the method, join comparisons and feed warm starts.
    /// </summary>
    public IReadOnlyList<IHeuristic> Heuristics { get; init; } = [];

    /// <summary>Rules and bounds of paper-bnb to switch off, from <see cref="MethodInfo.Rules"/>.</summary>
    public IReadOnlyList<string> DisabledRules { get; init; } = [];

    /// <summary>Checks the limits, as every solve does, for a caller who wants to know before any long work.</summary>
    /// <exception cref="InputException">A limit or the number of threads is out of range.</exception>
    public void Validate()
    {
        var fault = this switch
        {
            _ when TimeLimit < TimeSpan.Zero => "The time limit must not be negative.",
            { Threads: < 1 or > MaxThreads } => $"The number of threads must be from 1 to {MaxThreads}.",
            { MemoryLimit: < 0 } => "The memory limit must not be negative.",
            { IterationLimit: < 0 } => "The iteration limit must not be negative.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
