using FlowShopMip.Models;

namespace FlowShopMip.Tests;

public class FormulationTests
{
    public static TheoryData<string, string, Backend> Models
    {
        get
        {
            var data = new TheoryData<string, string, Backend>();
            foreach (
                var (catalog, method) in Catalog.All.SelectMany(catalog =>
                    catalog.Methods.Where(method => method.Name != "auto").Select(method => (catalog, method))
                )
            )
            {
                method.Backends.ToList().ForEach(backend => data.Add(catalog.Label, method.Name, backend));
            }

            return data;
        }
    }

    public static TheoryData<string> Problems => Labels();

    [Theory]
    [MemberData(nameof(Models))]
    public void EveryModelOnEveryBackendEqualsEnumerationWarmAndCold(string problem, string method, Backend backend) =>
        Sweep(problem, method, backend, count: 6);

    [Theory]
    [Trait("Needs", "Minutes")]
    [MemberData(nameof(Models))]
    public void EveryModelOnEveryBackendEqualsEnumerationOnDozensOfInstances(
        string problem,
        string method,
        Backend backend
    ) => Sweep(problem, method, backend, count: 25);

    [Theory]
    [MemberData(nameof(Problems))]
    public void EveryBoundAndRelaxationIsAtMostTheOptimum(string problem)
    {
        foreach (var (seed, instance, optimum) in Awkward(problem, 80, mostJobs: 5))
        {
            // A poor schedule, so that no bound is kept in check by a good one.
            var run = new SolveRun(instance, new(), new(instance));
            run.Offer(run.Catalog.QuickPlans(instance).First());
            Assert.All(
                run.Catalog.Bounds,
                bound =>
                    Assert.False(
                        Agreement.Exceeds(instance.ObjectiveOf(bound.Compute(run).Value), optimum),
                        $"seed {seed}, {bound.Name}"
                    )
            );
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void AWarmStartSetsEveryVariableFeasibly(string problem)
    {
        foreach (var (seed, instance, _) in Awkward(problem, 30, mostJobs: 5))
        {
            var run = new SolveRun(instance, new(), new(instance));
            Starts.QuickPlans(run);
            foreach (var method in run.Catalog.Methods.Where(method => method.Formulate is not null))
            {
                using var model = method.Formulate(
                    instance,
                    new(ModelUse.Solve, Backend.Scip) { KnownCost = run.Standing.Cost.Value.Value }
                );
                var values = model.Encode(run.Standing.Plan);
                model
                    .Program.Variables.ToList()
                    .ForEach(variable => variable.SetBounds(values[variable], values[variable]));
                Assert.True(
                    model.Program.Solver.Solve() == Google.OrTools.LinearSolver.Solver.ResultStatus.OPTIMAL,
                    $"seed {seed}, {method.Name}"
                );
                Assert.InRange(
                    model.Program.Solver.Objective().Value(),
                    0,
                    (run.Standing.Cost.Value.Value * (1 + 1e-9)) + 1e-6
                );
            }
        }
    }

    [Fact]
    public void TheCutsDoNotChangeTheValueOfRp()
    {
        foreach (var (_, instance, _) in Awkward("flexible-maintenance", 60))
        {
            var settings = new ModelSettings(ModelUse.Solve, Backend.Scip);
            using Formulation cut = Formulations.RelaxedPositions(instance, settings),
                plain = new LeeKimModel(
                    (FlexibleMaintenanceInstance)instance,
                    new(instance, settings),
                    relaxesPositions: true
                );
            var run = new SolveRun(instance, new(), new(instance));
            Assert.Equal(
                BackendCall.Solve(plain.Program, run).Bound.Value,
                BackendCall.Solve(cut.Program, run).Bound.Value,
                0.01
            );
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void ThePapersModelsHaveTheirStatedSizes(int n)
    {
        Assert.Equal((n * n, 2 * n, 5 * n), Size("job-count-maintenance"));
        Assert.Equal(((4 * n * n) - (2 * n), 3 * n, (8 * n * n) - (6 * n)), Size("versatile-machines, mean flow time"));
        Assert.Equal(((4 * n * n) - (2 * n), (2 * n) + 1, (8 * n * n) - (6 * n)), Size("versatile-machines, makespan"));
        Assert.Equal(((n * n) + n, 5 * n, (10 * n) - 3), Size("flexible-maintenance", ("limit-share", 0.9m)));

        (int Binaries, int Continuous, int Constraints) Size(string problem, params (string, decimal)[] values)
        {
            using var model = MipModel.Paper(Generated(problem, n, 0, values));
            var matrix = model.State.Snapshot();
            return (
                matrix.Columns.Count(column => column.IsInteger),
                matrix.Columns.Count(column => !column.IsInteger),
                matrix.Rows.Length
            );
        }
    }

    [Fact]
    public void ModelsThatAreTooLargeOrIllScaledPointToAuto()
    {
        AssertRefused(() => Solve(Generated("versatile-machines, makespan", 400, 0), "paper-mip"), "too large", "auto");
        AssertRefused(() => Solve(JobCount("100000000,1 3,7 5,2"), "paper-mip"), "ill-scaled", "auto");
        AssertRefused(() => Solve(Generated("deteriorating-jobs", 40, 0), "strong-mip"), "ill-scaled", "auto");
    }

    [Theory]
    [InlineData(Backend.Scip)]
    [InlineData(Backend.CpSat)]
    [InlineData(Backend.Highs)]
    [InlineData(Backend.Cbc)]
    public void OneTickInMillionsIsNotLostInASolversGap(Backend backend)
    {
        var random = new SeededRandom(3);
        for (var round = 0; round < 8; round++)
        {
            long Time() => 1_000_000 + random.Between(0, 9);
            var instance = JobCount(
                string.Join(' ', Enumerable.Range(0, 6).Select(_ => $"{Time()},{Time()}")),
                new(1, 2, 3),
                new(2, 3, 5)
            );
            AssertProves(
                Enumerate(instance),
                instance,
                new()
                {
                    Method = "paper-mip",
                    Backend = backend,
                    WarmStart = false,
                },
                round
            );
        }
    }

    // HiGHS proves 11622.5 on the first of these, where the optimum is 11556.25.
    [Theory]
    [InlineData(269)]
    [InlineData(9)]
    [InlineData(244)]
    public void DeterioratingJobsKeepToTheBackendsThatGetThemRight(int seed)
    {
        var instance = AwkwardInstances.Draw(ProblemNames.DeterioratingJobs, null, seed == 269 ? 5 : 4, seed);
        AssertRefused(() => MipModel.Strong(instance, Backend.Highs), "highs does not fit");
        foreach (var backend in Catalog.For(instance).Find("strong-mip", new()).Backends)
        {
            AssertProves(
                Enumerate(instance),
                instance,
                new()
                {
                    Method = "strong-mip",
                    Backend = backend,
                    WarmStart = false,
                }
            );
        }
    }

    [Fact]
    public void AStoppedBackendIsNotBelieved()
    {
        using var model = MipModel.Paper(JobCount("1,2"));
        var status = model.Solver.Solve();
        Assert.Equal(
            new(BackendStatus.Optimal, 3),
            BackendCall.Interpret(status, model.Solver, Backend.Scip, wasStopped: false)
        );
        Assert.Equal(
            new(BackendStatus.Solution),
            BackendCall.Interpret(status, model.Solver, Backend.Scip, wasStopped: true)
        );
        Assert.Equal(
            new(BackendStatus.Nothing),
            BackendCall.Interpret(
                (Google.OrTools.LinearSolver.Solver.ResultStatus)99,
                model.Solver,
                Backend.Highs,
                true
            )
        );
    }

    private static void Sweep(string problem, string method, Backend backend, int count)
    {
        foreach (var (seed, instance, optimum) in Awkward(problem, count, mostJobs: 5))
        {
            foreach (var isWarm in new[] { true, false })
            {
                var result = FlowShop.Solve(
                    instance,
                    new()
                    {
                        Method = method,
                        Backend = backend,
                        WarmStart = isWarm,
                        Threads = 1,
                    }
                );
                Assert.True(
                    result.ProvedBy == method,
                    $"seed {seed}, warm {isWarm}: {result.Status} {string.Join(' ', result.Notes)}"
                );
                Assert.False(Agreement.Exceeds(result.Objective.Value, optimum), $"seed {seed}, warm {isWarm}");
            }
        }
    }
}
