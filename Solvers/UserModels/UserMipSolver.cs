using System.Collections.Concurrent;
using static System.FormattableString;

namespace FlowShopMip.Solvers;

/// <summary>Solves a copy of a model that holds a user's constraints, for each of its objectives in turn.</summary>
internal sealed class UserMipSolver
{
    /// <summary>An objective's share of the time that is left, while others follow it.</summary>
    public const double ShareBeforeLater = 0.7;

    private const double WidestCosts = 1e10;

    private readonly ConcurrentStack<ModelSolution> solutions = [];
    private readonly MipModel model;
    private readonly ModelGoal[] goals;
    private readonly UserObjectives? own;

    private UserMipSolver(MipModel model, IProgress<SolveProgress>? progress)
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
        var solver = new UserMipSolver(model, progress);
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
        Mip.RecordBackend(run, State.Program.Settings.Backend!.Value);
        using var growing = new GrowingMip(model, own is not null, solution => Report(solution, run));
        foreach (var (level, goal) in goals.Index())
        {
            var scale = own is null ? 1 : ScaleOf(goal);
            var share = level + 1 < goals.Length ? run.Share(ShareBeforeLater) : run;
            growing.Aim(goal, scale, share);
            var finding = HorizonSearch.Run(growing, share);
            if (!finding.IsSettled)
            {
                Limit(level, finding.Bound / scale, run);
            }
            else if (growing.Best is null)
            {
                run.Standing.IsInfeasible = true;
            }
            else
            {
                Prove(level, run);
            }

            if (growing.Best is null)
            {
                return;
            }
        }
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
        if (bound < -1e18)
        {
            return;
        }

        if (own is null)
        {
            run.Standing.RaiseBound(Cost.Real(Math.Max(0, State.Program.CostOf(bound))), model.Method);
        }
        else
        {
            own.Limit(level, Quantity.FromDouble(goals[level].Maximizes ? -bound : bound));
        }
    }
}
