using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>
/// One instance's run of auto, with the best value known for it and the peer's run, where there are such.
/// </summary>
internal sealed record Measurement(TimedCommand Auto, double? BestKnown = null, PeerRun? Peer = null);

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
        string[] Cells(string label, string jobs, Measurement[] runs) =>
            [
                label,
                jobs,
                .. Own([.. runs.Select(run => run.Auto)]),
                .. hasKnown ? Excess(runs) : [],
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
                .. hasKnown ? ["Mean excess", "Worst excess"] : Array.Empty<string>(),
                .. hasPeer ? ["Peer proofs", "Peer s", "Compared", "Ratio"] : Array.Empty<string>(),
            ],
            [
                .. rows.Select(row => Cells(row.Label, Numbers.Count(row.Jobs), row.Runs)),
                .. rows.Length > 1 && (hasKnown || hasPeer) ? [Cells("All", "", all)] : Array.Empty<string[]>(),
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
            Numbers.Percent(
                runs.Any(run => run.Result.Gap is null && !run.IsProved) ? null : runs.Max(run => run.Result.Gap)
            ),
        ];

    private static string[] Excess(Measurement[] runs)
    {
        var excesses = runs.Where(run => run.BestKnown > 0)
            .Select(run => (run.Auto.Result.Objective?.ToDouble() / run.BestKnown) - 1)
            .ToArray();
        return [Show(excesses.Average()), Show(excesses.Contains(null) ? null : excesses.Max())];

        static string Show(double? excess) => excess is null ? "-" : Invariant($"{100 * excess:0.00}%");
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
