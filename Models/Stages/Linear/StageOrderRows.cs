using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>The orders at one stage: y[a,b] = 1 if jobs a and b share a machine, and a comes first.</summary>
internal sealed class StageOrderRows
{
    private readonly HintedRows<JobTiming> rows;
    private readonly Dictionary<(OperationRows First, OperationRows Second), Variable> y = [];

    /// <summary>x[a,i] + x[b,i] − 1 ≤ y[a,b] + y[b,a] ≤ 1;  Σi z[i,a,b] ≤ y[a,b]</summary>
    public StageOrderRows(HintedRows<JobTiming> rows, OperationRows[] own, TurnRows?[] machines)
    {
        (this.rows, Operations) = (rows, own);
        foreach (var (a, b) in own.SelectMany((second, k) => own[..k].Select(first => (first, second))))
        {
            int[] shared = [.. a.X.Keys.Where(b.X.ContainsKey)];
            if (shared is [])
            {
                continue;
            }

            var (isOrdered, name) = (AddOrder(a, b, shared, machines) + AddOrder(b, a, shared, machines), Name(a, b));
            rows.Add($"one_order_{name}", isOrdered <= 1);
            Array.ForEach(shared, i => rows.Add($"ordered_{name}_m{i + 1}", isOrdered >= a.X[i] + b.X[i] - 1));
        }
    }

    public OperationRows[] Operations { get; }

    public static string Name(OperationRows a, OperationRows b) => $"j{a.Operation.Job + 1}_{b.Operation.Name}";

    /// <summary>Null if they cannot share a machine.</summary>
    public Variable? Before(OperationRows a, OperationRows b) => y.GetValueOrDefault((a, b));

    /// <summary>Σa least p[a] y[a,b], the work that comes before b on its machine.</summary>
    public LinearExpr WorkBefore(OperationRows b) => Work(Operations, a => Before(a, b));

    /// <summary>Likewise the work of some operations that comes after a.</summary>
    public LinearExpr WorkAfter(OperationRows a, IEnumerable<OperationRows> some) => Work(some, b => Before(a, b));

    private LinearExpr Work(IEnumerable<OperationRows> some, Func<OperationRows, Variable?> counts) =>
        Sum(some.Select(it => counts(it) is { } binary ? rows.Units(it.Operation.Shortest) * binary : Zero));

    /// <summary>y[a,b] ⇒ s[b] ≥ c[a] ∧ v[b] ≥ u[a], and if both can be empty rank[b] &gt; rank[a]</summary>
    private Variable AddOrder(OperationRows a, OperationRows b, int[] shared, TurnRows?[] machines)
    {
        var (first, second, name) = (a.Operation, b.Operation, Name(a, b));
        var isSo = y[(a, b)] = rows.Binary(
            $"y_{name}",
            it => first.In(it).Machine == second.In(it).Machine && first.In(it).Place < second.In(it).Place
        );
        rows.Program.AddSwitched($"machine_order_{name}", b.S - a.C, rows.Units(a.Latest - second.Head), 1 - isSo);
        if (a.HasOwnTurn || b.HasOwnTurn)
        {
            rows.Program.AddSwitched($"turn_order_{name}", b.V - a.U, rows.Units(a.Latest), 1 - isSo);
        }

        if (a.Rank is not null && b.Rank is not null)
        {
            rows.Add($"rank_order_{name}", b.Rank - a.Rank >= 1 - ((rows.Shop.OperationCount + 1) * (1 - isSo)));
        }

        if (shared.Select(i => machines[i]!.Next(first.Job, second.Job)).OfType<Variable>().ToArray() is [_, ..] direct)
        {
            rows.Add($"next_is_later_{name}", Sum(direct) <= isSo);
        }

        return isSo;
    }
}
