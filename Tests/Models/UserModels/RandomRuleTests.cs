using FlowShopMip.Models;
using Cp = Google.OrTools.Sat;
using Lp = Google.OrTools.LinearSolver;

namespace FlowShopMip.Tests;

public class RandomRuleTests
{
    // The general shop's times, and its interval model, are tried in ShopModelTests, and the hybrid shop's
    // models in StageUserModelTests.
    public static IEnumerable<object[]> Models =>
        FormulationTests.Models.Where<object[]>(row =>
            row is not ([ProblemNames.FlowShop, IntervalCp.Name, _] or [ProblemNames.HybridFlowShop, ..])
        );

    [Theory]
    [MemberData(nameof(Models))]
    public void EveryModelWithRandomRulesEqualsEnumeration(string problem, string method, Backend backend) =>
        Sweep(problem, method, backend, Enumerable.Range(4 * (int)backend, 4));

    [Theory]
    [Trait("Needs", "Minutes")]
    [MemberData(nameof(Models))]
    public void EveryModelEqualsEnumerationUnderAHundredDrawsOfRules(string problem, string method, Backend backend) =>
        Sweep(problem, method, backend, Enumerable.Range(16, 100));

    private static void Sweep(string problem, string method, Backend backend, IEnumerable<int> seeds)
    {
        var catalog = CatalogOf(problem);
        var hasTimes =
            catalog.Problem
                is not (ProblemNames.FixedDowntime or ProblemNames.DeterioratingJobs or ProblemNames.FlowShop)
            && (catalog.Objective, method) is not (Objective.Makespan, "strong-mip");
        foreach (var seed in seeds)
        {
            var instance = AwkwardInstances.Draw(
                catalog.Problem,
                catalog.Objective,
                catalog.Objective is null ? 4 : 3,
                seed
            );
            if (instance is DeterioratingJobsInstance shop && shop.Jobs.Any(job => job.P1 + job.P2 > 1000))
            {
                // Refused as ill-scaled.
                continue;
            }

            if (Enumeration.Optimum(instance) == Cost.Invalid)
            {
                continue;
            }

            var draw = new RandomRules(instance, hasTimes, seed)
            {
                Places = method != IntervalCp.Name && seed % 3 == 0 ? 1 : 0,
            };
            var rules = draw.Draw();
            var optimum = RuleEnumeration.Optimum(instance, rules);

            // Odd seeds take a needlessly large M.
            var bigM = seed % 2 == 0 ? (long)(4 * draw.MostWaiting) : (long)Math.Pow(10, 7 + (seed % 3));
            foreach (var isWarm in new[] { true, false })
            {
                var options = new SolveOptions { WarmStart = isWarm, Threads = 1 };
                using var model =
                    method == "paper-mip" ? MipModel.Paper(instance, backend)
                    : method == "strong-mip" ? MipModel.Strong(instance, backend)
                    : null;
                var result = model is null
                    ? FlowShop.SolveIntervalModel(Intervals((VersatileMachinesInstance)instance, rules), options)
                    : FlowShop.SolveModel(With(model, rules, bigM), options);
                var context =
                    $"seed {seed}, warm {isWarm}: {result.Status} {result.Objective} for {optimum}. {string.Join(' ', result.Notes)}";
                Assert.True(result.Status == (optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal), context);
                Assert.True(
                    optimum is null || Math.Abs(result.Objective.Value.ToDouble() - optimum.Value) < 1e-6,
                    context
                );
                Assert.True(optimum is null || Obeys(instance, result, rules), context);
                var used = Mip.MayCutOffOptimum(backend, instance) ? Backend.Scip : backend;
                Assert.True(result.Backend == used.Name(), context);
            }
        }
    }

    private static MipModel With(MipModel model, Inequality[][] rules, double bigM)
    {
        var (ids, n) = (model.Instance.JobIds, model.Instance.JobCount);
        var isSequenced = model.Instance is SequencedInstance;
        foreach (var rule in rules)
        {
            if (rule is [var first, var second])
            {
                var choice = model.Solver.MakeBoolVar("choice");
                model.Add(Surplus(first) >= -bigM * choice);
                model.Add(Surplus(second) >= -bigM * (1 - choice));
            }
            else
            {
                model.Add(Surplus(rule[0]) >= 0);
            }
        }

        return model;

        Lp.LinearExpr Surplus(Inequality row) =>
            Time(row.Later)
            - Time(row.Earlier)
            - (double)row.Gap
            - Expressions.Sum(row.Terms.Select(term => (double)term.Weight * Flag(term.Flag)));

        Lp.LinearExpr Flag(int flag) =>
            isSequenced ? model.IsAt(ids[flag / n], 1 + (flag % n)) : model.RunsOn(ids[flag / 2], 1 + (flag % 2), 2);

        Lp.LinearExpr Time(int? time) =>
            time is not { } at ? Expressions.Zero
            : isSequenced ? model.EndAt(1 + (at / 2), 1 + (at % 2))
            : model.StartOf(ids[at / 2], 1 + (at % 2));
    }

    private static IntervalModel Intervals(VersatileMachinesInstance instance, Inequality[][] rules)
    {
        var model = IntervalModel.Build(instance);
        foreach (var rule in rules)
        {
            var choices = Array.ConvertAll(rule, _ => model.Model.NewBoolVar("choice"));
            model.Model.AddBoolOr(choices);
            foreach (var (row, choice) in rule.Zip(choices))
            {
                var flags = row.Terms.Select(term =>
                    (long)term.Weight * model.RunsOn(instance.JobIds[term.Flag / 2], 1 + (term.Flag % 2), 2).AsExpr()
                );
                var gap = (long)(row.Terms.Length > 0 ? row.Gap : row.Gap / model.TimeStep);
                model
                    .Model.Add(Time(row.Later) - Time(row.Earlier) - Cp.LinearExpr.Sum(flags) >= gap)
                    .OnlyEnforceIf(choice);
            }
        }

        return model;

        Cp.LinearExpr Time(int? time) =>
            time is { } at ? model.StartOf(instance.JobIds[at / 2], 1 + (at % 2)) : Cp.LinearExpr.Constant(0);
    }

    private static bool Obeys(Instance instance, SolveResult result, Inequality[][] rules)
    {
        var operations = (result.Sequence ?? instance.JobIds)
            .SelectMany(
                _ => Enumerable.Range(1, instance.MachineCount),
                (id, step) =>
                    result.Schedule.Entries.LastOrDefault(it =>
                        it.Kind == EntryKind.Operation && it.Job == id && it.Operation == step
                    )
            )
            .OfType<ScheduleEntry>()
            .ToArray();
        var (flags, times) = result.Sequence is { } order
            ? (
                RuleEnumeration.FlagsOf([.. order.Select(id => instance.IndexOf(id).Value)]),
                Array.ConvertAll(operations, it => it.End.ToDecimal())
            )
            : (
                Array.ConvertAll(operations, it => it.Machine == 2),
                Array.ConvertAll(operations, it => it.Start.ToDecimal())
            );
        return rules.All(rule => rule.Any(row => row.Holds(flags, times)));
    }
}
