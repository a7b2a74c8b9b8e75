namespace FlowShopMip.Problems;

/// <summary>What an <see cref="InstanceGenerator"/> draws.</summary>
public sealed record GeneratorOptions
{
    /// <summary>The jobs in each instance.</summary>
    public required int Jobs { get; init; }

    /// <summary>Each seed gives a series of instances of its own.</summary>
    public int Seed { get; init; }

    /// <summary>What the instances minimise. Null takes the problem's default.</summary>
    public Objective? Objective { get; init; }

    /// <summary>Values by <see cref="GeneratorParameter.Name"/>. Those left out take their defaults.</summary>
    public IReadOnlyDictionary<string, decimal> Parameters { get; init; } = new Dictionary<string, decimal>();
}
