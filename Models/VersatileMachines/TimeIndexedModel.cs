using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// Mean flow time with x[a,m,t] = 1 if operation a starts on machine m at tick t. Each machine is one unit of flow
/// along time, through operations and idle ticks, so a column has two capacity entries however long the operation.
/// </summary>
internal sealed class TimeIndexedModel : TimedOperationsModel
{
    private const long MaxVariables = 250_000;

    private readonly Variable[][][] x;
    private readonly Variable[][] idle;
    private readonly int horizon;

    private TimeIndexedModel(VersatileMachinesInstance instance, LinearProgram program, int horizon)
        : base(instance, program)
    {
        this.horizon = horizon;
        program.Horizon = Units(horizon);
        program.Reserve(4.0 * (JobCount + 1) * horizon, horizon);
        x = Vectors.Of(
            2 * JobCount,
            a =>
                Vectors.Of(
                    2,
                    m =>
                        Vectors.Of(
                            (int)Math.Max(0, horizon - Length(a, m) - (a % 2 == 0 ? Shop.Shortest(a / 2, 1) : 0) + 1),
                            t => program.Binary($"x_j{(a / 2) + 1}_o{(a % 2) + 1}_m{m + 1}_t{t}")
                        )
                )
        );
        idle = Vectors.Of(2, m => Vectors.Of(horizon + 1, t => program.Binary($"idle_m{m + 1}_t{t}")));

        AddOneStartPerOperation();
        AddMachineFlow(0);
        AddMachineFlow(1);
        AddJobOrder();
        program.Minimize(Sum(JobCount, j => End((2 * j) + 1)));
    }

    /// <summary>
    /// This model where it is of a workable size. A user's constraints could break its horizon, and finely scaled times
    /// blow it up, so those get the disjunctive model.
    /// </summary>
    public static Formulation OrDisjunctive(VersatileMachinesInstance instance, LinearProgram program)
    {
        var horizon = Horizon(instance.Shop, program.Settings.KnownCost);
        var workable = horizon <= Math.Min(MaxVariables / (4 * instance.JobCount), 150L * instance.JobCount);

        // Branching on ticks takes longer than trying every order of a few jobs.
        var isWorthwhile = instance.JobCount > 5 || horizon <= 30 || program.Settings.Backend is null;
        return workable && isWorthwhile && !program.Settings.KeepsEverySchedule
            ? new TimeIndexedModel(instance, program, (int)horizon)
            : new DisjunctiveFlowModel(instance, program);
    }

    /// <summary>
    /// A time by which every schedule ends that is left-shifted and costs no more than the known cost: its last job
    /// can take no more than the other n − 1 leave of that cost.
    /// </summary>
    public static long Horizon(VersatileShop shop, double? knownCost) =>
        knownCost is { } cost
            ? Math.Min(shop.Horizon(), (long)cost - shop.ParallelFlowTime(shop.JobCount - 1))
            : shop.Horizon();

    public override string DominanceCuts => "the horizon is limited by the cost of a known schedule";

    public override LinearExpr RunsOn(int job, int operation, int machine) => Sum(x[(2 * job) + operation][machine]);

    public override LinearExpr StartOf(int job, int operation) => Weighted((2 * job) + operation, (_, t) => t);

    public override LinearExpr EndOf(int job, int operation) => End((2 * job) + operation);

    public override Assignment EncodePlan(int[] plan)
    {
        var values = new Assignment();
        foreach (var tick in idle.SelectMany(machine => machine))
        {
            values[tick] = 1;
        }

        Shop.Run(
            plan,
            (job, operation, machine, start, end) =>
            {
                values[x[(2 * job) + operation][machine][start]] = 1;
                for (var t = start; t < end; t++)
                {
                    values[idle[machine][t]] = 0;
                }
            }
        );
        return values;
    }

    private long Length(int a, int m) => Shop.Time(a / 2, a % 2, m);

    private LinearExpr Weighted(int a, Func<int, int, long> ticks) =>
        Sum(2, m => Sum(x[a][m].Length, t => Units(ticks(m, t)) * x[a][m][t]));

    private LinearExpr End(int a) => Weighted(a, (m, t) => t + Length(a, m));

    /// <summary>Σm Σt x[a,m,t] = 1</summary>
    private void AddOneStartPerOperation()
    {
        for (var a = 0; a < x.Length; a++)
        {
            Program.Add($"one_start_j{(a / 2) + 1}_o{(a % 2) + 1}", Sum(x[a][0]) + Sum(x[a][1]) == 1);
        }
    }

    /// <summary>
    /// What leaves tick t equals what enters it, and one unit enters tick 0. An operation of length zero can only
    /// start at a tick that the flow visits.
    /// </summary>
    private void AddMachineFlow(int m)
    {
        var (instant, lasting) = (Operations(isInstant: true), Operations(isInstant: false));
        for (var t = 0; t <= horizon; t++)
        {
            var leaving = idle[m][t] + Sum(lasting.Select(a => Starting(a, t)));
            var entering = t == 0 ? Zero + 1 : idle[m][t - 1] + Sum(lasting.Select(a => Starting(a, t - Length(a, m))));
            Program.Add($"flow_m{m + 1}_t{t}", leaving == entering);
            foreach (var a in instant)
            {
                Program.Add($"turn_j{(a / 2) + 1}_o{(a % 2) + 1}_m{m + 1}_t{t}", Starting(a, t) <= leaving);
            }
        }

        int[] Operations(bool isInstant) =>
            [.. Enumerable.Range(0, x.Length).Where(a => Length(a, m) == 0 == isInstant)];

        LinearExpr Starting(int a, long t) => t >= 0 && t < x[a][m].Length ? x[a][m][t] : Zero;
    }

    /// <summary>
    /// End(j, 1) ≤ Start(j, 2). One row a job: a row for each tick is tighter, but far slower to solve.
    /// </summary>
    private void AddJobOrder()
    {
        for (var j = 0; j < JobCount; j++)
        {
            Program.Add($"job_order_j{j + 1}", End(2 * j) <= StartOf(j, 1));
        }
    }
}
