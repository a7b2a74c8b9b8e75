using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>The one list of linear formulations. The solvers' catalogs and <see cref="MipModel"/> both read it.</summary>
internal static class Formulations
{
    public const string StrongName = "strong-mip";
    public const string PaperName = "paper-mip";

    private static readonly Backend[] ScipFirst = [Backend.Scip, Backend.CpSat, Backend.Highs, Backend.Cbc];
    private static readonly Backend[] CpSatFirst = [Backend.CpSat, Backend.Scip, Backend.Highs, Backend.Cbc];

    // CP-SAT needs whole numbers. HiGHS misses 1e-9 at its usual tolerance, and proves wrong optima at a finer one.
    private static readonly Backend[] ForRealCosts = [Backend.Scip, Backend.Cbc];

    private static readonly LinearMethod[] All =
    [
        new(
            StrongName,
            ProblemNames.JobCountMaintenance,
            "Positions, without those that Lemma 2 rules out",
            ScipFirst,
            (instance, program) => new WindowedPositionModel((JobCountMaintenanceInstance)instance, program)
        ),
        new(
            PaperName,
            ProblemNames.JobCountMaintenance,
            "Liao and Tsai's model (1)-(7)",
            ScipFirst,
            (instance, program) => new LiaoTsaiModel((JobCountMaintenanceInstance)instance, program)
        ),
        new(
            StrongName,
            ProblemNames.FixedDowntime,
            "Positions, with a flag for those past the downtime",
            ScipFirst,
            (instance, program) => new DowntimePositionModel((FixedDowntimeInstance)instance, program)
        ),
        new(
            StrongName,
            ProblemNames.VersatileMachines,
            "Four route variables a job, and Jackson's rule",
            ScipFirst,
            (instance, program) => new RouteModel((VersatileMachinesInstance)instance, program)
        )
        {
            Objective = Objective.Makespan,
        },
        new(
            PaperName,
            ProblemNames.VersatileMachines,
            "Lo, Chen and Chang's makespan model",
            CpSatFirst,
            (instance, program) => new LoChenChangModel((VersatileMachinesInstance)instance, program)
        )
        {
            Objective = Objective.Makespan,
        },
        new(
            StrongName,
            ProblemNames.VersatileMachines,
            "Time-indexed, or disjunctive where times are long",
            CpSatFirst,
            (instance, program) => TimeIndexedModel.OrDisjunctive((VersatileMachinesInstance)instance, program)
        )
        {
            Objective = Objective.MeanFlowTime,
        },
        new(
            PaperName,
            ProblemNames.VersatileMachines,
            "Lo, Chen and Chang's mean flow time model",
            CpSatFirst,
            (instance, program) => new LoChenChangModel((VersatileMachinesInstance)instance, program)
        )
        {
            Objective = Objective.MeanFlowTime,
        },
        new(
            StrongName,
            ProblemNames.FlexibleMaintenance,
            "Lee and Kim's model, with cuts that count the stops",
            CpSatFirst,
            (instance, program) => new CountedStopsModel((FlexibleMaintenanceInstance)instance, program)
        ),
        new(
            PaperName,
            ProblemNames.FlexibleMaintenance,
            "Lee and Kim's model [P]",
            ScipFirst,
            (instance, program) => new LeeKimModel((FlexibleMaintenanceInstance)instance, program)
        ),
        new(
            StrongName,
            ProblemNames.DeterioratingJobs,
            "A path through the sets of up to 13 jobs, or positions with start times",
            ForRealCosts,
            (instance, program) =>
                instance.JobCount <= SubsetFlowModel.MostJobs && program.Settings.Use != ModelUse.Extend
                    ? new SubsetFlowModel((DeterioratingJobsInstance)instance, program)
                    : new StartTimeModel((DeterioratingJobsInstance)instance, program)
        ),
        new(
            StrongName,
            ProblemNames.FlowShop,
            "Positions, with rows for each feature that the shop has",
            ScipFirst,
            (instance, program) => new ShopModel((FlowShopInstance)instance, program)
        ),
        new(
            StrongName,
            ProblemNames.HybridFlowShop,
            "A machine for each operation, and an order for each pair that shares one",
            CpSatFirst,
            (instance, program) => new StageModel((HybridFlowShopInstance)instance, program)
        ),
    ];

    /// <summary>
    /// Lee and Kim's [RP]. For solving it gets cuts, which hold wherever the stops are whole and so only make it faster.
    /// </summary>
    private static readonly LinearMethod Relaxed = new(
        "paper-rp",
        ProblemNames.FlexibleMaintenance,
        "Lee and Kim's model [RP]",
        ScipFirst,
        (instance, program) =>
            program.Settings.Use == ModelUse.Solve
                ? new CountedStopsModel((FlexibleMaintenanceInstance)instance, program, relaxesPositions: true)
                : new LeeKimModel((FlexibleMaintenanceInstance)instance, program, relaxesPositions: true)
    );

    /// <summary>A problem's formulations, the strong one first.</summary>
    public static IEnumerable<LinearMethod> Of(string problem, Objective? objective) =>
        All.Where(method => method.Problem == problem && (method.Objective ?? objective) == objective);

    public static Formulation Strong(Instance instance, ModelSettings settings) =>
        Of(instance.Problem, instance.Objective).First().Formulate(instance, settings);

    public static Formulation Paper(Instance instance, ModelSettings settings)
    {
        var papers = PapersView(instance);
        var method =
            Of(papers.Problem, papers.Objective).FirstOrDefault(method => method.Name == PaperName)
            ?? throw new InputException(
                papers is IShopInstance
                    ? "This shop has the shape of no paper's problem; use the strong model."
                    : $"The paper on {papers.Problem} has no model; use the strong one."
            );
        return method.Formulate(papers, settings);
    }

    public static Formulation RelaxedPositions(Instance instance, ModelSettings settings) =>
        Relaxed.Formulate(PapersView(instance), settings);

    private static Instance PapersView(Instance instance) => (instance as FlowShopInstance)?.Special ?? instance;
}
