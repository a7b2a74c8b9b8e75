namespace FlowShopMip.Tests;

public class ShopTableTests : ReadingTests
{
    private static readonly FlowShopInstance Clean = new([
        new("a", [1, 2, 3.5m])
        {
            Setup = [4, 0, 5],
            Release = 6,
            Due = 7,
            Weight = 8,
            Family = "dark red",
        },
        new("b c", [9, 10, 11]) { FinishBy = 99 },
        new("d", [0, 1, 2]) { After = ["a", "b c"] },
    ]);

    [Theory]
    [InlineData(
        "id,p1,p2,p3,setup1,setup2,setup3,release,due,weight,family,finishBy,after\n"
            + "a,1,2,3.5,4,0,5,6,7,8,dark red,,\nb c,9,10,11,,,,,,,,99,\nd,0,1,2,,,,,,,,,\"a, b c\""
    )]
    [InlineData(
        "After;Job;Machine 03;M2;Machine_1;S1;Setup 2;M3 setup;Ready;Deadline;Priority weight;Family;Finish by\n"
            + "-;a;3,5;2;1;4;;5;6;7;8;dark red;-;\nnone;b c;11;10;9;;;;0;n/a;1;-;99;\na|b c;d;2;1;0;;;;;;;;;"
    )]
    public void ColumnsAreFoundByTheirNames(string text) => AssertReads(Clean, text, With("zeros keep"));

    [Fact]
    public void AWorkbookHasTheSameColumns()
    {
        const string Rows =
            "Job|M1|M2|M3|S1|S2|S3|Release|Due|Weight|Family|Finish by|After\n"
            + "a|1|2|=3.5|4|0|5|6|7|8|dark red||\nb c|9|10|11||||||||99|\nd|0|1|2|||||||||a; b c";
        Assert.Equal(JsonOf(Clean), JsonOf(InstanceFile.Read(Save("jobs.xlsx", new Xlsx(Xlsx.Data(Rows)).ToBytes()))));
    }

    [Fact]
    public void MachinesGoByTheirNumbersAndNotByTheAlphabet()
    {
        int[] numbers = [.. Enumerable.Range(1, 12).OrderBy(number => $"M{number}", StringComparer.Ordinal)];
        AssertReads(
            new FlowShopInstance([new("J1", [.. Enumerable.Range(1, 12).Select(number => (decimal)number)])]),
            $"M{string.Join(",M", numbers)}\n{string.Join(",", numbers)}"
        );
    }

    [Theory]
    [InlineData("Job,M1,M2,M3,Weight (kg)\na,1,2,3,40", "'Weight (kg)'")]
    [InlineData("Job,M1,M2,M3,Bay\na,1,2,3,4", "'Bay'")]
    [InlineData("Job,M1,M2,M3,M4\na,1,2,3,", "'M4'")]
    [InlineData("Job,M1,M2,Setup 1\na,1,2,3", "no column 'setup2'")]
    [InlineData("Job,M1,M2,M3\na,1,2,3\nb,4,5,6\nTotal,5,7,9", "row 4, which holds totals")]
    public void WhatIsLeftOutOrAssumedIsNoted(string text, string note)
    {
        Assert.Equal(ProblemNames.FlowShop, Read(text).Problem);
        Assert.Contains(note, Assert.Single(Notes));
    }

    [Theory]
    [InlineData("Job,M1,M2,M3\na,1,2,3\nb,1,2", "row 3, column D (M3)", "missing")]
    [InlineData("Job,M1,M2,M3\na,1,2,-3", "row 2, column D (M3)", "negative")]
    [InlineData("Job,M1,M2,M4\na,1,2,3", "needs the column 'p3'", "--machines")]
    [InlineData("Job,M1 (min),M2 (min),Release (h)\na,1,2,3", "column D", "one unit")]
    [InlineData("Job,M1,M2,Release\na,1,2,2026-03-02", "row 2, column D (Release)", "calendar date")]
    [InlineData("Job,M1,M2,After\na,1,2,\nb,1,2,x", "row 3, column D (After)", "'x'")]
    [InlineData("Job,M1,M2,After\na,1,2,b\nb,1,2,a", "column D (After)", "b")]
    public void WhatIsAmbiguousOrWrongIsRefusedWithItsPlace(string text, string place, string cause) =>
        AssertRefused(() => Read(text), place, cause);
}
