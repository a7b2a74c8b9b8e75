extern alias Command;

using Command::FlowShopMip.Cli;
using FlowShopMip.Heuristics;

namespace FlowShopMip.Tests;

public class CrossCheckTests
{
    private static readonly SequencedInstance Example = (SequencedInstance)ReadSample("wang-cheng-setups");

    [Fact]
    public void AWrongProofIsAContradictionThatNamesBothMethods()
    {
        var comparison = CompareWith(run =>
        {
            run.Offer([0, 1, 2]);
            run.Standing.RaiseBound(run.Standing.Cost.Value, "liar");
        });
        Assert.Equal(
            "liar claims an optimum of 34, but search has a checked schedule of 33.",
            Assert.Single(comparison.Conflicts)
        );
        Assert.Equal((false, 3), (comparison.ReferenceIsOptimum, CompareCommand.ExitCodeOf(comparison)));
    }

    [Fact]
    public void ABoundAboveAScheduleIsAContradiction() =>
        Assert.Contains(
            "liar claims a bound of 40",
            Assert.Single(CompareWith(run => run.Standing.RaiseBound(Cost.Exact(40), "liar")).Conflicts)
        );

    [Fact]
    public void AScheduleThatTheCheckerRejectsIsNeverReturned()
    {
        var options = new SolveOptions
        {
            Method = "cheat",
            Heuristics = [Heuristic.FromSchedule<Instance>("cheat", _ => new([]))],
        };
        Assert.Contains(
            "checker rejects",
            Assert.Throws<ContradictionException>(() => FlowShop.Solve(Example, options)).Message
        );
        Assert.StartsWith("cheat:", Assert.Single(FlowShop.Compare(Example, null, options).Conflicts));
    }

    [Fact]
    public void HonestMethodsAgreeAndGapsAreToTheOptimum()
    {
        var comparison = FlowShop.Compare(
            Example,
            null,
            new() { Heuristics = [Heuristic.FromOrder<SequencedInstance>("given", shop => shop.JobIds)] }
        );
        Assert.Equal(
            (true, true, 33m, 0),
            (
                comparison.Agree,
                comparison.ReferenceIsOptimum,
                comparison.Reference,
                CompareCommand.ExitCodeOf(comparison)
            )
        );
        Assert.Equal(1 / 34.0, comparison.GapOf(comparison.Results[^1]));
    }

    [Fact]
    public void AnOrderIsMeasuredOrItsFaultsAreListed()
    {
        var verdict = FlowShop.CheckOrder(Example, ["J1", "J2", "J3"]);
        Assert.Equal((34m, 33m, true), (verdict.Objective, verdict.Bound, verdict.BoundIsOptimum));
        Assert.Equal(
            [
                "Job 'J1' appears more than once.",
                "Job 'J9' is not in the instance.",
                "Job 'J2' is missing.",
                "Job 'J3' is missing.",
            ],
            FlowShop.CheckOrder(Example, ["J1", "J1", "J9"]).Violations
        );
    }

    [Fact]
    public void AMethodOrBackendThatDoesNotFitIsRefusedWithThoseThatDo()
    {
        AssertRefused(() => Solve(Example, "paper-mip"), "does not fit", "strong-mip", "yha");
        AssertRefused(
            () => FlowShop.Solve(ReadSample("forge"), new() { Method = "strong-mip", Backend = Models.Backend.CpSat }),
            "cp-sat",
            "scip, cbc"
        );
        AssertRefused(
            () => FlowShop.Solve(ReadSample("forge"), new() { Method = "paper-bnb", DisabledRules = ["lb6"] }),
            "lb6",
            "lb5"
        );
    }

    [Fact]
    public void ConcurrentSolvesDoNotInterfere()
    {
        var runs = (
            from sample in new[] { "machine-shop", "board-line", "print-shop", "lo-makespan" }
            from backend in new Models.Backend?[]
            {
                null,
                Models.Backend.Scip,
                Models.Backend.CpSat,
                Models.Backend.Highs,
                Models.Backend.Cbc,
            }
            select (
                Instance: ReadSample(sample),
                Options: new SolveOptions
                {
                    Method = backend is null ? "search" : "strong-mip",
                    Backend = backend,
                    WarmStart = false,
                }
            )
        ).ToArray();
        var optima = Array.ConvertAll(runs, run => FlowShop.Solve(run.Instance).Objective.Value);
        Workers.Run(runs.Length, index => AssertProves(optima[index], runs[index].Instance, runs[index].Options));
    }

    private static Comparison CompareWith(Action<SolveRun> lie) =>
        ComparisonRunner.Run(
            Example,
            [Catalog.For(Example).Find("search", new()), new("liar", MethodKind.Exact, "", lie)],
            new(),
            default
        );
}
