using System.Diagnostics;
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

    /// <summary>
    /// A search is not given up before it has had this many times as long as its model took to build.
    /// </summary>
    private const int SearchPerBuild = 10;

    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(0.25);

    public static Method Method =>
        new(Name, MethodKind.Exact, "Intervals and no-overlap in native CP-SAT", Solve) { Backends = [Backend.CpSat] };

    private static void Solve(SolveRun run)
    {
        Mip.RecordBackend(run, Backend.CpSat);
        if (run.Options.WarmStart)
        {
            Starts.Warm(run);
        }

        var patience = FirstPatience;
        while (IsOvertaken(run, patience) && !run.ShouldStop)
        {
            patience *= 2;
        }
    }

    /// <summary>
    /// Solves a model from the best schedule so far. True if that was ended by what another thread found.
    /// </summary>
    private static bool IsOvertaken(SolveRun run, TimeSpan patience)
    {
        // The hint and the cost must be of one schedule, whatever other threads offer meanwhile.
        var (start, clock) = (run.Standing.Plan, Stopwatch.StartNew());
        var cost = start is null ? Cost.Invalid : run.Instance.Evaluate(start);
        var settings = new ModelSettings(ModelUse.Solve, Backend.CpSat)
        {
            // A hybrid shop's model keeps nothing dearer, and without a hint CP-SAT may find nothing as cheap.
            KnownCost =
                start is not null ? cost.Value
                : run.Instance is HybridFlowShopInstance ? null
                : Starts.KnownCost(run),
            Stop = run.Token,
        };
        var model = IntervalFormulation.Of(run.Instance, settings);
        if (start is not null)
        {
            Hint(model.Model, model.Encode(start));
        }

        using var watch = new SearchWatch(model, cost, patience + (SearchPerBuild * clock.Elapsed), run);
        bool wasStopped;
        try
        {
            Report(Search(model.Model, model.Tuning, watch.Run, watch), model, run);
        }
        finally
        {
            wasStopped = watch.End();
        }

        return wasStopped;
    }

    private static void Report(IntervalAnswer answer, IntervalFormulation model, SolveRun run)
    {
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

    public static IntervalAnswer Search(
        CpModel native,
        IReadOnlyDictionary<string, string> tuning,
        SolveRun run,
        SolutionCallback? onSolution = null
    )
    {
        var response = Call(native, tuning, run, presolves: true, onSolution);
        response =
            response?.Status == CpSolverStatus.Infeasible
                ? Call(native, tuning, run, presolves: false, onSolution)
                : response;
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
        bool presolves,
        SolutionCallback? onSolution = null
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
        return solver.Solve(model, onSolution) == CpSolverStatus.Infeasible && run.IsOutOfTime ? null : solver.Response;
    }

    private static double LargestNumber(CpModel model) =>
        model
            .Model.Variables.SelectMany(variable => variable.Domain)
            .Concat(model.Model.Constraints.SelectMany(constraint => constraint.Linear?.Coeffs ?? []))
            .Max(number => Math.Abs((double)number));
}
