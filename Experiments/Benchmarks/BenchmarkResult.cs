namespace FlowShopMip.Experiments;

/// <summary>What <see cref="Benchmark"/> measured. A table that was not asked for, or has no row, is null.</summary>
public sealed class BenchmarkResult
{
    internal BenchmarkResult() { }

    /// <summary>The method auto beside each instance's fastest plain model.</summary>
    public TextTable? Ratios { get; internal init; }

    /// <summary>The method auto as the jobs grow.</summary>
    public TextTable? Growth { get; internal init; }

    /// <summary>The method auto on families that are hard for their size.</summary>
    public TextTable? Shapes { get; internal init; }

    /// <summary>The method auto on plain makespans, beside the peer if there is one.</summary>
    public TextTable? Plain { get; internal init; }

    /// <summary>The method auto on instances too large to prove, for ten seconds at most.</summary>
    public TextTable? Large { get; internal init; }

    /// <summary>The method auto on <see cref="BenchmarkOptions.Cases"/>, beside the peer if there is one.</summary>
    public TextTable? Cases { get; internal init; }

    /// <summary>The tables that were measured.</summary>
    public Report ToReport()
    {
        TextTable[] tables = [.. new[] { Ratios, Growth, Shapes, Plain, Large, Cases }.OfType<TextTable>()];
        return new(
            new("Benchmark", _ => new() { { "tables", tables.Select(table => table.ToJson()) } }) { Tables = tables }
        );
    }
}
