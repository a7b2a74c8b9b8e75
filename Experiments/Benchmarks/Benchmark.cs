namespace FlowShopMip.Experiments;

/// <summary>
/// Times the flowshop command on drawn or listed instances, one process at a time, start-up included.
/// </summary>
public static class Benchmark
{
    private static readonly TimeSpan LargeLimit = TimeSpan.FromSeconds(10);

    /// <summary>Measures the tables that the options ask for.</summary>
    /// <param name="options">The command, the problems and the limits.</param>
    /// <param name="progress">Told of each run in a line.</param>
    /// <param name="cancellationToken">Ends the process in hand, and with it the benchmark.</param>
    /// <exception cref="InputException">An option does not fit, or the command cannot be started.</exception>
    /// <exception cref="ContradictionException">A run contradicts another, the peer or a known value.</exception>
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
        string[] command = options.Command is [{ Length: > 0 }, ..]
            ? [.. options.Command]
            : throw new InputException("The command is empty. Give the path of flowshop.");
        var peer = options.Peer is null ? null : new Peer(options.Peer);
        var cases = CasesOf(options);
        var runner = Runner(options.Solve);
        var hasty = Runner(
            options.Solve with
            {
                TimeLimit = options.Solve.TimeLimit < LargeLimit ? options.Solve.TimeLimit : LargeLimit,
            }
        );
        return new()
        {
            Cases = cases is null ? null : runner.Cases(cases, peer, options.Baseline),
            Ratios = Table(options.MeasureRatios, BenchmarkRows.Ratios, runner.Ratios),
            Growth = Table(
                options.MeasureGrowth,
                BenchmarkRows.Growth,
                cells => runner.Proofs("auto as the jobs grow", cells)
            ),
            Shapes = Table(
                options.MeasureShapes,
                BenchmarkRows.Shapes,
                cells => runner.Proofs("auto on hard shapes", cells)
            ),
            Plain = Table(
                options.MeasurePlain,
                BenchmarkRows.Plain,
                cells => runner.Proofs("auto on the plain makespan", cells, peer)
            ),
            Large = Table(options.MeasureLarge, BenchmarkRows.Large, cells => hasty.Proofs("auto past a proof", cells)),
        };

        BenchmarkRunner Runner(SolveOptions solve) =>
            new(
                command,
                Selection.RequireCount(options.Count),
                solve,
                line => progress?.Report(line),
                cancellationToken
            );

        TextTable? Table(bool isWanted, IEnumerable<BenchmarkCell> all, Func<BenchmarkCell[], TextTable> measure) =>
            isWanted && all.Where(cell => problems.Contains(cell.Catalog.Problem)).ToArray() is [_, ..] cells
                ? measure(cells)
                : null;
    }

    private static KnownCase[]? CasesOf(BenchmarkOptions options) =>
        options switch
        {
            { Cases: { } path } =>
            [
                .. KnownCase
                    .At(path)
                    .Select(known => known with { NoWait = options.NoWait, Blocking = options.Blocking }),
            ],
            { NoWait: true } or { Blocking: true } or { Baseline: true } => throw new InputException(
                "No-wait, blocking and the baseline apply to listed files only. Give the cases too."
            ),
            _ => null,
        };
}
