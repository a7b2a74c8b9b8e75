namespace FlowShopMip.Tests;

/// <summary>Where a table has its header and its jobs. In these texts ¶ is a line break.</summary>
public class LayoutTests : WithWorkbooks
{
    private const string Three = "a:7,12 b:13,4 c:3,9";
    private const string Unnamed = "J1:7,12 J2:13,4 J3:3,9";

    [Theory]
    [InlineData(",M1,M2¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("M1,M2¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData(",1,2¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("Job,0,1¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("Job,Minutes,¶,M1,M2¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("Job,Machine,¶,1,2¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("Job,Machine,Machine¶,1,2¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData(",Processing time,¶Job,Foo,Bar¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("Job,Processing time,¶,Foo,Bar¶,h,h¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("Job,Machine 1,Machine 2¶,Saw,Lathe¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("Job,Foo,Bar¶Unit,[min],[min]¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("Job,Foo,Bar¶,-,-¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("Week,12¶Customer,Acme,Steel¶Job,Foo,Bar¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData("Plan, week 3¶Printed;2026-03-01¶¶Zlecenie;Foo;Bar¶a;7,0;12¶b;13;4¶c;3;9")]
    [InlineData("Jobs,Machines¶3,2¶¶Job,Foo,Bar¶a,7,12¶b,13,4¶c,3,9")]
    [InlineData(",,,¶,Job,Foo,Bar¶,a,7,12¶,b,13,4¶,c,3,9")]
    [InlineData("Job,Foo,Bar¶a,7,12¶Job,Foo,Bar¶b,13,4¶c,3,9")]
    [InlineData("a,7,12¶b,13,4¶c,3,9")]
    public void AHeaderMayTakeAnyOrdinaryForm(string text) => Assert.Equal(Three, Jobs(text));

    [Theory]
    [InlineData("Job,a,b,c¶Machine 1,7,13,3¶Machine 2,12,4,9")]
    [InlineData(",a,b,c¶M1,7,13,3¶M2,12,4,9")]
    [InlineData("a,b,Job,c¶7,13,Machine 1,3¶12,4,Machine 2,9")]
    [InlineData("id,a,b,c¶p1,7,13,3¶p2,12,4,9")]
    [InlineData("Machine,a,b,c¶Foo,7,13,3¶Bar,12,4,9")]
    [InlineData("Machine;a;b;c¶1;7;13;3¶2;12;4;9")]
    [InlineData("Order,a,b,c¶Cutting (min),7,13,3¶Sewing (min),12,4,9")]
    [InlineData("Title¶Job,a,b,c,Total¶M1,7,13,3,23¶M2,12,4,9,21¶Total,19,17,12,44¶All times are in minutes")]
    [InlineData("Machine,Unit,a,b,c¶Foo,min,7,13,3¶Bar,min,12,4,9")]
    [InlineData("Job,a,b,c¶Qty,50,60,70¶Saw,7,13,3¶Paint,12,4,9")]
    [InlineData("a,b,c¶7,13,3¶12,4,9", "layout columns")]
    [InlineData("Job,a,b,c¶Foo,7,13,3¶Bar,12,4,9", "layout columns")]
    [InlineData("Job,a,b,c¶Foo,7,13,3¶Baz,1,1,1¶Bar,12,4,9", "machines Foo,Bar")]
    [InlineData("Job,a,b,c¶M1,7,13,3¶Rate,45,60,80¶M2,12,4,9", "ignore Rate")]
    public void JobsMayRunAcross(string text, string options = "") => Assert.Equal(Three, Jobs(text, options));

    [Theory]
    [InlineData("Job,P1,P2,P3¶M1,7,13,3¶M2,12,4,9¶Due,5,6,7", "P1:7,12@5 P2:13,4@6 P3:3,9@7")]
    [InlineData("Job,P1,P2¶Machine 1,7,13¶Machine 2,12,4¶Machine 3,1,2", "P1:7,12,1 P2:13,4,2")]
    [InlineData("Order,1041,1042,1057¶Saw,7,13,3¶Paint,12,4,9", "1041:7,12 1042:13,4 1057:3,9")]
    [InlineData(",Jobs,,¶Machine,1,2,3¶A,7,13,3¶B,12,4,9", "1:7,12 2:13,4 3:3,9")]
    [InlineData("front door,Saw,7¶front door,Paint,12¶b,Saw,13¶b,Paint,4", "front door:7,12 b:13,4")]
    [InlineData("J1,J2,J3¶7,13,3¶12,4,9", Unnamed)]
    [InlineData("M1,7,13,3¶M2,12,4,9", Unnamed)]
    [InlineData("Seq,P1,P2¶1,7,12¶2,13,4¶3,3,9", Unnamed)]
    [InlineData("Job,P1,P2¶Machine bed,7,12¶Machine part,13,4", "Machine bed:7,12 Machine part:13,4")]
    [InlineData("id,p1,p2¶M1,7,12¶M2,13,4", "M1:7,12 M2:13,4")]
    [InlineData("Job,Foo,Bar¶P1,7,12¶P2,13,4¶P3,3,9", "P1:7,12 P2:13,4 P3:3,9")]
    [InlineData("Job,Cut,Drill,Weld¶a,1,2,3¶b,4,5,6", "a:1,2,3 b:4,5,6")]
    [InlineData("Job,Foo,Bar,Baz¶J1,1,2,3¶J2,4,5,6", "J1:1,2,3 J2:4,5,6")]
    public void NamesTellWhichWayTheJobsRun(string text, string jobs) => Assert.Equal(jobs, Jobs(text));

    [Theory]
    [InlineData("job,machine,time¶a,1,7¶a,2,12¶b,1,13¶b,2,4¶c,1,3¶c,2,9")]
    [InlineData("Machine;Order;Minutes¶Saw;a;7¶Saw;b;13¶Saw;c;3¶Paint;a;12¶Paint;b;4¶Paint;c;9")]
    [InlineData("Order,Op,Work center,Hours,Qty¶a,20,Y,12,5¶a,10,X,7,5¶b,10,X,13,6¶b,20,Y,4,6¶c,10,X,3,1¶c,20,Y,9,1")]
    [InlineData("Job,Stage,Duration¶a,S2,12¶a,S1,7¶b,S1,13¶b,S2,4¶c,S2,9¶c,S1,3")]
    [InlineData("Job,Machine,Time¶a,X,7¶,Y,12¶a total,,19¶b,X,13¶,Y,4¶b total,,17¶c,X,3¶,Y,9¶Total,,48")]
    [InlineData("Työ,Foo,Bar¶a,X,7¶a,Y,12¶b,X,13¶b,Y,4¶c,X,3¶c,Y,9")]
    [InlineData("a,M1,7¶a,M2,12¶b,M1,13¶b,M2,4¶c,M1,3¶c,M2,9")]
    [InlineData(
        "A,B,C,D¶X,a,7,1¶Y,a,12,1¶X,b,13,1¶Y,b,4,1¶X,c,3,1¶Y,c,9,1",
        "column id=B|column machine=A|column time=C"
    )]
    [InlineData("Job,Machine,Time¶a,X,7¶a,Z,1¶a,Y,12¶b,X,13¶b,Z,1¶b,Y,4¶c,X,3¶c,Z,1¶c,Y,9", "machines X,Y")]
    public void ARowMayBeOneOperation(string text, string options = "") => Assert.Equal(Three, Jobs(text, options));

    [Fact]
    public void OperationsKeepTheirSetupsNamesAndDueDates()
    {
        var shop = (FlowShopInstance)Read(
            "Job,Machine,Setup,Time,Due\na,Saw,1,7,20\na,Paint,2,12,\nb,Saw,3,13,30\nb,Paint,4,4,30"
        );

        Assert.Equal("a:7,12/1,2@20 b:13,4/3,4@30", JobsOf(shop));
        Assert.Equal(["Saw", "Paint"], shop.Machines.Select(machine => machine.Name));
    }

    [Theory]
    [InlineData("7,12¶13,4¶3,9")]
    [InlineData("7 12¶13 4¶3 9")]
    [InlineData("7,0;12,0¶13,0;4,0¶3,0;9,0")]
    [InlineData("7\t13\t3¶12\t4\t9")]
    [InlineData("Processing times of week 3¶7,12¶13,4¶3,9")]
    [InlineData("3 2¶7 12¶13 4¶3 9")]
    [InlineData("3,2¶7,13,3¶12,4,9")]
    [InlineData("2 3¶7 13 3¶12 4 9")]
    [InlineData("3¶2¶7 13 3¶12 4 9")]
    [InlineData("2¶3¶7 12¶13 4¶3 9")]
    [InlineData("3 2¶1 7 2 12¶1 13 2 4¶1 3 2 9")]
    [InlineData("2,3¶0,7,1,12¶0,13,1,4¶0,3,1,9")]
    [InlineData("1,7,2,12¶1,13,2,4¶1,3,2,9")]
    public void WithoutAHeaderTheLongerSideIsTheJobs(string text) => Assert.Equal(Unnamed, Jobs(text));

    [Theory]
    [InlineData("1,2¶3,4", "layout rows", "J1:1,2 J2:3,4")]
    [InlineData("1,2¶3,4", "layout columns", "J1:1,3 J2:2,4")]
    [InlineData("2 4¶7 12¶13 4¶3 9¶1 1", "", Unnamed + " J4:1,1")]
    [InlineData("2¶4¶7 13 3 1¶12 4 9 1", "", Unnamed + " J4:1,1")]
    [InlineData("2 4¶7 12¶13 4¶3 9¶1 1", "machines 1,3", "J1:7,3 J2:12,9")]
    [InlineData("2 3¶7 12¶13 4¶3 9", "layout rows", Unnamed)]
    [InlineData("2 2¶1 2¶3 4", "layout rows", "J1:1,2 J2:3,4")]
    [InlineData("jobs,machines¶¶2,3¶1,2,3¶4,5,6", "", "J1:1,2,3 J2:4,5,6")]
    [InlineData("1,7,12¶2,13,4¶3,3,9¶4,1,1", "", "1:7,12 2:13,4 3:3,9 4:1,1")]
    [InlineData("a,7,12,20¶b,13,4,30", "layout rows|column due=D", "a:7,12@20 b:13,4@30")]
    public void OptionsAndCaptionsOverruleTheShape(string text, string options, string jobs) =>
        Assert.Equal(jobs, Jobs(text, options));

    [Theory]
    [InlineData("id p1 p2¶a 7 12¶b 13 4¶c 3 9")]
    [InlineData("# id p1 p2¶a 7 12¶b 13 4¶c 3 9")]
    [InlineData("Job Machine 1 Machine 2¶a 7 12¶b 13 4¶c 3 9¶Grand total 23 25")]
    [InlineData(
        "Plan for week 3¶¶Job   Wet foo   Dry bar¶---   -------   -------¶a           7        12¶b          13         4¶c           3         9¶¶All times are in minutes"
    )]
    [InlineData("   M1  M2¶a   7  12¶b  13   4¶c   3   9")]
    [InlineData("Job Saw (min) Paint (min)¶a 7 12¶b 13 4¶c 3 9")]
    [InlineData(
        "# Orders¶¶| Job | Foo | Bar |¶|:--|--:|--:|¶| a | 7 | 12 |¶| b | 13 | 4 |¶| c | 3 | 9 |¶| **Total** | **23** | **25** |¶¶Times in minutes."
    )]
    [InlineData(
        "+---+----+----+¶| Job | M1 | M2 |¶+===+====+====+¶| a | 7 | 12 |¶+---+----+----+¶| b | 13 | 4 |¶| c | 3 | 9 |¶+---+----+----+"
    )]
    [InlineData("Job | M1 | M2¶--- | --- | ---¶a | 7 | 12¶b | 13 | 4¶c | 3 | 9")]
    public void SpacesAndBarsSeparateCellsToo(string text) => Assert.Equal(Three, Jobs(text));

    [Theory]
    [InlineData("Job M1 M2¶front door 7 12¶gate 13 4", "front door:7,12 gate:13,4")]
    [InlineData("Job M1 M2¶Job 1 7 12¶Job 2 13 4", "Job 1:7,12 Job 2:13,4")]
    [InlineData("Job Cut Sew¶1 2 3¶2 1 1¶3 1 1", "1:2,3 2:1,1 3:1,1")]
    [InlineData("Job 1 2 3¶M1 7 13 3¶M2 12 4 9", "1:7,12 2:13,4 3:3,9")]
    [InlineData(
        "Job  Release  M1  M2  Due date¶a              7  12        20¶b          5  13   4",
        "a:7,12@20 b:13,4>5"
    )]
    public void ACellBetweenSpacesMayHoldSpacesOrNothing(string text, string jobs) => Assert.Equal(jobs, Jobs(text));

    [Theory]
    [InlineData("1,2¶3,4", "2 jobs", "--layout")]
    [InlineData("7 12 3¶13 4 5¶3 9 8", "3 jobs", "--layout")]
    [InlineData("3,3¶7,12,3¶13,4,5¶3,9,8", "3 jobs", "--layout")]
    [InlineData("3¶6¶1 2 3 4 5 6¶7 8 9 1 2 3¶4 5 6 7 8 9", "3 jobs, one in each row, or 6", "--layout")]
    [InlineData("2¶2¶1 2¶3 4", "2 jobs", "--layout")]
    [InlineData("Job,a,b,c¶Foo,7,13,3¶Bar,12,4,9", "2 jobs, one in each row, or 3", "--layout")]
    [InlineData(",a,b¶c,1,2¶d,3,4", "2 jobs", "--layout")]
    [InlineData("Job,P1,P2¶M1,7,13¶M2,12,4", "2 jobs", "--layout")]
    [InlineData("Foo,7,13,3¶Bar,12,4,9", "2 jobs", "--layout")]
    [InlineData("0,1¶7,12¶13,4¶3,9", "row 1", "numbers of the machines")]
    [InlineData("5 2¶7 12¶13 4¶3 9", "row 1", "counts that do not fit")]
    [InlineData("5,2¶7,13,3¶12,4,9", "row 1", "counts")]
    [InlineData("id p1 p2 due¶a 7 12 20¶b 13 30", "row 3", "has 3 cells")]
    [InlineData("Job Wet foo Dry bar Date due¶a 7 12 20¶b 13 4 30¶c 1 1 9¶d 2 2 9", "row 1", "header")]
    [InlineData("Job,Foo,Bar¶a,7,5,12¶b,13,5,4¶c,3,5,9", "row 2, column D", "more values than headers")]
    [InlineData("Job,Machine,Time¶a,X,7¶a,Y,12¶b,Y,4¶b,X,13", "job 'b' takes the route 'Y', 'X'", "job 'a'")]
    [InlineData("job,task,machine,time¶a,1,X,7¶b,2,X,13¶a,2,Y,12¶b,1,Y,4", "job 'b'", "job 'a'")]
    [InlineData("Job,Machine,Time¶a,X,7¶a,X,12", "job 'a'", "twice")]
    [InlineData("Job,Machine,Time,Due¶a,X,7,5¶a,Y,12,6", "row 3, column D (Due)", "another value in row 2")]
    [InlineData("Job,Machine,Time¶a,X,7¶a,Y,-12", "row 3, column C (Time)", "negative")]
    [InlineData("Job,Machine,Foo,Bar¶a,X,7,1¶a,Y,12,1", "the time", "--column time=")]
    [InlineData("Job,a,b,c¶M1,7,13,3¶M2,12,x,9", "column C, row 3 (M2)", "not a number")]
    [InlineData("Job,M1,M2,Steel¶a,7,4,x¶b,3,9,\"¶c,8,6,\"¶d,1,1,y", "row 3", "quote")]
    [InlineData("Job;Steel;M1;M2¶a;x;7;4¶b;\";3;9¶c;\";8;6¶d;y;1;1", "row 3", "quote")]
    public void TwoReadingsAreRefusedWithWhatSettlesThem(string text, string place, string cause) =>
        AssertRefused(() => Jobs(text), place, cause);

    [Fact]
    public void ANoteOfSeveralLinesIsNoDittoMark() =>
        Assert.Equal("a:7,4 b:3,9", Jobs("Job,M1,M2,Note¶a,7,4,\"sizes 10,12¶and 14, 16\"¶b,3,9,"));

    [Theory]
    [InlineData("Job|a|b|c\nM1|7|13|3\nM2|12|4|9")]
    [InlineData("Order|Machine|Time\na|X|7\n|Y|12\nb|X|13\n|Y|4\nc|X|3\n|Y|9", "A2:A3 A4:A5 A6:A7")]
    [InlineData("Plan\nJob|Hours\n|Saw|Paint\nMonday\na|7|12\nb|13|4\nLate shift\nc|3|9", "A1:C1 A2:A3 B2:C2 A7:C7")]
    public void AWorkbookHasTheSameLayouts(string rows, string merges = "") =>
        Assert.Equal(
            Three,
            JobsOf(Read(new Xlsx(Xlsx.Data(rows, merges.Split(' ', StringSplitOptions.RemoveEmptyEntries)))))
        );

    [Fact]
    public void TheSheetThatLooksMostLikeJobsIsRead()
    {
        Xlsx.Tab[] tabs =
        [
            new("Settings", Xlsx.Data("Key|Foo\nShifts|2\nCrew|5")),
            new("Orders", Xlsx.Data("Order|Saw|Paint\na|7|12\nb|13|4\nc|3|9")),
        ];

        Assert.Equal(Three, JobsOf(Read(new Xlsx(tabs))));
        Assert.StartsWith("Read the sheet 'Orders' as 3 jobs", Line);
    }

    [Fact]
    public void AHiddenJobAcrossCanBeSkipped()
    {
        var sheet =
            "<cols><col min='3' max='3' hidden='1'/></cols>" + Xlsx.Data("Job|a|x|b|c\nM1|7|1|13|3\nM2|12|1|4|9");

        Assert.Equal(Three, JobsOf(Read(new Xlsx(sheet), new() { HiddenRows = HiddenRows.Skip })));
        Assert.Contains("Left out 1 hidden column (column C)", Line);
    }

    private string Jobs(string text, string options = "") => JobsOf(Read(text.Replace('¶', '\n'), With(options)));
}
