using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// Liao and Tsai's model (1)–(7): n² binaries, 2n completion times and 5n constraints. Their (6) is data, and (7) is
/// the domain of x.
/// </summary>
internal class LiaoTsaiModel : Formulation
{
    private readonly JobCountMaintenanceInstance instance;
    private readonly JobCountShop shop;
    private readonly Positions x;
    private readonly Variable[] c1;
    private readonly Variable[] c2;
    private readonly double[] p1;
    private readonly double[] p2;
    private readonly long horizon;

    public LiaoTsaiModel(JobCountMaintenanceInstance instance, LinearProgram program)
        : this(instance, program, isAllowed: null) { }

    protected LiaoTsaiModel(
        JobCountMaintenanceInstance instance,
        LinearProgram program,
        Func<int, int, bool>? isAllowed
    )
        : base(instance, program)
    {
        (this.instance, shop) = (instance, instance.Shop);
        horizon = shop.P1.Sum() + shop.P2.Sum() + shop.Hole1.Sum() + shop.Hole2.Sum() + program.Settings.ExtraTime;
        program.Horizon = Units(horizon);
        program.Reserve(JobCount * (JobCount + 7.0), horizon);
        (p1, p2) = (program.Units(shop.P1), program.Units(shop.P2));
        x = new(program, JobCount, isAllowed);
        c1 = Vectors.Of(JobCount, k => program.OpenTime($"c1_k{k + 1}", horizon));
        c2 = Vectors.Of(JobCount, k => program.OpenTime($"c2_k{k + 1}", horizon));

        x.AddOneJobPerPosition(); // (1)
        x.AddOnePositionPerJob(); // (2)
        AddMachine1Completions();
        AddJobOrder();
        AddMachine2Order();
        program.Minimize(c2[^1]);
    }

    public override Positions Positions => x;

    public override LinearExpr EndAt(int position, int machine) => machine == 0 ? c1[position] : c2[position];

    public override int[] Decode(Assignment values) => x.Decode(values);

    public override Assignment EncodePlan(int[] plan)
    {
        var (values, state) = (x.Encode(plan), shop.Start);
        for (var k = 0; k < JobCount; k++)
        {
            state = shop.Append(state, plan[k]);
            (values[c1[k]], values[c2[k]]) = (Units(state.M1), Units(state.M2));
        }

        return values;
    }

    public override Schedule DecodeTimes(SolvedTimes times)
    {
        var (order, entries) = (Decode(times.Values), new List<ScheduleEntry>());
        foreach (var (machine, lengths, holes) in new[] { (0, shop.P1, shop.Hole1), (1, shop.P2, shop.Hole2) })
        {
            for (var k = 0; k < JobCount; k++)
            {
                if (instance.StopsBefore(machine + 1, k))
                {
                    entries.Add(times.EndingAt(EndAt(k - 1, machine) + Units(holes[k]), holes[k], machine));
                }

                entries.Add(times.EndingAt(EndAt(k, machine), lengths[order[k]], machine, order[k], machine));
            }
        }

        return new(entries);
    }

    protected override IJobTimes AddJobTimes() => new LinkedJobTimes(instance.AsFlowShop().Shop, this, horizon);

    /// <summary>
    /// (3) c1[k] = c1[k−1] + hole1[k] + Σj p1[j] x[j,k]. The paper unrolls this, which gives the same polytope with
    /// n times the coefficients. It becomes ≥ where added constraints may make machine 1 wait.
    /// </summary>
    private void AddMachine1Completions()
    {
        for (var k = 0; k < JobCount; k++)
        {
            var earliest = Previous(c1, k) + Units(shop.Hole1[k]) + x.ValueAt(k, p1);
            Program.Add(
                $"machine1_k{k + 1}",
                Program.Settings.KeepsEverySchedule ? c1[k] >= earliest : c1[k] == earliest
            );
        }
    }

    /// <summary>(4) c2[k] ≥ c1[k] + Σj p2[j] x[j,k]</summary>
    private void AddJobOrder()
    {
        for (var k = 0; k < JobCount; k++)
        {
            Program.Add($"job_order_k{k + 1}", c2[k] >= c1[k] + x.ValueAt(k, p2));
        }
    }

    /// <summary>(5) c2[k] ≥ c2[k−1] + hole2[k] + Σj p2[j] x[j,k]</summary>
    private void AddMachine2Order()
    {
        for (var k = 0; k < JobCount; k++)
        {
            Program.Add($"machine2_k{k + 1}", c2[k] >= Previous(c2, k) + Units(shop.Hole2[k]) + x.ValueAt(k, p2));
        }
    }

    private static LinearExpr Previous(Variable[] completions, int k) => k == 0 ? Zero : completions[k - 1];
}
