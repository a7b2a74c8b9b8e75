using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// What is left of a user's model without its horizon: a relaxation that every schedule obeys, however late it ends.
/// </summary>
/// <param name="Instance">The instance that is modelled.</param>
/// <param name="Matrix">The user's rows and the formulation's lasting ones, with an objective to minimise.</param>
/// <param name="LastEnds">In every schedule, all the expressions of one of these equal the makespan.</param>
internal sealed record Outline(Instance Instance, ModelMatrix Matrix, ModelGoal[][] LastEnds)
{
    /// <summary>The time that 1 stands for in the model, and in every horizon that is given for it.</summary>
    public decimal TimeUnit { get; init; } = 1;

    /// <summary>The user's rows that hold only in some solutions, and so are not in the matrix.</summary>
    public ModelRow[] Conditions { get; init; } = [];

    /// <summary>The columns in constraints that are no rows at all.</summary>
    public IReadOnlySet<int> Entangled { get; init; } = new HashSet<int>();

    /// <summary>surplus ≥ 0</summary>
    public static ModelRow OwnRow(ModelGoal surplus) => ModelRow.NotNegative("outline", surplus) with { IsOwn = true };

    /// <summary>One relaxation for each way to end last. Its last column, which costs nothing, is the makespan.</summary>
    public IEnumerable<ModelMatrix> ByLastEnd() =>
        LastEnds.Select(ends =>
            Matrix with
            {
                Columns = [.. Matrix.Columns, new("last_end", 0, double.PositiveInfinity, IsInteger: false, Cost: 0)],
                Rows =
                [
                    .. Matrix.Rows,
                    .. ends.Select(end => new ModelRow(
                        "ends_last",
                        -end.Offset,
                        -end.Offset,
                        [.. end.Entries(), new(Matrix.Columns.Length, -1)]
                    )),
                ],
            }
        );
}
