using static FlowShopMip.Tests.Xlsx;

namespace FlowShopMip.Tests;

/// <summary>Which sheets, rows and columns of a workbook count.</summary>
public class WorkbookSheetTests : WithWorkbooks
{
    private const string Clean = "id,p1,p2\na,1,2\nb,3,4";
    private static readonly ReadOptions Skip = new() { HiddenRows = HiddenRows.Skip };
    private static readonly Tab Jobs = new("Jobs", Data("Job|p1|p2\na|1|2\nb|3|4"));
    private static readonly Tab Old = new("Old", Data("Job|p1|p2\nz|8|9"));
    private static readonly Tab Chart = new("Chart", "", Type: "chartsheet");

    [Theory]
    [InlineData("hidden", false)]
    [InlineData("veryHidden", true)]
    public void HiddenSheetsAndChartsArePassedOver(string state, bool isStrict)
    {
        AssertReads(Clean, new(Chart, Old with { State = state }, Jobs) { IsStrict = isStrict });
        Assert.Matches("^Read the sheet 'Jobs'.* Passed over as hidden: 'Old'.$", Line);
    }

    [Fact]
    public void AHiddenSheetIsReadOnlyByName()
    {
        var workbook = new Xlsx(Old with { State = "hidden" }, new("Notes", Data("Ask")), Chart);
        AssertRefused(() => Read(workbook), "hidden sheet 'Old'", "--sheet");
        AssertRefused(() => Read(workbook, new() { Sheet = "Chart" }), "'Chart' has no cells");
        AssertReads("id,p1,p2\nz,8,9", workbook, new() { Sheet = "old" });
    }

    [Fact]
    public void OtherSheetsThatFitAreNamed()
    {
        AssertReads(Clean, new(Jobs));
        AssertReads(Clean, new(Jobs, Old));
        Assert.Equal(["Choose another with --sheet: 'Old'."], Notes);
    }

    [Theory]
    [InlineData("A1")]
    [InlineData("B2:C2")]
    [InlineData("A1:XFD1048576")]
    public void TheStatedSizeIsNotBelieved(string size) =>
        AssertReads(
            Clean,
            new(
                $"<dimension ref='{size}'/>" + Data("Job|Note|p1|p2|Pallets\na|7|1|2|77\nb|<c r='C3'><v>3</v></c>|4|77")
            )
        );

    [Fact]
    public void PaddingTakesNoRoom()
    {
        var padding = string.Concat(Enumerable.Repeat("<c s='1'/>", 16_381));
        var last = "<row r='1048576'><c r='XFD1048576' s='1'/></row>";
        AssertReads(Clean, new(Data($"Job|p1|p2|{padding}\na|1|2|{padding}\nb|3|4\n{last}")));

        var far = Enumerable.Range(2, 500).Select(row => $"\n1|2|<c r='XFD{row}'><v>7</v></c>");
        var table = InputFile.Parse(
            Save(new(Data("p1|p2" + string.Concat(far)))),
            1,
            file => Table.Find(file, new(500, "p1", "p2"))
        );
        Assert.Equal((1500, "7"), (table.Rows.Sum(row => row.Cells.Length), table.Rows[^1][16_383].Text));
    }

    [Fact]
    public void PaddingIsBesideTheLimitOnSizeAndMovesNothing()
    {
        var columns = Enumerable.Range(2, 16_000).Select(column => $"<c r='{CellRange.NameOf(1, column)}' s='1'/>");
        var rows = Enumerable.Range(4, 40_000).Select(row => $"<row r='{row}'><c r='A{row}' s='1'></c></row>");
        var sheet = Data(
            $"p1|p2|{string.Concat(columns)}\n<c r='A2'/>|5"
                + $"\n{string.Concat(rows)}\n<c t='str'><v><![CDATA[<c r='A1'/></row>]]></v></c>|7"
        );
        var path = Save(new(sheet));
        var table = InputFile.Parse(path, 1, file => Table.Find(file, new(9, "p1", "p2")));
        Assert.Equal(
            [(2, "", "5"), (40_004, "<c r='A1'/></row>", "7")],
            table.Rows.Select(row => (row.Number, row[0].Text, row[1].Text))
        );
    }

    [Fact]
    public void ReferencesDecideWhereCellsAre() =>
        AssertReads(
            "p1,p2\n1,2\n3,4\n5,6",
            new(
                Data(
                    "p1|p2\n<row r='8'><c><v>3</v></c><c><v>4</v></c></row>\n5|6\n"
                        + "<row r='4'><c r='B4'><v>2</v></c><c r='A4'><v>1</v></c></row>"
                )
            )
        );

    [Fact]
    public void HiddenRowsCountUnlessTheyAreSkipped()
    {
        var workbook = new Xlsx(Data("Job|p1|p2\n~x|5|6\na|1|2\n~\n~y|7|8\nb|3|4"));
        AssertReads("id,p1,p2\nx,5,6\na,1,2\ny,7,8\nb,3,4", workbook);
        AssertReads(Clean, workbook, Skip);
        Assert.Equal(
            [
                "Included 2 hidden rows (the first is row 2); --hidden-rows skip leaves hidden rows out.",
                "Left out 2 hidden rows (the first is row 2); --hidden-rows include counts hidden rows.",
            ],
            Notes
        );
    }

    [Fact]
    public void ASkippedRowIsNeverAtFault() =>
        AssertReads(Clean, new(Data("Job|p1|p2\na|1|2\n~a|=|soon\nb|3|4\nTotal|4|6")), Skip);

    [Theory]
    [InlineData("=9|=12")]
    [InlineData("=4|=6")]
    public void ATotalOfAllRowsOrOfThoseThatShowIsNoJob(string totals)
    {
        var workbook = new Xlsx(Data($"Job|p1|p2\na|1|2\nb|3|4\n~x|5|6\nTotal|{totals}"));
        AssertReads(Clean + "\nx,5,6", workbook);
        AssertReads(Clean, workbook, Skip);
    }

    [Fact]
    public void TheCommandSkipsHiddenRows()
    {
        var outcome = Flowshop("solve", Save(new(Data("p1|p2\n1|2\n~30|40"))), "--hidden-rows", "skip", "--json");
        Assert.Equal(3, (int)outcome.Json["objective"]);
        Assert.Contains("Left out 1 hidden row (row 3)", outcome.Errors);
    }

    [Fact]
    public void CheckTreatsASchedulesHiddenRowsAlike()
    {
        const string rows = "kind|job|operation|machine|start|end\noperation|a|1|1|0|1\n~operation|a|2|2|1|3";
        string[] check = ["check", Save("shop.csv", "id,p1,p2\na,1,2"), Save(new(Data(rows)))];
        Assert.Contains("Included 1 hidden row", Flowshop(check).Errors);
        Assert.Contains("Operation 2 of job 'a' is missing", Flowshop([.. check, "--hidden-rows", "skip"]).Output);
    }

    [Fact]
    public void AHiddenColumnCountsWithANote()
    {
        AssertReads(Clean, new("<cols><col min='1' max='2'/><col min='3' max='9' hidden='true'/></cols>" + Jobs.Xml));
        Assert.Equal(["Hidden columns count as any other: C (p2)."], Notes);
    }

    [Theory]
    [InlineData("a,1,2\nb,1,4", "Job|p1|p2\na|1|2\nb||4", "B2:B3")]
    [InlineData("a,1,2\nb,1,4", "Job|p1|p2\na|1|2\nb|99|4", "B2:B3")]
    [InlineData("a,1,1\nb,3,4", "Job|p1|p2\na|1\nb|3|4", "B2:C2")]
    [InlineData("a,1,1\nb,1,1", "Job|p1|p2\na|1\nb", "B2:XFD1048576")]
    [InlineData("a,1,2", "Job|p1|p2\na|1|2", "A3:XFD1048576")]
    [InlineData("a,1,2", "Job|p1|p2|Note\na|1|2|rush", "D2:XFD1048576")]
    [InlineData("a,1,2", "Jobs\n\nJob|p1|p2\na|1|2", "A1:XFD2")]
    [InlineData("a,1,2", "Job|Times\n|M1|M2\na|1|2", "A1:A2 B1:C1")]
    [InlineData("a,1,2", "Job|p1|p2|Customer\n|||Firm|Town\na|1|2", "A1:A2 B1:B2 C1:C2 D1:E1")]
    [InlineData("a,1,2", "Job||p1||p2\na||1||2", "A1:B1 C1:D1 A2:B2 C2:D2")]
    [InlineData("a,1,2", "Job|p1||p2\na|1|min|2", "B1:C1")]
    [InlineData("a,1,2\nb,3,4", "Job|p1|p2|Note\na|1|2|x\n|||y\nb|3|4", "A2:A3 B2:B3 C2:C3 A4:A5 B4:B5 C4:C5")]
    public void AMergedValueHoldsForEachCell(string jobs, string rows, string merges) =>
        AssertReads($"id,p1,p2\n{jobs}", new(Data(rows, merges.Split(' '))));

    [Fact]
    public void AMergedTimeDoesNotBarAMachine() =>
        AssertReads(
            "op1m1,op1m2,op2m1,op2m2\n5,5,,2\n1,,,2",
            new(Data("op1m1|op1m2|op2m1|op2m2\n5|||2\n1", "A2:B2", "D2:D3")),
            new() { Objective = Objective.Makespan }
        );

    [Theory]
    [InlineData("Job|M1||M2\na|1|5|2", "B1:C1", "row 2, column C (M1): the header is merged over B1:C1")]
    [InlineData("p1|p2\n1|2\n\n3|4", "A2:A3 B2:B3", "rows 2 to 3 are merged in every column")]
    [InlineData("Job|p1|p2\na|1|2\n|3|4", "A2:A3", "unique")]
    [InlineData("p1|p2\n1|2\n3|4", "A2:A3 A3:B3", "A2:A3 and A3:B3 overlap")]
    public void MergesWithTwoReadingsAreRefused(string rows, string merges, string cause) =>
        AssertRefused(() => Read(new(Data(rows, merges.Split(' ')))), cause);

    [Fact]
    public void AScheduleIsReadByTheSameRules()
    {
        const string Header = "job|machine|start|end\n";
        var shop = JobCount("1.1667,2");
        var id = shop.JobIds[0];
        var path = Save(
            new(
                new Tab("Old", Data(Header + "z|1|0|1"), "hidden"),
                new Tab("Plan", Data(Header + $"{id}|1|0|=1.16666667\n|2|=1.16666667|=3.16666667\n~z|1|=|1", "A2:A3"))
            )
        );
        var report = shop.Check(ResultFile.ReadSchedule(path, shop, Skip with { Warn = Notes.Add }));
        Assert.Equal((true, (Quantity)3.1667m), (report.Valid, report.Objective));
        Assert.Collection(
            Notes,
            note => Assert.StartsWith("Read the sheet 'Plan'", note),
            note => Assert.StartsWith("Left out 1 hidden row", note),
            note => Assert.StartsWith("Rounded the results of 3 formulas", note)
        );
        AssertRefused(() => ResultFile.ReadSchedule(path, shop), "formula in C4 has no saved value");
    }

    [Fact]
    public void DeepNestingIsRefused() =>
        AssertRefused(() => Read(new(Jobs.Xml + string.Concat(Enumerable.Repeat("<a>", 100)))), "nesting is too deep");

    [Fact]
    public void OnePartCannotBeUnpackedOverAndOver()
    {
        var large = Data(new string('x', 600_000));
        var path = Save(new(new Tab("A", large)) { Settings = "<sheets><sheet name='B' r:id='A'/></sheets>" });
        AssertRefused(() => InputFile.Parse(path, 1, file => Table.Find(file, new(9, "p1", "p2"))), "unpacked", "1 MB");
    }
}
