using System.Collections.Concurrent;
using static System.FormattableString;

namespace FlowShopMip.Solvers;

/// <summary>Solves a copy of a model that holds a user's constraints, for each of its objectives in turn.</summary>
internal sealed class ExtendedMip
{
    /// <summary>An objective's share of the time that is left, while others follow it.</summary>
    public const double ShareBeforeLater = 0.7;

    private const double WidestCosts = 1e10;

    private readonly ConcurrentStack<ModelSolution> solutions = [];
    private readonly MipModel model;
    private readonly ModelGoal[] goals;
    private readonly GoalStanding? own;

    private ExtendedMip(MipModel model, IProgress<SolveProgress>? progress)
    {
        this.model = model;
        goals = State.Use(State.Goals.All);
        own = State.Use(() => State.Goals.IsOnlyTheProblems(goals))
            ? null
            : new(model.Instance, Array.ConvertAll(goals, goal => goal.Maximizes), progress);
    }

    private ModelState State => model.State;

    public static SolveResult Solve(
        MipModel model,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var solver = new ExtendedMip(model, progress);
        var method = new Method(model.Method, MethodKind.Extended, "", solver.Run);
        model.State.Solution = null;
        var result = Runner.Solve(model.Instance, method, options, progress, cancellation, solver.own);
        model.State.Solution = solver.solutions.FirstOrDefault(solution => solution.Schedule == result.Schedule);
        return result;
    }

    /// <summary>A power of two that brings the least cost to about 1, where the backends' tolerances cannot hide it.</summary>
    private static double ScaleOf(ModelGoal goal)
    {
        var largest = goal.Costs.Values.Select(Math.Abs).DefaultIfEmpty(1).Max();
        var least = goal.Costs.Values.Select(Math.Abs).Where(cost => cost > 1e-14 * largest).DefaultIfEmpty(1).Min();
        return largest <= WidestCosts * least
            ? Math.ScaleB(1, -Math.ILogB(least))
            : throw new InputException(
                Invariant(
                    $"The objective is too ill-scaled to trust: its coefficients span a scale of {largest / least:0.#e0}. "
                ) + "Give its parts in order of priority, with ThenMinimize."
            );
    }

    private void Run(SolveRun run)
    {
        var matrix = State.Snapshot();
        for (var level = 0; level < goals.Length; level++)
        {
            Optimise(matrix, level, level + 1 < goals.Length ? run.Share(ShareBeforeLater) : run);
            if (!solutions.TryPeek(out var best))
            {
                return;
            }

            matrix = matrix with
            {
                Rows = [.. matrix.Rows, goals[level].NoWorseThan(best.Values, $"objective_{level + 1}")],
            };
        }
    }

    private void Optimise(ModelMatrix given, int level, SolveRun run)
    {
        var scale = own is null ? 1 : ScaleOf(goals[level]);
        var matrix = Waiting.Allowed(Cleaning.Of(given.Towards(goals[level], scale)), State.Program);
        if (own is not null && LinearRelaxation.IsUnbounded(matrix, IsTime, run))
        {
            throw new InputException("The objective has no limit. Bound its variables, or give the jobs a deadline.");
        }

        var prepared = PreparedModel.Of(matrix, State.Program, run.Instance);
        run = OnBackend(prepared, run);
        var keeper = new SolutionKeeper(model, matrix, prepared, solution => Report(solution, run))
        {
            Best = solutions.FirstOrDefault(),
            PrefersFineTimes = own is not null,
        };
        foreach (var start in level == 0 ? Starts.Unchecked(run) : [])
        {
            keeper.TryPlan(start, run.Share(0.3));
        }

        var answer = prepared.Solve(keeper.Best?.Values, run, solved => keeper.TrySolution(solved, run));
        if (answer.Status == BackendStatus.Infeasible && keeper.Best is not null)
        {
            throw new ContradictionException($"{model.Method} calls the model infeasible, after accepting a schedule.");
        }

        run.Standing.IsInfeasible = answer.Status == BackendStatus.Infeasible;
        if (IsClearOfHorizon(prepared, keeper.Best, run) && answer.Bound is { } bound && keeper.Best is { } best)
        {
            prepared.RequireScale(best.Values);

            // A backend works to a tolerance, so its optimum may lie a little to either side of the checked one.
            var objective = matrix.ObjectiveAt(best.Values);
            var below = Math.Max(keeper.Slack(objective), prepared.ObjectiveStep / 2);
            var above = Math.Max(below, 1e-7 * Math.Abs(objective));
            var isFinished = answer.Status == BackendStatus.Optimal;
            if (isFinished && bound >= objective - below && bound <= objective + above)
            {
                Prove(level, run);
                return;
            }

            Limit(level, (Math.Min(bound, objective) - above - SolutionKeeper.Precision) / scale, run);
            if (isFinished)
            {
                run.Standing.Note(
                    $"{prepared.Backend.Name()} finished, but its tolerances leave a gap to the checked value."
                );
            }
        }
    }

    private static bool IsTime(ModelColumn column) => column is { GrowsWithTime: true, IsInteger: false };

    private SolveRun OnBackend(PreparedModel prepared, SolveRun run)
    {
        Mip.RecordBackend(run, State.Program.Settings.Backend!.Value);
        if (prepared.Note is not { } note)
        {
            return run;
        }

        run.Standing.Backend = prepared.Backend.Name();
        run.Standing.Note(
            note + (run.Options.SolverOptions.Count > 0 ? " Your solver options were not passed on." : "")
        );
        return run.WithoutParameters();
    }

    /// <summary>Notes a horizon that the answer rests on. False if the horizon is what decides it.</summary>
    private bool IsClearOfHorizon(PreparedModel prepared, ModelSolution? best, SolveRun run)
    {
        // A schedule that ends past the horizon has a longer makespan than any within it.
        if (
            prepared.Horizon is not { } horizon
            || (own is null && best is not null && run.Instance.Objective == Objective.Makespan)
        )
        {
            return true;
        }

        var isDecisive =
            own is not null
            && best is not null
            && Array.Exists(prepared.Tightened.Columns, column => column.Cost < 0 && !column.IsInteger)
            && Horizons.IsReached(run.Instance, best.Schedule, horizon);
        var shown = Quantity.FromDouble(horizon);
        run.Standing.Note(isDecisive ? Horizons.ReachedNote(shown) : Horizons.Note(shown));
        return !isDecisive;
    }

    private void Report(ModelSolution solution, SolveRun run)
    {
        solutions.Push(solution);
        if (own is null)
        {
            run.Standing.Offer(solution.Schedule, model.Method, solution.Plan);
            return;
        }

        var values = Array.ConvertAll(goals, goal => Shown(goal.RoundedValue(column => solution.Values[column])));
        own.Take(solution.Schedule, solution.Plan, values, model.Method);
    }

    private Quantity Shown(double value) =>
        model.Instance.HasExactCosts && Math.Abs(value) is 0 or (> 1e-12 and < 1e15)
            ? (decimal)value
            : Quantity.FromDouble(value);

    private void Prove(int level, SolveRun run)
    {
        if (own is null)
        {
            run.Standing.RaiseBound(run.Standing.Cost!.Value, model.Method);
        }

        own?.Prove(level);
    }

    /// <summary>The bound is of the objective as it is minimised. A backend that has none may give a huge one.</summary>
    private void Limit(int level, double bound, SolveRun run)
    {
        if (own is null)
        {
            run.Standing.RaiseBound(Cost.Real(Math.Max(0, State.Program.CostOf(bound))), model.Method);
        }
        else if (bound > -1e18)
        {
            own.Limit(level, Quantity.FromDouble(goals[level].Maximizes ? -bound : bound));
        }
    }
}
