using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// Both models of Lo, Chen and Chang, (17)–(31): 4n² − 2n binaries and 8n² − 6n constraints. X[a] = 1 if operation a
/// leaves its usual machine, and Z[a,b,k] = 1 if a precedes b on machine k. M is the sum of the larger times.
/// </summary>
internal class LoChenChangModel : TimedOperationsModel
{
    private readonly Variable[] x;
    private readonly Variable[] s;
    private readonly Variable[] flow = [];
    private readonly Variable? makespan;
    private readonly List<(int A, int B, Variable Z)> orders = [];
    private readonly long horizon;

    public LoChenChangModel(VersatileMachinesInstance instance, LinearProgram program)
        : this(instance, program, sharesOrderVariables: false) { }

    /// <param name="instance">The jobs.</param>
    /// <param name="program">Where to build it.</param>
    /// <param name="sharesOrderVariables">Whether a pair of operations has one Z for both machines.</param>
    /// <param name="givenMakespan">The objective of another formulation, to which this one then only adds times.</param>
    public LoChenChangModel(
        VersatileMachinesInstance instance,
        LinearProgram program,
        bool sharesOrderVariables,
        Variable? givenMakespan = null
    )
        : base(instance, program)
    {
        horizon = Shop.Horizon() + program.Settings.ExtraTime;
        program.Horizon = Units(horizon);
        program.Reserve(12.0 * JobCount * JobCount, horizon);
        x = Vectors.Of(
            2 * JobCount,
            a =>
                program.Integer(
                    $"moved_{Name(a)}",
                    Shop.Can(a / 2, a % 2, a % 2) ? 0 : 1,
                    Shop.Can(a / 2, a % 2, 1 - (a % 2)) ? 1 : 0
                )
        );
        s = Vectors.Of(2 * JobCount, a => program.Time($"s_{Name(a)}", horizon));

        AddJobOrder();
        program.WithinHorizon(() => AddMachineOrder(sharesOrderVariables));
        if (givenMakespan is not null)
        {
            makespan = AddMakespan(givenMakespan);
        }
        else if (instance.Objective == Problems.Objective.Makespan)
        {
            makespan = AddMakespan(program.Time("makespan", horizon));
            program.Minimize(makespan); // (29)
        }
        else
        {
            flow = Vectors.Of(JobCount, j => program.Time($"flow_j{j + 1}", horizon));
            AddFlowTimes();
            program.Minimize(TotalFlow); // (17)
        }
    }

    public override LinearExpr Makespan => makespan is null ? base.Makespan : makespan;

    protected LinearExpr TotalFlow => Sum(flow);

    public override LinearExpr RunsOn(int job, int operation, int machine) => 1 - Away((2 * job) + operation, machine);

    public override LinearExpr StartOf(int job, int operation) => s[(2 * job) + operation];

    public override LinearExpr EndOf(int job, int operation) => End((2 * job) + operation);

    public override Assignment EncodePlan(int[] plan)
    {
        var (values, turns, turn) = (new Assignment(), new int[2 * JobCount], 0);
        var (longest, _) = Shop.Run(
            plan,
            (job, operation, machine, start, end) =>
            {
                var a = (2 * job) + operation;
                (values[x[a]], values[s[a]], turns[a]) = (machine == operation ? 0 : 1, Units(start), turn++);
                if (makespan is null)
                {
                    values[flow[job]] = Units(end);
                }
            }
        );
        foreach (var (a, b, z) in orders)
        {
            values[z] = turns[a] < turns[b] ? 1 : 0;
        }

        if (makespan is not null)
        {
            values[makespan] = Units(longest);
        }

        return values;
    }

    private static string Name(int a) => $"j{(a / 2) + 1}_o{(a % 2) + 1}";

    /// <summary>u(a): 0 if operation a runs on machine k, otherwise 1.</summary>
    private LinearExpr Away(int a, int k) => a % 2 == k ? x[a] : 1 - x[a];

    private double P(int a, int k) => Shop.Can(a / 2, a % 2, k) ? Units(Shop.Time(a / 2, a % 2, k)) : 0;

    private LinearExpr End(int a) => s[a] + (P(a, 0) * Away(a, 1)) + (P(a, 1) * Away(a, 0));

    /// <summary>(18) End(j, 1) ≤ s[j, 2]</summary>
    private void AddJobOrder()
    {
        for (var j = 0; j < JobCount; j++)
        {
            Program.Add($"job_order_j{j + 1}", End(2 * j) <= s[(2 * j) + 1]);
        }
    }

    /// <summary>(19) End(j, 2) = F[j]</summary>
    private void AddFlowTimes()
    {
        for (var j = 0; j < JobCount; j++)
        {
            Program.Add($"flow_time_j{j + 1}", flow[j] == End((2 * j) + 1));
        }
    }

    /// <summary>
    /// For operations a and b of jobs i &lt; i′, with U = u(a) + u(b):
    /// (20)–(23) s[b] − s[a] ≥ p[a,k] − M U − M (1 − Z);  (24)–(27) s[a] − s[b] ≥ p[b,k] − M U − M Z
    /// </summary>
    private void AddMachineOrder(bool sharesOrderVariables)
    {
        var large = Units(horizon);
        for (var a = 0; a < s.Length; a++)
        {
            for (var b = (a | 1) + 1; b < s.Length; b++)
            {
                for (var k = 0; k < 2; k++)
                {
                    var pair = $"{Name(a)}_{Name(b)}_m{k + 1}";
                    if (k == 0 || !sharesOrderVariables)
                    {
                        orders.Add((a, b, Program.Binary($"z_{(sharesOrderVariables ? pair[..^3] : pair)}")));
                    }

                    var (z, apart) = (orders[^1].Z, large * (Away(a, k) + Away(b, k)));
                    Program.Add($"before_{pair}", s[b] - s[a] >= P(a, k) - apart - (large * (1 - z)));
                    Program.Add($"after_{pair}", s[a] - s[b] >= P(b, k) - apart - (large * z));
                }
            }
        }
    }
}
