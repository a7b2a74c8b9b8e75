using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

public class LineCheckerTests
{
    [Theory]
    [InlineData("J1 1 0-1, J1 2 3-4", null)]
    [InlineData("J1 1 0-1, J1 2 2-3", "must wait at least 2")]
    [InlineData("J1 1 0-1, J1 2 7-8", "may wait at most 5")]
    [InlineData("J1 1 9.5-10, J1 1 11-11.5, J1 2 14-15", "must run there once, unbroken")]
    [InlineData("J1 1 0-1, J1 2 3-4, J1 3 4-4", "on machine 3, which it skips")]
    [InlineData("J1 1 0-1", "Operation 2 of job 'J1' is missing")]
    public void WaitsAndSkipsAreHeldToTheirRules(string entries, string? violation) =>
        AssertVerdict(
            violation,
            new(
                Jobs("1,1,-"),
                [
                    new()
                    {
                        MinWait = 2,
                        MaxWait = 5,
                        Downtime = [new(10, 11)],
                    },
                    new(),
                    new(),
                ]
            ),
            entries
        );

    [Theory]
    [InlineData("J1 1 0-1, J1 2 4-5, J2 1 4-5, J2 2 5-6", null)]
    [InlineData("J1 1 0-1, blocked J1 1 1-4, J1 2 4-5, J2 1 4-5, J2 2 5-6", null)]
    [InlineData("J1 1 0-1, J1 2 4-5, J2 1 3-4, J2 2 5-6", "job 'J1' still blocks it")]
    [InlineData("J1 1 0-1, maintenance - 1 1-2, J1 2 4-5, J2 1 4-5, J2 2 5-6", "begins maintenance")]
    [InlineData("J1 1 0-1, blocked J1 1 1-5, J1 2 4-5, J2 1 5-6, J2 2 6-7", "is not waiting there then")]
    public void ABlockedMachineDoesNothingElseWhetherThatIsListedOrNot(string entries, string? violation) =>
        AssertVerdict(
            violation,
            new(Jobs("1,1 1,1"), [new() { Buffer = 0, Maintenance = new StopsByWork(9, 1) }, new()]),
            entries
        );

    [Fact]
    public void MachinesThatEachSeeTwoJobsMustStillAgreeOnOneOrder()
    {
        const string Circle = "J1 1 0-1, J2 1 1-2, J2 2 2-3, J3 2 3-4, J3 3 4-5, J1 3 ";
        var shop = new FlowShopInstance(Jobs("1,-,1 1,1,- -,1,1"));
        AssertVerdict(null, shop, Circle + "1-2");
        AssertVerdict("in no one order", shop, Circle + "5-6");
    }

    [Fact]
    public void AfterOrdersJobsThatShareNoMachineOnlyThroughOthers()
    {
        var jobs = Jobs("1,- -,1 1,1");
        var shop = new FlowShopInstance([jobs[0], jobs[1] with { After = ["J1"] }, jobs[2]]);
        AssertVerdict(null, shop, "J2 2 0-1, J1 1 0-1, J3 1 1-2, J3 2 2-3");
        AssertVerdict("in no one order", shop, "J2 2 0-1, J3 1 0-1, J1 1 1-2, J3 2 1-2");
    }

    // The earliest timeline is the least one, so a rule that the checker lacks shows as a start that can move up.
    [Fact]
    public void NoOperationOfAnEarliestTimelineCanStartSooner()
    {
        var tried = 0;
        foreach (
            var (seed, shop, _) in Drawn(0, 1500)
                .Where(it => it.Optimum is not null && it.Shop.Shop.Uses(FeatureSets.Line))
        )
        {
            var order = shop.Shop.Precedence.Repaired(JobOrders.Identity(shop.JobCount));
            if (
                shop.Evaluate(order) == Cost.Invalid
                || shop.Jobs.Any(job => job.P.Where((_, machine) => job.Visits(machine)).Contains(0))
            )
            {
                continue;
            }

            var entries = shop.Timeline(order).Entries.Where(entry => entry.Kind != EntryKind.Blocked).ToList();
            Assert.True(shop.Check(new(entries)).Valid, $"seed {seed}");
            foreach (var moved in entries.Where(entry => entry.Kind == EntryKind.Operation))
            {
                var sooner = moved with { Start = moved.Start - shop.Scale.Tick, End = moved.End - shop.Scale.Tick };
                Assert.False(
                    shop.Check(new(entries.Select(entry => entry == moved ? sooner : entry))).Valid,
                    $"seed {seed}"
                );
                tried++;
            }
        }

        Assert.True(tried > 1000, $"{tried}");
    }

    private static void AssertVerdict(string violation, FlowShopInstance shop, string entries)
    {
        var found = shop.Check(new(entries.Split(", ").Select(Entry))).Violations;
        Assert.True(
            violation is null ? found.Count == 0 : found.Any(it => it.Contains(violation, StringComparison.Ordinal)),
            string.Join(' ', found)
        );
    }

    /// <summary>Written as "[kind] job machine start-end".</summary>
    private static ScheduleEntry Entry(string text)
    {
        var words = text.Split(' ');
        var (job, machine, times) = (words[^3], (int)Numbers.ToDecimal(words[^2]), words[^1].Split('-'));
        var kind = words.Length == 3 ? EntryKind.Operation : Enum.Parse<EntryKind>(words[0], ignoreCase: true);
        return new(
            kind,
            machine,
            Numbers.ToDecimal(times[0]),
            Numbers.ToDecimal(times[1]),
            job == "-" ? null : job,
            machine
        );
    }
}
