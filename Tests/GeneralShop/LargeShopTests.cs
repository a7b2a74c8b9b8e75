namespace FlowShopMip.Tests;

/// <summary>Shops past a proof, which take other routes through the search and are ended by the time limit.</summary>
public class LargeShopTests
{
    [Theory]
    [InlineData(40, Objective.Makespan, false)]
    [InlineData(40, Objective.TotalFlowTime, true)]
    [InlineData(70, Objective.TotalTardiness, false)]
    [InlineData(70, Objective.MaxTardiness, true)]
    [InlineData(300, Objective.LateJobs, true)]
    [InlineData(2500, Objective.MeanFlowTime, true)]
    public void AStoppedSolveGivesACheckedScheduleAndABoundThatOtherMethodsRespect(
        int jobs,
        Objective objective,
        bool isLine
    )
    {
        var share = isLine ? 0.5m : 0;
        var shop = Shops.Mixed(
            jobs,
            objective,
            index: 0,
            ("finish-by-share", 0),
            ("skip-share", share / 3),
            ("min-wait-share", share),
            ("max-wait-share", share),
            ("buffer-share", share)
        );
        var results = Array.ConvertAll(
            ["auto", "local-search", "spt"],
            method =>
                FlowShop.Solve(
                    shop,
                    new()
                    {
                        Method = method,
                        Threads = 2,
                        TimeLimit = TimeSpan.FromSeconds(0.25),
                    }
                )
        );

        Assert.Equal(isLine, shop.Shop.Uses(FeatureSets.Line));
        Assert.All(results, result => Assert.Equal(result.Objective.Value, shop.Check(result.Schedule).Objective));
        Assert.True(results.Max(result => result.Bound ?? 0m) <= results.Min(result => result.Objective.Value));
    }
}
