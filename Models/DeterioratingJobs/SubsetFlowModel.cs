using System.Diagnostics;
using System.Numerics;
using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// An order as a path through the sets of jobs: y[j,S] = 1 if exactly the jobs S follow job j. They multiply its times
/// by G(S) = Π (1 + rate), a constant, so no large number is needed. It has n · 2^(n−1) variables.
/// </summary>
internal sealed class SubsetFlowModel : Formulation
{
    public const int MostJobs = 13;

    private const double Slack = 1e-7;

    private readonly DeterioratingShop shop;
    private readonly Twins twins;
    private readonly Positions x;
    private readonly Dictionary<(int Job, int After), Variable> y = [];
    private readonly double[] growth;
    private readonly Variable makespan;

    public SubsetFlowModel(DeterioratingJobsInstance instance, LinearProgram program)
        : base(instance, program)
    {
        shop = instance.Shop;
        var latest = StartTimeModel.Reserve(shop, program, JobCount << JobCount)[^1];
        twins = program.Settings.KeepsEverySchedule
            ? Twins.Nobody(JobCount)
            : new(JobCount, j => new[] { shop.P1[j], shop.P2[j], shop.Rate[j] }.Select(BitConverter.DoubleToInt64Bits));
        growth = Vectors.Of(
            1 << JobCount,
            set => Members(set).Aggregate(1.0, (product, j) => product * (1 + shop.Rate[j]))
        );
        x = new(program, JobCount);
        makespan = program.Continuous("makespan", 0, latest);
        AddArcs();
        AddPath();
        AddPositions();
        for (var turn = 0; turn < JobCount; turn++)
        {
            AddTurn(turn);
        }

        program.Minimize(makespan);
        if (program.Settings.Backend == Backend.Scip)
        {
            // Presolve finds only cliques here, and takes longer than the proof.
            program.Tuning["presolving/maxrounds"] = "0";
            program.Tuning["presolving/maxrestarts"] = "0";
        }
    }

    public override Positions Positions => x;

    public override string? DominanceCuts =>
        Program.Settings.KeepsEverySchedule
            ? null
            : "the makespan is limited by a known schedule's, and equal jobs keep their order";

    private int Everyone => (1 << JobCount) - 1;

    public override int[] Decode(Assignment values) => x.Decode(values);

    public override Assignment EncodePlan(int[] plan)
    {
        plan = twins.Sorted(plan);
        var (values, after) = (x.Encode(plan), Everyone);
        foreach (var job in plan)
        {
            after &= ~(1 << job);
            values[y[(job, after)]] = 1;
        }

        values[makespan] = Instance.Evaluate(plan).Value;
        return values;
    }

    protected override IJobTimes AddJobTimes() =>
        throw new UnreachableException("Users extend the model with start times.");

    private static bool Has(int set, int job) => ((set >> job) & 1) == 1;

    private IEnumerable<int> Members(int set) => Enumerable.Range(0, JobCount).Where(job => Has(set, job));

    private bool KeepsTwinsInOrder(int after) =>
        twins.Pairs.All(pair => Has(after, pair.Second) || !Has(after, pair.First));

    /// <summary>
    /// Job j gets no variable for S if it cannot leave in time for a known makespan, even with the jobs before it at
    /// their quickest on machine 1 and those after it at their quickest on machine 2.
    /// </summary>
    private void AddArcs()
    {
        var deadline = (1 + Slack) * (Program.Settings.KnownCost ?? double.PositiveInfinity);
        var (head, tail) = (new double[growth.Length], new double[growth.Length]);
        head[0] = shop.StartTime;
        for (var set = 1; set <= Everyone; set++)
        {
            head[set] = Members(set).Min(last => shop.P1[last] + ((1 + shop.Rate[last]) * head[set ^ (1 << last)]));
            tail[set] = Members(set).Min(last => shop.P2[last] + ((1 + shop.Rate[last]) * tail[set ^ (1 << last)]));
        }

        foreach (var after in Enumerable.Range(0, Everyone).Where(KeepsTwinsInOrder))
        {
            foreach (var j in Members(Everyone & ~after).Where(job => KeepsTwinsInOrder(after | (1 << job))))
            {
                var free = head[Everyone & ~after & ~(1 << j)];
                if ((shop.Append(new(free, free), j).M2 * growth[after]) + tail[after] <= deadline)
                {
                    y[(j, after)] = Program.Binary($"y_j{j + 1}_S{after}");
                }
            }
        }
    }

    /// <summary>Σj y[j,∅] = 1;  Σj y[j,S] = Σj∈S y[j,S∖j]</summary>
    private void AddPath()
    {
        var entering = y.ToLookup(arc => arc.Key.After | (1 << arc.Key.Job), arc => arc.Value);
        var leaving = y.ToLookup(arc => arc.Key.After, arc => arc.Value);
        foreach (var set in Enumerable.Range(0, Everyone).Where(set => leaving.Contains(set) || entering.Contains(set)))
        {
            Program.Add($"path_S{set}", Sum(leaving[set]) == Sum(entering[set]) + (set == 0 ? 1 : 0));
        }
    }

    /// <summary>x[j,k] = Σ y[j,S] over the sets of n − k jobs. Branching on these splits the orders more evenly.</summary>
    private void AddPositions()
    {
        var arcs = y.ToLookup(
            arc => (arc.Key.Job, JobCount - 1 - BitOperations.PopCount((uint)arc.Key.After)),
            arc => arc.Value
        );
        for (var j = 0; j < JobCount; j++)
        {
            for (var k = 0; k < JobCount; k++)
            {
                Program.Add($"position_j{j + 1}_k{k + 1}", x[j, k] == Sum(arcs[(j, k)]));
            }
        }
    }

    /// <summary>
    /// The chain of operations that turns to machine 2 at job t, with g = 1 + rate[t]:
    /// makespan ≥ g (start · G(all) + Σj≤t p1[j] G(after j)) + Σj≥t p2[j] G(after j)
    /// </summary>
    private void AddTurn(int t)
    {
        var g = 1 + shop.Rate[t];
        var chain = Sum(y.Select(arc => Share(arc.Key.Job, arc.Key.After) * growth[arc.Key.After] * arc.Value));
        Program.Add($"turn_j{t + 1}", makespan >= (g * shop.StartTime * growth[Everyone]) + chain);

        double Share(int j, int after) =>
            j == t ? (g * shop.P1[j]) + shop.P2[j]
            : Has(after, t) ? g * shop.P1[j]
            : shop.P2[j];
    }
}
