using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>A value for every variable of a formulation. Those not set are 0.</summary>
internal sealed class Assignment
{
    private readonly Dictionary<Variable, double> values = new(ReferenceEqualityComparer.Instance);

    public double this[Variable variable]
    {
        get => values.GetValueOrDefault(variable);
        set => values[variable] = value;
    }

    /// <summary>The solution that the program's backend has just found.</summary>
    public static Assignment Solved(LinearProgram program) =>
        Of(program, column => program.Variables[column].SolutionValue());

    public static Assignment Of(LinearProgram program, Func<int, double> valueOfColumn)
    {
        var assignment = new Assignment();
        for (var column = 0; column < program.Variables.Count; column++)
        {
            if (valueOfColumn(column) is var value and not 0)
            {
                assignment[program.Variables[column]] = value;
            }
        }

        return assignment;
    }

    public double ValueOf(LinearExpr expression)
    {
        var terms = new LinearTerms(expression);
        return terms.Constant + terms.Coefficients.Sum(term => term.Value * this[term.Key]);
    }
}
