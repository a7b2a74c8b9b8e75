using System.Collections.Concurrent;
using Google.OrTools.Sat;

namespace FlowShopMip.Solvers;

/// <summary>Solves a copy of an interval model that holds a user's constraints, for each of its objectives in turn.</summary>
internal sealed class UserIntervalSolver : IGrowingModel
{
    private readonly ConcurrentStack<(IList<long> Values, Schedule Schedule)> solutions = [];
    private readonly List<ConstraintProto> keptGoals = [];
    private readonly IntervalGoal[] goals;
    private readonly IntervalGoal cost;
    private readonly UserObjectives? own;
    private IntervalCopy copy;
    private int[][]? starts;

    private UserIntervalSolver(Instance instance, CpSatModel given, IProgress<SolveProgress>? progress)
    {
        copy = new(instance, given);
        goals = given.Goals;
        cost = IntervalGoal.Of(given.Cost, maximizes: false);
        own =
            goals is [{ Maximizes: false } only] && only.IsSameSum(cost)
                ? null
                : new(instance, Array.ConvertAll(goals, goal => goal.Maximizes), progress);
    }

    public double Horizon => copy.Formulation.Horizon;

    public double? Best => Solution is { } solution ? Minimized(solution) : null;

    private IList<long>? Solution => solutions.FirstOrDefault().Values;

    private int Level => keptGoals.Count;

    private IntervalGoal Goal => goals[Level];

    public static SolveResult Solve(
        Instance instance,
        CpSatModel model,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var solver = new UserIntervalSolver(instance, model, progress);
        var method = new Method(IntervalCp.Name, MethodKind.Extended, "", solver.Run);
        model.Solution = null;
        var result = Runner.Solve(instance, method, options, progress, cancellation, solver.own);
        model.Solution = solver.solutions.FirstOrDefault(solution => solution.Schedule == result.Schedule).Values;
        return result;
    }

    public Outline Outline() => copy.OutlineOf(Goal, keptGoals);

    public void GrowTo(double horizon, SolveRun run) => copy = copy.Reaching(horizon, run.Token);

    public Finding Solve(SolveRun run)
    {
        var native = copy.Towards(Goal, keptGoals);
        foreach (var start in Level == 0 ? starts ??= [.. Starts.Unchecked(run)] : [])
        {
            native.ClearHints();
            IntervalCp.Hint(native, copy.Formulation.Encode(start));
            Keep(
                IntervalCp.Any(native, new() { ["fix_variables_to_their_hinted_value"] = "true" }, run.Share(0.3)),
                run
            );
        }

        if (Solution is { } hint)
        {
            native.Model.SolutionHint = new() { Vars = { Enumerable.Range(0, hint.Count) }, Values = { hint } };
        }

        var answer = IntervalCp.Search(native, copy.Formulation.Tuning, run);
        if (answer.IsInfeasible)
        {
            return Solution is null
                ? Finding.NoSchedule
                : throw new ContradictionException(
                    $"{IntervalCp.Name} calls the model infeasible, after accepting a schedule."
                );
        }

        if (answer.Solution is { } solution)
        {
            Keep(own is null ? solution : Earliest(native, solution, run.Overtime()) ?? solution, run);
        }

        // The objective is whole, so any bound above the value before it meets it.
        return answer.Bound is { } bound
            ? new(bound, IsSettled: bound == Minimized(Solution!)) { Slack = 0.999 }
            : Finding.Nothing;
    }

    private void Run(SolveRun run)
    {
        Mip.RecordBackend(run, Backend.CpSat);
        while (true)
        {
            var isLast = Level + 1 == goals.Length;
            Conclude(HorizonSearch.Run(this, isLast ? run : run.Share(UserMipSolver.ShareBeforeLater)), run);
            if (isLast || Solution is not { } best)
            {
                return;
            }

            keptGoals.Add(Goal.NoWorseThan(best));
        }
    }

    /// <summary>With the same choices and as good an objective, but without waiting that nothing calls for.</summary>
    private IList<long>? Earliest(CpModel solved, IList<long> solution, SolveRun run)
    {
        var tidy = new CpModel();
        tidy.Model.MergeFrom(solved.Model.Clone());
        tidy.Model.Constraints.Add(Goal.NoWorseThan(solution));
        tidy.Model.SolutionHint = null;
        foreach (var (variable, value) in tidy.Model.Variables.Zip(solution).Where(it => it.First.Domain is [0, 1]))
        {
            variable.Domain[0] = variable.Domain[1] = value;
        }

        tidy.Minimize(LinearExpr.Sum(copy.Formulation.AllEnds));
        return IntervalCp.Any(tidy, new() { ["max_deterministic_time"] = "0.5" }, run);
    }

    private void Keep(IList<long>? solution, SolveRun run)
    {
        if (solution is null || (Solution is { } best && Minimized(solution) >= Minimized(best)))
        {
            return;
        }

        var (schedule, plan) = (copy.Formulation.DecodeTimes(solution), copy.Formulation.DecodePlan(solution));
        solutions.Push(([.. solution.Take(copy.Width)], schedule));
        if (own is null)
        {
            run.Standing.Offer(schedule, IntervalCp.Name, plan);
        }

        own?.Take(
            schedule,
            plan,
            Array.ConvertAll(goals, goal => Shown(goal, goal.ValueAt(index => solution[index]))),
            IntervalCp.Name
        );
    }

    private void Conclude(Finding finding, SolveRun run)
    {
        run.Standing.IsInfeasible = finding.IsSettled && Solution is null;
        if (Math.Abs(finding.Bound) > long.MaxValue / 2)
        {
            return;
        }

        var bound = Goal.FromMinimized(
            finding.IsSettled ? Minimized(Solution!) : (long)Math.Ceiling(finding.Bound - 1e-6)
        );
        if (own is null)
        {
            IntervalCp.RaiseBound(copy.Formulation, bound, run);
        }
        else if (finding.IsSettled)
        {
            own.Prove(Level);
        }
        else
        {
            own.Limit(Level, Shown(Goal, bound));
        }
    }

    private long Minimized(IList<long> solution) =>
        (Goal.Maximizes ? -1 : 1) * (Goal.ValueAt(variable => solution[variable]) - Goal.Offset);

    private Quantity Shown(IntervalGoal goal, long value) =>
        goal.IsSameSum(cost) ? copy.Formulation.InUnits(value) : (decimal)value;
}
