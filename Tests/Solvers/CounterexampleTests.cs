namespace FlowShopMip.Tests;

/// <summary>The instances on which the papers' rules, as printed, go wrong. docs/departures.md explains them.</summary>
public class CounterexampleTests
{
    [Theory]
    [InlineData("1,1", 1, 1, 0, 0, 2)]
    [InlineData("2,1 3,2", 2, 0, 1, 2, 7)]
    [InlineData("1,1 1,1", 1, 1, 0, 0, 4)]
    [InlineData("1,1 1,2", 0, 0, 0, 0, 4)]
    [InlineData("1,1 2,1", 0, 0, 1, 1, 4)]
    [InlineData("1,1 1,2", 1, 1, 2, 1, 4)]
    [InlineData("1,1 1,2", 1, 1, 0, 0, 4)]
    public void LiaoAndTsai(string jobs, int every1, int stop1, int every2, int stop2, int optimum) =>
        AssertSound(
            JobCount(
                jobs,
                [
                    .. new MaintenanceRule[] { new(1, every1, stop1), new(2, every2, stop2) }.Where(rule =>
                        rule.Every > 0
                    ),
                ]
            ),
            optimum
        );

    [Theory]
    [InlineData("1,1,0 1,1,0 1,1,0 1,1,0", 2, 1, 16)]
    [InlineData("2,1,0 2,1,10 3,1,0 3,2,10", 4, 1, null)]
    [InlineData("3,4,0 3,3,0 1,1,0", 5, 1, null)]
    [InlineData("2,1,0 1,1,0 2,1,8 3,3,9", 4, 1, null)]
    [InlineData("2,1,0 1,1,0", 3, 1, 6)]
    [InlineData("3,1,0 2,1,0 2,1,10", 4, 2, 12)]
    [InlineData("1,1,0 1,1,0", 2, 1, 5)]
    [InlineData("1,1,3 1,1,3", 2, 1, 0)]
    [InlineData("1,2,3 1,1,3", 3, 1, 1)]
    [InlineData("2,1,0 2,1,0", 3, 1, 9)]
    [InlineData("1,2,0 1,1,0", 3, 1, 6)]
    [InlineData("1,1,0 1,1,3", 2, 1, 2)]
    public void LeeAndKim(string jobs, int limit, int stop, int? optimum) =>
        AssertSound(Flexible(jobs, limit, stop), optimum);

    // Each of these prefixes was pruned for a rival whose best completion is worse by one.
    [Theory]
    [InlineData("2,1,0 2,1,10 3,1,0 3,2,10", 4, new[] { 0, 1, 3, 2 }, 3, "prop1")]
    [InlineData("3,4,0 3,3,0 1,1,0", 5, new[] { 0, 1, 2 }, 2, "prop2")]
    [InlineData("2,1,0 1,1,0 2,1,8 3,3,9", 4, new[] { 0, 3, 2, 1 }, 3, "prop6")]
    public void LeeAndKimsRepairedRulesKeepTheBetterPrefix(string jobs, int limit, int[] order, int length, string rule)
    {
        var shop = Flexible(jobs, limit, 1).Shop;
        var state = shop.Start;
        FlexibleState[] before = [state, .. order.Take(length).Select(job => state = shop.Append(state, job))];
        Assert.False(
            new LeeKimDominance(shop)
                .Rules.Single(known => known.Name == rule)
                .Test(order.AsSpan(0, length), before, default)
        );
    }

    [Theory]
    [InlineData("1,3,.75 4,1,.75 3,5,.5", 0, 22.21875)]
    [InlineData("1,3,.25 2,3,.5 3,1,.75", 0, 16.96875)]
    [InlineData("2,3,.5 1,1,.25", 0, 8.25)]
    [InlineData("2,1,.75 1,2,.25", 0, 7.5625)]
    [InlineData("1,1,.75 1,7,.25", 5, 29.109375)]
    [InlineData("1,1,.75 1,2,.5", 2, 15.0)]
    [InlineData("5,3,.75 2,4,.25", 0, 17.875)]
    [InlineData("1,2,.25 2,1,.75 1,1,.25 1,1,.75", 0, null)]
    [InlineData("1,2,.75 2,1,.5", 0, 6.625)]
    [InlineData("1,1,.5 1,3,.75", 0, 7.8125)]
    [InlineData("6,1,.25 2,9,.75 1,9,.75", 0, 34.703125)]
    public void Jafari(string jobs, double start, double? optimum) => AssertSound(Deteriorating(jobs, start), optimum);

    [Theory]
    [InlineData("1,1,1,1", Objective.Makespan, 2)]
    [InlineData("1,1,1,1 1,2,2,1", Objective.Makespan, 2)]
    [InlineData("5,1,5,1", Objective.Makespan, 2)]
    [InlineData("2,9,9,1 2,9,9,2", Objective.Makespan, 5)]
    [InlineData("1,1,1,2 1,2,2,2", Objective.MeanFlowTime, 2.5)]
    [InlineData("2,1,1,1 2,1,1,1", Objective.MeanFlowTime, 2.5)]
    [InlineData("2,1,2,1 2,1,2,1", Objective.MeanFlowTime, 2.5)]
    [InlineData("1,1,3,1 3,1,4,2", Objective.MeanFlowTime, 3)]
    public void LoChenAndChang(string jobs, Objective objective, double optimum) =>
        AssertSound(Versatile(jobs, objective), optimum);

    [Theory]
    [InlineData("1,1,19,10 1,1,21,9 6,1,27,4 1,1,17,13 4,1,1,3", 1, 6, 109, 124, 124)]
    [InlineData("20,20,60,7 3,4,6,60 .05,.05,1,1", 1, 8, 88, 135, 135)]
    [InlineData("20,20,60,7 3,4,6,60 .05,.05,1,1", 1, 7, 87, 195, 136)]
    [InlineData("20,2,2,5 11,11,1,22 17,2,18,2", 2, 20, 40, 71, 71)]
    public void WangAndCheng(string jobs, int machine, int start, int end, int heuristic, int optimum)
    {
        Assert.Equal((decimal)heuristic, Solve(Down(jobs, machine, start, end), $"h{machine}").Objective);
        AssertSound(Down(jobs, machine, start, end), optimum);
    }

    private static void AssertSound(Instance instance, double? stated)
    {
        var optimum = Enumerate(instance);
        Assert.Equal(stated ?? optimum.ToDouble(), optimum.ToDouble());
        Assert.All(
            FlowShop.Bound(instance).Bounds,
            bound => Assert.False(Agreement.Exceeds(bound.Value.Value, optimum), bound.Name)
        );
        foreach (var method in FlowShop.Methods(instance).Where(method => method.IsExact))
        {
            AssertProves(optimum, instance, new() { Method = method.Name, WarmStart = false });
            if (method.Rules.Count > 0)
            {
                PublishedSearchTests.AssertEverySelectionProves(optimum, instance);
            }
        }
    }
}
