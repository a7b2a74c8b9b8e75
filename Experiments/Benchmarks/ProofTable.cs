using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>
/// One instance's run of auto, with the best value known for it and the peer's and the baseline's runs, where there are
/// such.
/// </summary>
internal sealed record Measurement(
    TimedCommand Auto,
    double? BestKnown = null,
    PeerRun? Peer = null,
    TimedCommand? Baseline = null
);

internal sealed record MeasuredRow(string Label, int Jobs, Measurement[] Runs);

/// <summary>Proofs, times and gaps, row by row.</summary>
internal static class ProofTable
{
    // Below this the start of the runtime decides, and not the search.
    private const double LeastPeerSeconds = 2;

    public static TextTable Of(string title, MeasuredRow[] rows)
    {
        Measurement[] all = [.. rows.SelectMany(row => row.Runs)];
        var hasKnown = Array.Exists(all, run => run.BestKnown > 0);
        var hasPeer = Array.Exists(all, run => run.Peer is not null);
        var hasBaseline = Array.Exists(all, run => run.Baseline is not null);
        string[] Cells(string label, string jobs, Measurement[] runs) =>
            [
                label,
                jobs,
                .. Own([.. runs.Select(run => run.Auto)]),
                .. hasKnown ? Excess(runs) : [],
                .. hasBaseline ? Beside(runs) : [],
                .. hasPeer ? Against(runs) : [],
            ];

        return new(
            title,
            [
                "Problem",
                "Jobs",
                "Proofs",
                "Mean s",
                "Peak MB",
                "Longest s",
                "Worst gap",
                "Mean gap",
                .. hasKnown ? ["Mean excess", "Worst excess"] : Array.Empty<string>(),
                .. hasBaseline
                    ? ["CP-SAT proofs", "CP-SAT s", "CP-SAT schedules", "CP-SAT gap", "CP-SAT over ours"]
                    : Array.Empty<string>(),
                .. hasPeer ? ["Peer proofs", "Peer s", "Compared", "Ratio"] : Array.Empty<string>(),
            ],
            [
                .. rows.Select(row => Cells(row.Label, Numbers.Count(row.Jobs), row.Runs)),
                .. rows.Length > 1 && (hasKnown || hasPeer || hasBaseline)
                    ? [Cells("All", "", all)]
                    : Array.Empty<string[]>(),
            ]
        )
        {
            Note = hasPeer
                ? Invariant(
                    $"The ratio is the geometric mean of the peer's time over ours, where its proof took {LeastPeerSeconds} s or more. A ? marks one that we missed."
                )
                : null,
        };
    }

    private static string[] Own(TimedCommand[] runs) =>
        [
            .. BenchmarkRunner.Describe(runs),
            Numbers.Seconds(runs.Max(run => run.Seconds)),
            Numbers.Percent(Gaps(runs) is var gaps && gaps.Contains(null) ? null : gaps.Max()),
            Numbers.Percent(gaps.Contains(null) ? null : gaps.Average()),
        ];

    private static double?[] Gaps(IEnumerable<TimedCommand> runs) =>
        [.. runs.Select(run => run.IsProved ? 0 : run.Result.Gap)];

    /// <summary>Its gap and its excess are means over the runs in which it found a schedule.</summary>
    private static string[] Beside(Measurement[] runs)
    {
        TimedCommand[] baselines = [.. runs.Select(run => run.Baseline).OfType<TimedCommand>()];
        var excesses = runs.Where(run => run.Auto.Result.Objective > 0m)
            .Select(run => (run.Baseline?.Result.Objective?.ToDouble() / run.Auto.Result.Objective?.ToDouble()) - 1);
        return baselines.Length == 0
            ? ["-", "-", "-", "-", "-"]
            :
            [
                .. BenchmarkRunner.Describe(baselines)[..2],
                Invariant($"{baselines.Count(run => run.Result.Objective is not null)}/{baselines.Length}"),
                Numbers.Percent(Gaps(baselines).Average()),
                Show(excesses.Average()),
            ];
    }

    private static string Show(double? excess) => excess is null ? "-" : Invariant($"{100 * excess:0.00}%");

    private static string[] Excess(Measurement[] runs)
    {
        var excesses = runs.Where(run => run.BestKnown > 0)
            .Select(run => (run.Auto.Result.Objective?.ToDouble() / run.BestKnown) - 1)
            .ToArray();
        return [Show(excesses.Average()), Show(excesses.Contains(null) ? null : excesses.Max())];
    }

    private static string[] Against(Measurement[] runs)
    {
        PeerRun[] peers = [.. runs.Select(run => run.Peer).OfType<PeerRun>()];
        var compared = Array.FindAll(runs, run => run.Peer is { IsProved: true, Seconds: >= LeastPeerSeconds });
        var doubt = Array.TrueForAll(compared, run => run.Auto.IsProved) ? "" : "?";
        return peers.Length == 0
            ? ["-", "-", "-", "-"]
            :
            [
                Invariant($"{peers.Count(run => run.IsProved)}/{peers.Length}"),
                Numbers.Seconds(BenchmarkRunner.ShiftedMean(peers.Select(run => run.Seconds))),
                Numbers.Count(compared.Length),
                compared.Length == 0
                    ? "-"
                    : Invariant(
                        $"{doubt}{Math.Exp(compared.Average(run => Math.Log(run.Peer!.Seconds / run.Auto.Seconds))):0.0}"
                    ),
            ];
    }
}
