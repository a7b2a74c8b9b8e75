using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>The common order: a literal for each pair of jobs.</summary>
internal sealed class OrderLiterals
{
    private readonly ShopVariables variables;
    private readonly BoolVar[][] before;
    private readonly int n;
    private readonly List<QueueLiterals> queues = [];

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

    public ILiteral Before(int a, int b) => a < b ? before[b][a] : before[a][b].Not();

    /// <summary>The order among the jobs that visit a machine.</summary>
    public QueueLiterals On(int i)
    {
        var jobs = variables.Shop.Machines[i].Visitors();
        if (queues.Find(it => it.Jobs.SequenceEqual(jobs)) is not { } queue)
        {
            queues.Add(queue = new(variables, this, i, jobs, suffix: jobs.Length == n ? "" : $"_m{i + 1}"));
        }

        return queue;
    }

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

    private IEnumerable<int> Others(int job) => Enumerable.Range(0, n).Where(other => other != job);
}
