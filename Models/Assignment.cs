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
}
