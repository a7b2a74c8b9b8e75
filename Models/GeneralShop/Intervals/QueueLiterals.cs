using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>
/// The common order among the jobs that visit a machine: their positions there, and a literal for each direct
/// succession where a feature asks. Machines with the same visitors share one.
/// </summary>
internal sealed class QueueLiterals(ShopVariables variables, OrderLiterals order, int[] jobs, string suffix)
{
    private Dictionary<(int From, int To), BoolVar>? next;

    public int[] Jobs => jobs;

    /// <summary>By job, from 0: position[j] = Σa before[a,j].</summary>
    public IReadOnlyDictionary<int, IntVar> Position =>
        field ??= jobs.ToDictionary(
            j => j,
            j => jobs.Length == variables.JobCount ? order.Position[j] : AddPosition(j)
        );

    public IEnumerable<int> Others(int job) => jobs.Where(other => other != job);

    public ILiteral Before(int a, int b) => order.Before(a, b);

    /// <summary>Whether b comes directly after a.</summary>
    public BoolVar Next(int a, int b) => (next ??= AddCircuit())[(a, b)];

    private int PositionIn(JobTiming timing, int job) =>
        jobs.Length == variables.JobCount
            ? timing.Position[job]
            : jobs.Count(other => timing.Position[other] < timing.Position[job]);

    private IntVar AddPosition(int j)
    {
        var position = variables.Integer($"position_j{j + 1}{suffix}", jobs.Length - 1, it => PositionIn(it, j));
        variables.Model.Add(position == LinearExpr.Sum(Others(j).Select(a => Before(a, j))));
        return position;
    }

    /// <summary>A circuit through the jobs and one more node, with next[a,b] ⇒ position[b] = position[a] + 1.</summary>
    private Dictionary<(int From, int To), BoolVar> AddCircuit()
    {
        var (arcs, outside) = (new Dictionary<(int From, int To), BoolVar>(), variables.JobCount);
        var circuit = variables.Model.AddCircuit();
        int[] nodes = [.. jobs, outside];
        foreach (var (from, a) in nodes.Index())
        {
            foreach (var (to, b) in nodes.Index().Where(it => it.Index != from))
            {
                var arc = variables.Boolean(
                    $"next_{a + 1}_{b + 1}{suffix}",
                    it =>
                        (a == outside ? -1 : PositionIn(it, a)) + 1 == (b == outside ? jobs.Length : PositionIn(it, b))
                );
                arcs[(a, b)] = arc;
                circuit.AddArc(from, to, arc);
                if (a != outside && b != outside)
                {
                    variables.Model.AddImplication(arc, Before(a, b));
                    variables.Model.Add(Position[b] == Position[a] + 1).OnlyEnforceIf(arc);
                }
            }
        }

        return arcs;
    }
}
