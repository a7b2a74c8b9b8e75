using static FlowShopMip.Tests.Xlsx;

namespace FlowShopMip.Tests;

/// <summary>
/// Which columns, rows and sheets are the shop, going by their values. In these texts ¶ is a line break.
/// </summary>
public class MachineDoubtTests : WithWorkbooks
{
    private const string Three = "a:7,12 b:13,4 c:3,9";
    private const string Times = "Order|Op 1|Op 2|Op 3\na|7|12|5\nb|13|4|6\nc|3|9|8";
    private const string AllTimes = "a:7,12,5 b:13,4,6 c:3,9,8";

    [Theory]
    [InlineData("Job,Print (min),Score (min),Date coding (min)", "5 6 8")]
    [InlineData("Job,Weight check [s],Foo [s],Lead forming [s]", "5 6 8")]
    [InlineData("Job,Cut (h),Release agent (h),Size press (h)", "5 6 8")]
    [InlineData("Job,Mix (min),Weight (min),Fill (min)", "5 6 8")]
    [InlineData("Job,Size (min),Score (min),Count (min)", "5 6 8")]
    [InlineData("Job,Cut (min),Bend (min),Oven (min)", "900 1200 1440")]
    [InlineData("Job,Cut (h),Bend (h),Curing (h)", "672 672 336")]
    [InlineData("Job,Cut (min),Bend (min),Foo (min)", "120 180 150")]
    [InlineData("Job,Foo,Bar,Baz", "45 45 45")]
    [InlineData("Job,M1,M2,M3", "5000 7000 6000")]
    [InlineData("Job,Cut,Bend,Foo", "720 2160 1440", "machines Cut,Bend,Foo")]
    [InlineData("Job,Cut,Bend,Foo", "720 2160 1440", "machines all")]
    public void AMachineMayHaveAnyWordAndBeSlowOrFixed(string header, string third, string options = "")
    {
        var times = third.Split(' ');

        Assert.Equal(
            $"a:7,12,{times[0]} b:13,4,{times[1]} c:3,9,{times[2]}",
            SureJobs(WithThird(header, third), options)
        );
    }

    [Theory]
    [InlineData("Job,Cut (h),Bend (h),Lead time (h)", "30 40 50")]
    [InlineData("Job,Cut (h),Bend (h),Actual (h)", "8 12 4")]
    [InlineData("Job,Cut (h),Bend (h),Total (h)", "19 17 12")]
    [InlineData("Job,Cut (min),Bend (min),Length (m)", "5 6 8")]
    [InlineData("Job,Cut (h),Bend (h),Shelf life (h)", "720 2160 1440", "ignore Shelf life")]
    public void OtherFiguresStayOut(string header, string third, string options = "") =>
        Assert.Equal(Three, SureJobs(WithThird(header, third), options));

    [Theory]
    [InlineData("Job,Cut (h),Bend (h),Shelf life (h)", "720 2160 1440")]
    [InlineData("Job,Cut (h),Bend (h),Garantie (h)", "240 168 336")]
    [InlineData("Job,Cut (h),Bend (h),Coating life (h)", "2000 4000 2000")]
    [InlineData("Job,Foo,Bar,Werk", "1000 1000 1000")]
    public void AFigureOfAnotherSizeIsRefused(string header, string third) =>
        AssertRefused(() => SureJobs(WithThird(header, third)), "column D", "times larger", "--ignore", "--machines");

    [Theory]
    [InlineData("Job,Cut (min),Bend (min),Foo (min)", "240 300 360", "times larger")]
    [InlineData("Job,Cut,Bend,Foo", "0.02 0.05 0.03", "times smaller")]
    [InlineData("Job,M1 (min),M2 (min),Foo (min)", "5 6 8", "is left out")]
    [InlineData("Job,Cut (h),Bend (h),Stock (h)", "500 600 800", "is left out")]
    [InlineData("Job,Cut (h),Bend (h),Packing (pcs/h)", "50 60 80", "speed")]
    public void ALessTellingOneIsWarnedOfUntilItIsSettled(string header, string third, string cause)
    {
        var text = WithThird(header, third);

        AssertWarned(options => Read(text, options), "", "column D", cause);
        Assert.Equal(Three, SureJobs(text, "ignore D"));
    }

    [Theory]
    [InlineData("Job,M1,Mins 1,M2,Mins 2¶a,310,7,420,12¶b,310,13,420,4¶c,310,3,420,9")]
    [InlineData("Job,WC 1,Hrs 1,WC 2,Hrs 2¶a,30,7,10,12¶b,30,13,10,4¶c,30,3,10,9")]
    [InlineData("Job,Foo 1,Bar 1,Foo 2,Bar 2¶a,310,7,420,12¶b,310,13,420,4¶c,310,3,420,9")]
    [InlineData("Job,T1,M1,T2,M2¶a,7,5,12,8¶b,13,5,4,8¶c,3,5,9,8")]
    [InlineData("Job,M1,M2,Foo 1,Foo 2¶a,310,420,7,12¶b,310,420,13,4¶c,310,420,3,9")]
    [InlineData("Job,Cut WC,Cut (min),Bend WC,Bend (min)¶a,31,7,42,12¶b,31,13,42,4¶c,31,3,42,9")]
    public void ACodeThatIsTheSameInEveryRowNamesItsMachine(string text) => Assert.Equal(Three, SureJobs(text));

    [Theory]
    [InlineData("Job,Wash,Cut,Oven,Pack")]
    [InlineData("Job,Oven 1,Press 1,Oven 2,Press 2")]
    [InlineData("Job,M1,M2,M3,M4")]
    [InlineData("Job,A,B,C,D")]
    [InlineData("Job,Foo (min),Bar (min),Baz (min),Qux (min)")]
    public void FixedTimesAreNoCodes(string header) =>
        Assert.Equal("a:10,7,30,12 b:10,13,30,4", SureJobs($"{header}¶a,10,7,30,12¶b,10,13,30,4", "layout rows"));

    [Theory]
    [InlineData("Job,M1,Foo 1,M2,Foo 2¶a,310,7,420,12¶b,420,13,310,4", "job 'b' takes the route")]
    [InlineData("Job,M1,Foo,M2,Bar¶a,310,7,420,12¶b,310,13,420,4¶c,310,3,420,9", "may be codes")]
    [InlineData("Job,M1,M2,M3,M4¶a,1,2,3,4¶b,2,1,4,3¶c,4,3,2,1¶d,1,3,2,4¶e,3,1,2,4", "routes")]
    [InlineData("Job,Cut,Bend,,Foo,Bar¶a,7,12,,x,8¶b,13,4,,y,8¶c,3,9,,z,6", "another table")]
    [InlineData("Job,Cut,Bend,,Hours¶a,7,12,,8¶b,13,4,,8¶c,3,9,,6", "another table")]
    [InlineData("3 4¶7 1 2 3¶5 4 6 9¶8 8 1 2", "--layout")]
    [InlineData("3,4¶7,1,2¶5,4,6¶8,8,1¶3,9,2", "--layout")]
    public void ASecondReadingThatFitsAsWellIsRefused(string text, string cause) =>
        AssertRefused(() => SureJobs(text), cause);

    [Fact]
    public void ANearlySquareTableWithoutAHeaderIsWarnedOf()
    {
        const string Text = "7,1,2,3,9\n5,4,6,9,2\n8,8,1,2,4\n3,6,6,7,1";

        Assert.StartsWith("J1:7,5,8,3 ", AssertWarned(options => Read(Text, options), "", "--layout rows"));
        Assert.StartsWith("J1:7,1,2,3,9 ", SureJobs(Text, "layout rows"));
    }

    [Theory]
    [InlineData("Job,Cut,Bend,,Day,Hours¶a,7,12,,Mon,8¶b,13,4,,Tue,8¶c,3,9,,Wed,6")]
    [InlineData("Job;Foo;Bar;;;Dzień;Baz¶a;7;12;;;pn;8¶b;13;4;;;wt;8¶c;3;9;;;;")]
    [InlineData("Job,Cut,Bend,,Machine,Rate¶a,7,12,,Cut,80¶b,13,4,,Bend,65¶c,3,9,,,")]
    [InlineData(
        "Job,Cut,Bend,,Date,Open¶a,7,12,,2026-05-11,8¶b,13,4,,2026-05-12,8¶c,3,9,,2026-05-13,6¶,,,,2026-05-14,6"
    )]
    [InlineData("Job,Cut,Bend,,,¶a,7,12,,,¶b,13,4,,early,8¶c,3,9,,late,7")]
    [InlineData("Day,Hours,,Job,Cut,Bend¶Mon,8,,a,7,12¶Tue,8,,b,13,4¶,,,c,3,9")]
    [InlineData("Machine,a,b,c,,Day,Hours¶Cut,7,13,3,,Mon,8¶Bend,12,4,9,,Tue,8¶,,,,,Wed,6")]
    [InlineData("Job,Cut,,Operator,Bend¶a,7,,Kim,12¶b,13,,Ola,4¶c,3,,Sam,9")]
    [InlineData("Job,,Foo,,Bar¶a,,7,,12¶b,,13,,4¶c,,3,,9")]
    [InlineData("Job,Foo,,Baz,Hours¶a,7,,x,12¶b,13,,y,4¶c,3,,z,9", "machines Foo,Hours")]
    public void ATableBesideTheJobsIsLeftOutAndASpacerIsNot(string text, string options = "") =>
        Assert.Equal(Three, SureJobs(text, options));

    [Theory]
    [InlineData("Job|Saw|Paint\na|7|12\nx@1|1@1|1@1\nb|13|4\nc|3|9", "row 3")]
    [InlineData("Job|Saw|Paint\na|7|12\nx@1|1|1\nb|13|4\nc|3|9", "row 3")]
    [InlineData("Job|a|x@1|b|c\nM1|7|1@1|13|3\nM2|12|1@1|4|9", "column C")]
    [InlineData("Job|Machine|Time\na|X|7\na|Y|12\nx@1|X@1|1@1\nx@1|Y@1|1@1\nb|X|13\nb|Y|4\nc|X|3\nc|Y|9", "rows 4, 5")]
    public void StruckJobsCountWithAWarningUnlessTheyAreSkipped(string rows, string place)
    {
        var workbook = new Xlsx(Data(rows)) { Styles = StylesOf("struck") };

        Assert.Contains(
            "x:1,1",
            AssertWarned(options => Read(workbook, options), "", "struck", place, "--hidden-rows skip")
        );
        Assert.Equal(Three, Sure(Read(workbook, With("hidden-rows skip"))));
        Assert.Contains("struck through", Line);
    }

    [Fact]
    public void AStruckMachineCountsWithAWarning() =>
        AssertWarned(
            options =>
                Read(new Xlsx(Data("Job|Saw|Drill@1|Paint\na|7|1@1|12")) { Styles = StylesOf("struck") }, options),
            "",
            "struck",
            "--ignore Drill"
        );

    [Theory]
    [InlineData("Order|Op 1|Op 2|Op 3\na|1|2|3\nb|1|2|3\nc|1|2|3")]
    [InlineData("Order|Op 1|Op 2|Op 3\na|0|1|2\nb|0|1|2\nc|0|1|2")]
    public void ASheetThatOnlyNumbersTheMachinesIsPassedOver(string routes)
    {
        Assert.Equal(AllTimes, Sure(Read(Sheets(routes, Times))));
        Assert.Equal(AllTimes, Sure(Read(Sheets(Times, routes))));
    }

    [Theory]
    [InlineData("Order|Op 1|Op 2|Op 3\na|1|2|3\nb|3|1|2\nc|1|2|3", Times, "routes")]
    [InlineData("Order|Op 1|Op 2|Op 3\na|310|420|530\nb|310|420|530\nc|310|420|530", Times, "'Second' is not read")]
    [InlineData(Times, "Order|Op 1|Op 2|Op 3\na|1|2|3\nb|2|1|3\nc|1|2|3", "different routes")]
    [InlineData(Times, "Order|Op 1|Op 2|Op 3\na|X|Y|Z\nb|Y|X|Z\nc|X|Y|Z", "different routes")]
    [InlineData("Order|Hours\na|7\nb|13\nc|3", "Order|Hours\na|12\nb|4\nc|9", "'Second' is not read")]
    public void RoutesOrTimesOnAnotherSheetAreRefusedUntilOneIsNamed(string first, string second, string cause)
    {
        AssertRefused(() => Read(Sheets(first, second)), cause, "--sheet");
        Sure(Read(Sheets(first, second), With("sheet First")));
    }

    [Theory]
    [InlineData("Second", "Order|Oven\na|1\nb|2\nc|2")]
    [InlineData("Second", "Order|Due date\nc|20\nb|30\na|40")]
    [InlineData("Setups", "Order|Op 1|Op 2|Op 3\na|1|1|2\nb|2|3|1\nc|2|2|2")]
    public void FurtherTimesOfTheSameJobsAreWarnedOf(string name, string rows) =>
        Assert.Equal(
            AllTimes,
            AssertWarned(options => Read(Sheets(Times, rows, name), options), "", $"'{name}' is not read", "--sheet")
        );

    [Theory]
    [InlineData("Order|Qty|Price\na|1|5\nb|2|6\nc|2|7")]
    [InlineData("Order|Op 1|Op 2|Op 3\na|1|1|2\nb|2|3|1\nc|2|2|2")]
    [InlineData("Order|Oven|Press\nx|1|1\ny|2|3\nz|2|2")]
    public void OtherSheetsAreNot(string rows) => Assert.Equal(AllTimes, Sure(Read(Sheets(Times, rows))));

    private static string WithThird(string header, string third) =>
        string.Join(
            '\n',
            new[] { "a,7,12", "b,13,4", "c,3,9" }.Zip(third.Split(' '), (row, time) => $"{row},{time}").Prepend(header)
        );

    private static Xlsx Sheets(string first, string second, string name = "Second") =>
        new(new Tab("First", Data(first)), new Tab(name, Data(second)));
}
