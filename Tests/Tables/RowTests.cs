namespace FlowShopMip.Tests;

/// <summary>Which rows are jobs. In these texts ¶ is a line break.</summary>
public class RowTests : WithWorkbooks
{
    private const string Three = "a:7,12 b:13,4 c:3,9";
    private const string Rows = "a,7,12¶b,13,4¶c,3,9";

    [Theory]
    [InlineData("Total,23,25")]
    [InlineData("Gesamtsumme,23,25")]
    [InlineData("Итого:,23,25")]
    [InlineData("合計,23,25")]
    [InlineData("Yhteensä,23,25")]
    [InlineData("TOTAL (3 jobs),23,")]
    [InlineData("Total,23,21")]
    [InlineData(",23,25")]
    [InlineData("Average,7.67,8.33")]
    [InlineData("Moyenne,8,8")]
    [InlineData("Sum,23,25¶Mean,7.7,8.3¶Max,13,12¶Min,3,4¶Count,3,3")]
    [InlineData("All times are in minutes")]
    [InlineData("¶Confidential")]
    [InlineData("Note: times in minutes, rounded up,")]
    [InlineData("Total,23,25¶¶Printed,2026-03-02¶Page,1")]
    [InlineData("# end")]
    [InlineData("* estimated, see sheet 2")]
    [InlineData("Machine load,23,25")]
    [InlineData("```")]
    [InlineData("Total,23,25¶Total,46,50")]
    public void WhatFollowsTheJobsIsLeftOutWithANote(string rows)
    {
        Assert.All(["Job,M1,M2", "Foo,Bar,Baz"], header => Assert.Equal(Three, Jobs($"{header}¶{Rows}¶{rows}")));
        Assert.Contains("Ignored row", Line);
    }

    [Theory]
    [InlineData("Total,23,25¶" + Rows)]
    [InlineData("a,7,12¶b,13,4¶Monday total,20,16¶c,3,9¶Tuesday total,3,9¶Grand total,23,25")]
    [InlineData("Subtotal,20,16¶a,7,12¶b,13,4¶Subtotal,3,9¶c,3,9")]
    [InlineData("a,7,12¶Sum,7,12¶b,13,4¶Sum,13,4¶Week total,20,16¶c,3,9")]
    [InlineData("Monday,,¶a,7,12¶b,13,4¶,20,16¶Late shift:¶c,3,9")]
    public void TotalsMayStandAnywhere(string rows) => Assert.Equal(Three, Jobs($"Job,M1,M2¶{rows}"));

    [Theory]
    [InlineData("d,23,25", "d:23,25", "although its times are the sums")]
    [InlineData("Total,5,6", "Total:5,6", "no total of the others")]
    [InlineData("Summit,23,25", "Summit:23,25", "although")]
    [InlineData("Max,13,5", "Max:13,5", "4 jobs")]
    public void ItTakesLabelAndValuesToMakeATotal(string row, string job, string note)
    {
        Assert.Equal($"{Three} {job}", Jobs($"Job,M1,M2¶{Rows}¶{row}"));
        Assert.Contains(note, Line);
    }

    [Theory]
    [InlineData("Job,M1,M2¶J1,7,12¶J2,13,4¶J3,3,9¶Foo,23,25", "J1:7,12 J2:13,4 J3:3,9")]
    [InlineData("Job,Name,M1,M2¶1,x,7,12¶2,y,13,4¶,Total,20,16", "1:7,12 2:13,4")]
    [InlineData("Job,M1,M2¶a,1:10,0:30¶b,0:20,2:00¶Total,1:30,2:30", "a:70,30 b:20,120")]
    [InlineData("Job,M1,M2¶Total 1,9,8¶b,0,2¶c,0,2", "Total 1:9,8 b:0,2 c:0,2")]
    [InlineData("Job,M1,M2¶Sum 1,5,5¶Sum 2,5,5", "Sum 1:5,5 Sum 2:5,5")]
    [InlineData("Job,M1,M2¶Page 1,1,2¶Note: b,3,4", "Page 1:1,2 Note: b:3,4")]
    public void ARowIsJudgedAmongItsNeighbours(string text, string jobs) => Assert.Equal(jobs, Jobs(text));

    [Fact]
    public void ARowOfFormulasThatSumsIsATotalUnderAnyName() =>
        Assert.Equal(Three, JobsOf(Read(new Xlsx(Xlsx.Data("Job|M1|M2\na|7|12\nb|13|4\nNorth|=20|=16\nc|3|9")))));

    [Theory]
    [InlineData("Total,25,27", "row 5", "nearly, but not quite, the sum")]
    [InlineData("Capacity,40,40", "row 5", "'Capacity' is no name of a job")]
    [InlineData("Total (hours),0.38,0.42", "row 5", "no total of the jobs")]
    [InlineData("d,,", "row 5, column B", "no time")]
    [InlineData("¶d,5,", "row 6", "stands apart")]
    [InlineData("d,tbd,tbd", "row 5, column B", "not a number")]
    public void ADoubtfulRowIsRefused(string row, string place, string cause) =>
        AssertRefused(() => Jobs($"Job,M1,M2¶{Rows}¶{row}"), place, cause);

    private string Jobs(string text) => JobsOf(Read(text.Replace('¶', '\n')));
}
