using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// A positional model in working time, which stands still during the downtime [s, t). a[k] is the work done on
/// machine 1 up to position k; y[k] is when machine 2 ends it; late[k] = 1 if a[k] is past s.
/// </summary>
internal sealed class DowntimePositionModel : Formulation
{
    private readonly DowntimeShop shop;
    private readonly Positions x;
    private readonly Variable[] a;
    private readonly Variable[] y;
    private readonly Variable[] late;
    private readonly Variable endsLate;
    private readonly Variable makespan;
    private readonly long[] leastWork;
    private readonly long[] mostWork;
    private readonly long horizon;
    private readonly long start;
    private readonly double[] p2;
    private ShopModel? timed;

    public DowntimePositionModel(FixedDowntimeInstance instance, LinearProgram program)
        : base(instance, program)
    {
        shop = instance.Shop;
        var work = shop.Load1.Sum() + shop.Load2.Sum();

        // A downtime that starts after all the work is done changes nothing, and must not inflate the coefficients.
        start = Math.Min(shop.DownStart, work);
        Length = shop.DownStart >= work ? 0 : shop.DownLength;
        horizon = work + Length + program.Settings.ExtraTime;
        program.Horizon = Units(horizon);
        program.Reserve(JobCount * (JobCount + 11.0), horizon);
        (leastWork, mostWork) = (
            Vectors.RunningSums(shop.Load1.Order()),
            Vectors.RunningSums(shop.Load1.OrderDescending())
        );
        p2 = program.Units(shop.P2);
        x = new(program, JobCount);
        a = Vectors.Of(JobCount, k => program.Time($"a_k{k + 1}", horizon));
        y = Vectors.Of(JobCount, k => program.Time($"y_k{k + 1}", horizon));
        late = Vectors.Of(
            JobCount,
            k => program.Integer($"late_k{k + 1}", leastWork[k + 1] > start ? 1 : 0, mostWork[k + 1] > start ? 1 : 0)
        );
        var isMachine2 = shop.DownMachine == 2;
        endsLate = program.Integer("ends_late", isMachine2 && shop.Load2.Sum() > start ? 1 : 0, isMachine2 ? 1 : 0);
        makespan = program.Time("makespan", horizon);

        x.AddOneJobPerPosition();
        x.AddOnePositionPerJob();
        AddMachine1Work();
        AddLateFlags();
        AddMachine2Order();
        AddArrivals();
        AddMakespan();
        program.Minimize(makespan);
    }

    public override Positions Positions => x;

    public override string? Assumption => timed is null ? "machine 1 never waits" : null;

    public override bool LetsJobsWait => HasJobTimes;

    private long Length { get; }

    public override LinearExpr EndAt(int position, int machine)
    {
        _ = JobTimes;
        return timed!.EndAt(position, machine);
    }

    public override int[] Decode(Assignment values) => x.Decode(values);

    public override Schedule? DecodeTimes(SolvedTimes times) => timed?.DecodeTimes(times);

    public override Assignment EncodePlan(int[] plan)
    {
        var values = x.Encode(plan);
        long work = 0,
            end = 0;
        for (var k = 0; k < JobCount; k++)
        {
            work += shop.Load1[plan[k]];
            var arrival =
                work <= start ? work
                : shop.DownMachine == 1 ? work + Length
                : Math.Max(start, work - Length);
            end = Math.Max(arrival, end + shop.Setup2[plan[k]]) + shop.P2[plan[k]];
            (values[a[k]], values[y[k]], values[late[k]]) = (Units(work), Units(end), work > start ? 1 : 0);
        }

        values[endsLate] = shop.DownMachine == 2 && end > start ? 1 : 0;
        values[makespan] = Units(Instance.Evaluate(plan).Ticks);
        return values.With(timed?.EncodePlan(plan));
    }

    /// <summary>The general shop's times, on the same positions. The other rows then only bound the makespan.</summary>
    protected override IJobTimes AddJobTimes()
    {
        timed = new(((FixedDowntimeInstance)Instance).AsFlowShop(), Program, x);
        Program.SetUpper(makespan, Program.Horizon);
        Program.Add("makespan_last", makespan >= timed.JobTimes.Makespan);
        Program.Definitions.DefineLargest(makespan, 0, timed.JobTimes.Makespan);
        return timed.JobTimes;
    }

    /// <summary>a[k] = a[k−1] + Σj (setup1[j] + p1[j]) x[j,k]</summary>
    private void AddMachine1Work()
    {
        var load = Program.Units(shop.Load1);
        for (var k = 0; k < JobCount; k++)
        {
            Program.Add($"work1_k{k + 1}", a[k] == (k == 0 ? Zero : a[k - 1]) + x.ValueAt(k, load));
        }
    }

    /// <summary>
    /// a[k] ≤ s + (A[k] − s) late[k], where A[k] is the most that a[k] can be; and late[k−1] ≤ late[k]
    /// </summary>
    private void AddLateFlags()
    {
        for (var k = 0; k < JobCount; k++)
        {
            var overshoot = Units(Math.Max(0, mostWork[k + 1] - start));
            Program.Add($"late_flag_k{k + 1}", a[k] <= Units(start) + (overshoot * late[k]));
            if (k > 0)
            {
                Program.Add($"stays_late_k{k + 1}", late[k - 1] <= late[k]);
            }
        }
    }

    /// <summary>y[k] ≥ y[k−1] + Σj (setup2[j] + p2[j]) x[j,k]</summary>
    private void AddMachine2Order()
    {
        var load = Program.Units(shop.Load2);
        for (var k = 0; k < JobCount; k++)
        {
            Program.Add($"machine2_k{k + 1}", y[k] >= (k == 0 ? Zero : y[k - 1]) + x.ValueAt(k, load));
        }
    }

    /// <summary>
    /// y[k] − Σj p2[j] x[j,k] ≥ a[k] + (t − s) late[k] if machine 1 is down. If machine 2 is, the right side is
    /// a[k] − (t − s) late[k], and also s · late[k].
    /// </summary>
    private void AddArrivals()
    {
        var shift = Units(shop.DownMachine == 1 ? Length : -Length);
        for (var k = 0; k < JobCount; k++)
        {
            var begins = y[k] - x.ValueAt(k, p2);
            Program.Add($"arrival_k{k + 1}", begins >= a[k] + (shift * late[k]));
            if (shop.DownMachine == 2)
            {
                Program.Add($"arrival_after_start_k{k + 1}", begins >= Units(start) * late[k]);
            }
        }
    }

    /// <summary>
    /// makespan ≥ y[n] + (t − s) endsLate, and ≥ a[n] for last operations of length zero. If machine 2 is down,
    /// y[n] ≤ s + (H − s) endsLate.
    /// </summary>
    private void AddMakespan()
    {
        Program.Add("makespan_machine2", makespan >= y[^1] + (Units(Length) * endsLate));
        Program.Add("makespan_machine1", makespan >= a[^1]);
        if (shop.DownMachine == 2)
        {
            Program.WithinHorizon(() =>
                Program.Add("ends_late_flag", y[^1] <= Units(start) + (Units(horizon - start) * endsLate))
            );
        }
    }
}
