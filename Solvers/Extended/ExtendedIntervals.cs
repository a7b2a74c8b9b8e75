using Google.OrTools.Sat;

namespace FlowShopMip.Solvers;

/// <summary>Solves a copy of an interval model that holds a user's constraints.</summary>
internal static class ExtendedIntervals
{
    public static void Solve(IntervalFormulation model, SolveRun run)
    {
        var copy = model.HasOwnObjective ? model.Copy() : throw ExtendedMip.ChangedObjective();
        Mip.RecordBackend(run, Backend.CpSat);
        copy.ClearHints();
        if (run.Options.WarmStart && ExtendedMip.UncheckedStart(run) is { } start)
        {
            IntervalCp.Hint(copy, model.Encode(start));
            var response = IntervalCp.Call(
                copy,
                run.Share(0.3),
                presolves: true,
                "fix_variables_to_their_hinted_value:true"
            );
            if (response?.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
            {
                run.Offer(start);
            }
        }

        var status = IntervalCp.Search(
            model,
            copy,
            run,
            solution => run.Standing.Offer(model.DecodeTimes(solution), IntervalCp.Name, model.DecodePlan(solution))
        );
        if (status == CpSolverStatus.Infeasible && run.Standing.Plan is not null)
        {
            throw new ContradictionException(
                $"{IntervalCp.Name} calls the model infeasible, after accepting a schedule."
            );
        }

        run.Standing.IsInfeasible = status == CpSolverStatus.Infeasible;
        if ((run.Standing.Cost?.Value ?? double.PositiveInfinity) > model.LeastCostPastHorizon())
        {
            run.Standing.Note(ExtendedMip.HorizonNote(model.Horizon * model.TimeStep));
        }
    }
}
