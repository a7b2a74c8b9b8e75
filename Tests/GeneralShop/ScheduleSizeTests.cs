namespace FlowShopMip.Tests;

public class ScheduleSizeTests
{
    private static readonly ShopMachine Flickering = new() { Downtime = [new(1, 2, 2)] };

    [Fact]
    public void WorkCutIntoMillionsOfPiecesIsRefusedWithAdviceOnTheUnit() =>
        AssertRefused(() => Shop(2, 200_000, 20, Flickering), "downtime", "8,000,0", "1,000,160", "--unit");

    [Fact]
    public void SecondsReadAsHoursAreRefused()
    {
        var calendar = new ShopCalendar(new(2026, 3, 2), TimeUnit.Hour)
        {
            Open = [.. OpeningHours.Parse("Mon-Fri 08:00-16:00")],
        };
        var jobs = Jobs(200, 7200, 10);

        AssertRefused(() => calendar.CreateShop(jobs), "entries", "seconds read as hours");
        Assert.InRange((calendar with { Unit = TimeUnit.Second }).CreateShop(jobs).ExpectedEntries, 2000, 3500);
    }

    [Fact]
    public void TheLimitIsAMillionAndFourForEachOperation()
    {
        Assert.Equal(1_000_004, Shop(1, 1_000_004, 1, Flickering).ExpectedEntries);
        AssertRefused(() => Shop(1, 1_000_005, 1, Flickering), "1,000,005", "1,000,004");
    }

    [Fact]
    [Trait("Needs", "Minutes")]
    public void TheLargestShopHasRoomForSetupsStopsAndBreaks()
    {
        var machine = new ShopMachine { Maintenance = new StopsByCount(1, 9), Downtime = [new(240, 270, 480)] };
        var shop = new FlowShopInstance(
            [.. Jobs(100_000, 50, 10).Select(job => job with { Setup = job.P })],
            [.. Enumerable.Repeat(machine, 10)]
        );
        Assert.InRange(shop.ExpectedEntries, 3_000_000, 3_600_000);
    }

    [Fact]
    public void LongWorkThatDowntimeCannotCutIsNotRefused()
    {
        var shop = Shop(2, 5_000_000, 20, new() { Downtime = [new(0, 1, 6_000_000)], Resume = false });
        Assert.Equal(40, shop.ScheduleInOrder(shop.JobIds).Entries.Count(entry => entry.Job is not null));
    }

    [Fact]
    public void OnlyAnOrderThatMeetsAHugeChangeoverIsRefused()
    {
        var shop = Shop(2, 1, 20, Flickering with { Changeover = new([new(("J1", "J2"), 500_000)]) });

        Assert.Equal(["J2", "J1"], FlowShop.Solve(shop).Sequence);
        AssertRefused(() => shop.ScheduleInOrder(["J1", "J2"]), "10,000,040 entries");
    }

    [Fact]
    public void AShopWithoutAScheduleIsInfeasibleAndItsOrdersAreNotListed()
    {
        var shop = new FlowShopInstance(
            [.. Jobs(2, 200_000, 20).Select(job => job with { FinishBy = 5 })],
            [.. Enumerable.Repeat(Flickering, 20)]
        );

        Assert.Equal(SolveStatus.Infeasible, FlowShop.Solve(shop).Status);
        AssertRefused(() => shop.ScheduleInOrder(shop.JobIds), "8,000,000 entries");
    }

    [Theory]
    [InlineData(1000, 99_800)]
    [InlineData(190_000, 0)]
    public void DowntimeIsListedOnlyWithinTheLimit(int release, int listed)
    {
        var shop = new FlowShopInstance(
            [Jobs(1, 0, 200)[0] with { Release = release - 1 }],
            [.. Enumerable.Repeat(Flickering, 200)]
        );

        var schedule = shop.ScheduleInOrder(shop.JobIds);

        Assert.Equal(listed, schedule.Entries.Count(entry => entry.Kind == EntryKind.Downtime));
        Assert.Equal(schedule.Entries.Count, shop.ExpectedEntries);
        Assert.True(shop.Check(schedule).Valid);
    }

    [Fact]
    public void TheCountOfATimingIsThatOfItsTimeline() =>
        Assert.All(
            Enumerable
                .Range(0, 500)
                .Select(seed => (FlowShopInstance)AwkwardInstances.Draw(ProblemNames.FlowShop, null, 6, seed))
                .Where(shop => shop.Impasse(JobOrders.Identity(shop.JobCount)) is null),
            shop =>
            {
                var order = JobOrders.Identity(shop.JobCount);
                Assert.Equal(
                    shop.Timeline(order).Entries.Count(entry => entry.Kind != EntryKind.Downtime),
                    new ScheduleSize(shop).RequireWithinLimit(new ShopTiming(shop.Shop, order))
                );
            }
        );

    private static ShopJob[] Jobs(int count, decimal time, int machines) =>
        Vectors.Of(count, job => new ShopJob($"J{job + 1}", [.. Enumerable.Repeat(time, machines)]));

    private static FlowShopInstance Shop(int jobs, decimal time, int machines, ShopMachine machine) =>
        new(Jobs(jobs, time, machines), [.. Enumerable.Repeat(machine, machines)]);
}
