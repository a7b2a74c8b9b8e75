using System.Xml.Linq;

namespace FlowShopMip.Tests;

/// <summary>What is drawn, listed and read back of a shop with parallel machines.</summary>
public class StageOutputTests : InScratchFolder
{
    private static readonly ShopStage[] Stages =
    [
        new("Place") { Machines = [new("Line A") { Changeover = new(2) }, new("Line B")], MinWait = 1 },
        new("Solder"),
        ShopStage.Of("Test", 2),
    ];

    // Line B cannot do c, which skips Test.
    private static readonly ShopJob[] Jobs =
    [
        new("a", [4, 6, 2, 6, 6]),
        new("b", [4, 2, 2, 4, 4]) { Due = 9 },
        ShopJob.Visiting("c", [2, null, 4, null, null]) with
        {
            Due = 12,
        },
    ];

    private static readonly HybridFlowShopInstance Shop = new(Jobs, Stages);

    // b overtakes a before Solder.
    private static readonly Schedule Timeline = new(
        [
            new(EntryKind.Operation, 1, 0m, 4m, "a", 1),
            new(EntryKind.Setup, 1, 4m, 6m, "c", 1),
            new(EntryKind.Operation, 1, 6m, 8m, "c", 1),
            new(EntryKind.Operation, 2, 0m, 2m, "b", 1),
            new(EntryKind.Operation, 3, 5m, 7m, "a", 2),
            new(EntryKind.Operation, 3, 3m, 5m, "b", 2),
            new(EntryKind.Operation, 3, 9m, 13m, "c", 2),
            new(EntryKind.Operation, 4, 7m, 13m, "a", 3),
            new(EntryKind.Operation, 5, 6m, 10m, "b", 3),
        ]
    );

    private static SolveResult Result => ResultOf(Shop, Timeline);

    [Fact]
    public void TheTextNamesEachStageOnceAndMarksLateJobsWhereTheyEnd() =>
        Assert.Equal(
            [
                "Place  Line A |a======////|c==",
                "       Line B |b==",
                "Solder              |b==|a==    |c!!!!!!",
                "Test   1                    |a==========",
                "       2                  |b!!!!!!",
            ],
            new TextGantt(Shop, Timeline, 40).ToString().Split('\n')[..5]
        );

    [Fact]
    public void ThePictureSetsStagesFurtherApartThanTheirMachines()
    {
        var parts = Chart(Shop, Timeline).Elements().ToLookup(element => (string)element.Attribute("class"));
        int[] tops = [.. parts["bar"].Select(bar => (int)bar.Elements().ElementAt(1).Attribute("y")).Distinct()];
        int[] steps = [.. tops.Zip(tops[1..], (upper, lower) => lower - upper)];

        Assert.Equal(["Place", "Solder", "Test"], parts["stage"].Select(stage => stage.Value));
        Assert.Equal([false, true, true, false], steps.Select(step => step > steps.Min()));
        Assert.Equal(
            [
                "c: operation 2, machine 3 (Solder), 9 to 13, late by 1",
                "b: operation 3, machine 5 (Test 2), 6 to 10, late by 1",
            ],
            parts["bar"].Select(bar => bar.Elements().First().Value).Where(title => title.Contains("late"))
        );
    }

    [Fact]
    public void WithOneMachineToAStageTheChartIsThatOfTheFlowShop()
    {
        var line = (FlowShopInstance)Generated("flow-shop", 8, 0, ("mix", 1));
        var free = new HybridFlowShopInstance(line.Jobs, [.. line.Machines.Select(it => ShopStage.Of(null, 1, it))]);
        var schedule = line.ScheduleInOrder(line.JobIds);
        Assert.Equal(Chart(line, schedule).Nodes(), Chart(free, schedule).Nodes(), XNode.EqualityComparer);
    }

    [Fact]
    public void TheSummaryGivesEachMachinesOwnOrder() =>
        Assert.Superset(
            new HashSet<string>
            {
                "Problem          hybrid-flow-shop, 3 jobs, 3 stages, 5 machines",
                "On Line A        a, c",
                "On Solder        b, a, c",
                "On Test 2        b",
            },
            Text(Result.ToReport(Shop).WriteText).ReplaceLineEndings("\n").Split('\n').ToHashSet()
        );

    [Fact]
    public void TheWorkbookSaysWhereAndWhenEachJobIsAtEachStage()
    {
        ResultFile.Write(Shop, Result, PathOf("plan.xlsx"));
        var sheets = WrittenWorkbook.Sheets(PathOf("plan.xlsx"));

        Assert.Equal(["1 Line A", "2 Line B", "3 Solder", "4 Test 1", "5 Test 2"], sheets.Keys.Skip(3));
        Assert.Equal(
            [
                "Job,Start,Finish,Due,Lateness,To spare,Place,Place end,Solder end,Test,Test end",
                "a,0,13,,,,Line A,4,7,Test 1,13",
                "b,0,10,9,1,0,Line B,2,5,Test 2,10",
                "c,6,13,12,1,0,Line A,8,13,,",
            ],
            sheets["Jobs"].Select(row => string.Join(',', row))
        );
        Assert.Equal(["Job", "b", "a", "c"], sheets["3 Solder"].Select(row => row[0]));
    }

    [Fact]
    public void TheReportHasTheRoutesTheSharesByStageAndTheWorkLists()
    {
        var page = Text(Result.ToReport(Shop).WriteHtml);
        Assert.All(
            [
                "2 of 3 jobs are late",
                "<tr><td>c</td><td>Line A</td><td class=\"n\">8</td><td class=\"n\">13</td><td>-</td>",
                "<td rowspan=\"2\">Place</td><td>Line A</td><td class=\"n\">46.2%</td><td class=\"n\">15.4%</td>",
                "<summary>Line B (Place)</summary>",
                "<summary>Test 2</summary>",
            ],
            part => Assert.Contains(part, page)
        );
    }

    [Fact]
    public void ACalendarGivesDatesAndClosedTimeToTheMachinesOfAStage()
    {
        var shop = new ShopCalendar(new(2026, 3, 2, 6, 0, 0), TimeUnit.Hour)
        {
            Open = OpeningHours.Parse("Test=Mon-Fri 06:00-14:00"),
        }.CreateHybridShop(Jobs, Stages);
        var page = Text(ResultOf(shop, shop.ScheduleInOrder(shop.JobIds)).ToReport(shop).WriteHtml);

        Assert.Contains("closed, machine 5 (Test 2), Mon 2026-03-02 14:00 to Tue 2026-03-03 06:00", page);
        Assert.Contains("<td>a</td><td>Line A</td><td>Mon 2026-03-02 10:00</td>", page);
        Assert.DoesNotContain("closed, machine 3", page);
        Assert.Contains(shop.ToReport().Tables, table => table.Title == "Opening hours of Test 1, Test 2");
    }

    [Fact]
    public void TheOverviewHasOneColumnForLikeMachinesAndNamesBarredJobs() =>
        Assert.Equal(
            [
                "Job,Line A,Line B,Solder,Test,Due|a,4,6,2,6,|b,4,2,2,4,9|c,2,-,4,-,12",
                "Stage,Machines,Jobs,Least work,Wait after it|Place,2,3,8,at least 1|Solder,1,3,8,|Test,2,2,10,",
                "Stage,Machine,Changeover,Cannot do|Place,Line A,takes 2,|Place,Line B,,c|"
                    + "Solder,Solder,,|Test,Test 1,,|Test,Test 2,,",
            ],
            Shop.ToReport()
                .Tables.Select(it => string.Join('|', it.Rows.Prepend(it.Header).Select(row => string.Join(',', row))))
        );

    [Fact]
    public void APlannersTableNeedsNoStagesAndMayNameMachines()
    {
        var rows = Timeline.Entries.Select(it =>
            $"{Names.Of(it.Kind)},{it.Job},{Shop.Machines[it.Machine - 1].Name.ToUpperInvariant()},{it.Start},{it.End}"
        );
        Assert.Equal(Timeline.Entries, Typed(string.Join('\n', rows)).Entries);
        AssertRefused(() => Typed("operation,a,test,0,4"), "row 2", "'test' is a stage", "Test 1, Test 2");
        Assert.Contains(Shop.Check(Typed("operation,a,6,0,4")).Violations, fault => fault.Contains("machine 6"));

        Schedule Typed(string text) =>
            ResultFile.ReadSchedule(Save("mine.csv", $"Kind,Job,Machine,Start,End\n{text}"), Shop);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void AStoredTimelineKeepsItsEntriesInTheirOrder(string extension)
    {
        foreach (var index in Enumerable.Range(0, 12))
        {
            var settings = new DrawSettings(6, ("mix", 1), ("max-time", 3), ("min-time", 0), ("skip-share", 0.2m));
            var shop = (HybridFlowShopInstance)new HybridDistribution().Draw(settings, seed: 1, index);
            var schedule = shop.ScheduleInOrder(shop.JobIds);
            ResultFile.Write(shop, ResultOf(shop, schedule), PathOf($"plan.{extension}"));
            Assert.Equal(schedule.Entries, ResultFile.ReadSchedule(PathOf($"plan.{extension}"), shop).Entries);
        }
    }

    [Fact]
    public void HostileNamesOfStagesStayText()
    {
        var names = OutputTests.HostileIds;
        var shop = new HybridFlowShopInstance(
            [new("a", [.. names.Select(_ => 3m)])],
            [.. names.Select(name => ShopStage.Of(name, 2))]
        );
        var result = ResultOf(shop, shop.ScheduleInOrder(["a"]));
        ResultFile.Write(shop, result, PathOf("plan.xlsx"));

        Assert.Contains(names[2], Chart(shop, result.Schedule).Descendants().Select(element => element.Value));
        Assert.DoesNotContain("<script", Text(result.ToReport(shop).WriteHtml));
        Assert.DoesNotContain('\u001b', Text(result.ToReport(shop).WriteText) + Text(shop.ToReport().WriteText));
        Assert.Equal(result.Schedule.Entries, ResultFile.ReadSchedule(PathOf("plan.xlsx"), shop).Entries);
        Assert.All(
            new TextGantt(shop, result.Schedule).Lines.SelectMany(line => line),
            cell => Assert.InRange(cell.Letter, ' ', '~')
        );
    }

    private static SolveResult ResultOf(Instance shop, Schedule schedule) =>
        new()
        {
            Problem = shop.Problem,
            Method = "mine",
            Status = SolveStatus.Feasible,
            Schedule = schedule,
        };

    private static XElement Chart(Instance shop, Schedule schedule) =>
        XElement.Parse(Text(svg => GanttChart.Write(shop, schedule, svg)));
}
