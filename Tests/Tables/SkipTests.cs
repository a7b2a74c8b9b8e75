namespace FlowShopMip.Tests;

/// <summary>Jobs that skip machines, and what only looks so. In these texts ¶ is a line break.</summary>
public class SkipTests : ReadingTests
{
    private const string Jobs = "a:7,-,5 b:13,4,- c:3,9,6";
    private const string Gapped = "Job,Saw,Drill,Paint¶a,7,,5¶b,13,4,¶c,3,9,6";
    private const string Full = "Job,Saw,Drill,Paint¶a,7,2,5¶b,13,4,8¶c,3,9,6";

    [Theory]
    [InlineData(Gapped)]
    [InlineData("Job;M1;M2;M3¶a;7;-;5¶b;13;4;N/A¶c;3;9;6")]
    [InlineData("Job,Saw,Drill,Paint¶a,7,n.a.,5¶b,13,4,--¶c,3,9,6")]
    [InlineData(
        "| Job | Saw | Drill | Paint |¶|---|---|---|---|¶| a | 7 | nan | 5 |¶| b | 13 | 4 | |¶| c | 3 | 9 | 6 |"
    )]
    [InlineData("Job  Saw  Drill  Paint¶a      7             5¶b     13      4¶c      3      9      6")]
    [InlineData("Job Saw Drill Paint¶a 7 - 5¶b 13 4 -¶c 3 9 6")]
    [InlineData("Machine,a,b,c¶Saw,7,13,3¶Drill,,4,9¶Paint,5,,6")]
    [InlineData("Job,Machine,Time¶a,Saw,7¶a,Paint,5¶b,Saw,13¶b,Drill,4¶c,Saw,3¶c,Drill,9¶c,Paint,6")]
    [InlineData("Job,Machine,Time¶a,Saw,7¶,Drill,-¶,Paint,5¶b,Saw,13¶,Drill,4¶,Paint,¶c,Saw,3¶,Drill,9¶,Paint,6")]
    [InlineData("Job,Step,Time¶a,3,5¶a,1,7¶b,1,13¶b,2,4¶c,1,3¶c,2,9¶c,3,6")]
    [InlineData(
        "Job,Step,Operation,Time¶a,1,Saw,7¶a,2,Paint,5¶b,1,Saw,13¶b,2,Drill,4¶c,1,Saw,3¶c,2,Drill,9¶c,3,Paint,6"
    )]
    [InlineData("Job,Machine 1,Time 1,Machine 2,Time 2,Machine 3,Time 3¶a,X,7,,,Z,5¶b,X,13,Y,4,Z,-¶c,X,3,Y,9,Z,6")]
    [InlineData(Gapped + "¶Total,23,13,11")]
    [InlineData(Gapped + "¶Average,7.67,6.5,5.5¶Min,3,4,5¶Count,3,2,2")]
    [InlineData(Gapped + "¶¶Makespan,40,,¶Note: all in minutes")]
    public void EmptyCellsAndMissingRowsAreSkipsAndAreCounted(string text)
    {
        Assert.Equal(Jobs, SureJobs(text));
        Assert.Contains("2 skips of a machine", Line);
    }

    [Fact]
    public void AWorkbookNeedNotStoreItsEmptyCells() =>
        Assert.Equal(
            Jobs,
            Sure(
                ReadFile(
                    Save("jobs.xlsx", new Xlsx(Xlsx.Data("Job|Saw|Drill|Paint\na|7||5\nb|13|4\nc|3|9|6")).ToBytes())
                )
            )
        );

    [Theory]
    [InlineData("4,3¶7,,5¶13,4,2¶3,9,6¶8,1,", "J1:7,-,5 J2:13,4,2 J3:3,9,6 J4:8,1,-")]
    [InlineData("n/a,n/a,4¶7,1,5¶13,4,2¶3,9,6", "J1:-,-,4 J2:7,1,5 J3:13,4,2 J4:3,9,6")]
    [InlineData("Machine,a,b¶Saw,5,1¶Drill,5,2¶Paint,-,3", "a:5,5,- b:1,2,3")]
    [InlineData("Job,A,B,C¶A,7,,¶D,,4,¶H,1,2,3", "A:7,-,- D:-,4,- H:1,2,3")]
    [InlineData("Job,Mix,Ice,Pack¶a,7,-,-¶b,1,-,2", "a:7,-,- b:1,-,2")]
    [InlineData("Job,M1,M2¶a,7,-¶b,-,4", "a:7,- b:-,4")]
    [InlineData("Job,Machine,Time¶a,M3,1¶b,M2,2¶b,M3,3¶c,M1,4¶c,M3,5", "a:-,-,1 b:-,2,3 c:4,-,5")]
    [InlineData(Gapped + "¶Date loaf,,2,", Jobs + " Date loaf:-,2,-")]
    [InlineData(Full + "¶Stand,1,-,-", "a:7,2,5 b:13,4,8 c:3,9,6 Stand:1,-,-")]
    [InlineData("Job,Saw,Drill,Paint¶J1,7,,5¶J2,1,2,3¶¶J3,,4,", "J1:7,-,5 J2:1,2,3 J3:-,4,-")]
    public void JobsWithFewTimesStayJobs(string text, string jobs) => Assert.Equal(jobs, SureJobs(text));

    [Theory]
    [InlineData("Job,Saw,Paint¶a,7,5¶b,,4¶c,3,9", "a:7,5 b:-,4 c:3,9", "row 3, column B (Saw)", "forgotten")]
    [InlineData("Machine,a,b,c¶Saw,7,,3¶Paint,5,4,9", "a:7,5 b:-,4 c:3,9", "row 2", "forgotten")]
    [InlineData("Job,Machine,Time¶a,X,7¶a,Y,¶b,X,1¶b,Y,2", "a:7,- b:1,2", "row 3, column C (Time)", "forgotten")]
    [InlineData("Job,Machine,Time¶a,X,7¶a,Y,5¶b,X,1¶b,Y,2¶c,X,3", "a:7,5 b:1,2 c:3,-", "row 6", "cut off")]
    [InlineData("Job,Saw,Drill,Paint¶a,1,2,3¶b,4,5,6¶Crew,2,,", "a:1,2,3 b:4,5,6 Crew:2,-,-", "row 4", "no job")]
    [InlineData("Job,A,B,C¶a,1,2,3¶Crew,2,,¶b,4,5,6", "a:1,2,3 Crew:2,-,- b:4,5,6", "row 3", "single figure")]
    [InlineData("Job,Machine,Time¶a,X,7¶a,Y,¶b,X,1¶c,X,3", "a:7,- b:1,- c:3,-", "row 3", "no operation")]
    [InlineData("Job,M1,M2¶a,7,¶b,3,", "a:7,- b:3,-", "(M2)", "every job skips")]
    [InlineData("Job,Saw,Paint,Extra¶a,7,5,¶b,1,4,2¶c,3,9,", "a:7,5,- b:1,4,2 c:3,9,-", "(Extra)", "no machine")]
    [InlineData(
        "Job,Machine,Time¶a,Saw,7¶a,Piant,5¶b,Saw,1¶b,Paint,2",
        "a:7,5,- b:1,-,2",
        "'Piant'",
        "spell them alike"
    )]
    public void ASkipThatMayBeAnOversightIsWarnedOf(string text, string jobs, string place, string cause) =>
        Assert.Equal(jobs, AssertWarned(options => Read(text.Replace('¶', '\n'), options), "", place, cause));

    [Theory]
    [InlineData("Job,Saw,Paint¶a,7,5¶b,-,-¶c,3,9", "row 3", "job 'b' has no time on any machine")]
    [InlineData("Job,Saw,Paint¶a,7,5¶b,,¶c,3,9", "row 3", "no time on any machine")]
    [InlineData("Job,Saw,Drill,Paint¶a,7,,5¶b,13,4¶c,3,9,6", "row 3, column D", "the line ends before it")]
    [InlineData("Machine,a,b,c¶Saw,7,1,3¶Paint,5,4", "row 3", "the line ends before it")]
    [InlineData("7,5¶1,2,5¶3,9¶4,4", "row 1", "2 cells")]
    [InlineData("5,2,873,,¶1,2,3,4,5¶6,7,8,9,1¶1,1,2,2,3", "first line", "no times")]
    [InlineData(
        "Customer,Colour,Time¶Ann,red,1¶Ann,blue,2¶Bob,red,3¶Bob,green,4¶Cy,blue,5",
        "(Colour)",
        "--column machine="
    )]
    [InlineData(Gapped + "¶Total,,,47", "row 5", "hardly the name of a job")]
    [InlineData(Full + "¶Drill,8,,¶Paint,16,,", "row 5", "hardly the name of a job")]
    [InlineData(Gapped + "¶¶Hours per day,8,,¶Operators,3,,", "row 6", "stands apart")]
    [InlineData("Job,Saw,Paint,,Hours¶a,7,5,,8¶b,1,4,,¶c,3,9,,", "(Hours)", "--ignore")]
    [InlineData("Job,Saw,Paint,Shift,Foo¶a,7,5,early,8¶b,1,4,late,6¶c,3,9,,¶d,2,2,,", "(Foo)", "no machine")]
    [InlineData("Job,Saw,Drill,Paint,Foo¶a,7,,5,12¶b,13,4,,17¶c,3,9,6,18", "(Foo)", "--ignore")]
    [InlineData("Job,Saw,Paint,Paint setup¶a,7,-,2¶b,1,4,1", "row 2", "skips machine 2")]
    [InlineData("Job,Machine,Time¶a,X,7¶a,Y,5¶a,X,6¶b,X,1¶b,Y,2", "job 'a'", "twice")]
    [InlineData(
        "Job,Machine,Time¶a,X,1¶a,Y,2¶b,Y,3¶b,Z,4¶c,Z,5¶c,X,6",
        "job 'c' takes the route 'Z', 'X'",
        "job 'b' takes 'Y', 'Z'"
    )]
    [InlineData(
        "Job,Step,What,Time¶a,1,saw,7¶a,2,oil,5¶b,1,saw,1¶b,2,dip,4¶b,3,oil,2",
        "(What)",
        "--column machine=What"
    )]
    [InlineData("Job,Machine 1,Time 1,Machine 2,Time 2¶a,X,7,Y,5¶b,Y,13,,", "row 3", "Leave both empty")]
    public void WhatOnlyLooksLikeASkipIsRefused(string text, string place, string cause) =>
        AssertRefused(() => SureJobs(text), place, cause);

    [Theory]
    [InlineData("problem job-count-maintenance", "job-count-maintenance has no skips")]
    [InlineData("machines Drill", "job 'a' has no time")]
    public void NoOptionTurnsASkipIntoATime(string options, string cause) =>
        AssertRefused(() => SureJobs("Job,Saw,Drill¶a,7,-¶b,1,2", options), "row 2", cause);

    [Fact]
    public void AnEmptyColumnIsAMachineIfAnOptionNamesIt() =>
        Assert.Equal(
            "a:7,-,5 b:1,-,2",
            Sure(Read("Job,Mix,Ice,Pack\na,7,,5\nb,1,,2", new() { MachineSettings = [new("ice") { Buffer = 0 }] }))
        );

    [Fact]
    public void ZerosTakeTheirTurnUnlessTheyAreToBeSkipped()
    {
        const string Zeros = "Job,Saw,Paint¶a,0,5¶b,1,0.0";
        Assert.Equal("a:0,5 b:1,0", SureJobs(Zeros, "zeros keep"));
        Assert.Equal("a:-,5 b:1,-", SureJobs(Zeros, "zeros skip"));
        Assert.Equal("a:-,5 b:1,-", SureJobs("Job,Saw,Paint¶a,0:00,0:05¶b,0:01,0", "zeros skip"));
        Assert.Equal("J1:0,5 J2:1,0 J3:2,2", SureJobs("3 2¶0 1 2¶5 0 2"));
        Assert.Equal("J1:-,5 J2:1,- J3:2,2", SureJobs("3 2¶0 1 2¶5 0 2", "zeros skip"));
        Assert.Equal("J1:-,5", SureJobs("""{"jobs": [{"p1": 0, "p2": 5}]}""", "zeros skip"));
        Assert.Equal(ProblemNames.JobCountMaintenance, Read("M1,M2\n1,2", With("zeros skip")).Problem);
        Assert.Empty(Notes);

        Assert.Equal("a:0,5 b:1,0", SureJobs(Zeros));
        Assert.Contains("--zeros skip", Assert.Single(Notes));
    }
}
