using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>Times auto, alone or beside the best plain model or a peer, one command at a time.</summary>
internal sealed class BenchmarkRunner(
    string[] program,
    int count,
    SolveOptions options,
    Action<string> log,
    CancellationToken stop
)
{
    private const double Shift = 0.1;

    /// <summary>The geometric mean of time + shift, less the shift, which keeps tiny times from dominating.</summary>
    public static double ShiftedMean(IEnumerable<double> seconds) =>
        Math.Exp(seconds.Average(time => Math.Log(time + Shift))) - Shift;

    public TextTable Ratios(IEnumerable<BenchmarkCell> cells) =>
        new(
            "auto against the baseline",
            [
                "Problem",
                "Jobs",
                "auto proofs",
                "auto s",
                "auto MB",
                "Baseline proofs",
                "Baseline s",
                "Baseline MB",
                "Ratio",
            ],
            [.. cells.Select(RatioRow)]
        )
        {
            Note =
                Invariant(
                    $"Whole commands; geometric means shifted by {Shift} s; the limit is {options.TimeLimit.TotalSeconds} s. "
                )
                + "The baseline is each instance's fastest cold model. Where one ran out of time, > marks a lower limit.",
        };

    /// <summary>Runs auto, and the peer if one is given, on drawn instances.</summary>
    public TextTable Proofs(string title, IEnumerable<BenchmarkCell> cells, Peer? peer = null) =>
        ProofTable.Of(
            title,
            [
                .. cells.Select(cell => new MeasuredRow(
                    cell.Label,
                    cell.Jobs,
                    OnEachInstance(cell, path => Measure(new(path, null, null, null), peer))
                )),
            ]
        );

    /// <summary>The same on listed files, in a row for each family, objective and size.</summary>
    public TextTable Cases(KnownCase[] cases, Peer? peer, bool hasBaseline)
    {
        // Every file is read first, so that a bad one does not end an hour's run.
        var rows = cases.GroupBy(known => known.TableRow()).ToArray();
        return ProofTable.Of(
            "auto on the listed files",
            [
                .. rows.Select(row => new MeasuredRow(
                    row.Key.Label,
                    row.Key.Jobs,
                    [
                        .. row.Select(known =>
                            hasBaseline ? WithBaseline(known, Measure(known, peer)) : Measure(known, peer)
                        ),
                    ]
                )),
            ]
        );
    }

    public static string[] Describe(TimedCommand[] runs) =>
        [
            Invariant($"{runs.Count(run => run.IsProved)}/{runs.Length}"),
            Numbers.Seconds(ShiftedMean(runs.Select(run => run.Seconds))),
            Numbers.Count(runs.Max(run => run.PeakBytes) >> 20),
        ];

    private Measurement Measure(KnownCase known, Peer? peer)
    {
        var auto = Solve(known.Path, known.Arguments, options.TimeLimit.TotalSeconds);
        known.RequireAgreement(auto.Result);
        if (peer is null || known.Read() is not FlowShopInstance { Shop.IsPlainMakespan: true } shop)
        {
            return new(auto, (known.Reference ?? known.Upper)?.ToDouble());
        }

        var other = peer.Run(shop.Shop, options.Threads, options.TimeLimit, stop);
        log(
            $"{Path.GetFileNameWithoutExtension(known.Path)}: the peer {(other.IsProved ? "proved" : "did not prove")} it in {Numbers.Seconds(other.Seconds)} s"
        );
        return auto.IsProved && other.IsProved && !other.Prints(shop.CostOf(auto.Result.Objective!.Value).Ticks)
            ? throw new ContradictionException(
                $"{known.Path}: the peer ended without printing our optimum of {auto.Result.Objective}."
            )
            : new(auto, (known.Reference ?? known.Upper)?.ToDouble(), other);
    }

    private Measurement WithBaseline(KnownCase known, Measurement own)
    {
        if (!Catalog.For(known.Read()).Methods.Any(method => method.Name == IntervalCp.Name))
        {
            return own;
        }

        string[] cold = [.. known.Arguments, "--method", IntervalCp.Name, "--no-warm-start"];
        var baseline = Solve(known.Path, cold, options.TimeLimit.TotalSeconds);
        RequireAgreement(known.Path, [own.Auto, baseline]);
        return own with { Baseline = baseline };
    }

    private static void RequireAgreement(string label, IEnumerable<TimedCommand> runs)
    {
        if (Agreement.Conflicts([.. runs.Select(run => run.Result)]).FirstOrDefault() is { } conflict)
        {
            throw new ContradictionException($"{label}: {conflict}");
        }
    }

    private string[] RatioRow(BenchmarkCell cell)
    {
        var pairs = OnEachInstance(cell, path => Race(cell, path));
        TimedCommand[] autos = [.. pairs.Select(pair => pair.Auto)],
            baselines = [.. pairs.Select(pair => pair.Baseline)];
        var ratio = ShiftedMean(baselines.Select(run => run.Seconds)) / ShiftedMean(autos.Select(run => run.Seconds));
        var limit =
            !Array.TrueForAll(autos, run => run.IsProved) ? "?"
            : Array.TrueForAll(baselines, run => run.IsProved) ? ""
            : ">";
        return
        [
            cell.Label,
            Numbers.Count(cell.Jobs),
            .. Describe(autos),
            .. Describe(baselines),
            Invariant($"{limit}{ratio:0.0}"),
        ];
    }

    // Only the fastest baseline counts, so each gets little more time than the best so far took.
    private (TimedCommand Auto, TimedCommand Baseline) Race(BenchmarkCell cell, string path)
    {
        var limit = options.TimeLimit.TotalSeconds;
        var (auto, baselines) = (Solve(path, [], limit), new List<TimedCommand>());
        foreach (var method in cell.Baselines)
        {
            baselines.Add(Solve(path, method, limit));
            limit = baselines[^1].IsProved ? Math.Min(limit, (1.1 * baselines[^1].Seconds) + 0.1) : limit;
        }

        RequireAgreement(cell.Label, [auto, .. baselines]);
        return (auto, baselines.MinBy(run => (!run.IsProved, run.Seconds))!);
    }

    private TimedCommand Solve(string path, string[] method, double seconds)
    {
        var run = TimedCommand.Run(
            program,
            [path, .. method, "--time-limit", Invariant($"{seconds}"), "--threads", Invariant($"{options.Threads}")],
            stop
        );
        log(
            $"{Path.GetFileNameWithoutExtension(path)}: {run.Result.Method} {run.Result.Backend} {(run.IsProved ? "proved" : "did not prove")} it in {Numbers.Seconds(run.Seconds)} s"
                + (
                    run.IsProved
                        ? ""
                        : $", at {Numbers.Show(run.Result.Objective)} with a bound of {Numbers.Show(run.Result.Bound)}"
                )
        );
        return run;
    }

    private T[] OnEachInstance<T>(BenchmarkCell cell, Func<string, T> measure)
    {
        var folder = Directory.CreateTempSubdirectory("flowshop-");
        try
        {
            return Vectors.Of(
                count,
                index =>
                {
                    var path = Path.Combine(
                        folder.FullName,
                        Invariant($"{cell.Label} n={cell.Jobs} #{index + 1}.json")
                    );
                    InstanceFile.Write(cell.Draw(options.Seed, index), path);
                    return measure(path);
                }
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
