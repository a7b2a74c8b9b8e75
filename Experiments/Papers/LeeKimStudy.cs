namespace FlowShopMip.Experiments;

internal sealed class LeeKimStudy : PaperStudy
{
    private static readonly decimal[] Levels = [0.25m, 0.5m, 0.75m];
    private static readonly (decimal Share, decimal PerStop)[] Maintenance =
    [
        (0.4m, 5),
        (0.4m, 10),
        (0.5m, 5),
        (0.5m, 10),
    ];
    private static readonly int[] AblationSizes = [15, 17, 19, 21, 23];

    // Tables 5 and 6: nodes with everything on over nodes with these off, for each size.
    private static readonly (string[] Off, double[]? Ratios)[] Ablations =
    [
        ([], null),
        (["prop1"], [0.969, 0.91, 0.883, 0.827, 0.826]),
        (["prop2"], [1, 1, 1, 1, 1]),
        (["prop3"], [0.994, 0.996, 0.989, 0.993, 0.997]),
        (["prop4"], [1, 0.999, 0.993, 1, 1]),
        (["prop5"], [0.742, 0.717, 0.594, 0.344, 0.423]),
        (["prop6"], [0.985, 0.98, 0.929, 0.944, 0.934]),
        (["prop7"], [0.956, 0.962, 0.932, 0.894, 0.966]),
        (["prop8"], [1, 0.99, 1, 1, 1]),
        (["prop9"], [0.961, 0.976, 0.983, 0.96, 0.959]),
        (["prop2", "prop4", "prop8"], null),
        (["lb2"], [0.863, 0.929, 0.913, 0.937, 0.874]),
        (["lb1"], [0.683, 0.663, 0.679, 0.84, 0.697]),
        (["lb1", "lb2"], null),
    ];

    public override string Name => "lee-kim";

    public override string Problem => ProblemNames.FlexibleMaintenance;

    protected override int QuickSeconds => 30;

    protected override IEnumerable<StudyPart> Parts() => [Methods(), Ablation(), RelaxationGaps()];

    private StudyPart Methods()
    {
        (
            int Jobs,
            double Mip,
            int MipUnsolved,
            double Search,
            int SearchUnsolved,
            int HeuOptimal,
            double HeuError
        )[] table =
        [
            (13, 0.61, 0, 0.02, 0, 108, 4.03),
            (15, 1.49, 0, 0.09, 0, 109, 2.79),
            (17, 3.59, 0, 0.55, 0, 70, 3.41),
            (19, 7.09, 0, 2.17, 0, 70, 4.44),
            (21, 31.43, 1, 16.57, 0, 34, 4.32),
            (23, 136.08, 5, 81.65, 0, 44, 4.18),
            (25, 326.23, 24, 431.37, 12, 49, 4.72),
        ];
        Trial[] all = [Trial.Of("paper-mip"), Trial.Of("paper-bnb"), Trial.Of("heu")];
        return new(
            "The model, the search and HEU (Table 1)",
            [
                // The model is by far the slowest, so the quick study gives it one kind of maintenance.
                .. table
                    .Take(IsFull ? table.Length : 1)
                    .SelectMany(row =>
                        Enumerable.Concat(
                            Grid(row.Jobs, Maintenance[..1], 10, all),
                            Grid(row.Jobs, Maintenance[1..], 10, IsFull ? all : all[1..])
                        )
                    ),
            ],
            [
                .. table.SelectMany(row =>
                    new Published[]
                    {
                        new(Size(row.Jobs), "paper-mip") { Seconds = row.Mip, Unsolved = row.MipUnsolved },
                        new(Size(row.Jobs), "paper-bnb") { Seconds = row.Search, Unsolved = row.SearchUnsolved },
                        new(Size(row.Jobs), "heu") { Optimal = row.HeuOptimal / 3.6, MeanError = row.HeuError },
                    }
                ),
            ]
        )
        {
            Note = "The paper has 360 instances of each size. An error over an optimum of 0 is left out.",
        };
    }

    private StudyPart Ablation()
    {
        // With no bound at all, one instance can take minutes.
        var trials = Array.ConvertAll(
            IsFull ? Ablations : Ablations[..^1],
            ablation => Trial.Of("paper-bnb", ablation.Off)
        );
        return new(
            "Switching off rules and bounds (Tables 5 and 6)",
            [
                .. AblationSizes
                    .Take(IsFull ? AblationSizes.Length : 1)
                    .SelectMany(jobs => Grid(jobs, IsFull ? Maintenance : Maintenance[..1], 1, trials)),
            ],
            [
                .. from size in AblationSizes.Index()
                from trial in trials.Index()
                select new Published(Size(size.Item), trial.Item.Label)
                {
                    NodeRatio = Ablations[trial.Index].Ratios?[size.Index],
                },
            ]
        )
        {
            Note =
                "The node ratio is the mean of the nodes with everything on over the row's nodes, where both finished.",
        };
    }

    private StudyPart RelaxationGaps()
    {
        (int Jobs, double Gap)[] table =
        [
            (50, 12.2),
            (60, 11.4),
            (70, 12.1),
            (80, 11.2),
            (90, 11.2),
            (100, 10.1),
            (150, 9.4),
        ];
        return new(
            "HEU against the relaxation [RP] (Table 7)",
            [
                .. table
                    .Take(IsFull ? table.Length : 1)
                    .SelectMany(row => Grid(row.Jobs, IsFull ? Maintenance : Maintenance[..1], 10, Trial.Of("heu")))
                    .Select(drawn => drawn with { Reference = Trial.OfBound("paper-rp") }),
            ],
            [.. table.Select(row => new Published(Size(row.Jobs), "heu") { MeanError = row.Gap })]
        )
        {
            DividesByReference = false,
            Note = "An instance whose [RP] is not solved within the time limit has no gap.",
        };
    }

    private IEnumerable<StudyCase> Grid(
        int jobs,
        (decimal Share, decimal PerStop)[] maintenance,
        int fullCount,
        params Trial[] trials
    ) =>
        from tardiness in Levels
        from range in Levels
        from stops in maintenance
        let settings = new DrawSettings(
            jobs,
            ("tardiness-factor", tardiness),
            ("due-range", range),
            ("limit-share", stops.Share),
            ("limit-per-stop", stops.PerStop)
        )
        from drawn in Draw(Size(jobs), settings, IsFull ? fullCount : 1, trials)
        select drawn;
}
