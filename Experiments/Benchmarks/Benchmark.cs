namespace FlowShopMip.Experiments;

/// <summary>Times the flowshop command on freshly drawn instances, one process at a time, start-up included.</summary>
public static class Benchmark
{
    /// <summary>Measures the tables that the options ask for.</summary>
    /// <param name="options">The command, the problems and the limits.</param>
    /// <param name="progress">Told of each run in a line.</param>
    /// <param name="cancellationToken">Ends the process in hand, and with it the benchmark.</param>
    /// <exception cref="InputException">An option does not fit, or the command cannot be started.</exception>
    /// <exception cref="ContradictionException">Two runs contradict each other.</exception>
    /// <exception cref="OperationCanceledException">The benchmark was cancelled.</exception>
    public static BenchmarkResult Run(
        BenchmarkOptions options,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Solve.Validate();
        var problems = Selection.Catalogs(options.Problem).Select(catalog => catalog.Problem).ToHashSet();
        var runner = new BenchmarkRunner(
            options.Command is [{ Length: > 0 }, ..]
                ? [.. options.Command]
                : throw new InputException("The command is empty. Give the path of flowshop."),
            Selection.RequireCount(options.Count),
            options.Solve,
            line => progress?.Report(line),
            cancellationToken
        );
        return new(
            options.MeasureRatios ? runner.Ratios(BenchmarkCell.Ratios.Where(IsWanted)) : null,
            options.MeasureGrowth ? runner.Growth(BenchmarkCell.Growth.Where(IsWanted)) : null
        );

        bool IsWanted(BenchmarkCell cell) => problems.Contains(cell.Catalog.Problem);
    }
}
