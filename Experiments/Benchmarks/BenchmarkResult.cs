namespace FlowShopMip.Experiments;

/// <summary>What <see cref="Benchmark"/> measured. A table that was not asked for is null.</summary>
public sealed class BenchmarkResult
{
    internal BenchmarkResult(TextTable? ratios, TextTable? growth)
    {
        Ratios = ratios;
        Growth = growth;
    }

    /// <summary>The method auto beside each instance's fastest plain model.</summary>
    public TextTable? Ratios { get; }

    /// <summary>The method auto as the jobs grow.</summary>
    public TextTable? Growth { get; }

    /// <summary>The tables that were measured.</summary>
    public Report ToReport()
    {
        TextTable[] tables = [.. new[] { Ratios, Growth }.OfType<TextTable>()];
        return new(
            new("Benchmark", _ => new() { { "tables", tables.Select(table => table.ToJson()) } }) { Tables = tables }
        );
    }
}
