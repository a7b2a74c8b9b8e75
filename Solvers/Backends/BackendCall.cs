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
internal readonly record struct BackendAnswer(BackendStatus Status, double? Bound = null);

/// <summary>One call of a linear backend, with a guard for each way in which it can mislead.</summary>
internal static class BackendCall
{
    // CBC keeps its state in globals.
    private static readonly SemaphoreSlim CbcTurn = new(1);

    public static BackendAnswer Solve(LinearProgram program, SolveRun run, bool presolves = true)
    {
        var (solver, backend) = (program.Solver, program.Settings.Backend);
        if (backend == Backend.Cbc)
        {
            CbcTurn.Wait(run.Token);
        }

        try
        {
            using var parameters = BackendParameters.Apply(program, run, presolves);
            using var interrupter = new Interrupter(
                () => solver.InterruptSolve(),
                backend is Backend.Highs or Backend.Cbc ? default : run.Token
            );
            using var signals = backend == Backend.Cbc ? InterruptSignal.Preserve() : null;
            var limit = BackendParameters.TimeLimit(run);
            if (limit.Remaining.TotalMilliseconds < 1)
            {
                return new(BackendStatus.Nothing);
            }

            // A limit of 0 would mean none.
            solver.SetTimeLimit(1 + (long)limit.Remaining.TotalMilliseconds);
            var status = solver.Solve(parameters);
            return Interpret(status, solver, backend, wasStopped: limit.IsOutOfTime);
        }
        finally
        {
            if (backend == Backend.Cbc)
            {
                CbcTurn.Release();
            }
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
}
