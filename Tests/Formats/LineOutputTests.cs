using System.Xml.Linq;

namespace FlowShopMip.Tests;

/// <summary>What is written and drawn of jobs that skip machines, and of blocked time.</summary>
public class LineOutputTests : InScratchFolder
{
    // b holds Mix from 4 to 10, through its downtime. c ends on Mix, and is late there.
    private static readonly FlowShopInstance Line = new(
        [new("a", [2, 8]), new("b", [2, 6]), ShopJob.Visiting("c", [4, null]) with { Due = 12 }],
        [new("Mix") { Buffer = 0, Downtime = [new(6, 8)] }, new("Bake")]
    );

    private static Schedule Timeline => Line.ScheduleInOrder(Line.JobIds);

    [Fact]
    public void TheTextShowsBlockedTimeAndALateJobOnItsLastMachine()
    {
        var lines = new TextGantt(Line, Timeline, 37).ToString().Split('\n');
        Assert.Equal(["Mix  |a==|b==>>>>xxxx>>>>|c!!!!!!", "Bake     |a==============|b=========="], lines[..2]);
        Assert.Contains("> blocked", string.Concat(lines[2..]));
        Assert.Contains("! late job", string.Concat(lines[2..]));
    }

    [Fact]
    public void ThePictureNamesBlockedTimeAndExplainsIt()
    {
        var texts = XDocument
            .Parse(Text(writer => GanttChart.Write(Line, Timeline, writer)))
            .Descendants()
            .Select(it => it.Value);
        Assert.Superset(
            new HashSet<string>
            {
                "b: blocked after operation 1, machine 1 (Mix), 4 to 10",
                "c: operation 1, machine 1 (Mix), 10 to 14, late by 2",
                "blocked",
                "late job",
            },
            texts.ToHashSet()
        );
    }

    [Fact]
    public void BlockedTimeHasAShareThatDowntimeIsNoPartOf()
    {
        var timetable = new Timetable(Line, Timeline);
        var shares = MachineShares.Of(timetable, 1);
        Assert.Equal(
            [8, 2, 4, 2],
            new[] { shares.Work, shares.Stops, shares.Blocked, shares.Idle }.Select(share => Math.Round(16 * share, 6))
        );
        Assert.Equal(new("c", 10m, 14m, 12m), timetable.Jobs[^1]);
        Assert.Contains(
            PlannerTables.WorkList(timetable, 1, 99).Rows,
            row => row.SequenceEqual(["b", "blocked", "4", "10", "6"])
        );
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void AStoredTimelineKeepsItsEntriesInTheirOrder(string extension)
    {
        var blocked = 0;
        foreach (var (_, shop, _) in Awkward(ProblemNames.FlowShop, 40))
        {
            var result = FlowShop.Solve(shop, new() { Threads = 1 });
            ResultFile.Write(shop, result, PathOf($"plan.{extension}"));
            var read = ResultFile.ReadSchedule(PathOf($"plan.{extension}"), shop);

            Assert.Equal(result.Schedule.Entries, read.Entries);
            Assert.Equal(result.Objective, shop.Check(read).Objective);
            blocked += read.Entries.Count(entry => entry.Kind == EntryKind.Blocked);
        }

        Assert.True(blocked > 0);
    }

    [Fact]
    public void TheBakerysTableAndOptionsGiveItsJson()
    {
        string[] options =
        [
            "--max-wait",
            "Mix:20",
            "--max-wait",
            "Prove:10",
            "--min-wait",
            "Bake:30",
            "--buffer",
            "Prove:0",
            "--buffer",
            "Ice:0",
        ];
        Assert.Equal(
            0,
            Flowshop(["convert", Sample("bakery.csv"), .. options, "--strict", "--output", PathOf("shop.json")]).Code
        );
        Assert.Equal(
            JsonOf(ReadSample("bakery"))
                .Split('\n')
                .Where(line => !line.StartsWith("  \"name\"", StringComparison.Ordinal)),
            File.ReadAllText(PathOf("shop.json")).Split('\n')
        );
    }

    [Fact]
    public void NoWaitAndBlockingHoldForAllMachinesButThoseThatAreNamed()
    {
        var path = Save("taillard.txt", "4 3\n1 2 3 4\n5 6 7 8\n9 1 2 3\n");
        Assert.Equal(
            0,
            Flowshop(
                "convert",
                path,
                "--no-wait",
                "--blocking",
                "--max-wait",
                "2:5",
                "--buffer",
                "1:3",
                "--output",
                PathOf("shop.json")
            ).Code
        );
        Assert.Equal(
            [(0, 3), (5, 0), (0, 0)],
            ((FlowShopInstance)InstanceFile.Read(PathOf("shop.json"))).Machines.Select(it =>
                ((int)it.MaxWait, (int)it.Buffer)
            )
        );
    }
}
