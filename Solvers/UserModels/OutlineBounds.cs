namespace FlowShopMip.Solvers;

/// <summary>What the LPs of a model's outline say of the schedules that its horizon leaves out.</summary>
internal sealed class OutlineBounds(Outline given, SolveRun run)
{
    private readonly Outline outline = given with { Matrix = Cleaning.Of(given.Matrix) };

    public decimal TimeUnit => outline.TimeUnit;

    public Reach Reach() => SufficientHorizon.Of(outline, Least);

    /// <summary>A bound on the objective of every schedule that ends after the horizon.</summary>
    public double Past(double horizon) =>
        LeastOfAll(matrix =>
            matrix with
            {
                Columns = [.. matrix.Columns[..^1], matrix.Columns[^1] with { Lower = horizon }],
            }
        );

    /// <summary>A time by which every schedule ends, or every one that is no worse than a known value.</summary>
    public double LatestEnd(double? known) =>
        -LeastOfAll(matrix =>
        {
            var costs = ModelGoal.Of(matrix);
            var asGood = new ModelRow(
                "as_good",
                double.NegativeInfinity,
                known - costs.Offset ?? double.PositiveInfinity,
                costs.Entries()
            );
            var latest = ModelGoal.Sum([new(matrix.Columns.Length - 1, -1)]);
            return matrix.Towards(latest) with { Rows = [.. matrix.Rows, asGood] };
        });

    private double LeastOfAll(Func<ModelMatrix, ModelMatrix> change)
    {
        var least = double.PositiveInfinity;
        foreach (var matrix in outline.ByLastEnd().TakeWhile(_ => least > double.NegativeInfinity))
        {
            least = Math.Min(least, Least(change(matrix)));
        }

        return least;
    }

    private double Least(ModelMatrix matrix)
    {
        var (status, solution) = run.IsOutOfTime ? default : LinearRelaxation.Solve(matrix, run.Untuned());

        // GLOP also says infeasible where it only knows that there is no optimum.
        var isEmpty =
            status == BackendStatus.Infeasible
            && LinearRelaxation.Solve(matrix.Towards(ModelGoal.Sum([])), run.Untuned()).Status == status;
        return solution?.Bound ?? (isEmpty ? double.PositiveInfinity : double.NegativeInfinity);
    }
}
