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

    /// <summary>The seed of the instances, and the time limit and threads of each run.</summary>
    public SolveOptions Solve { get; init; } = new();
}
