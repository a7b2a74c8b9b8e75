namespace FlowShopMip.Tests;

public class ShopDistributionTests
{
    [Fact]
    public void ByDefaultItIsTaillardsPlainShop()
    {
        var shop = Draw(200);
        Assert.True(shop.Shop.IsPlainMakespan);
        Assert.Equal(5, shop.MachineCount);
        Assert.Equal((1, 99), (shop.Jobs.Min(job => job.P.Min()), shop.Jobs.Max(job => job.P.Max())));
        Assert.All(shop.Jobs, job => Assert.True(job is { Due: null, Weight: 1, Family: null, Setup: null }));
    }

    [Theory]
    [InlineData(Objective.Makespan, false)]
    [InlineData(Objective.TotalFlowTime, false)]
    [InlineData(Objective.MeanFlowTime, false)]
    [InlineData(Objective.TotalTardiness, true)]
    [InlineData(Objective.LateJobs, true)]
    [InlineData(Objective.MaxTardiness, true)]
    public void DueDatesComeWithTheObjectivesThatNeedThem(Objective objective, bool hasThem)
    {
        var shop = (FlowShopInstance)
            InstanceGenerator.For(ProblemNames.FlowShop).Draw(new() { Jobs = 9, Objective = objective });
        Assert.Equal(objective, shop.Objective);
        Assert.All(shop.Jobs, job => Assert.Equal(hasThem, job.Due is not null));
    }

    [Fact]
    public void EachShareIsKeptAndTheTimesStay()
    {
        var shop = Draw(
            21,
            ("machines", 10),
            ("changeover-share", 0.1m),
            ("downtime-share", 0.2m),
            ("repeating-share", 1),
            ("no-resume-share", 0.3m),
            ("count-stop-share", 0.4m),
            ("work-stop-share", 0.6m),
            ("after-share", 0.25m),
            ("finish-by-share", 1)
        );
        Func<ShopMachine, bool>[] features =
        [
            machine => machine.Changeover is not null,
            machine => machine.Downtime.Any(period => period.Every is null),
            machine => machine.Downtime.Any(period => period.Every is not null),
            machine => !machine.Resume,
            machine => machine.Maintenance is StopsByCount,
            machine => machine.Maintenance is StopsByWork,
        ];
        Assert.Equal([1, 2, 10, 3, 4, 6], features.Select(has => shop.Machines.Count(has)));
        Assert.Equal((5, 21), (shop.Jobs.Sum(job => job.After.Count), shop.Jobs.Count(job => job.FinishBy > 0)));
        Assert.Equal(Draw(21, ("machines", 10)).Jobs.Select(job => job.P), shop.Jobs.Select(job => job.P));
    }

    [Fact]
    public void TheMixGivesWayToWhatIsSet()
    {
        var shop = Draw(30, ("mix", 1), ("release-spread", 0), ("work-stop-share", 1));
        Assert.Equal(Objective.Makespan, shop.Objective);
        Assert.Contains(shop.Jobs, job => job is { Weight: > 1, Setup: not null, Family: not null, Due: null });
        Assert.All(shop.Jobs, job => Assert.Equal(0, job.Release));
        Assert.All(shop.Machines, machine => Assert.IsType<StopsByWork>(machine.Maintenance));
        Assert.Equal(Objective.TotalTardiness, Draw(30, ("mix", 1), ("due-share", 0.5m)).Objective);
    }

    [Fact]
    public void EveryInstanceHasAScheduleEvenAtTheEndsOfTheRanges()
    {
        var random = new SeededRandom(1);
        var parameters = InstanceGenerator.For(ProblemNames.FlowShop).Parameters;
        for (var index = 0; index < 300; index++)
        {
            var values = parameters.ToDictionary(it => it.Name, it => random.Below(3) == 0 ? it.Minimum : it.Maximum);
            values["machines"] = 1 + (index % 3);
            values["min-time"] = 0;
            values["max-time"] = index % 4 * 7;
            values["count-stop-share"] = 1 - values["work-stop-share"];
            var shop = Generated("flow-shop", 1 + (index % 5), index, [.. values.Select(it => (it.Key, it.Value))]);
            Assert.True(Enumeration.Optimum(shop) != Cost.Invalid, $"Instance {index} has none.");
        }
    }

    [Fact]
    public void WhatCannotBeDrawnIsRefused()
    {
        AssertRefused(() => Draw(5001, ("machines", 200)), "--machines", "1,000,000");
        AssertRefused(() => Draw(5, ("count-stop-share", 0.6m), ("work-stop-share", 0.6m)), "more than 1");
    }

    private static FlowShopInstance Draw(int jobs, params (string, decimal)[] values) =>
        (FlowShopInstance)new ShopDistribution().Draw(new(jobs, values), seed: 1, index: 0);
}
