using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>
/// Lee and Kim's [P], constraints (1)–(13), with the large number L = W: the least that is valid. With continuous
/// positions it is their relaxation [RP].
/// </summary>
internal class LeeKimModel : Formulation
{
    private readonly Positions x;
    private readonly Variable[] e;
    private readonly Variable[] s1;
    private readonly Variable[] s2;
    private readonly Variable[] c;
    private readonly Variable[] tardiness;
    private readonly long horizon;

    public LeeKimModel(FlexibleMaintenanceInstance instance, LinearProgram program, bool relaxesPositions = false)
        : base(instance, program)
    {
        Shop = instance.Shop;
        var stops = program.Settings.KeepsEverySchedule ? JobCount : Shop.MostStops;
        horizon = Shop.P1.Sum() + Shop.P2.Sum() + (stops * Shop.StopLength) + program.Settings.ExtraTime;
        var mostTardiness = horizon - Math.Min(0, Shop.Due.Min());
        program.Horizon = Units(horizon);
        program.Reserve(JobCount * (JobCount + 20.0), mostTardiness);

        // A limit above all the work binds nothing, and must not inflate the coefficients.
        Limit = Math.Min(Shop.WorkLimit, Shop.P1.Sum());
        (P1, P2) = (program.Units(Shop.P1), program.Units(Shop.P2));
        x = new(program, JobCount, isRelaxed: relaxesPositions);
        Y = Vectors.Of(JobCount, k => program.Binary($"stop_after_k{k + 1}"));
        e = Vectors.Of(JobCount, k => program.Time($"work_k{k + 1}", horizon));
        s1 = Vectors.Of(JobCount, k => program.OpenTime($"s1_k{k + 1}", horizon));
        s2 = Vectors.Of(JobCount, k => program.OpenTime($"s2_k{k + 1}", horizon));
        c = Vectors.Of(JobCount, k => program.OpenTime($"c_k{k + 1}", horizon));
        tardiness = Vectors.Of(JobCount, k => program.OpenTime($"tardiness_k{k + 1}", mostTardiness));

        x.AddOnePositionPerJob(); // (1)
        x.AddOneJobPerPosition(); // (2)
        AddWorkSinceLastStop();
        AddWorkLimit();
        AddMachineOrder();
        AddJobOrder();
        AddTardiness();
        program.Minimize(Expressions.Sum(tardiness));
    }

    public override Positions Positions => x;

    protected FlexibleShop Shop { get; }

    /// <summary>Y[k] = 1 if machine 1 stops after position k.</summary>
    protected Variable[] Y { get; }

    protected long Limit { get; }

    protected double[] P1 { get; }

    private double[] P2 { get; }

    public override LinearExpr EndAt(int position, int machine) =>
        machine == 0 ? s1[position] + x.ValueAt(position, P1) : s2[position] + x.ValueAt(position, P2);

    public override LinearExpr? StopsAfter(int position, int machine) => machine == 0 ? Y[position] + 0 : null;

    public override int[] Decode(Assignment values) => x.Decode(values);

    public override Assignment EncodePlan(int[] plan)
    {
        var (values, state) = (x.Encode(plan), Shop.Start);
        for (var k = 0; k < JobCount; k++)
        {
            var (job, next) = (plan[k], Shop.Append(state, plan[k]));
            if (!Shop.Fits(state, job))
            {
                values[Y[k - 1]] = 1;
            }

            (values[s1[k]], values[s2[k]]) = (Units(next.M1 - Shop.P1[job]), Units(next.M2 - Shop.P2[job]));
            (values[e[k]], values[c[k]]) = (Units(next.Work), Units(next.M2));
            values[tardiness[k]] = Units(next.Tardiness - state.Tardiness);
            state = next;
        }

        return values;
    }

    public override Schedule DecodeTimes(SolvedTimes times)
    {
        var (order, entries) = (Decode(times.Values), new List<ScheduleEntry>());
        for (var k = 0; k < JobCount; k++)
        {
            entries.Add(times.EndingAt(EndAt(k, 0), Shop.P1[order[k]], 0, order[k], 0));
            entries.Add(times.EndingAt(EndAt(k, 1), Shop.P2[order[k]], 1, order[k], 1));
            if (times.Values[Y[k]] > 0.5 && k < JobCount - 1)
            {
                entries.Add(times.EndingAt(EndAt(k, 0) + Units(Shop.StopLength), Shop.StopLength, 0));
            }
        }

        return new(entries);
    }

    protected override IJobTimes AddJobTimes() =>
        new LinkedJobTimes(((SpecialShopInstance)Instance).AsFlowShop().Shop, this, horizon);

    protected Variable WorkSinceStop(int k) => e[k];

    /// <summary>
    /// (3) e[1] = Σj p1[j] x[j,1];  (4) e[k] ≥ e[k−1] + Σj p1[j] x[j,k] − L y[k−1];
    /// (5) e[k] ≥ Σj p1[j] x[j,k] − L (1 − y[k−1])
    /// </summary>
    private void AddWorkSinceLastStop()
    {
        var large = Units(Limit);
        Program.Add("work_first", e[0] == x.ValueAt(0, P1));
        for (var k = 1; k < JobCount; k++)
        {
            Program.Add($"work_carried_k{k + 1}", e[k] >= e[k - 1] + x.ValueAt(k, P1) - (large * Y[k - 1]));
            Program.Add($"work_restarted_k{k + 1}", e[k] >= x.ValueAt(k, P1) - (large * (1 - Y[k - 1])));
        }
    }

    /// <summary>(6) e[k] ≤ W</summary>
    private void AddWorkLimit()
    {
        for (var k = 0; k < JobCount; k++)
        {
            Program.Add($"work_limit_k{k + 1}", e[k] <= Units(Limit));
        }
    }

    /// <summary>(7) s1[k] + Σj p1[j] x[j,k] + h y[k] ≤ s1[k+1];  (9) s2[k] + Σj p2[j] x[j,k] ≤ s2[k+1]</summary>
    private void AddMachineOrder()
    {
        for (var k = 0; k < JobCount - 1; k++)
        {
            Program.Add($"machine1_k{k + 1}", s1[k] + x.ValueAt(k, P1) + (Units(Shop.StopLength) * Y[k]) <= s1[k + 1]);
            Program.Add($"machine2_k{k + 1}", s2[k] + x.ValueAt(k, P2) <= s2[k + 1]);
        }
    }

    /// <summary>(8) s1[k] + Σj p1[j] x[j,k] ≤ s2[k];  (10) s2[k] + Σj p2[j] x[j,k] ≤ c[k]</summary>
    private void AddJobOrder()
    {
        for (var k = 0; k < JobCount; k++)
        {
            Program.Add($"job_order_k{k + 1}", s1[k] + x.ValueAt(k, P1) <= s2[k]);
            Program.Add($"completion_k{k + 1}", s2[k] + x.ValueAt(k, P2) <= c[k]);
        }
    }

    /// <summary>(11) c[k] − Σj d[j] x[j,k] ≤ T[k], with due dates past a horizon moved back to it.</summary>
    private void AddTardiness()
    {
        var latest = Program.Settings.KeepsEverySchedule ? long.MaxValue : horizon;
        var due = Array.ConvertAll(Shop.Due, date => Units(Math.Min(date, latest)));
        var span = Units(horizon) + due.Max(Math.Abs);
        for (var k = 0; k < JobCount; k++)
        {
            Program.Add($"late_k{k + 1}", c[k] - x.ValueAt(k, due) <= tardiness[k]);
            Program.Windows.Add(TimeWindow.OfTardiness(Program, x, k, c[k], tardiness[k], due));
            Program.Definitions.DefineLargest(c[k], 0, EndAt(k, 1));
            Program.Definitions.DefineLargest(tardiness[k], span, Expressions.Zero, EndAt(k, 1) - x.ValueAt(k, due));
        }
    }
}
