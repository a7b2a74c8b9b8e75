using FlowShopMip.Heuristics;
using static System.FormattableString;

namespace FlowShopMip.Experiments;

internal sealed class JafariStudy : PaperStudy
{
    private static readonly Trial BestOfNine = new(
        "best-pi",
        (instance, options, stop) =>
        {
            SolveResult[] results =
            [
                .. OrderingRule.All.Select(rule => Trial.Of($"{rule.Name}-pi").Run(instance, options, stop)),
            ];
            return results.MinBy(result => result.Objective)! with { Seconds = results.Sum(result => result.Seconds) };
        }
    );

    public override string Name => "jafari";

    public override string Problem => ProblemNames.DeterioratingJobs;

    protected override IEnumerable<StudyPart> Parts() => [RateBands(), Sizes()];

    private static string Band(int band) => Invariant($"rate {band / 10m:0.0}-{(band + 1) / 10m:0.0}");

    private StudyPart RateBands()
    {
        (double Ratio1, double Hdr, double Ratio12, double Seconds, double Nodes)[] table =
        [
            (0.87, 1.03, 0.92, 0.46, 46728.88),
            (0.67, 0.92, 0.88, 0.78, 51039.24),
            (1.02, 1.63, 1.45, 0.97, 60422.6),
            (0.95, 2.77, 0.98, 2.05, 97571.91),
            (1.2, 2.05, 1.55, 3.45, 111480.01),
            (1.43, 1.35, 1.01, 4.12, 123748.72),
            (0.81, 2.48, 1.23, 3.3, 139058.63),
            (1.36, 1.81, 1.69, 3.78, 118408.19),
            (1.51, 1.93, 0.75, 4.02, 122730.87),
            (0.97, 1.94, 1.44, 3.94, 119320.92),
        ];
        Trial[] trials = [Trial.Of("ratio1-pi"), Trial.Of("hdr-pi"), Trial.Of("ratio1+2-pi"), Trial.Of("paper-bnb")];
        return new(
            "Ten bands of rates at 11 jobs (Table 1)",
            [
                .. table.SelectMany(
                    (_, band) =>
                        Draw(Band(band), new(11, ("min-rate", band / 10m), ("max-rate", (band + 1) / 10m)), 20, trials)
                ),
            ],
            [
                .. table.SelectMany(
                    (row, band) =>
                        new Published[]
                        {
                            new(Band(band), "ratio1-pi") { MeanError = row.Ratio1 },
                            new(Band(band), "hdr-pi") { MeanError = row.Hdr },
                            new(Band(band), "ratio1+2-pi") { MeanError = row.Ratio12 },
                            new(Band(band), "paper-bnb") { Seconds = row.Seconds, Nodes = row.Nodes },
                        }
                ),
            ]
        )
        {
            Note = "Our nodes are those that were expanded.",
        };
    }

    private StudyPart Sizes()
    {
        (int Jobs, double Error, int Optimal, double Seconds, int Solved)[] table =
        [
            (8, 0.33, 5, 0.02, 20),
            (10, 0.49, 7, 0.13, 20),
            (12, 1.09, 7, 3.42, 20),
            (14, 0.7, 4, 22.88, 20),
            (16, 1.37, 5, 155.76, 20),
            (18, 0.82, 2, 638.64, 20),
            (20, 0.96, 4, 1439.4, 20),
            (22, 1.14, 1, 2181.32, 20),
            (24, 1.06, 2, 1552.85, 16),
            (26, 1.26, 2, 1686.19, 12),
        ];
        return new(
            "The best of the nine rules, and the search (Table 2)",
            [
                .. table
                    .Take(IsFull ? table.Length : 4)
                    .SelectMany(row => Draw(Size(row.Jobs), new(row.Jobs), 20, BestOfNine, Trial.Of("paper-bnb"))),
            ],
            [
                .. table.SelectMany(row =>
                    new Published[]
                    {
                        new(Size(row.Jobs), BestOfNine.Label) { MeanError = row.Error, Optimal = 5 * row.Optimal },
                        new(Size(row.Jobs), "paper-bnb") { Seconds = row.Seconds, Unsolved = 20 - row.Solved },
                    }
                ),
            ]
        );
    }
}
