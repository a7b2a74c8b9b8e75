namespace FlowShopMip.Experiments;

internal sealed class LiaoTsaiStudy : PaperStudy
{
    private static readonly int[] Sizes = [20, 30, 40, 50, 60];
    private static readonly int[] Blocks = [3, 5, 7, 9];
    private static readonly double[] Always = [100, 100, 100, 100, 100];

    public override string Name => "liao-tsai";

    public override string Problem => ProblemNames.JobCountMaintenance;

    protected override IEnumerable<StudyPart> Parts() =>
        [
            Part("Stops on machine 1 (Table 3)", Blocks, [0], [.. Figures("hj", Always), .. Figures("hd", Always)]),
            Part(
                "Stops on machine 2 (Tables 2 and 3)",
                [0],
                Blocks,
                [.. Figures("hj", [95, 96.25, 100, 98.75, 100]), .. Figures("hd", Always)]
            ),
            Part(
                "Stops on both machines (Tables 5 and 6)",
                Blocks,
                Blocks,
                [
                    .. Figures(
                        "hj",
                        [98.13, 95.94, 97.19, 97.81, 99.06],
                        [0.0125, 0.0092, 0.0022, 0.0046, 0.0006],
                        [1.31, 0.5803, 0.138, 0.4464, 0.0939]
                    ),
                    .. Figures(
                        "hd",
                        [99.69, 99.38, 98.13, 97.19, 100],
                        [0.0005, 0.0006, 0.0034, 0.004, 0],
                        [0.1456, 0.1003, 0.2913, 0.2753, 0]
                    ),
                ]
            ),
        ];

    private static IEnumerable<Published> Figures(
        string method,
        double[] optimal,
        double[]? mean = null,
        double[]? worst = null
    ) =>
        Sizes.Select(
            (jobs, row) =>
                new Published(Size(jobs), method)
                {
                    Optimal = optimal[row],
                    MeanError = mean?[row],
                    WorstError = worst?[row],
                }
        );

    private StudyPart Part(string title, int[] every1, int[] every2, Published[] published) =>
        new(
            title,
            [
                .. from jobs in Sizes
                from x1 in every1
                from x2 in every2
                from drawn in Draw(
                    Size(jobs),
                    new(jobs, ("every1", x1), ("every2", x2)),
                    IsFull ? 20 : 2,
                    Trial.Of("hj"),
                    Trial.Of("hd"),
                    Trial.Of("paper-bnb")
                )
                select drawn,
            ],
            published
        );
}
