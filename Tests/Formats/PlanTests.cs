namespace FlowShopMip.Tests;

/// <summary>What a planner takes away: tables by job and by machine, in dates where there are dates.</summary>
public class PlanTests : InScratchFolder
{
    private static readonly DateTime Monday = new(2026, 3, 2, 6, 0, 0);

    // On Paint, b runs from 4 to 6, a changeover to 7, and a to 8 and from 24 to 28, with a break from 25 to 26.
    private static readonly FlowShopInstance Shop = new ShopCalendar(Monday, TimeUnit.Hour)
    {
        Open = OpeningHours.Parse("Mon-Fri 06:00-14:00"),
    }.CreateShop(
        [
            new("a", [2, 4]) { DueDate = Monday.AddHours(18) },
            new("b", [4, 2]) { DueDate = Monday.AddHours(7), Weight = 9 },
        ],
        [new("Saw"), new("Paint: <[1/2]>") { Changeover = new(1), Downtime = [new(25, 26)] }]
    );

    private static readonly SolveResult Result = FlowShop.Solve(Shop);

    [Fact]
    public void TheWorkbookHasATableByJobAndAWorkListForEachMachine()
    {
        ResultFile.Write(Shop, Result, PathOf("plan.xlsx"));

        var sheets = InputFile.Parse(
            PathOf("plan.xlsx"),
            1,
            file =>
                Workbook.Read(file, book => book.Tabs.ToDictionary(tab => tab.Name, tab => book.ReadSheet(tab).Rows))
        );

        Assert.Equal(["Schedule", "Summary", "Jobs", "1 Saw", "2 Paint- <-1-2->"], sheets.Keys);
        Assert.Equal(
            [
                "Job,Start,Finish,Due,Lateness (h),To spare (h)",
                "b,2026-03-02 06:00,2026-03-02 12:00,2026-03-02 13:00,0,1",
                "a,2026-03-02 10:00,2026-03-03 10:00,2026-03-03 00:00,10,0",
            ],
            sheets["Jobs"].Select(row => string.Join(',', row.Cells.Select(cell => cell.Text)))
        );
        Assert.Equal(
            [("b", 4), ("a", 6), ("a", 7), ("a", 24), ("a", 26)],
            sheets.Values.Last().Skip(1).Select(row => (row[0].Text, (int)(row[2].Moment - Monday).Value.TotalHours))
        );
        Assert.Equal(Result.Schedule.Entries, ResultFile.ReadSchedule(PathOf("plan.xlsx"), Shop).Entries);
    }

    [Fact]
    public void SharesAreOfTheOpeningHours()
    {
        var (saw, paint) = (
            MachineShares.Of(new(Shop, Result.Schedule), 1),
            MachineShares.Of(new(Shop, Result.Schedule), 2)
        );

        Assert.Equal((0.5, 0, 0, 0.5, (Quantity)12m), (saw.Work, saw.Setup, saw.Stops, saw.Idle, saw.Open));
        Assert.Equal(
            [6, 1, 1, 4],
            new[] { paint.Work, paint.Setup, paint.Stops, paint.Idle }.Select(share => Math.Round(12 * share, 6))
        );
    }

    [Fact]
    public void TheReportNamesTheLateJobsAndShadesClosedTime()
    {
        var page = Text(Result.ToReport(Shop).WriteHtml);

        Assert.All(
            [
                "1 of 2 jobs is late: a by 10 h.",
                "<td>Mon 2026-03-02 24:00</td>",
                ">Tue 3 Mar<",
                "closed, machine 1 (Saw), Mon 2026-03-02 14:00 to Tue 2026-03-03 06:00",
                "downtime, machine 2",
                "33.3%",
                "<summary>Paint: &lt;[1/2]&gt;",
            ],
            part => Assert.Contains(part, page)
        );
    }

    [Fact]
    public void AResultKeepsItsNumbersAndAddsTheMoments()
    {
        ResultFile.Write(Result, PathOf("plan.json"));
        ResultFile.Write(Result, PathOf("plan.csv"));

        Assert.Contains(
            "\"start\": 0, \"end\": 4, \"startsAt\": \"2026-03-02T06:00:00\", \"endsAt\": \"2026-03-02T10:00:00\"",
            File.ReadAllText(PathOf("plan.json"))
        );
        Assert.Contains(
            "operation,b,1,1,0,4,2026-03-02T06:00:00,2026-03-02T10:00:00",
            File.ReadAllText(PathOf("plan.csv"))
        );
        Assert.Equal(Monday.AddHours(3), ResultFile.Read(PathOf("plan.json")).MomentOf(3m));
        Assert.Null(Result.MomentOf(1e9m));
    }

    [Fact]
    public void APlannersOwnScheduleMayBeInDates()
    {
        var shop = Shop.Calendar.CreateShop([new("a", [2])], [new("Saw")]);

        var schedule = ResultFile.ReadSchedule(
            Save("mine.csv", "Job;Machine;Start;End\na;Saw;3.3.2026 7:00;3.3.2026 9:00"),
            shop
        );

        Assert.Equal(27m, shop.Check(schedule).Objective);
    }

    [Fact]
    public void APapersProblemKeepsItsHeadersForPeople()
    {
        var shop = InstanceFile.Read(Save("jobs.csv", "Job,Saw,Paint\na,1,2\nb,3,4"));

        Assert.Equal(ProblemNames.JobCountMaintenance, shop.Problem);
        Assert.Contains("<summary>Paint</summary>", Text(FlowShop.Solve(shop).ToReport(shop).WriteHtml));
    }

    [Fact]
    public void TheManualsCommandTakesTheSampleFromWorkbookToPlan()
    {
        var manual = File.ReadAllText(Path.Combine(Root, "docs", "files.md"));
        var command = manual.Split("```sh\nflowshop ")[1].Split("```")[0].Replace("\\\n", "");
        Save("samples/week.xlsx", File.ReadAllBytes(Sample("week.xlsx")));

        var outcome = Flowshop([
            .. DelimitedText.Rows(command, " ").Single().Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text),
        ]);

        Assert.Equal(0, outcome.Code);
        Assert.Contains(outcome.Errors.Trim(), manual.Replace("\n  ", " "));
        Assert.All(
            manual.Split("```text\n")[2].Split("\n```")[0].Split('\n').Where(line => line != "…"),
            line => Assert.Contains(line, outcome.Output)
        );
        Assert.Contains("Read the sheet &#39;Orders&#39;", File.ReadAllText(PathOf("plan.html")));
        Assert.Contains(
            "2026-03-02",
            InputFile.Parse(
                PathOf("plan.xlsx"),
                1,
                file => Workbook.Read(file, book => book.ReadSheet(book.Tabs[2]).Rows[1][1].Text)
            )
        );
    }
}
