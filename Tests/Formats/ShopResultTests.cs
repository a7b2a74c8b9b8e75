namespace FlowShopMip.Tests;

public class ShopResultTests : InScratchFolder
{
    private static readonly FlowShopInstance Named = new(Shops.Jobs("1,2,3"), [new("Saw"), new("Paint"), new("1")]);

    [Theory]
    [InlineData("board-line")]
    [InlineData("print-shop")]
    [InlineData("machine-shop")]
    public void ThePapersProblemsKeepTheOrderOfTheirEntries(string name)
    {
        var stored = Path.Combine(Root, "Tests", "Fixtures", "v1", name);
        var (instance, result) = (InstanceFile.Read($"{stored}.json"), ResultFile.Read($"{stored}.result.json"));
        Assert.Equal(result.Schedule.Entries, ((SequencedInstance)instance).ScheduleInOrder(result.Sequence).Entries);
    }

    [Fact]
    public void EveryFormatKeepsEveryEntryOfTwoHundredMachines()
    {
        var shop = Generated(
            "flow-shop",
            3,
            0,
            ("machines", 200),
            ("mix", 1),
            ("after-share", 0),
            ("finish-by-share", 0)
        );
        var result = Solve(shop, "spt");
        foreach (var path in ResultFile.Extensions.Select(extension => PathOf("result" + extension)))
        {
            ResultFile.Write(result, path);
            Assert.Equal(result.Schedule.Entries, ResultFile.ReadSchedule(path, shop).Entries);
        }
    }

    [Fact]
    public void ATableMayGiveMachinesByName()
    {
        const string Plan = "job,machine,start,end\nJ1,1,0,1\nJ1,paint,1,3\nJ1,3,3,6\n";
        Assert.Equal(6m, Named.Check(ResultFile.ReadSchedule(Save("plan.csv", Plan), Named)).Objective);
        AssertRefused(
            () => ResultFile.ReadSchedule(Save("plan.csv", Plan.Replace("paint", "pant")), Named),
            "row 3",
            "Did you mean 'Paint'"
        );
    }

    [Fact]
    public void AScheduleThatNoSheetHoldsIsRefused()
    {
        var result = FlowShop.Solve(Named);
        var huge = result with { Schedule = new(Enumerable.Repeat(result.Schedule.Entries[0], 1 << 20)) };
        AssertRefused(() => ResultFile.Write(huge, PathOf("result.xlsx")), "1,048,576 entries", ".csv");
    }

    [Theory]
    [InlineData(Objective.TotalFlowTime, 1, "Total flow time  6")]
    [InlineData(Objective.LateJobs, 1, "Number of late jobs  1")]
    [InlineData(Objective.LateJobs, 3, "Weighted number of late jobs  3")]
    [InlineData(Objective.MaxTardiness, 3, "Maximum tardiness  2")]
    public void TheSummaryNamesWhatTheFigureIs(Objective objective, int weight, string line)
    {
        var shop = new FlowShopInstance([new("a", [1, 2, 3]) { Due = 4, Weight = weight }], objective: objective);
        var text = Text(FlowShop.Solve(shop).ToReport(shop).WriteText);
        Assert.Contains(line, text);
        Assert.Contains("flow-shop, 1 job, 3 machines", text);
    }
}
