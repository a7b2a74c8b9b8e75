using System.Globalization;
using Google.OrTools.Sat;

namespace FlowShopMip.Solvers;

/// <summary>Solves the interval model on native CP-SAT.</summary>
internal static class IntervalCp
{
    public const string Name = "interval-cp";

    public static Method Method =>
        new(Name, MethodKind.Exact, "Intervals and no-overlap in native CP-SAT", Solve) { Backends = [Backend.CpSat] };

    private static void Solve(SolveRun run)
    {
        Mip.RecordBackend(run, Backend.CpSat);
        if (run.Options.WarmStart)
        {
            Starts.Warm(run);
        }

        var settings = new ModelSettings(ModelUse.Solve, Backend.CpSat)
        {
            KnownCost = Starts.KnownCost(run),
            Stop = run.Token,
        };
        var model = IntervalFormulation.Of(run.Instance, settings);
        if (run.Standing.Plan is { } start)
        {
            Hint(model.Model, model.Encode(start));
        }

        if (
            Search(model, model.Model, run, solution => run.Offer(model.DecodePlan(solution)))
            == CpSolverStatus.Infeasible
        )
        {
            run.Standing.RaiseBound(Mip.NoSchedule(run, Name), Name);
        }
    }

    public static void Hint(CpModel model, List<(IntVar Variable, long Value)> values) =>
        values.ForEach(hint => model.AddHint(hint.Variable, hint.Value));

    public static CpSolverStatus Search(
        IntervalFormulation model,
        CpModel native,
        SolveRun run,
        Action<IList<long>> keep
    )
    {
        var response = Call(native, run, presolves: true);
        response = response?.Status == CpSolverStatus.Infeasible ? Call(native, run, presolves: false) : response;
        if (response?.Status == CpSolverStatus.ModelInvalid)
        {
            throw new InputException($"CP-SAT rejects the model: {response.SolutionInfo}");
        }

        if (response?.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            keep(response.Solution);
            run.Standing.CountNodes(response.NumBranches);

            // A stopped solve can say optimal without being so, and then its bound is the schedule's own value.
            if (response.Status == CpSolverStatus.Feasible || !run.Token.IsCancellationRequested)
            {
                // The bound that it gives as a double can fall short of a whole number.
                var bound = model.CostOf(
                    Math.Max(0, response.InnerObjectiveLowerBound + native.Model.Objective.Offset)
                );
                run.Standing.RaiseBound(double.IsInteger(bound) ? Cost.Exact((long)bound) : Cost.Real(bound), Name);
            }
        }

        return response?.Status ?? CpSolverStatus.Unknown;
    }

    public static CpSolverResponse? Call(CpModel model, SolveRun run, bool presolves, string extra = "")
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
                $"{BackendParameters.CpSat(run, LargestNumber(model), presolves)} max_time_in_seconds:{seconds} {extra}",
        };
        using var interrupter = new Interrupter(solver.StopSearch, run.Token);
        return solver.Solve(model) == CpSolverStatus.Infeasible && run.IsOutOfTime ? null : solver.Response;
    }

    private static double LargestNumber(CpModel model) =>
        model
            .Model.Variables.SelectMany(variable => variable.Domain)
            .Concat(model.Model.Constraints.SelectMany(constraint => constraint.Linear?.Coeffs ?? []))
            .Max(number => Math.Abs((double)number));
}
