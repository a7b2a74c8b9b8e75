namespace FlowShopMip.Experiments;

/// <summary>What <see cref="Benchmark"/> measures.</summary>
public sealed record BenchmarkOptions
{
    /// <summary>What starts flowshop: its path, or dotnet and then the path of flowshop.dll.</summary>
    public required IReadOnlyList<string> Command { get; init; }

    /// <summary>One of <see cref="ProblemNames"/>. Null measures them all.</summary>
    public string? Problem { get; init; }

    /// <summary>The instances of each problem and size.</summary>
    public int Count { get; init; } = 9;

    /// <summary>Whether to measure <see cref="BenchmarkResult.Ratios"/>.</summary>
    public bool MeasureRatios { get; init; } = true;

    /// <summary>Whether to measure <see cref="BenchmarkResult.Growth"/>.</summary>
    public bool MeasureGrowth { get; init; } = true;

    /// <summary>Whether to measure <see cref="BenchmarkResult.Shapes"/>.</summary>
    public bool MeasureShapes { get; init; }

    /// <summary>Whether to measure <see cref="BenchmarkResult.Plain"/>.</summary>
    public bool MeasurePlain { get; init; }

    /// <summary>Whether to measure <see cref="BenchmarkResult.Large"/>.</summary>
    public bool MeasureLarge { get; init; }

    /// <summary>
    /// A CSV file that lists instances to measure, in a column file, and optionally objective, lower, upper and
    /// reference. Or the instances themselves, of which nothing is then known, by a file name with * or ? in it.
    /// </summary>
    public string? Cases { get; init; }

    /// <summary>Whether <see cref="Cases"/> are solved with a longest wait of 0 after every machine.</summary>
    public bool NoWait { get; init; }

    /// <summary>Whether <see cref="Cases"/> are solved with a buffer of 0 after every machine.</summary>
    public bool Blocking { get; init; }

    /// <summary>
    /// Whether <see cref="Cases"/> that have an interval model are also solved by that alone, started cold.
    /// </summary>
    public bool Baseline { get; init; }

    /// <summary>
    /// A program and its arguments, to time beside auto on plain makespans. In them {file} stands for the instance, in
    /// Taillard's layout, and {threads} for the threads. It must print the optimum and end with code 0.
    /// </summary>
    public IReadOnlyList<string>? Peer { get; init; }

    /// <summary>The seed of the instances, and the time limit and threads of each run.</summary>
    public SolveOptions Solve { get; init; } = new();
}
