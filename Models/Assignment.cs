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
    public static Assignment Solved(LinearProgram program)
    {
        var assignment = new Assignment();
        foreach (var variable in program.Variables)
        {
            if (variable.SolutionValue() is var value and not 0)
            {
                assignment[variable] = value;
            }
        }

        return assignment;
    }

    /// <summary>The values of the formulation's variables, as far as the columns go.</summary>
    public static Assignment Of(LinearProgram program, double[] columns)
    {
        var assignment = new Assignment();
        for (var column = 0; column < columns.Length; column++)
        {
            if (program.OwnVariable(column) is { } variable)
            {
                assignment[variable] = columns[column];
            }
        }

        return assignment;
    }

    public bool Has(Variable variable) => values.ContainsKey(variable);

    /// <summary>Takes over the other's values, where it has any.</summary>
    public Assignment With(Assignment? other)
    {
        foreach (var (variable, value) in other?.values ?? [])
        {
            values[variable] = value;
        }

        return this;
    }

    public double ValueOf(LinearExpr expression)
    {
        var terms = new LinearTerms(expression);
        return terms.Constant + terms.Coefficients.Sum(term => term.Value * this[term.Key]);
    }
}
