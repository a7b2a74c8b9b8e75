using FlowShopMip.Models;
using Cp = Google.OrTools.Sat;

namespace FlowShopMip.Tests;

public class RandomObjectiveTests
{
    private const int MostHybridPlans = 500;

    public static TheoryData<string, string, Backend> Models => FormulationTests.Models;

    [Theory]
    [MemberData(nameof(Models))]
    public void OwnObjectivesEqualEnumerationAndValuesAgreeWithTheSchedule(
        string problem,
        string method,
        Backend backend
    ) => Sweep(problem, method, backend, Enumerable.Range(4 * (int)backend, 4));

    [Theory]
    [Trait("Needs", "Minutes")]
    [MemberData(nameof(Models))]
    public void ManyMoreRandomObjectivesEqualEnumeration(string problem, string method, Backend backend) =>
        Sweep(problem, method, backend, Enumerable.Range(16, problem == ProblemNames.FlowShop ? 250 : 50));

    [Theory]
    [MemberData(nameof(FormulationTests.Problems), MemberType = typeof(FormulationTests))]
    public void ARelaxationIsABoundWhoseDualsAddUpToIt(string problem)
    {
        foreach (var (seed, instance, outcomes) in Drawn(problem, Enumerable.Range(0, 20)))
        {
            var goal = Goals(instance, seed, _ => true)[0];
            using var model = Build(instance, "strong-mip", Backend.Scip);
            Set(model, [goal]);
            var lp = FlowShop.SolveRelaxation(model);
            var dualValue =
                model.Solver.Objective().Offset()
                + lp.Rows.Sum(row => Paid(lp.Duals[row.Name], row.Lower, row.Upper))
                + lp.Variables.Sum(variable => Paid(lp.ReducedCosts[variable.Name], variable.Lower, variable.Upper));
            Assert.True(goal.Sign * lp.Value <= outcomes.Min(goal.Loss) + 1e-9, $"seed {seed}");
            AssertNear(lp.Value, dualValue, $"seed {seed}, duals");
            AssertNear(lp.Value, lp.ValueOf(goal.In(model)), $"seed {seed}, primal");

            double Paid(double price, double lower, double upper) =>
                Math.Abs(price) < 1e-11 ? 0 : price * (goal.Sign * price > 0 ? lower : upper);
        }
    }

    private static void Sweep(string problem, string method, Backend backend, IEnumerable<int> seeds)
    {
        foreach (var (seed, instance, outcomes) in Drawn(problem, seeds))
        {
            var isLinear = method != IntervalCp.Name;
            var goals = Goals(instance, seed, measure => isLinear || measure.Whole is not null);
            var options = new SolveOptions { WarmStart = seed % 2 == 0, Threads = 1 };
            using var linear = isLinear ? Set(Build(instance, method, backend), goals) : null;
            var (whole, step) = isLinear ? (null, 1) : Intervals(instance, goals);
            var result =
                linear is not null ? FlowShop.SolveModel(linear, options)
                : whole is IntervalModel versatile ? FlowShop.SolveIntervalModel(versatile, options)
                : whole is HybridIntervalModel hybrid ? FlowShop.SolveIntervalModel(hybrid, options)
                : FlowShop.SolveIntervalModel((ShopIntervalModel)whole, options);
            var context = $"seed {seed}, {string.Join<Goal>(" then ", goals)}: {string.Join(' ', result.Notes)}";
            Assert.True(result.Status == SolveStatus.Optimal, $"{result.Status}, {context}");

            var (returned, rivals) = (new Timed(instance, result.Schedule, result.Sequence), outcomes);
            foreach (var (level, goal) in goals.Index())
            {
                var best = rivals.Min(goal.Loss);
                rivals = Array.FindAll(rivals, it => goal.Loss(it) <= best + (1e-12 * (1 + Math.Abs(best))));
                AssertNear(best, goal.Loss(returned), context);
                AssertNear(goal.Sign * best, result.Objectives[level].Value.Value.ToDouble() * step, context);
            }

            Assert.Equal(
                (result.Objectives[0].Value, result.Objective, 0),
                (result.Objective, result.Bound, result.Gap)
            );

            // Most of these are first asked for here, after the solve.
            foreach (var measure in Measures.Of(instance).Where(measure => isLinear || measure.Whole is not null))
            {
                var value =
                    linear?.ValueOf(measure.Linear(linear))
                    ?? whole.ValueOf(measure.Whole(whole)) * (measure.IsInSteps ? step : 1);
                AssertNear(measure.Read(returned), value, $"{measure.Name}, {context}");
            }
        }
    }

    private static void AssertNear(double expected, double actual, string context) =>
        Assert.True(
            Math.Abs(expected - actual) <= 1e-6 + (1e-8 * Math.Abs(expected)),
            $"{actual} for {expected}: {context}"
        );

    private static IEnumerable<(int Seed, Instance Instance, Timed[] Outcomes)> Drawn(
        string problem,
        IEnumerable<int> seeds
    ) =>
        from seed in seeds
        let catalog = CatalogOf(problem)
        let instance = AwkwardInstances.Draw(
            catalog.Problem,
            catalog.Objective,
            catalog.Objective is null ? 4 : 3,
            seed
        )
        where
            instance.Infeasibility is null
            && !(instance is DeterioratingJobsInstance shop && shop.Jobs.Any(job => job.P1 + job.P2 > 1000))
        where instance is not HybridFlowShopInstance || Measures.Plans(instance).Count() <= MostHybridPlans
        let outcomes = Measures.Enumerate(instance).ToArray()
        where outcomes.Length > 0
        select (seed, instance, outcomes);

    private static Goal[] Goals(Instance instance, int seed, Func<Measure, bool> isOffered)
    {
        var (random, measures) = (new SeededRandom(seed), Measures.Of(instance).Where(isOffered).ToArray());
        return Vectors.Of(
            seed % 3 == 0 ? 1 : 2,
            _ => new Goal(Vectors.Of(3, _ => Term()), random.Between(0, 2) == 0 ? -1 : 1)
        );

        (long, Measure) Term() =>
            measures[random.Between(0, measures.Length - 1)] is var measure && measure.IsTime
                ? (random.Between(0, 3), measure)
                : (random.Between(-9, 9), measure);
    }

    private static MipModel Build(Instance instance, string method, Backend backend) =>
        method == "paper-mip" ? MipModel.Paper(instance, backend) : MipModel.Strong(instance, backend);

    private static MipModel Set(MipModel model, Goal[] goals)
    {
        foreach (var (level, goal) in goals.Index())
        {
            Action<Google.OrTools.LinearSolver.LinearExpr>[] ways =
            [
                model.Minimize,
                model.Maximize,
                model.ThenMinimize,
                model.ThenMaximize,
            ];
            ways[(2 * level) + (goal.Sign < 0 ? 1 : 0)](goal.In(model));
        }

        return model;
    }

    private static (CpSatModel Model, double Step) Intervals(Instance instance, Goal[] goals)
    {
        CpSatModel model =
            instance is FlowShopInstance shop ? ShopIntervalModel.Build(shop)
            : instance is HybridFlowShopInstance hybrid ? HybridIntervalModel.Build(hybrid)
            : IntervalModel.Build((VersatileMachinesInstance)instance);
        var stepsPerUnit = (long)(1 / model.Intervals.TimeStep);
        foreach (var (level, goal) in goals.Index())
        {
            var terms = goal.Terms.Select(term =>
                term.Weight * (term.Measure.IsInSteps ? 1 : stepsPerUnit) * term.Measure.Whole(model)
            );
            Action<Cp.LinearExpr>[] ways = [model.Minimize, model.Maximize, model.ThenMinimize, model.ThenMaximize];
            ways[(2 * level) + (goal.Sign < 0 ? 1 : 0)]
                (goal.Sign * (Cp.LinearExpr.Sum(terms) - (Goal.Discount * stepsPerUnit)));
        }

        return (model, 1.0 / stepsPerUnit);
    }

    /// <summary>The loss is to be low: by minimising it if the sign is 1, and by maximising its opposite if −1.</summary>
    private sealed record Goal((long Weight, Measure Measure)[] Terms, int Sign)
    {
        public const long Discount = 7;

        public double Loss(Timed outcome) => Terms.Sum(term => term.Weight * term.Measure.Read(outcome)) - Discount;

        public Google.OrTools.LinearSolver.LinearExpr In(MipModel model) =>
            Sign * (Expressions.Sum(Terms.Select(term => term.Weight * term.Measure.Linear(model))) - Discount);

        public override string ToString() =>
            $"{Sign} ({string.Join(" + ", Terms.Select(term => $"{term.Weight} {term.Measure.Name}"))})";
    }
}
