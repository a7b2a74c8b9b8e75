using System.Globalization;
using System.Text;

namespace FlowShopMip.Tests;

public class TableTests : InScratchFolder
{
    private static readonly ReadOptions Shop = new()
    {
        WorkLimit = 2000,
        MaintenanceDuration = 5,
        Unit = TimeUnit.Minute,
    };
    private static readonly string Clean = JsonOf(
        new FlexibleMaintenanceInstance([new("Zähler", 1.5m, 2, 10), new("b €", 1200, 4, -3)], 2000, 5)
        {
            Unit = TimeUnit.Minute,
        }
    );

    [Theory]
    [InlineData("id,p1,p2,due\nZähler,1.5,2,10\nb €,1200,4,-3")]
    [InlineData("id;p1;p2;due\r\nZähler;1,5;2;10\r\nb €;1200;4;-3\r\n")]
    [InlineData("id\tp1\tp2\tdue\rZähler\t1,5\t2\t10\rb €\t1 200\t4\t-3\r")]
    [InlineData(
        "sep=;\nPlan for week 3; draft\n\n Job ; Machine 1 ; MACHINE_2 ; Due date \n;;;\nZähler;1.5;2;10\n\nb €;1200.00;4;-3\n;;;\n"
    )]
    [InlineData(
        "\"Due (min)\",\"Job\",\"M1 (min)\",\"M2 [min]\"\n\"10\",\"Zähler\",\"1,5\",\"2\"\n-3, \"b €\" ,\"1.200,0\",4"
    )]
    [InlineData("id,p1,p2,due,\nZähler,1.5,2,10,\nb €,\"1,200\",4,-3,\nTotal,1201.5,6,,")]
    public void AFileAsPeopleSaveItEqualsTheCleanOneInEveryEncoding(string text)
    {
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            new UTF8Encoding(true),
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            CodePagesEncodingProvider.Instance.GetEncoding(1252),
        ];
        Assert.All(
            encodings,
            encoding => Assert.Equal(Clean, JsonOf(InstanceFile.Read(Save("jobs.csv", text, encoding), Shop)))
        );
    }

    [Fact]
    public void AWorkbookWithATitleAndAnotherSheetEqualsTheCleanFile()
    {
        const string Rows = "Plan\n\nJob|Machine 1|Machine 2|Due date\nZähler|1.499999999999999| 2|10\n\nb €|1200|4|-3";
        var workbook = new Xlsx(new Xlsx.Tab("Notes", Xlsx.Data("Ask the foreman")), new("Jobs", Xlsx.Data(Rows)));
        var path = Save("jobs.xlsx", workbook.ToBytes());
        Assert.Equal(Clean, JsonOf(InstanceFile.Read(path, Shop)));
        AssertRefused(() => InstanceFile.Read(path, Shop with { Sheet = "Notes" }), "found no jobs");
    }

    [Theory]
    [InlineData("p1,p2,due\n1,2,3\n\"1,234\",2,3", "row 3, column A (p1)", "1234 or 1.234")]
    [InlineData("p1;p2;due\n1.234;2;3", "row 2, column A (p1)", "ambiguous")]
    [InlineData("p1,p2,Due date\n\n1,2,2026-03-01", "row 3, column C (Due date)", "calendar date")]
    [InlineData("p1,p2,due\n1,2,1/2/2026", "row 2, column C", "calendar date")]
    [InlineData("p1,p2,due\n1,5,2,3", "row 2, column D", "more values than headers")]
    [InlineData("p1,p2,due\n1", "row 2, column B", "missing")]
    [InlineData("p1,p2,due\n1,two,3", "row 2, column B", "not a number")]
    [InlineData("p1,p2,due\n1,-2,3", "row 2, column B", "negative")]
    [InlineData("id,p1,p2,due\na,1,2,3\na,1,2,3", "row 3, column A", "unique")]
    [InlineData("p1,p2,Machine 1,due\n1,2,3,4", "row 1, column C", "both mean p1")]
    [InlineData("p1 (min),p2 (h),due\n1,2,3", "row 1, column B", "one unit")]
    [InlineData("p1,p2,dew\n1,2,3", "needs the column 'due'", "'dew'")]
    [InlineData("p1,p2,due,note\n1,2,3,\"open\n4,5,6,x\n", "row 2", "never closed")]
    [InlineData("a,b\nc,d", "jobs.csv", "header row")]
    public void WhatIsAmbiguousOrWrongIsRefusedWithItsPlace(string text, string place, string cause) =>
        AssertRefused(() => InstanceFile.Read(Save("jobs.csv", text), Shop), place, cause);

    [Theory]
    [InlineData('.', "1234")]
    [InlineData(',', "1.234")]
    public void TheUserCanSettleAnAmbiguousNumber(char mark, string value) =>
        Assert.Equal(
            JsonOf(JobCount($"{value},2")),
            JsonOf(InstanceFile.Read(Save("jobs.tsv", "p1\tp2\n1,234\t2"), new() { DecimalMark = mark }))
        );

    [Fact]
    public void ExtraColumnsAreNamedOnce()
    {
        var warnings = new List<string>();
        InstanceFile.Read(
            Save("jobs.csv", "Job,Name,p1,p2,Colour\na,x,1,2,red\nb,y,3,4,blue"),
            new() { Warn = warnings.Add }
        );
        Assert.Contains("'Name', 'Colour'", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("p1,p2\n1,2", "job-count-maintenance")]
    [InlineData("p1,p2,rate\n1,2,0.123456789", "deteriorating-jobs")]
    public void TheProblemIsInferred(string text, string problem) =>
        Assert.Equal(problem, InstanceFile.Read(Save("jobs.csv", text)).Problem);

    [Fact]
    public void AnEmptyCellBarsAMachine() =>
        Assert.Equal(
            new("J1", 1, null, null, 4),
            (
                (VersatileMachinesInstance)
                    InstanceFile.Read(
                        Save("jobs.csv", "op1m1,op1m2,op2m1,op2m2\n1,,-,4"),
                        new() { Objective = Objective.Makespan }
                    )
            ).Jobs[0]
        );

    [Fact]
    public void TheLocaleChangesNothing()
    {
        var (path, original) = (
            Save("jobs.csv", "ID,P1,P2,DUE\nZähler,1.5,2,10\nb €,1200,4,-3"),
            CultureInfo.CurrentCulture
        );
        var expected = Everything();
        try
        {
            CultureInfo.CurrentCulture = new("")
            {
                NumberFormat =
                {
                    NumberDecimalSeparator = ",",
                    NumberGroupSeparator = ".",
                    NegativeSign = "−",
                },
            };
            Assert.Equal(expected, Everything());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }

        string Everything()
        {
            var instance = InstanceFile.Read(path, Shop);
            var result = FlowShop.Solve(instance) with { Seconds = 1.5, History = [new(0.5, 2.5m, 1.5m)] };
            ResultFile.Write(result, PathOf("result.csv"));
            HtmlReport.Write(instance, result, PathOf("report.html"));
            return JsonOf(instance)
                + Text(ResultJson.Of(result).Write)
                + File.ReadAllText(PathOf("result.csv"))
                + File.ReadAllText(PathOf("report.html"));
        }
    }
}
