using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// Makespan from routes alone, r[j,route] = 1. By Jackson's rule it is the largest of the two machine loads and of
/// Johnson's makespans of the jobs that go from machine 1 to 2 and from 2 to 1.
/// </summary>
internal sealed class RouteModel : Formulation
{
    private static readonly Route[] Routes = [Route.OneThenTwo, Route.OneOnly, Route.TwoOnly, Route.TwoThenOne];
    private static readonly string[] RouteNames = ["12", "11", "22", "21"];

    private readonly VersatileShop shop;
    private readonly Variable[][] r;
    private readonly Variable makespan;
    private readonly List<(Route Route, int Job, Variable First, Variable Second)> runningEnds = [];
    private readonly long horizon;
    private LoChenChangModel? timed;

    public RouteModel(VersatileMachinesInstance instance, LinearProgram program)
        : base(instance, program)
    {
        shop = instance.Shop;
        horizon = shop.Horizon() + program.Settings.ExtraTime;
        program.Horizon = Units(horizon);
        program.Reserve(15.0 * JobCount, horizon);
        r = Vectors.Of(
            JobCount,
            j =>
                Array.ConvertAll(
                    Routes,
                    route => program.Integer($"route{RouteNames[(int)route]}_j{j + 1}", 0, shop.Can(j, route) ? 1 : 0)
                )
        );
        makespan = program.Time("makespan", horizon);

        AddOneRoutePerJob();
        AddMachineLoads();
        AddJohnsonMakespan(Route.OneThenTwo);
        AddJohnsonMakespan(Route.TwoThenOne);
        program.Minimize(makespan);
    }

    public override string? Assumption => timed is null ? "each machine takes its operations in Jackson's order" : null;

    public override bool LetsJobsWait => HasJobTimes;

    public override LinearExpr RunsOn(int job, int operation, int machine) =>
        Sum(Routes.Where(route => VersatileShop.MachineOf(route, operation) == machine).Select(route => R(job, route)));

    public override int[] Decode(Assignment values) =>
        timed?.Decode(values)
        ?? shop.JacksonPlan(Vectors.Of(JobCount, j => Routes.MaxBy(route => values[R(j, route)])));

    public override Schedule? DecodeTimes(SolvedTimes times) => timed?.DecodeTimes(times);

    public override Assignment EncodePlan(int[] plan)
    {
        var (values, routes) = (new Assignment(), shop.RoutesOf(plan));
        for (var j = 0; j < JobCount; j++)
        {
            values[R(j, routes[j])] = 1;
        }

        var ends = new (long First, long Second)[Routes.Length];
        foreach (var (route, job, first, second) in runningEnds)
        {
            ref var end = ref ends[(int)route];
            if (routes[job] == route)
            {
                end.First += shop.Time(job, 0, route);
                end.Second = Math.Max(end.First, end.Second) + shop.Time(job, 1, route);
            }

            (values[first], values[second]) = (Units(end.First), Units(end.Second));
        }

        values[makespan] = Units(Instance.Evaluate(shop.JacksonPlan(routes)).Ticks);
        return values.With(timed?.EncodePlan(plan));
    }

    /// <summary>The paper's times, on the same routes. The other rows then only bound the makespan.</summary>
    protected override IJobTimes AddJobTimes()
    {
        timed = new((VersatileMachinesInstance)Instance, Program, sharesOrderVariables: true, makespan);
        for (var a = 0; a < 2 * JobCount; a++)
        {
            var (j, o) = Math.DivRem(a, 2);
            Program.Add($"same_machine_j{j + 1}_o{o + 1}", timed.RunsOn(j, o, 0) == RunsOn(j, o, 0));
        }

        return timed;
    }

    private Variable R(int j, Route route) => r[j][(int)route];

    /// <summary>Σroute r[j,route] = 1</summary>
    private void AddOneRoutePerJob()
    {
        for (var j = 0; j < JobCount; j++)
        {
            Program.Add($"one_route_j{j + 1}", Sum(r[j]) == 1);
        }
    }

    /// <summary>makespan ≥ Σj Σroute load[j,route,m] r[j,route]</summary>
    private void AddMachineLoads()
    {
        for (var m = 0; m < 2; m++)
        {
            var load = Sum(
                JobCount,
                j =>
                    Sum(
                        Routes
                            .Where(route => shop.Can(j, route))
                            .Select(route => Units(shop.Load(j, route, m)) * R(j, route))
                    )
            );
            Program.Add($"load_m{m + 1}", makespan >= load);
        }
    }

    /// <summary>
    /// Along Johnson's order, with times (p, q): f[j] = f[j−1] + p r;  g[j] ≥ f[j] + q r;  g[j] ≥ g[j−1] + q r;
    /// and makespan ≥ the last g.
    /// </summary>
    private void AddJohnsonMakespan(Route route)
    {
        LinearExpr lastFirst = Zero,
            lastSecond = Zero;
        foreach (var j in shop.JohnsonOrder(route).Where(job => shop.Can(job, route)))
        {
            var name = $"{RouteNames[(int)route]}_j{j + 1}";
            Variable first = Program.Time($"f{name}", horizon),
                second = Program.Time($"g{name}", horizon);
            var secondTime = Units(shop.Time(j, 1, route)) * R(j, route);
            Program.Add($"first{name}", first == lastFirst + (Units(shop.Time(j, 0, route)) * R(j, route)));
            Program.Add($"arrival{name}", second >= first + secondTime);
            Program.Add($"second{name}", second >= lastSecond + secondTime);
            runningEnds.Add((route, j, first, second));
            (lastFirst, lastSecond) = (first, second);
        }

        Program.Add($"johnson{RouteNames[(int)route]}", makespan >= lastSecond);
    }
}
