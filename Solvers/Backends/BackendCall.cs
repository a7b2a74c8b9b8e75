using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Solvers;

internal enum BackendStatus
{
    /// <summary>Out of time, with nothing usable.</summary>
    Nothing,

    /// <summary>
    /// It gave up with time to spare: numerical trouble, an invalid model, or a status outside the enum.
    /// </summary>
    Failed,

    /// <summary>A solution, and a bound only if <see cref="BackendAnswer.Bound"/> is set.</summary>
    Solution,

    Optimal,
    Infeasible,
}

/// <summary>What a backend can be believed to have said. The bound is in the model's units.</summary>
internal readonly record struct BackendAnswer(BackendStatus Status, double? Bound = null)
{
    public bool HasSolution => Status is BackendStatus.Optimal or BackendStatus.Solution;
}

/// <summary>One call of a linear backend, with a guard for each way in which it can mislead.</summary>
internal static class BackendCall
{
    // A backend may give up a little before its limit.
    private const double NearlyAll = 0.98;

    // CBC can stop well short of its limit while it has no solution, and then call the model infeasible.
    private const double CbcEarliestStop = 0.4;

    /// <param name="program">The model.</param>
    /// <param name="run">Its limits.</param>
    /// <param name="keep">Called while the model's variables hold a solution.</param>
    /// <param name="presolves">False asks for no presolve, which CBC cannot grant.</param>
    public static BackendAnswer Solve(LinearProgram program, SolveRun run, Action? keep = null, bool presolves = true)
    {
        return program.Settings.Backend == Backend.Cbc
            ? Cbc.Solve(run, Attempt)
            : Attempt(BackendParameters.TimeLimit(run).Remaining);

        BackendAnswer Attempt(TimeSpan limit)
        {
            var answer =
                limit.TotalMilliseconds < 1 ? new(BackendStatus.Nothing) : Call(program, run, limit, presolves);
            if (answer.HasSolution)
            {
                keep?.Invoke();
            }

            return answer;
        }
    }

    /// <summary>
    /// A stopped backend can still say optimal or infeasible, so neither counts then. Only SCIP and CP-SAT report a
    /// sound bound for an unfinished search.
    /// </summary>
    public static BackendAnswer Interpret(
        Solver.ResultStatus status,
        Solver solver,
        Backend? backend,
        bool wasStopped
    ) =>
        status switch
        {
            Solver.ResultStatus.OPTIMAL when !wasStopped => new(BackendStatus.Optimal, solver.Objective().Value()),
            Solver.ResultStatus.INFEASIBLE when !wasStopped => new(BackendStatus.Infeasible),
            Solver.ResultStatus.FEASIBLE when backend is Backend.Scip or Backend.CpSat => new(
                BackendStatus.Solution,
                solver.Objective().BestBound()
            ),
            Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE => new(BackendStatus.Solution),
            _ => new(wasStopped ? BackendStatus.Nothing : BackendStatus.Failed),
        };

    private static BackendAnswer Call(LinearProgram program, SolveRun run, TimeSpan limit, bool presolves)
    {
        var (solver, backend) = (program.Solver, program.Settings.Backend);

        // SCIP would go on from where its last solve ended, whatever the parameters now say.
        solver.Reset();
        using var parameters = BackendParameters.Apply(program, run, presolves);
        using var interrupter = new Interrupter(
            () => solver.InterruptSolve(),
            backend is Backend.Highs or Backend.Cbc ? default : run.Token
        );

        using var log = BackendLog.Of(run);

        // A limit of 0 would mean none.
        solver.SetTimeLimit(1 + (long)limit.TotalMilliseconds);
        var (clock, used) = (Stopwatch.StartNew(), Cbc.ProcessorTime);
        var status = solver.Solve(parameters);
        var share = (backend == Backend.Cbc ? Cbc.ProcessorTime - used : clock.Elapsed) / limit;
        var isUnfinishedCbc = backend == Backend.Cbc && status != Solver.ResultStatus.OPTIMAL;
        var wasStopped = share >= (isUnfinishedCbc ? CbcEarliestStop : NearlyAll) || run.Token.IsCancellationRequested;
        return UserParameters.Discounted(Interpret(status, solver, backend, wasStopped), solver, backend, run);
    }
}
