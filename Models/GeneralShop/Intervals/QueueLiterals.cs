using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>The common order among the jobs that visit a machine. Machines with the same visitors share one.</summary>
internal sealed class QueueLiterals(ShopVariables variables, OrderLiterals order, int i, int[] jobs, string suffix)
    : Successions(variables, i, jobs, suffix)
{
    public ILiteral Before(int a, int b) => order.Before(a, b);

    protected override Dictionary<int, IntVar> AddPositions() =>
        Jobs.ToDictionary(j => j, j => Jobs.Length == Variables.JobCount ? order.Position[j] : AddPosition(j));

    /// <summary>next[a,b] ⇒ before[a,b] ∧ position[b] = position[a] + 1</summary>
    protected override void AddSuccession(int a, int b, BoolVar arc)
    {
        Variables.Model.AddImplication(arc, Before(a, b));
        Variables.Model.Add(Position[b] == Position[a] + 1).OnlyEnforceIf(arc);
    }

    /// <summary>position[j] = Σa before[a,j]</summary>
    private IntVar AddPosition(int j)
    {
        var position = NewPosition(j);
        Variables.Model.Add(position == LinearExpr.Sum(Others(j).Select(a => Before(a, j))));
        return position;
    }
}
