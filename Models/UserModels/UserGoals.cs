using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>A model's objectives in order of priority. The first is the solver's, however it was set.</summary>
internal sealed class UserGoals(LinearProgram program, UserColumns columns)
{
    private readonly List<ModelGoal> later = [];

    public void Replace(LinearExpr expression, bool maximizes)
    {
        var goal = Checked(expression, maximizes);
        using var objective = program.Solver.Objective();
        objective.Clear();
        columns.ForEach(goal, objective.SetCoefficient);
        objective.SetOffset(goal.Offset);
        objective.SetOptimizationDirection(maximizes);
        later.Clear();
    }

    public void Append(LinearExpr expression, bool maximizes) => later.Add(Checked(expression, maximizes));

    public ModelGoal[] All()
    {
        using var objective = program.Solver.Objective();
        var costs = new Dictionary<int, double>();
        for (var column = 0; column < program.Solver.NumVariables(); column++)
        {
            using var variable = program.Solver.Variable(column);
            if (objective.GetCoefficient(variable) is var cost and not 0)
            {
                costs[column] = cost;
            }
        }

        return [new(costs, objective.Offset(), objective.Maximization()), .. later];
    }

    public bool IsOnlyTheProblems(ModelGoal[] goals) =>
        goals is [var only] && only.IsSameAs(columns.Of(program.Objective, "objective"));

    private ModelGoal Checked(LinearExpr expression, bool maximizes) =>
        columns.Of(expression ?? throw new ArgumentNullException(nameof(expression)), nameof(expression)) is var goal
        && double.IsFinite(goal.Offset)
            ? goal with
            {
                Maximizes = maximizes,
            }
            : throw new ArgumentException("The expression is infinite.", nameof(expression));
}
