using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>Which formulation each problem has under the names paper-mip and strong-mip.</summary>
internal static class Formulations
{
    public static Formulation Paper(Instance instance, ModelSettings settings) =>
        instance is FlowShopInstance { Special: { } special }
            ? Paper(special, settings)
            : Build(
                instance,
                settings,
                program =>
                    instance switch
                    {
                        JobCountMaintenanceInstance jobCount => new LiaoTsaiModel(jobCount, program),
                        VersatileMachinesInstance versatile => new LoChenChangModel(versatile, program),
                        FlexibleMaintenanceInstance flexible => new LeeKimModel(flexible, program),
                        FlowShopInstance => throw new InputException(
                            "This shop has the shape of no paper's problem; use the strong model."
                        ),
                        _ => throw new InputException(
                            $"The paper on {instance.Problem} has no model; use the strong one."
                        ),
                    }
            );

    public static Formulation Strong(Instance instance, ModelSettings settings) =>
        Build(
            instance,
            settings,
            program =>
                instance switch
                {
                    JobCountMaintenanceInstance jobCount => new WindowedPositionModel(jobCount, program),
                    FixedDowntimeInstance downtime => new DowntimePositionModel(downtime, program),
                    VersatileMachinesInstance { Objective: Objective.Makespan } versatile => new RouteModel(
                        versatile,
                        program
                    ),
                    VersatileMachinesInstance versatile => TimeIndexedModel.OrDisjunctive(versatile, program),
                    FlexibleMaintenanceInstance flexible => new CountedStopsModel(flexible, program),
                    FlowShopInstance shop => new ShopModel(shop, program),
                    DeterioratingJobsInstance { JobCount: <= SubsetFlowModel.MostJobs } few
                        when settings.Use != ModelUse.Extend => new SubsetFlowModel(few, program),
                    _ => new StartTimeModel((DeterioratingJobsInstance)instance, program),
                }
        );

    /// <summary>
    /// Lee and Kim's [RP]. For solving it gets cuts, which hold wherever the stops are whole and so only make it faster.
    /// </summary>
    public static Formulation RelaxedPositions(Instance instance, ModelSettings settings)
    {
        var flexible = (FlexibleMaintenanceInstance)((instance as FlowShopInstance)?.Special ?? instance);
        return Build(
            flexible,
            settings,
            program =>
                settings.Use == ModelUse.Solve
                    ? new CountedStopsModel(flexible, program, relaxesPositions: true)
                    : new LeeKimModel(flexible, program, relaxesPositions: true)
        );
    }

    // Frees the native memory if building fails or is stopped.
    private static Formulation Build(Instance instance, ModelSettings settings, Func<LinearProgram, Formulation> build)
    {
        // CP-SAT needs whole numbers. HiGHS misses 1e-9 at its usual tolerance, and proves wrong optima at a finer one.
        if (settings.Backend is Backend.CpSat or Backend.Highs && !instance.HasExactCosts)
        {
            throw new InputException(
                $"Backend {settings.Backend.Value.Name()} does not fit {instance.Problem}. Use scip or cbc."
            );
        }

        var program = new LinearProgram(instance, settings);
        try
        {
            return build(program);
        }
        catch
        {
            program.Dispose();
            throw;
        }
    }
}
