namespace FlowShopMip.Solvers;

/// <summary>The bounds that come from relaxing the linear formulations.</summary>
internal static class RelaxationBounds
{
    public static LowerBound PaperLp => new("paper-lp", run => Lp(run, Formulations.Paper), IsQuick: false);

    public static LowerBound StrongLp => new("strong-lp", run => Lp(run, Formulations.Strong), IsQuick: false);

    public static LowerBound PaperRp =>
        new("paper-rp", Rp, IsQuick: false) { Formulate = Formulations.RelaxedPositions };

    /// <summary>Null if it was cut off.</summary>
    public static Cost? Of(ModelMatrix matrix, SolveRun run)
    {
        var (status, solution) = LinearRelaxation.Solve(matrix, run);
        return Believed(new(status, solution?.Bound), run);
    }

    private static Cost? Lp(SolveRun run, Func<Instance, ModelSettings, Formulation> formulate)
    {
        using var model = formulate(run.Instance, Mip.Settings(run, backend: null));
        return Of(MatrixReader.Read(model.Program), run.WithoutParameters());
    }

    private static Cost? Rp(SolveRun run)
    {
        using var model = Formulations.RelaxedPositions(run.Instance, Mip.Settings(run, Backend.Scip));
        return Believed(Mip.SolveWithRetry(model.Program, run.WithoutParameters()), run);
    }

    private static Cost? Believed(BackendAnswer answer, SolveRun run) =>
        answer.Status switch
        {
            BackendStatus.Optimal => SolverValues.Relaxed(run.Instance, answer.Bound!.Value),
            BackendStatus.Infeasible => Mip.NoSchedule(run, "A relaxation"),
            _ => null,
        };
}
