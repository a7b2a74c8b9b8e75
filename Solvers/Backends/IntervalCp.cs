using System.Globalization;
using Google.OrTools.Sat;

namespace FlowShopMip.Solvers;

/// <summary>Solves the interval model on native CP-SAT.</summary>
internal static class IntervalCp
{
    public const string Name = "interval-cp";

    public static Method Method =>
        Solvers.Method.Exact<VersatileMachinesInstance>(
            Name,
            "Optional intervals and no-overlap in native CP-SAT",
            (instance, run) => Solve(instance, run)
        ) with
        {
            Backends = [Backend.CpSat],
        };

    public static void SolveExtended(IntervalModel model, SolveRun run)
    {
        Mip.RecordBackend(run, Backend.CpSat);
        model.Model.ClearHints();
        if (run.Options.WarmStart && ExtendedMip.UncheckedStart(run) is var start && Accepts(model, start, run))
        {
            run.Offer(start);
        }

        var status = Search(model, run, schedule => run.Standing.Offer(schedule, Name));
        run.Standing.IsInfeasible = status == CpSolverStatus.Infeasible && run.Standing.Plan is null;
    }

    /// <summary>Whether the model has a solution at this plan. The plan stays as the hint.</summary>
    public static bool Accepts(IntervalModel model, int[] plan, SolveRun run)
    {
        Hint(model, plan);
        var response = Call(model, run, presolves: true, "fix_variables_to_their_hinted_value:true");
        return response?.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
    }

    private static void Solve(VersatileMachinesInstance instance, SolveRun run)
    {
        Mip.RecordBackend(run, Backend.CpSat);
        if (run.Options.WarmStart)
        {
            Starts.Warm(run);
        }

        var model = new IntervalModel(instance, new(ModelUse.Solve, Backend.CpSat) { Stop = run.Token });
        if (run.Options.WarmStart)
        {
            Hint(model, run.Standing.Plan!);
        }

        if (Search(model, run, schedule => run.Offer(instance.PlanOf(schedule))) == CpSolverStatus.Infeasible)
        {
            throw new ContradictionException($"{Name} calls the model infeasible, but the instance has schedules.");
        }
    }

    private static void Hint(IntervalModel model, int[] plan)
    {
        model.Model.ClearHints();
        model.Encode(plan).ForEach(hint => model.Model.AddHint(hint.Variable, hint.Value));
    }

    private static CpSolverStatus Search(IntervalModel model, SolveRun run, Action<Schedule> keep)
    {
        var response = Call(model, run, presolves: true);
        response = response?.Status == CpSolverStatus.Infeasible ? Call(model, run, presolves: false) : response;
        if (response?.Status == CpSolverStatus.ModelInvalid)
        {
            throw new InputException($"CP-SAT rejects the model: {response.SolutionInfo}");
        }

        if (response?.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            keep(model.Decode(response.Solution));
            run.Standing.CountNodes(response.NumBranches);

            // A stopped solve can say optimal without being so, and then its bound is the schedule's own value.
            if (response.Status == CpSolverStatus.Feasible || !run.Token.IsCancellationRequested)
            {
                var bound = model.CostOf(Math.Max(0, response.BestObjectiveBound));
                run.Standing.RaiseBound(double.IsInteger(bound) ? Cost.Exact((long)bound) : Cost.Real(bound), Name);
            }
        }

        return response?.Status ?? CpSolverStatus.Unknown;
    }

    private static CpSolverResponse? Call(IntervalModel model, SolveRun run, bool presolves, string extra = "")
    {
        if (run.IsOutOfTime)
        {
            return null;
        }

        var seconds = BackendParameters
            .TimeLimit(run)
            .Remaining.TotalSeconds.ToString("F4", CultureInfo.InvariantCulture);
        using var solver = new CpSolver
        {
            StringParameters =
                $"{BackendParameters.CpSat(run, model.Range, presolves)} max_time_in_seconds:{seconds} {extra}",
        };
        using var interrupter = new Interrupter(solver.StopSearch, run.Token);
        return solver.Solve(model.Model) == CpSolverStatus.Infeasible && run.IsOutOfTime ? null : solver.Response;
    }
}
