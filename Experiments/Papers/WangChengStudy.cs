using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>It takes seconds, so the quick study is the full one.</summary>
internal sealed class WangChengStudy : PaperStudy
{
    private static readonly int[] Sizes = [6, 7, 8, 9, 10, 11, 12];
    private static readonly double[] Optimal = [77, 88, 85, 84, 78, 84, 75];

    public override string Name => "wang-cheng";

    public override string Problem => ProblemNames.FixedDowntime;

    protected override IEnumerable<StudyPart> Parts() =>
        [
            Part(
                "Machine 1 down (Table 8)",
                1,
                [2.512, 1.231, 2.891, 1.929, 3.119, 2.867, 3.243],
                [4.521, 5.376, 5.427, 4.381, 4.841, 4.639, 5.082]
            ),
            Part(
                "Machine 2 down (Table 9)",
                2,
                [3.066, 3.482, 4.482, 5.517, 2.629, 4.227, 5.012],
                [4.189, 4.641, 7.901, 6.562, 4.671, 8.943, 7.514]
            ),
        ];

    private StudyPart Part(string title, int machine, double[] mean, double[] worst)
    {
        var method = Invariant($"h{machine}");
        return new(
            title,
            [
                .. Sizes.SelectMany(jobs =>
                    Draw(Size(jobs), new(jobs, ("down-machine", machine)), 100, Trial.Of(method))
                ),
            ],
            [
                .. Sizes.Select(
                    (jobs, row) =>
                        new Published(Size(jobs), method)
                        {
                            Optimal = Optimal[row],
                            MeanError = mean[row],
                            WorstError = worst[row],
                        }
                ),
            ]
        )
        {
            Note =
                "The published means are too high for the published shares and worst errors, so they cannot cover all runs.",
        };
    }
}
