using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>Adds a user's constraints to a model, and leaves it as it was if one is refused.</summary>
internal sealed class UserRows(Solver solver, UserColumns columns)
{
    // Kept apart, since OR-Tools can end the process over a name that it meets twice.
    private readonly Dictionary<int, string> names = [];

    public IReadOnlyDictionary<int, string> Names => names;

    public void Add(LinearConstraint constraint, string? name)
    {
        using var row = LinearTerms.Sides(constraint) is var (lower, expression, upper)
            ? Checked(lower, columns.Of(expression, nameof(constraint)), upper, nameof(constraint))
            : solver.Add(constraint);
        if (name is not null && row is not null)
        {
            names[row.Index()] = name;
        }
    }

    private Constraint Checked(double lower, ModelGoal terms, double upper, string parameter)
    {
        if (double.IsNaN(lower - terms.Offset) || double.IsNaN(upper - terms.Offset))
        {
            throw new ArgumentException("The constraint holds NaN or an infinite coefficient.", parameter);
        }

        var row = solver.MakeConstraint(lower - terms.Offset, upper - terms.Offset);
        columns.ForEach(terms, row.SetCoefficient);
        return row;
    }
}
