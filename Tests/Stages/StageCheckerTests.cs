using static FlowShopMip.Tests.Hybrids;

namespace FlowShopMip.Tests;

public class StageCheckerTests
{
    private static readonly HybridFlowShopInstance Shop = new(
        [
            ShopJob.Visiting("a", [2, null, 1]),
            new ShopJob("b", [3, 1]) { Setup = [1, 0] },
            ShopJob.Visiting("c", [1, null]) with
            {
                After = ["b"],
            },
        ],
        [ShopStage.Of("Place", 2) with { MaxWait = 2 }, new("Solder")]
    );

    // Each entry is job, stage, machine, start and end, with s in front for a setup.
    [Theory]
    [InlineData("a,1,1,0,2 a,2,3,2,3 sb,1,2,0,1 b,1,2,1,4 b,2,3,4,5 c,1,1,4,5", "")]
    [InlineData("a,1,2,4,6 a,2,3,6,7 sb,1,2,0,1 b,1,2,1,4 b,2,3,4,5 c,1,1,4,5", "(Place 2), which cannot do it")]
    [InlineData("a,1,1,0,2 a,2,1,2,3 sb,1,2,0,1 b,1,2,1,4 b,2,3,4,5 c,1,1,4,5", "a machine of stage 2 (Solder)")]
    [InlineData("a,1,1,1,3 a,2,3,3,4 sb,1,1,0,1 b,1,2,1,4 b,2,3,4,5 c,1,1,4,5", "a turn takes one machine")]
    [InlineData("a,1,1,1,3 a,2,3,3,4 sb,1,1,0,1 b,1,1,3,6 b,2,3,6,7 c,1,1,6,7", "job 'a' goes before it")]
    [InlineData("a,1,1,0,2 a,2,3,2,3 sb,1,2,0,1 b,1,2,1,4 b,2,3,4,5 c,1,1,3,4", "'c' must come after job 'b'")]
    [InlineData("a,1,1,0,2 a,2,3,5,6 sb,1,2,0,1 b,1,2,1,4 b,2,3,4,5 c,1,1,4,5", "may wait at most 2")]
    [InlineData("a,1,1,0,2 a,2,3,4,5 sb,1,2,0,1 b,1,2,1,4 b,2,3,4,5 c,1,1,4,5", "overlaps")]
    [InlineData("a,1,1,0,2 a,2,3,2,3 sb,1,2,0,1 b,1,2,1,4 b,2,3,4,5 c,1,1,4,5 c,2,3,5,5", "(Solder), which it skips")]
    [InlineData("a,1,1,0,2 a,3,3,2,3 sb,1,2,0,1 b,1,2,1,4 b,2,3,4,5 c,1,1,4,5", "operation number, 1 or 2")]
    [InlineData("a,1,1,0,2 sb,1,2,0,1 b,1,2,1,4 b,2,3,4,5 c,1,1,4,5", "Operation 2 of job 'a' is missing")]
    public void EachFaultIsNamed(string entries, string fault)
    {
        var report = Shop.Check(Timeline(entries));
        if (fault == "")
        {
            Assert.Equal(5m, report.Objective);
            return;
        }

        Assert.Contains(fault, report.Violations.Single());
    }

    [Fact]
    public void AJobOfNoLengthMayNotTakeItsTurnBeforeOneThatItMustFollow()
    {
        var shop = new HybridFlowShopInstance([new("a", [0]), new ShopJob("b", [0]) { Setup = [2], After = ["a"] }]);
        Assert.True(shop.Check(Timeline("sb,1,1,0,2 b,1,1,2,2 a,1,1,0,0")).Valid);
        Assert.Contains(
            shop.Check(Timeline("sb,1,1,0,2 b,1,1,2,2 a,1,1,2,2")).Violations,
            it => it.Contains("in no one order")
        );
    }

    [Fact]
    public void NoOperationOfAnEarliestTimelineCanStartSooner()
    {
        var moved = 0;
        foreach (var (seed, shop, _) in Drawn(0, 400).Where(drawn => drawn.Least != Cost.Invalid))
        {
            var plan = Heuristics.StagePlans.JobByJob(shop.Shop, Heuristics.ShopOrders.Edd(shop.Shop));
            if (
                shop.Evaluate(plan) == Cost.Invalid
                || shop.Jobs.Any(job => job.P.Where((_, machine) => job.Visits(machine)).Contains(0))
            )
            {
                continue;
            }

            var (entries, step) = (shop.Timeline(plan).Entries, shop.Scale.Tick / 2);
            foreach (var (index, entry) in entries.Index().Where(it => it.Item.Kind == EntryKind.Operation))
            {
                var sooner = entry with { Start = entry.Start - step, End = entry.End - step };
                Assert.False(
                    shop.Check(new(entries.Select((other, at) => at == index ? sooner : other))).Valid,
                    $"seed {seed}"
                );
                moved++;
            }
        }

        Assert.True(moved > 500);
    }

    private static Schedule Timeline(string entries) =>
        new(
            from fields in entries.Split(' ').Select(entry => entry.Split(','))
            let numbers = fields[1..].Select(Numbers.ToDecimal).ToArray()
            select new ScheduleEntry(
                fields[0].Length > 1 ? EntryKind.Setup : EntryKind.Operation,
                (int)numbers[1],
                numbers[2],
                numbers[3],
                fields[0][^1..],
                (int)numbers[0]
            )
        );
}
