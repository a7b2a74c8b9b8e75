using static FlowShopMip.Tests.Hybrids;

namespace FlowShopMip.Tests;

public class HybridInstanceTests
{
    private static readonly ShopStage[] Stages = [ShopStage.Of("Place", 2), new("Solder")];

    [Fact]
    public void ListsMayGoByStageOrByMachine()
    {
        var shop = new HybridFlowShopInstance(
            [new("even", [4, 2]), new ShopJob("barred", [3, 2]) { Setup = [1, 0], Skips = [false, true, false] }],
            Stages
        );
        Assert.Equal(["Place 1", "Place 2", "Solder"], shop.Machines.Select(machine => machine.Name));
        Assert.Equal([4m, 4m, 2m], shop.Jobs[0].P);
        Assert.Equal([3m, 0m, 2m, 1m, 0m, 0m], shop.Jobs[1].P.Concat(shop.Jobs[1].Setup));
        Assert.Equal([1, 1, 2], Enumerable.Range(1, 3).Select(shop.StageOf));
        Assert.Equal(JsonOf(shop), JsonOf(new HybridFlowShopInstance(shop.Jobs, shop.Stages)));
    }

    [Fact]
    public void TheExampleInTheDocsGivesWhatItSays()
    {
        var shop = new HybridFlowShopInstance(
            [new("main", [40, 12]), ShopJob.Visiting("power", [25, null, 10])], // Place 2 cannot do power.
            [ShopStage.Of("Place", 2), new("Solder")]
        );
        var result = FlowShop.Solve(shop); // Makespan 52
        Assert.Equal((SolveStatus.Optimal, 52m), (result.Status, result.Objective));

        var source = File.ReadAllText(Path.Combine(Root, "Tests", "Stages", "HybridInstanceTests.cs"));
        var example = File.ReadAllText(Path.Combine(Root, "docs", "hybrid-flow-shop.md"))
            .Split("```csharp")[1]
            .Split("```")[0];
        Assert.All(example.Split('\n', StringSplitOptions.TrimEntries), line => Assert.Contains(line, source));
    }

    [Fact]
    public void BadStagesAndJobsAreRefusedWithTheirPlace()
    {
        static Action Shop(ShopJob job, params ShopStage[] stages) =>
            () => _ = new HybridFlowShopInstance([job], stages);
        var job = new ShopJob("a", [1, 2]);
        AssertRefused(Shop(job with { P = [1, 2, 3, 4] }, Stages), "job 1, p", "each stage, 2 in all", "3 machines");
        AssertRefused(Shop(ShopJob.Visiting("a", [null, null]), Stages), "job 1, p", "skips every stage");
        AssertRefused(Shop(job with { MinWait = [1, 2, null] }, Stages), "job 1, minWait", "stage 1");
        AssertRefused(Shop(job with { MinWait = [5, null] }, new() { MaxWait = 2 }, new()), "after stage 1");
        AssertRefused(Shop(job, new(), new() { Machines = [] }), "stage 2, machines");
        AssertRefused(Shop(job, new() { Machines = [new() { Buffer = 1 }] }, new()), "stage 1, buffer");
        AssertRefused(Shop(job, new() { Machines = [new() { MaxWait = 1 }] }, new()), "stage 1, maxWait");
        AssertRefused(Shop(job, ShopStage.Of("A", 2), ShopStage.Of("a", 3)), "two are named");
        AssertRefused(Shop(job, ShopStage.Of("A", 2), new() { Machines = [new("A")] }), "also the name of machine 3");
        AssertRefused(Shop(job, ShopStage.Of(null, 150), ShopStage.Of(null, 51)), "201 machines");
    }

    [Fact]
    public void AJobIsInfeasibleOnlyIfNoMachineOfAStageCanTakeIt()
    {
        static SolveResult With(params ShopMachine[] machines) =>
            Solve(new HybridFlowShopInstance([new("big", [9])], [new() { Machines = machines }]), "auto");
        var small = new ShopMachine { Maintenance = new StopsByWork(5, 1) };
        var busy = new ShopMachine { Downtime = [new(0, 4, Every: 10)], Resume = false };
        Assert.Equal(9m, With(small, busy, new()).Objective);
        Assert.Equal(SolveStatus.Infeasible, With(small, busy).Status);
        Assert.Matches("work limit.*machine 2 never leaves room", With(small, busy).Notes.Single());
    }

    [Fact]
    public void AMachinesHoursReplaceItsStagesWhichReplaceTheCommonOnes()
    {
        static OpeningHours From(int hour, string machine) =>
            OpeningHours.Parse($"{machine}=Mon-Fri {hour:00}:00-22:00").Single();
        var calendar = new ShopCalendar(new(2026, 3, 2), TimeUnit.Hour)
        {
            Open = [From(6, "all"), From(8, "Place"), From(10, "Place 2")],
        };
        var shop = calendar.CreateHybridShop([new("a", [1, 1])], Stages);
        Assert.Equal([8, 10, 6], shop.Shop.Machines.Select(it => shop.Scale.ToTime(it.Finish(0, 1) - 1)));
    }

    [Fact]
    public void AnOrderGivesEachJobTheMachinesOnWhichItEndsSoonest()
    {
        var shop = Of("5,9,1 4,3,1 2,2,1", 2, 1);
        var timeline = shop.ScheduleInOrder(["J1", "J2", "J3"]);
        Assert.Equal(
            "J1@1 J1@3 J2@2 J2@3 J3@2 J3@3",
            string.Join(' ', timeline.Entries.Select(it => $"{it.Job}@{it.Machine}"))
        );
        Assert.Equal(8m, shop.Check(timeline).Objective);
        Assert.Contains("not the best", timeline.Notes.Single());
        AssertRefused(() => shop.ScheduleInOrder(["J1", "J2"]), "'J3' is missing");
    }

    [Fact]
    public void AJobAloneEndsAsSoonAsAnyChoiceOfMachinesLetsIt()
    {
        var tied = 0;
        foreach (
            var drawn in Enumerable
                .Range(0, 1500)
                .Select(seed => AwkwardInstances.Draw(ProblemNames.HybridFlowShop, Objective.Makespan, 1, seed))
        )
        {
            var shop = (HybridFlowShopInstance)drawn;
            if (Value(shop, Enumeration.Optimum(shop)) is { } optimum)
            {
                Assert.Equal(optimum, shop.Check(shop.ScheduleInOrder(shop.JobIds)).Objective);
                tied += shop.Shop.Uses(ShopFeatures.MaxWaits) && shop.Shop.Uses(ShopFeatures.Downtime) ? 1 : 0;
            }
        }

        Assert.True(tied > 50);
    }

    [Fact]
    public void AnOrderAgainstAfterIsJudgedByTheChecker()
    {
        var shop = new HybridFlowShopInstance(
            [new("a", [2]), new ShopJob("b", [2]) { After = ["a"] }],
            [ShopStage.Of(null, 2)]
        );
        Assert.Equal(4m, FlowShop.CheckOrder(shop, ["a", "b"]).Objective);
        Assert.Contains("'b' must come after job 'a'", FlowShop.CheckOrder(shop, ["b", "a"]).Violations.Single());
    }

    [Fact]
    public void OvertakingThatALongestWaitForbidsHasNoTiming()
    {
        var shop = new HybridFlowShopInstance(Shops.Jobs("1,1 1,1"), [new() { MaxWait = 1 }, new()]);
        int[] Plan(params (int Job, int Machine)[] steps) => [.. steps.Select(it => new Step(it.Job, it.Machine).Code)];
        Assert.Equal(Cost.Exact(3), shop.Evaluate(Plan((0, 0), (1, 0), (0, 1), (1, 1))));
        Assert.Equal(Cost.Invalid, shop.Evaluate(Plan((0, 0), (1, 0), (1, 1), (0, 1))));
    }
}
