using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>The common order: a literal for each pair of jobs, and for each direct succession where a feature asks.</summary>
internal sealed class OrderLiterals
{
    private readonly ShopVariables variables;
    private readonly BoolVar[][] before;
    private readonly int n;
    private BoolVar?[,]? next;

    /// <summary>position[j] = Σa before[a,j]. Positions that all differ make the pairs one order.</summary>
    public OrderLiterals(ShopVariables variables)
    {
        this.variables = variables;
        n = variables.JobCount;
        before = Vectors.Of(
            n,
            b =>
                Vectors.Of(
                    b,
                    a => variables.Boolean($"j{a + 1}_before_j{b + 1}", it => it.Position[a] < it.Position[b])
                )
        );
        Position = Vectors.Of(n, j => variables.Integer($"position_j{j + 1}", n - 1, timing => timing.Position[j]));
        variables.Model.AddAllDifferent(Position);
        for (var j = 0; j < n; j++)
        {
            var job = j;
            variables.Model.Add(Position[j] == LinearExpr.Sum(Others(j).Select(a => Before(a, job))));
            Array.ForEach(variables.Shop.Precedence.Predecessors[j], a => variables.Model.AddBoolOr([Before(a, job)]));
        }
    }

    /// <summary>From 0.</summary>
    public IntVar[] Position { get; }

    public IEnumerable<int> Others(int job) => Enumerable.Range(0, n).Where(other => other != job);

    public ILiteral Before(int a, int b) => a < b ? before[b][a] : before[a][b].Not();

    /// <summary>Whether b comes directly after a.</summary>
    public BoolVar Next(int a, int b) => (next ??= AddCircuit())[a, b]!;

    /// <summary>
    /// Helps a search along: no three jobs in a circle, equal jobs in order, and positions filled from the first.
    /// </summary>
    public void Guide(Twins twins)
    {
        for (var a = 0; a < n; a++)
        {
            for (var b = a + 1; b < n; b++)
            {
                foreach (var c in Others(b).Where(job => job > a))
                {
                    variables.Model.AddBoolOr([Before(b, a), Before(c, b), Before(a, c)]);
                }
            }
        }

        variables.Model.AddBoolAnd(twins.Pairs.Select(pair => Before(pair.First, pair.Second)));
        variables.Model.AddDecisionStrategy(
            Position,
            DecisionStrategyProto.Types.VariableSelectionStrategy.ChooseLowestMin,
            DecisionStrategyProto.Types.DomainReductionStrategy.SelectMinValue
        );
    }

    /// <summary>A circuit through the jobs and one more node, n, with next[a,b] ⇒ position[b] = position[a] + 1.</summary>
    private BoolVar?[,] AddCircuit()
    {
        var arcs = new BoolVar?[n + 1, n + 1];
        var circuit = variables.Model.AddCircuit();
        for (var from = 0; from <= n; from++)
        {
            foreach (var b in Enumerable.Range(0, n + 1).Where(to => to != from))
            {
                var a = from;
                var arc = variables.Boolean(
                    $"next_{a + 1}_{b + 1}",
                    it => (a == n ? -1 : it.Position[a]) + 1 == (b == n ? n : it.Position[b])
                );
                arcs[a, b] = arc;
                circuit.AddArc(a, b, arc);
                if (a < n && b < n)
                {
                    variables.Model.AddImplication(arc, Before(a, b));
                    variables.Model.Add(Position[b] == Position[a] + 1).OnlyEnforceIf(arc);
                }
            }
        }

        return arcs;
    }
}
