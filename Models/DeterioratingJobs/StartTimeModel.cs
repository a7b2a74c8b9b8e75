using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// A positional model with a start time s[m][j,k] for each machine, job and position, which is 0 unless the job stands
/// there. That makes rate · start linear.
/// </summary>
internal sealed class StartTimeModel : Formulation, IJobTimes
{
    // Keeps every start well inside its window. A window as narrow as their tolerances misleads the backends.
    private const double Margin = 1.001;

    private const double Tolerance = 1e-10;

    // The relative 1e-9 of a proof leaves this model far less room than one in whole ticks has.
    private const double RangePenalty = 200;

    private readonly DeterioratingShop shop;
    private readonly Positions x;
    private readonly Variable[][][] s;
    private readonly Variable makespan;
    private readonly double[] latest;
    private readonly List<Action> allowWaiting = [];

    public StartTimeModel(DeterioratingJobsInstance instance, LinearProgram program)
        : base(instance, program)
    {
        shop = instance.Shop;
        latest = Reserve(shop, program, 7.0 * JobCount * (JobCount + 1));
        x = new(program, JobCount);
        s = Vectors.Of(
            2,
            m =>
                Vectors.Of(
                    JobCount,
                    j => Vectors.Of(JobCount, k => program.Continuous($"s{m + 1}_j{j + 1}_k{k + 1}", 0, latest[k]))
                )
        );
        makespan = program.Continuous("makespan", 0, latest[^1]);

        x.AddOneJobPerPosition();
        x.AddOnePositionPerJob();
        AddStartWindows();
        AddMachineOrder();
        AddJobOrder();
        program.Add("last_end", makespan >= End(1, JobCount - 1));
        program.Definitions.DefineLargest(makespan, 0, Makespan);
        program.Minimize(makespan);
    }

    public override Positions Positions => x;

    public override string? DominanceCuts =>
        Program.Settings.KnownCost is null ? null : "starts are limited by the makespan of a known schedule";

    public override bool LetsJobsWait => HasJobTimes;

    public LinearExpr Makespan => End(1, JobCount - 1);

    /// <summary>Refuses a model that is too large or ill-scaled, and returns the latest starts and end.</summary>
    public static double[] Reserve(DeterioratingShop shop, LinearProgram program, double size)
    {
        var latest = LatestStarts(shop, program.Settings);
        var shortest = shop.P1.Concat(shop.P2).Append(shop.StartTime).Where(time => time > 0).DefaultIfEmpty(1).Min();
        program.Horizon = latest[^1];
        program.Reserve(size, RangePenalty * latest[^1] / Math.Min(1, shortest));
        return latest;
    }

    /// <summary>A time by which every schedule ends in which nothing waits without need after the date.</summary>
    public static double LatestEnd(DeterioratingShop shop, double date) =>
        LatestStarts(new(shop.P1, shop.P2, shop.Rate, Math.Max(shop.StartTime, date)), new(ModelUse.Extend, null))[^1];

    public LinearExpr StartOf(int job, int operation) => Sum(s[operation][job]);

    public LinearExpr EndOf(int job, int operation) =>
        (operation == 0 ? shop.P1 : shop.P2)[job] + ((1 + shop.Rate[job]) * StartOf(job, operation));

    public JobOutline OutlineOf(int job) =>
        new([StartOf(job, 1) - EndOf(job, 0), Makespan - EndOf(job, 1)], [EndOf(job, 1), Makespan]);

    public override LinearExpr EndAt(int position, int machine)
    {
        _ = JobTimes;
        return End(machine, position);
    }

    public override int[] Decode(Assignment values) => x.Decode(values);

    // The checker allows no rounding, so each end is computed from its start, and a start within noise is the earliest.
    public override Schedule DecodeTimes(SolvedTimes times)
    {
        var entries = new List<ScheduleEntry>();
        double[] free = [shop.StartTime, shop.StartTime];
        foreach (var job in Decode(times.Values))
        {
            for (var m = 0; m < 2; m++)
            {
                var (earliest, solved) = (Math.Max(free[0], free[m]), times.Values.ValueOf(StartOf(job, m)));
                var start = solved > earliest + (Tolerance * Math.Max(1, earliest)) ? solved : earliest;
                free[m] = (m == 0 ? shop.P1 : shop.P2)[job] + ((1 + shop.Rate[job]) * start);
                entries.Add(((DeterioratingJobsInstance)Instance).Operation(job, m + 1, start, free[m]));
            }
        }

        return new(entries);
    }

    public override Assignment EncodePlan(int[] plan)
    {
        var (values, state) = (x.Encode(plan), shop.Start);
        for (var k = 0; k < JobCount; k++)
        {
            var next = shop.Append(state, plan[k]);
            (values[s[0][plan[k]][k]], values[s[1][plan[k]][k]]) = (state.M1, Math.Max(next.M1, state.M2));
            state = next;
        }

        values[makespan] = state.M2;
        return values;
    }

    /// <summary>Lets both machines wait, and so any position start as late as the horizon.</summary>
    protected override IJobTimes AddJobTimes()
    {
        allowWaiting.ForEach(change => change());
        return this;
    }

    private void Changeable(int row, Action<Constraint> change) =>
        allowWaiting.Add(() =>
        {
            using var constraint = Program.Solver.Constraint(row);
            change(constraint);
        });

    private LinearExpr Start(int m, int k) => Sum(JobCount, j => s[m][j][k]);

    /// <summary>Σj (p[m][j] x[j,k] + (1 + rate[j]) s[m][j,k])</summary>
    private LinearExpr End(int m, int k) =>
        x.ValueAt(k, m == 0 ? shop.P1 : shop.P2) + Sum(JobCount, j => (1 + shop.Rate[j]) * s[m][j][k]);

    /// <summary>earliest[m][k] x[j,k] ≤ s[m][j,k] ≤ latest[k] x[j,k]</summary>
    private void AddStartWindows()
    {
        // No job ends before one with the least of every value would.
        var leastJob = new DeterioratingShop([shop.P1.Min()], [shop.P2.Min()], [shop.Rate.Min()], shop.StartTime);
        var state = shop.Start;
        for (var k = 0; k < JobCount; k++)
        {
            var next = leastJob.Append(state, 0);
            double[] earliest = [state.M1 / Margin, Math.Max(next.M1, state.M2) / Margin];
            for (var m = 0; m < 2; m++)
            {
                for (var j = 0; j < JobCount; j++)
                {
                    Program.Add($"earliest{m + 1}_j{j + 1}_k{k + 1}", s[m][j][k] >= earliest[m] * x[j, k]);
                    AddLatestStart($"latest{m + 1}_j{j + 1}_k{k + 1}", s[m][j][k], x.VariableAt(j, k), latest[k]);
                }
            }

            state = next;
        }
    }

    private void AddLatestStart(string name, Variable start, Variable isThere, double limit) =>
        Program.WithinHorizon(() =>
            Changeable(
                Program.Add(name, start - (limit * isThere) <= 0),
                row =>
                {
                    Program.SetUpper(start, latest[^1]);
                    row.SetCoefficient(isThere, -latest[^1]);
                }
            )
        );

    /// <summary>Start(m, k) ≥ End(m, k−1), and machine 1 never waits.</summary>
    private void AddMachineOrder()
    {
        for (var k = 0; k < JobCount; k++)
        {
            var idle = Start(0, k) - (k == 0 ? Zero + shop.StartTime : End(0, k - 1));
            Changeable(Program.Add($"machine1_k{k + 1}", idle == 0), row => row.SetUb(double.PositiveInfinity));
            if (k > 0)
            {
                Program.Add($"machine2_k{k + 1}", Start(1, k) >= End(1, k - 1));
            }
        }
    }

    /// <summary>Start(2, k) ≥ End(1, k)</summary>
    private void AddJobOrder()
    {
        for (var k = 0; k < JobCount; k++)
        {
            Program.Add($"job_order_k{k + 1}", Start(1, k) >= End(0, k));
        }
    }

    /// <summary>Bounds on the starts at each position, and last on the makespan.</summary>
    private static double[] LatestStarts(DeterioratingShop shop, ModelSettings settings)
    {
        double[] growth = [.. shop.Rate.Select(rate => 1 + rate).OrderDescending()];
        double[] work = [.. Vectors.Sum(shop.P1, shop.P2).OrderDescending()];
        var bounds = new double[shop.JobCount + 1];
        double total = shop.StartTime,
            product = growth[0];
        for (var k = 0; k < shop.JobCount; k++)
        {
            (total, product) = (total + work[k], product * growth[k]);
            bounds[k] = bounds[k + 1] = Margin * total * product;
        }

        // In a schedule no worse than a known one, even the slowest growth must leave room for the jobs still to come.
        var room = Margin * (settings.KnownCost ?? double.PositiveInfinity);
        for (var k = shop.JobCount; k >= 0; k--)
        {
            bounds[k] = Math.Min(bounds[k], room);
            room /= k > 0 ? growth[k - 1] : 1;
        }

        bounds[^1] += settings.ExtraTime;
        return bounds;
    }
}
