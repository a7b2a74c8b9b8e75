using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>
/// Implied constraints that give mean flow time a tight LP. x[j,k] is true if job j is the k-th to leave, which it does
/// at C[k]; y[j,k,o,m] if its operation o then runs on machine m; and L[m,k] is that machine's work on the first k.
/// </summary>
internal sealed class CompletionOrder
{
    private readonly VersatileShop shop;
    private readonly VersatileIntervals intervals;
    private readonly CpModel model;
    private readonly Twins twins;
    private readonly int n;
    private readonly BoolVar[][] x;
    private readonly BoolVar[][][][] y;
    private readonly IntVar[] completion;
    private readonly IntVar[][] load;

    public CompletionOrder(VersatileShop shop, VersatileIntervals intervals)
    {
        this.shop = shop;
        this.intervals = intervals;
        model = intervals.Model;
        n = shop.JobCount;
        twins = new(n, j => [shop.Time(j, 0, 0), shop.Time(j, 0, 1), shop.Time(j, 1, 0), shop.Time(j, 1, 1)]);
        x = Vectors.Of(n, j => Vectors.Of(n, k => model.NewBoolVar($"x_j{j + 1}_k{k + 1}")));
        completion = Vectors.Of(n, k => model.NewIntVar(0, intervals.Horizon, $"completion_k{k + 1}"));
        y = Vectors.Of(
            n,
            j =>
                Vectors.Of(
                    n,
                    k =>
                        Vectors.Of(
                            2,
                            o => Vectors.Of(2, m => model.NewBoolVar($"y_j{j + 1}_k{k + 1}_o{o + 1}_m{m + 1}"))
                        )
                )
        );
        load = Vectors.Of(2, m => Vectors.Of(n, k => model.NewIntVar(0, intervals.Horizon, $"load_m{m + 1}_k{k + 1}")));
        for (var index = 0; index < n; index++)
        {
            AddJob(index);
            AddPosition(index);
        }

        model.Add(LinearExpr.Sum(completion) == LinearExpr.Sum(intervals.JobEnds));
        foreach (var (first, second) in twins.Pairs)
        {
            model.Add(intervals.JobEnds[first] <= intervals.JobEnds[second]);
        }

        var jobs = Enumerable.Range(0, n);
        model.AddDecisionStrategy(
            jobs.SelectMany(k => jobs.SelectMany(j => new[] { x[j][k], y[j][k][0][0], y[j][k][1][0] })),
            DecisionStrategyProto.Types.VariableSelectionStrategy.ChooseFirst,
            DecisionStrategyProto.Types.DomainReductionStrategy.SelectMaxValue
        );
    }

    public LinearExpr Total => LinearExpr.Sum(completion);

    /// <summary>The same plan with equal jobs leaving in the order of their numbers.</summary>
    public int[] WithTwinsInOrder(int[] plan)
    {
        var substitutes = twins.Substitutes(JobOrders.Ascending(EndsOf(plan)));
        return Array.ConvertAll(plan, step => VersatileShop.Step(substitutes[step / 2], step % 2));
    }

    public IEnumerable<(IntVar Variable, long Value)> Encode(int[] plan)
    {
        var (ends, routes) = (EndsOf(plan), shop.RoutesOf(plan));
        var work = new long[2];
        foreach (var (k, leaving) in JobOrders.Ascending(ends).Index())
        {
            yield return (completion[k], ends[leaving]);
            for (var m = 0; m < 2; m++)
            {
                yield return (load[m][k], work[m] += shop.Load(leaving, routes[leaving], m));
            }

            for (var j = 0; j < n; j++)
            {
                yield return (x[j][k], j == leaving ? 1 : 0);
                for (var choice = 0; choice < 4; choice++)
                {
                    var (o, m) = Math.DivRem(choice, 2);
                    yield return (y[j][k][o][m], j == leaving && VersatileShop.MachineOf(routes[j], o) == m ? 1 : 0);
                }
            }
        }
    }

    private long[] EndsOf(int[] plan)
    {
        var ends = new long[n];
        shop.Run(plan, (job, _, _, _, end) => ends[job] = end);
        return ends;
    }

    /// <summary>Σk x[j,k] = 1;  Σm y[j,k,o,m] = x[j,k];  Σk y[j,k,o,m] = runsOn[j,o,m];  x[j,k] ⇒ C[k] = end[j]</summary>
    private void AddJob(int j)
    {
        model.AddExactlyOne(x[j]);
        for (var k = 0; k < n; k++)
        {
            model.Add(completion[k] == intervals.JobEnds[j]).OnlyEnforceIf(x[j][k]);
            model.AddExactlyOne([.. y[j][k][0], x[j][k].Not()]);
            model.AddExactlyOne([.. y[j][k][1], x[j][k].Not()]);
        }

        for (var choice = 0; choice < 4; choice++)
        {
            var (o, m) = Math.DivRem(choice, 2);
            model.AddExactlyOne([.. y[j].Select(at => at[o][m]), intervals.RunsOn((2 * j) + o, 1 - m)]);
        }
    }

    /// <summary>
    /// L[m,k] ≤ C[k];  L[1,k] + L[2,k] ≤ C[k−1] + C[k], since after C[k−1] only one of the first k jobs is left, and it
    /// uses one machine at a time.
    /// </summary>
    private void AddPosition(int k)
    {
        var previous = k == 0 ? LinearExpr.Constant(0) : completion[k - 1];
        model.AddExactlyOne(x.Select(job => job[k]));
        model.Add(completion[k] >= previous);
        foreach (var (m, work) in load.Index())
        {
            var own = Enumerable
                .Range(0, 2 * n)
                .Where(a => shop.Can(a / 2, a % 2, m))
                .Select(a => shop.Time(a / 2, a % 2, m) * y[a / 2][k][a % 2][m]);
            model.Add(work[k] == LinearExpr.Sum(k == 0 ? own : own.Append(work[k - 1])));
            model.Add(work[k] <= completion[k]);
        }

        model.Add(load[0][k] + load[1][k] <= previous + completion[k]);
    }
}
