using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>Finds the columns of the variables in a user's expression. One variable can have several wrappers.</summary>
internal sealed class UserColumns(Solver solver)
{
    private readonly Dictionary<nint, int> columnByAddress = [];

    /// <exception cref="ArgumentException">It holds NaN, an infinite coefficient or another model's variable.</exception>
    public ModelGoal Of(LinearExpr expression, string parameter)
    {
        var (terms, costs) = (new LinearTerms(expression), new Dictionary<int, double>());
        if (double.IsNaN(terms.Constant) || !terms.Coefficients.Values.All(double.IsFinite))
        {
            throw new ArgumentException($"The {parameter} holds NaN or an infinite coefficient.", parameter);
        }

        foreach (var (variable, value) in terms.Coefficients)
        {
            var column =
                ColumnOf(variable)
                ?? throw new ArgumentException(
                    $"The {parameter} holds a variable of another model, or one that has been disposed.",
                    parameter
                );
            costs[column] = costs.GetValueOrDefault(column) + value;
        }

        return new(costs.Where(cost => cost.Value != 0).ToDictionary(), terms.Constant, Maximizes: false);
    }

    public void ForEach(ModelGoal terms, Action<Variable, double> use)
    {
        foreach (var (column, value) in terms.Costs)
        {
            using var variable = solver.Variable(column);
            use(variable, value);
        }
    }

    private int? ColumnOf(Variable variable)
    {
        var address = WrapperFields.Address(variable).Handle;
        while (!columnByAddress.ContainsKey(address) && columnByAddress.Count < solver.NumVariables())
        {
            using var next = solver.Variable(columnByAddress.Count);
            columnByAddress.Add(WrapperFields.Address(next).Handle, columnByAddress.Count);
        }

        return columnByAddress.TryGetValue(address, out var column) ? column : null;
    }
}
