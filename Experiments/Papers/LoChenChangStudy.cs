namespace FlowShopMip.Experiments;

internal sealed class LoChenChangStudy : PaperStudy
{
    private static readonly int[] LargeSizes = [20, 50, 100, 200, 400, 800, 1000];

    public override string Name => "lo-chen-chang";

    public override string Problem => ProblemNames.VersatileMachines;

    protected override IEnumerable<StudyPart> Parts() =>
        [
            Small(Objective.MeanFlowTime, "h1", [5.6799, 5.2838, 7.0797], [12.0118, 70.058, 10823.449]),
            Small(Objective.Makespan, "h2", [7.4156, 5.3616], [18.035, 2563.8293]),
            Large(
                Objective.MeanFlowTime,
                "h1",
                [318.75, 715.81, 1362.25, 2712.01, 5159.47, 10205.5, 12412.12],
                [18.92, 20.54, 19.21, 20.22, 21.35, 19.82, 20.58]
            ),
            Large(
                Objective.Makespan,
                "h2",
                [752.25, 1882.58, 3593.28, 7268.12, 14685.84, 29350.45, 36278.21],
                [21.43, 21.06, 20.97, 20.05, 21.68, 19.42, 21.25]
            ),
        ];

    // The paper's model rarely finishes, so the quick study gives it one instance of each size.
    private StudyPart Small(Objective objective, string heuristic, double[] error, double[] seconds) =>
        new(
            $"{ResultSummary.NameOf(objective)} against the optimum (Table 2)",
            [
                .. Enumerable
                    .Range(10, error.Length)
                    .SelectMany(jobs =>
                        (StudyCase[])
                            [
                                .. Draw(
                                    Size(jobs),
                                    new(jobs) { Objective = objective },
                                    IsFull ? 10 : 1,
                                    Trial.Of(heuristic),
                                    Trial.Of("paper-mip"),
                                    Trial.Of("auto")
                                ),
                                .. Draw(
                                    Size(jobs),
                                    new(jobs) { Objective = objective },
                                    IsFull ? 0 : 9,
                                    Trial.Of(heuristic),
                                    Trial.Of("auto")
                                ),
                            ]
                    ),
            ],
            [
                .. error.Select((percent, row) => new Published(Size(10 + row), heuristic) { MeanError = percent }),
                .. seconds.Select((time, row) => new Published(Size(10 + row), "paper-mip") { Seconds = time }),
            ]
        );

    private StudyPart Large(Objective objective, string heuristic, double[] value, double[] error) =>
        new(
            $"{ResultSummary.NameOf(objective)} against the paper's bound (Table 3)",
            [
                .. LargeSizes
                    .SelectMany(jobs =>
                        Draw(Size(jobs), new(jobs) { Objective = objective }, IsFull ? 100 : 10, Trial.Of(heuristic))
                    )
                    .Select(drawn => drawn with { Reference = Trial.OfBound("paper-lb") }),
            ],
            [
                .. LargeSizes.Select(
                    (jobs, row) =>
                        new Published(Size(jobs), heuristic) { MeanValue = value[row], MeanError = error[row] }
                ),
            ]
        )
        {
            Note = "Our bound is the repaired one; the printed bound can exceed the optimum.",
        };
}
