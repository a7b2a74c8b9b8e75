using Google.OrTools.LinearSolver;

namespace FlowShopMip.Solvers;

/// <summary>
/// Narrows a model's time windows to the least and the most that its LP allows at no more than the best known cost.
/// Narrower windows tighten the LP, so it pays to do so more than once.
/// </summary>
internal sealed class WindowNarrowing
{
    private const int Rounds = 3;
    private const double Crumb = 1e-6;

    private readonly ModelMatrix matrix;
    private readonly LinearProgram lp;
    private readonly LoadedMatrix loaded;
    private readonly SolveRun run;

    private WindowNarrowing(ModelMatrix matrix, LinearProgram lp, SolveRun run)
    {
        this.matrix = matrix;
        this.lp = lp;
        this.run = run;
        loaded = new(matrix, lp);
    }

    /// <summary>Fewer jobs are proved sooner without it, and with more no proof comes of it.</summary>
    public static bool Pays(Instance instance) => instance.JobCount is >= 15 and <= 50;

    public static void Apply(LinearProgram program, SolveRun run)
    {
        for (var round = 0; round < Rounds && program.Windows.Count > 0 && !run.ShouldStop; round++)
        {
            if (run.Standing.Cost is not { } best)
            {
                return;
            }

            var matrix = NoDearerThan(MatrixReader.Read(program), best.Value);
            using var lp = new LinearProgram(run.Instance, new(ModelUse.Solve, Backend: null) { Stop = run.Token });
            var narrowing = new WindowNarrowing(matrix, lp, run);
            program.Windows.ForEach(window => narrowing.Narrow(window, program.ColumnOf(window.Variable)));
            RootRelaxation.Tighten(program, run);
        }
    }

    private static ModelMatrix NoDearerThan(ModelMatrix matrix, double cost)
    {
        var entries = matrix.Columns.Select((column, index) => new ModelEntry(index, column.Cost));
        var cutoff = new ModelRow(
            "cutoff",
            double.NegativeInfinity,
            cost - matrix.Offset,
            [.. entries.Where(entry => entry.Value != 0)]
        );
        return matrix with { Rows = [.. matrix.Rows, cutoff], Offset = 0 };
    }

    private void Narrow(TimeWindow window, int column)
    {
        var range = matrix.Columns[column];
        var lower = Math.Max(range.Lower, Math.Ceiling(Least(column, 1) - Crumb));
        var upper = Math.Min(range.Upper, Math.Floor(Crumb - Least(column, -1)));
        window.Variable.SetBounds(lower, upper);
        window.Tighten?.Invoke(lower, upper);
    }

    // The solver starts from its last basis. The bound rests on its duals alone, whatever its state.
    private double Least(int column, int sign)
    {
        if (run.IsOutOfTime || matrix.Columns[column].IsFixed)
        {
            return double.NegativeInfinity;
        }

        loaded.MinimizeOnly(column, sign);
        lp.Solver.SetTimeLimit(1 + (long)run.Remaining.TotalMilliseconds);
        if (lp.Solver.Solve() != Solver.ResultStatus.OPTIMAL)
        {
            return double.NegativeInfinity;
        }

        var aimed = matrix.WithColumns((it, index) => it with { Cost = index == column ? sign : 0 });
        return new RelaxedSolution(aimed, loaded.Values(), loaded.Duals()).Bound;
    }
}
