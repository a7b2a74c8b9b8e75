using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

/// <summary>A timeline that is right for a shop without one rule is judged by the shop with it.</summary>
public class ShopCheckerTests
{
    private static readonly ShopJob[] Three = Jobs("2,4,1 2,4,1 2,4,1");

    [Theory]
    [InlineData("release", "before its release at 3")]
    [InlineData("finishBy", "must finish by 10")]
    [InlineData("after", "must come after job 'J3'")]
    [InlineData("setup", "setup of job 'J2' on machine 2 (Paint) is missing")]
    [InlineData("changeover", "a changeover of 1 from job 'J1'")]
    [InlineData("downtime", "is down from 3 to 4")]
    [InlineData("repeat", "is down from 8 to 9")]
    [InlineData("count", "needs maintenance after 2 jobs")]
    [InlineData("work", "over the work limit of 8")]
    public void AMissingRuleIsNamed(string rule, string words)
    {
        var job = rule switch
        {
            "release" => Three[1] with { Release = 3 },
            "finishBy" => Three[1] with { FinishBy = 10 },
            "after" => Three[1] with { After = ["J3"] },
            "setup" => Three[1] with { Setup = [0, 1, 0] },
            _ => Three[1],
        };
        var machine = rule switch
        {
            "changeover" => new() { Changeover = new(1) },
            "downtime" => new() { Downtime = [new(3, 4)] },
            "repeat" => new() { Downtime = [new(0, 1, 8)] },
            "count" => new() { Maintenance = new StopsByCount(2, 1) },
            "work" => new() { Maintenance = new StopsByWork(8, 1) },
            _ => new ShopMachine(),
        };
        var strict = new FlowShopInstance([Three[0], job, Three[2]], [new(), machine with { Name = "Paint" }, new()]);
        Assert.Contains(words, strict.Check(Timeline(new())).Violations[0]);
    }

    [Theory]
    [InlineData(0, 5, 50, 50, "an empty part at 50")]
    [InlineData(5, 5, 50, 55, "an empty part at 5")]
    [InlineData(1, 5, 50, 51, null)]
    public void WorkStartsAndEndsWithRealWork(int start, int pause, int resume, int end, string? words)
    {
        var shop = new FlowShopInstance(Jobs("5"), [new() { Downtime = [new(5, 50)] }]);
        var report = shop.Check(new([Part(start, pause), Part(resume, end)]));
        Assert.Equal(words is null ? (Quantity?)(decimal)end : null, report.Objective);
        Assert.All(report.Violations, violation => Assert.Contains(words, violation));

        static ScheduleEntry Part(decimal from, decimal to) => new(EntryKind.Operation, 1, from, to, "J1", 1);
    }

    [Fact]
    public void WorkMayBeBrokenOnlyByResumableDowntime()
    {
        var broken = Timeline(new() { Downtime = [new(3, 5)] });
        Assert.Contains(
            "must run once",
            With(new() { Downtime = [new(3, 5)], Resume = false }).Check(broken).Violations[0]
        );
        Assert.Contains(
            With(new() { Downtime = [new(3, 4)] }).Check(broken).Violations,
            it => it.Contains("only downtime may")
        );
        Assert.Contains("no such downtime", With(new() { Downtime = [new(3, 4)] }).Check(broken).Violations[0]);
    }

    [Fact]
    public void AStopMustBeWhereItsRulePutsIt()
    {
        var stopping = Timeline(new() { Maintenance = new StopsByCount(1, 1) });
        Assert.Contains(
            "does not call for",
            With(new() { Maintenance = new StopsByCount(2, 1) }).Check(stopping).Violations[0]
        );
        Assert.Contains(
            "but it takes 2",
            With(new() { Maintenance = new StopsByCount(1, 2) }).Check(stopping).Violations[0]
        );
        Assert.Contains("no maintenance rule", With(new()).Check(stopping).Violations[0]);

        Schedule first = new([.. stopping.Entries, new(EntryKind.Maintenance, 2, 0m, 1m)]);
        Assert.Contains(
            "before the first job",
            Assert.Single(With(new() { Maintenance = new StopsByWork(4, 1) }).Check(first).Violations)
        );
    }

    [Fact]
    public void AStopComesBeforeTheSetup()
    {
        var shop = With(new() { Maintenance = new StopsByCount(2, 1), Changeover = new(1) });
        var entries = shop.ScheduleInOrder(shop.JobIds).Entries.ToList();
        var stop = entries.FindIndex(entry => entry.Kind == EntryKind.Maintenance);
        var (early, late) = (entries[stop], entries[stop + 1]);
        entries[stop] = early with { Start = late.Start, End = late.End };
        entries[stop + 1] = late with { Start = early.Start, End = early.End };
        Assert.Contains("must come before the setup of job 'J3'", Assert.Single(shop.Check(new(entries)).Violations));
    }

    [Fact]
    public void MovingAnyEntryOfABestScheduleEarlierBreaksARule()
    {
        foreach (var (seed, shop, _) in Drawn(0, 300).Where(drawn => drawn.Optimum is not null))
        {
            var entries = Solve(shop, "search").Schedule.Entries;
            Quantity shift = shop.Scale.Tick / 2;
            foreach (var (index, entry) in entries.Index().Where(it => it.Item.End > it.Item.Start))
            {
                var moved = entries.Select(
                    (other, at) =>
                        at == index ? entry with { Start = entry.Start - shift, End = entry.End - shift } : other
                );
                Assert.False(shop.Check(new(moved)).Valid, $"seed {seed}, entry {index}");
            }
        }
    }

    private static FlowShopInstance With(ShopMachine second) => new(Three, [new(), second, new()]);

    private static Schedule Timeline(ShopMachine second) => With(second).ScheduleInOrder(["J1", "J2", "J3"]);
}
