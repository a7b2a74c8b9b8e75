namespace FlowShopMip.Solvers;

/// <summary>
/// Solves a model's LP ahead of its backend, which may never get that far or may not tell. Its bound stands whatever
/// follows, and its reduced costs rule out what cannot match the best schedule.
/// </summary>
internal static class RootRelaxation
{
    private const double MostOfTheTime = 0.6;

    public static void Tighten(LinearProgram program, SolveRun run)
    {
        var matrix = MatrixReader.Read(program);
        if (LinearRelaxation.Solve(matrix, run.Share(MostOfTheTime).Untuned()).Solution is not { } lp)
        {
            return;
        }

        var bound = Math.Max(0, lp.Bound);
        run.Standing.RaiseBound(
            run.Instance.HasExactCosts ? SolverValues.RoundedUp(bound) : Cost.Real(bound),
            Mip.StrongName
        );
        if (run.Standing.Cost is not { } best)
        {
            return;
        }

        // Schedules as good as the best stay, so that the warm start does.
        var room = (best.Value * (1 + 1e-7)) + 1e-6 - lp.Bound;
        foreach (var (index, column) in matrix.Columns.Index().Where(it => it.Item.IsInteger))
        {
            var cost = lp.ReducedCosts[index];
            var steps = Math.Floor(room / Math.Abs(cost));
            if (steps < column.Upper - column.Lower)
            {
                program
                    .Variables[index]
                    .SetBounds(
                        cost > 0 ? column.Lower : column.Upper - steps,
                        cost > 0 ? column.Lower + steps : column.Upper
                    );
            }
        }
    }
}
