namespace FlowShopMip.Experiments;

/// <summary>What <see cref="Verification"/> checks.</summary>
public sealed record VerificationOptions
{
    /// <summary>One of <see cref="ProblemNames"/>. Null checks them all.</summary>
    public string? Problem { get; init; }

    /// <summary>The instances of each problem.</summary>
    public int Count { get; init; } = 200;

    /// <summary>Whether to check the models too, on generated instances instead of awkward ones.</summary>
    public bool IncludeModels { get; init; }

    /// <summary>The seed, the time limit of each run, and as threads the runs made at once.</summary>
    public SolveOptions Solve { get; init; } = new();
}
