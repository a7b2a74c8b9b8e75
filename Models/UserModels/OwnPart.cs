using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>The variables and constraints of a native CP-SAT model that are the formulation's, and not the user's.</summary>
internal sealed class OwnPart
{
    private readonly Dictionary<int, long> upperByVariable = [];

    public HashSet<int> Constraints { get; } = [];

    /// <summary>Claims all from these numbers on.</summary>
    public void Add(CpModel model, int firstVariable, int firstConstraint)
    {
        var (variables, constraints) = (model.Model.Variables, model.Model.Constraints);
        for (var variable = firstVariable; variable < variables.Count; variable++)
        {
            upperByVariable[variable] = variables[variable].Domain[^1];
        }

        Constraints.UnionWith(Enumerable.Range(firstConstraint, constraints.Count - firstConstraint));
    }

    public bool HasVariable(int variable) => upperByVariable.ContainsKey(variable);

    /// <summary>Whether a variable's upper bound is still the formulation's.</summary>
    public bool SetsUpper(CpModelProto model, int variable) =>
        upperByVariable.TryGetValue(variable, out var upper) && model.Variables[variable].Domain[^1] == upper;
}
