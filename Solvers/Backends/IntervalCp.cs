using System.Globalization;
using Google.OrTools.Sat;

namespace FlowShopMip.Solvers;

/// <param name="Solution">A value for each variable, if it found any.</param>
/// <param name="Bound">On the objective's terms, without its constant. The bound that it gives as a double can fall short.</param>
/// <param name="IsInfeasible">Whether it showed that there is no solution.</param>
internal readonly record struct IntervalAnswer(IList<long>? Solution, long? Bound, bool IsInfeasible);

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

        var answer = Search(model.Model, model.Tuning, run);
        if (answer.Solution is { } solution)
        {
            run.Offer(model.DecodePlan(solution));
        }

        if (answer.IsInfeasible)
        {
            run.Standing.RaiseBound(Mip.NoSchedule(run, Name), Name);
        }
        else if (answer.Bound is { } bound)
        {
            RaiseBound(model, bound + model.Model.Model.Objective.Offset, run);
        }
    }

    public static void RaiseBound(IntervalFormulation model, double total, SolveRun run)
    {
        var bound = model.CostOf(Math.Max(0, total));
        run.Standing.RaiseBound(double.IsInteger(bound) ? Cost.Exact((long)bound) : Cost.Real(bound), Name);
    }

    public static void Hint(CpModel model, List<(IntVar Variable, long Value)> values) =>
        values.ForEach(hint => model.AddHint(hint.Variable, hint.Value));

    public static IntervalAnswer Search(CpModel native, IReadOnlyDictionary<string, string> tuning, SolveRun run)
    {
        var response = Call(native, tuning, run, presolves: true);
        response =
            response?.Status == CpSolverStatus.Infeasible ? Call(native, tuning, run, presolves: false) : response;
        if (response?.Status == CpSolverStatus.ModelInvalid)
        {
            throw new InputException($"CP-SAT rejects the model: {response.SolutionInfo}");
        }

        var isSound = UserParameters.FirstUnsound(run, Backend.CpSat) is null;
        if (response?.Status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            return new(null, null, IsInfeasible: isSound && response?.Status == CpSolverStatus.Infeasible);
        }

        run.Standing.CountNodes(response.NumBranches);

        // A stopped solve can say optimal without being so, and then its bound is the schedule's own value.
        var hasBound = isSound && (response.Status == CpSolverStatus.Feasible || !run.Token.IsCancellationRequested);
        return new(response.Solution, hasBound ? response.InnerObjectiveLowerBound : null, IsInfeasible: false);
    }

    /// <summary>A solution of a side solve, if one try gives any.</summary>
    public static IList<long>? Any(CpModel native, Dictionary<string, string> tuning, SolveRun run) =>
        Call(native, tuning, run.Untuned(), presolves: true)
            is { Status: CpSolverStatus.Optimal or CpSolverStatus.Feasible } found
            ? found.Solution
            : null;

    private static CpSolverResponse? Call(
        CpModel model,
        IReadOnlyDictionary<string, string> tuning,
        SolveRun run,
        bool presolves
    )
    {
        if (run.IsOutOfTime)
        {
            return null;
        }

        var usual = BackendParameters.CpSat(run, LargestNumber(model), presolves);
        usual["max_time_in_seconds"] = BackendParameters
            .TimeLimit(run)
            .Remaining.TotalSeconds.ToString("F4", CultureInfo.InvariantCulture);
        using var solver = new CpSolver
        {
            StringParameters = BackendParameters.Text(Backend.CpSat, usual, tuning, run),
        };
        using var interrupter = new Interrupter(solver.StopSearch, run.Token);
        using var log = BackendLog.Of(run);
        return solver.Solve(model) == CpSolverStatus.Infeasible && run.IsOutOfTime ? null : solver.Response;
    }

    private static double LargestNumber(CpModel model) =>
        model
            .Model.Variables.SelectMany(variable => variable.Domain)
            .Concat(model.Model.Constraints.SelectMany(constraint => constraint.Linear?.Coeffs ?? []))
            .Max(number => Math.Abs((double)number));
}
