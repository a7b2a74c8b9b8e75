using System.Collections.Concurrent;
using Google.OrTools.Sat;

namespace FlowShopMip.Solvers;

/// <summary>Solves a copy of an interval model that holds a user's constraints, for each of its objectives in turn.</summary>
internal sealed class ExtendedIntervals
{
    private readonly ConcurrentStack<(IList<long> Values, Schedule Schedule)> solutions = [];
    private readonly Instance instance;
    private readonly IntervalFormulation model;
    private readonly IntervalGoal[] goals;
    private readonly IntervalGoal cost;
    private readonly GoalStanding? own;

    private ExtendedIntervals(Instance instance, CpSatModel given, IProgress<SolveProgress>? progress)
    {
        this.instance = instance;
        model = given.Intervals;
        goals = given.Goals;
        cost = IntervalGoal.Of(model.Total, maximizes: false);
        own =
            goals is [{ Maximizes: false } only] && only.IsSameSum(cost)
                ? null
                : new(instance, Array.ConvertAll(goals, goal => goal.Maximizes), progress);
    }

    private IList<long>? Best => solutions.FirstOrDefault().Values;

    public static SolveResult Solve(
        Instance instance,
        CpSatModel model,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var solver = new ExtendedIntervals(instance, model, progress);
        var method = new Method(IntervalCp.Name, MethodKind.Extended, "", solver.Run);
        model.Solution = null;
        var result = Runner.Solve(instance, method, options, progress, cancellation, solver.own);
        model.Solution = solver.solutions.FirstOrDefault(solution => solution.Schedule == result.Schedule).Values;
        return result;
    }

    private void Run(SolveRun run)
    {
        Mip.RecordBackend(run, Backend.CpSat);
        var copy = model.Copy();
        for (var level = 0; level < goals.Length && (level == 0 || Best is not null); level++)
        {
            copy.Model.Objective = goals[level].ToMinimize();
            Optimise(copy, level, level + 1 < goals.Length ? run.Share(ExtendedMip.ShareBeforeLater) : run);
            copy.Model.Constraints.AddRange(Best is { } best ? [goals[level].NoWorseThan(best)] : []);
        }

        var restsOnHorizon = own is null
            ? (run.Standing.Cost?.Value ?? double.PositiveInfinity) > model.LeastCostPastHorizon()
            : Best is null || !model.IsWide;
        if (restsOnHorizon)
        {
            run.Standing.Note(Horizons.Note(model.Horizon * model.TimeStep));
        }
    }

    private void Optimise(CpModel copy, int level, SolveRun run)
    {
        foreach (var start in level == 0 ? Starts.Unchecked(run) : [])
        {
            copy.ClearHints();
            IntervalCp.Hint(copy, model.Encode(start));
            Keep(
                IntervalCp.Any(copy, new() { ["fix_variables_to_their_hinted_value"] = "true" }, run.Share(0.3)),
                level,
                run
            );
        }

        if (Best is { } hint)
        {
            copy.Model.SolutionHint = new() { Vars = { Enumerable.Range(0, hint.Count) }, Values = { hint } };
        }

        var answer = IntervalCp.Search(copy, model.Tuning, run);
        if (answer.IsInfeasible && Best is not null)
        {
            throw new ContradictionException(
                $"{IntervalCp.Name} calls the model infeasible, after accepting a schedule."
            );
        }

        run.Standing.IsInfeasible = answer.IsInfeasible;
        if (answer.Solution is { } solution)
        {
            Keep(own is null ? solution : Earliest(copy, level, solution, run.Overtime()) ?? solution, level, run);
        }

        if (answer.Bound is { } bound)
        {
            Limit(level, goals[level].FromMinimized(bound), run);
        }
    }

    /// <summary>With the same choices and as good an objective, but without waiting that nothing calls for.</summary>
    private IList<long>? Earliest(CpModel solved, int level, IList<long> solution, SolveRun run)
    {
        var tidy = new CpModel();
        tidy.Model.MergeFrom(solved.Model.Clone());
        tidy.Model.Constraints.Add(goals[level].NoWorseThan(solution));
        tidy.Model.SolutionHint = null;
        foreach (var (variable, value) in tidy.Model.Variables.Zip(solution).Where(it => it.First.Domain is [0, 1]))
        {
            variable.Domain[0] = variable.Domain[1] = value;
        }

        tidy.Minimize(LinearExpr.Sum(model.AllEnds));
        return IntervalCp.Any(tidy, new() { ["max_deterministic_time"] = "0.5" }, run);
    }

    private void Keep(IList<long>? solution, int level, SolveRun run)
    {
        var sign = goals[level].Maximizes ? -1 : 1;
        if (solution is null || (Best is { } best && sign * ValueAt(level, solution) >= sign * ValueAt(level, best)))
        {
            return;
        }

        var (schedule, plan) = (model.DecodeTimes(solution), model.DecodePlan(solution));
        solutions.Push((solution, schedule));
        if (own is null)
        {
            run.Standing.Offer(schedule, IntervalCp.Name, plan);
        }

        own?.Take(schedule, plan, Vectors.Of(goals.Length, at => Shown(at, ValueAt(at, solution))), IntervalCp.Name);
    }

    private void Limit(int level, long bound, SolveRun run)
    {
        var (values, schedule) = solutions.First();
        var horizon = model.Horizon * model.TimeStep;
        if (own is null)
        {
            IntervalCp.RaiseBound(model, bound, run);
        }
        else if (IsRewardedForWaiting(level) && Horizons.IsReached(instance, schedule, (double)horizon))
        {
            run.Standing.Note(Horizons.ReachedNote(horizon));
        }
        else if (bound == ValueAt(level, values))
        {
            own.Prove(level);
        }
        else
        {
            own.Limit(level, Shown(level, bound));
        }
    }

    private bool IsRewardedForWaiting(int level) =>
        goals[level]
            .Terms.Any(term =>
                term.Value > 0 == goals[level].Maximizes
                && model.Model.Model.Variables[term.Variable].Domain[^1] >= model.Horizon / 2
            );

    private long ValueAt(int level, IList<long> solution) => goals[level].ValueAt(variable => solution[variable]);

    private Quantity Shown(int level, long value) =>
        goals[level].IsSameSum(cost) ? model.InUnits(value) : (decimal)value;
}
