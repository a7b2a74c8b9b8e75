namespace FlowShopMip.Tests;

public class HybridDistributionTests
{
    [Fact]
    public void ByDefaultItIsTheShopOfTheSameSeedWithTwoOfEachMachine()
    {
        var (shop, line) = (Draw(30), (FlowShopInstance)new ShopDistribution().Draw(new(30), seed: 1, index: 0));
        Assert.Equal(ShopFeatures.Stages, shop.Shop.Features);
        Assert.Equal([2, 2, 2, 2, 2], shop.Stages.Select(stage => stage.Machines.Count));
        Assert.Equal(
            line.Jobs.SelectMany(job => job.P).SelectMany(time => new[] { time, time }),
            shop.Jobs.SelectMany(job => job.P)
        );
    }

    [Fact]
    public void EachStageDrawsItsCountWithinTheRange() =>
        Assert.Equal(
            [2, 3, 4],
            Draw(1, ("stages", 40), ("max-parallel", 4)).Stages.Select(stage => stage.Machines.Count).Distinct().Order()
        );

    [Fact]
    public void EachShareIsKeptAndTheTimesStay()
    {
        (string, decimal)[] unlike = [("stages", 10), ("parallel", 3), ("unlike-share", 0.3m)];
        var plain = Draw(20, unlike);
        var shop = Draw(20, [.. unlike, ("barred-share", 0.5m), ("downtime-share", 0.2m), ("repeating-share", 0.4m)]);

        Assert.Equal(
            3,
            Enumerable.Range(0, 10).Count(stage => plain.Jobs.Any(job => job.P[3 * stage] != job.P[(3 * stage) + 1]))
        );
        Assert.All(shop.Jobs.SelectMany(job => job.Skips.Chunk(3)), stage => Assert.Single(stage, true));
        Assert.Equal(
            plain.Jobs.Zip(shop.Jobs, (all, job) => all.P.Where((_, machine) => job.Visits(machine))),
            shop.Jobs.Select(job => job.P.Where(time => time > 0))
        );
        var periods = shop.Machines.SelectMany(machine => machine.Downtime).ToLookup(period => period.Every is null);
        Assert.Equal((2, 12), (periods[true].Count(), periods[false].Count()));
    }

    [Fact]
    public void JobsOfOneKindAreAlikeOnEveryMachine() =>
        Assert.Equal(
            3,
            Draw(40, ("kinds", 3), ("unlike-share", 1), ("barred-share", 0.5m))
                .Jobs.DistinctBy(job => string.Join(',', job.P))
                .Count()
        );

    [Fact]
    public void EveryInstanceHasAScheduleEvenAtTheEndsOfTheRanges()
    {
        var random = new SeededRandom(1);
        var parameters = InstanceGenerator.For(ProblemNames.HybridFlowShop).Parameters;
        for (var index = 0; index < 300; index++)
        {
            var values = parameters.ToDictionary(it => it.Name, it => random.Below(3) == 0 ? it.Minimum : it.Maximum);
            (values["stages"], values["parallel"], values["max-parallel"]) = (1 + (index % 3), 1, 3);
            (values["min-time"], values["max-time"]) = (0, index % 4 * 7);
            values["count-stop-share"] = 1 - values["work-stop-share"];
            var settings = new DrawSettings(1 + (index / 3 % 3), [.. values.Select(it => (it.Key, it.Value))]);
            var shop = new HybridDistribution().Draw(settings, seed: 7, index);
            Assert.True(Enumeration.Optimum(shop) != Cost.Invalid, $"Instance {index} has none.");
        }
    }

    [Fact]
    public void WhatCannotBeDrawnIsRefused()
    {
        AssertRefused(() => Draw(10_001, ("stages", 100)), "--stages", "1,000,000");
        AssertRefused(() => Draw(5, ("max-parallel", 41)), "--max-parallel", "200 machines");
        AssertRefused(() => Draw(5, ("parallel", 3), ("max-parallel", 2)), "--parallel is 3, above --max-parallel");
        AssertRefused(() => Draw(5, ("buffer-share", 1)), "--buffer-share does not fit hybrid-flow-shop");
    }

    private static HybridFlowShopInstance Draw(int jobs, params (string, decimal)[] values) =>
        (HybridFlowShopInstance)new HybridDistribution().Draw(new(jobs, values), seed: 1, index: 0);
}
