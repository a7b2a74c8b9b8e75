using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>Adds a user's constraints to a model, and leaves it as it was if one is refused.</summary>
internal sealed class UserRows(Solver solver)
{
    private readonly Dictionary<nint, int> columnByAddress = [];

    public void Add(LinearConstraint constraint)
    {
        if (LinearTerms.Sides(constraint) is not var (lower, expression, upper))
        {
            solver.Add(constraint)?.Dispose();
            return;
        }

        var terms = new LinearTerms(expression);
        (lower, upper) = (lower - terms.Constant, upper - terms.Constant);
        if (double.IsNaN(lower) || double.IsNaN(upper) || !terms.Coefficients.Values.All(double.IsFinite))
        {
            throw new ArgumentException("The constraint holds NaN or an infinite coefficient.", nameof(constraint));
        }

        if (!terms.Coefficients.Keys.All(IsOurs))
        {
            throw new ArgumentException(
                "The constraint holds a variable of another model, or one that has been disposed.",
                nameof(constraint)
            );
        }

        using var row = solver.MakeConstraint(lower, upper);
        foreach (var (variable, value) in terms.Coefficients)
        {
            // One variable can have several wrappers.
            row.SetCoefficient(variable, row.GetCoefficient(variable) + value);
        }
    }

    private bool IsOurs(Variable variable)
    {
        var address = WrapperFields.Address(variable).Handle;
        while (!columnByAddress.ContainsKey(address) && columnByAddress.Count < solver.NumVariables())
        {
            using var next = solver.Variable(columnByAddress.Count);
            columnByAddress.Add(WrapperFields.Address(next).Handle, columnByAddress.Count);
        }

        return columnByAddress.ContainsKey(address);
    }
}
