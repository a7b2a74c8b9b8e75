namespace FlowShopMip.Tests;

/// <summary>Columns of a job's own waits. In these texts ¶ is a line break.</summary>
public class WaitColumnTests : ReadingTests
{
    [Theory]
    [InlineData("Max wait after Mix", "max 1")]
    [InlineData("MAX WAIT AFTER MIX (min)", "max 1")]
    [InlineData("Max. waiting time after mixing", "max 1")]
    [InlineData("Longest wait after the mixer", "max 1")]
    [InlineData("Wait after Mix (max)", "max 1")]
    [InlineData("Mix max wait", "max 1")]
    [InlineData("max_wait_mix_min", "max 1")]
    [InlineData("MaxWaitAfterBake", "max 2")]
    [InlineData("maxwait2", "max 2")]
    [InlineData("Max wait M2", "max 2")]
    [InlineData("Max hold after machine 2", "max 2")]
    [InlineData("Max queue time before Pack", "max 2")]
    [InlineData("Max time between Mix and Bake", "max 1")]
    [InlineData("Bake -> Pack max wait", "max 2")]
    [InlineData("Max. Wartezeit nach Mix", "max 1")]
    [InlineData("Max floor time after Bake", "max 2")]
    [InlineData("Min wait after Bake", "min 2")]
    [InlineData("Min wait after Bake (min)", "min 2")]
    [InlineData("Minimum cooling time after Baking", "min 2")]
    [InlineData("Mindestwartezeit nach Bake", "min 2")]
    public void AWaitIsKnownInItsUsualSpellings(string header, string wait)
    {
        Assert.Equal("a:7,2,5 b:1,4,8", SureJobs($"Job,Mix,Bake,Pack,{header}¶a,7,2,5,3¶b,1,4,8,"));
        Assert.Equal($"a: {wait} = 3", WaitsOf($"Job,{header},Mix,Bake,Pack¶a,3,7,2,5¶b,-,1,4,8"));
        Assert.Contains($"from '{header}'", Line);
    }

    [Theory]
    [InlineData("Job,M1,M2,M3,Max wait after M2¶a,1,2,3,4", "", "a: max 2 = 4")]
    [InlineData("Job,M0,M1,M2,Max wait after M0¶a,1,2,3,4", "", "a: max 1 = 4")]
    [InlineData("Job,M1,M2,Max wait¶a,1,2,0", "", "a: max 1 = 0")]
    [InlineData(
        "Job,Mix,Max wait,Bake,Min wait,Max wait,Pack¶a,1,2,3,4,5,6",
        "",
        "a: min 2 = 4, a: max 1 = 2, a: max 2 = 5"
    )]
    [InlineData(
        "Job,Rest,Cut and fold,Pack,Max wait after Rest,Min wait after Cut and fold¶a,1,2,3,4,5",
        "",
        "a: min 2 = 5, a: max 1 = 4"
    )]
    [InlineData("Machine,a,b¶Mix,1,2¶Max wait after Mix,,9¶Bake,3,4", "", "b: max 1 = 9")]
    [InlineData("Job,Machine,Time,Max wait¶a,X,1,4¶a,Z,2,¶b,X,1,¶b,Y,2,6¶b,Z,3,", "", "a: max 1 = 4, b: max 2 = 6")]
    [InlineData("Job,Machine,Time,Min wait after Y¶a,X,1,4¶a,Y,2,¶a,Z,2,¶b,X,1,¶b,Y,2,¶b,Z,3,", "", "a: min 2 = 4")]
    [InlineData("Job,Mix,Bake,Pack,Topfzeit¶a,1,2,3,4", "column maxWait2=Topfzeit", "a: max 2 = 4")]
    [InlineData(
        "Job,Mix,Bake,Pack,Max wait after Mix,Min wait after Bake¶a,1,2,3,4,5",
        "machines Bake,Pack",
        "a: min 1 = 5"
    )]
    [InlineData("Job,Mix,Bake,Pack,Max wait after Mix¶a,1,2,3,4", "ignore Mix", "")]
    [InlineData("Job,Mix (h),Bake (h),Max wait after Mix¶a,1,2,0:20", "", "a: max 1 = 20")]
    [InlineData("Job,Qty,Mix,Bake,Max wait after Mix¶a,10,1,2,3", "column quantity=Qty", "a: max 1 = 3")]
    public void AWaitFindsItsMachineInEveryLayout(string text, string options, string waits) =>
        Assert.Equal(waits, WaitsOf(text, options));

    [Theory]
    [InlineData("Max wait after Prove", "no machine is called 'prove'")]
    [InlineData("Max wait", "names no machine")]
    [InlineData("Max wait before Mix", "straight from")]
    [InlineData("Max wait before Pack", "straight from")]
    [InlineData("Max wait after Mix (h)", "unit differs")]
    public void AWaitThatCannotBePlacedIsRefused(string header, string cause) =>
        AssertRefused(() => SureJobs($"Job,Mix (min),Bake,Pack,{header}¶a,7,-,5,3¶b,1,4,8,2"), "column E", cause);

    [Theory]
    [InlineData("Wait after Mix", "a:7,2 b:1,4", "left out")]
    [InlineData("Max wiat after Mix", "a:7,2 b:1,4", "left out")]
    [InlineData("Buffer after Mix", "a:7,2 b:1,4", "--buffer")]
    [InlineData("Cooling after Bake", "a:7,2,3 b:1,4,2", "counts as a machine")]
    public void AHeaderThatDoesNotSayWhichWaitIsWarnedOf(string header, string jobs, string cause) =>
        Assert.Equal(
            jobs,
            AssertWarned(options => Read($"Job,Mix,Bake,{header}\na,7,2,3\nb,1,4,2", options), "", header, cause)
        );

    [Fact]
    public void ANamedProblemSaysThatItLeavesAWaitOut()
    {
        Read("M1,M2,Max wait after M1\n1,2,3", With("problem job-count-maintenance"));
        Assert.Contains("no use for them: 'Max wait after M1'", Assert.Single(Notes));
    }

    [Theory]
    [InlineData("Bake", "the longest wait of machine 2, the last, does nothing")]
    [InlineData("all", "own waits hold in place of those of the options: 'a'.")]
    public void AnOptionThatDoesLessThanItSeemsToIsNoted(string machine, string note)
    {
        Read(
            "Job,Mix,Bake,Max wait after Mix\na,1,2,3\nb,1,2,",
            new() { MachineSettings = [new(machine) { MaxWait = 0 }] }
        );
        Assert.Contains(note, Assert.Single(Notes));
    }

    private string WaitsOf(string text, string options = "")
    {
        var shop = Timetable.ShopOf(Read(text.Replace('¶', '\n'), With(options)));
        Assert.Empty(Warnings);
        return string.Join(
            ", ",
            from job in shop.Jobs
            from list in new[] { (Name: "min", Waits: job.MinWait), (Name: "max", Waits: job.MaxWait) }
            from wait in (list.Waits ?? []).Index()
            where wait.Item is not null
            select $"{job.Id}: {list.Name} {wait.Index + 1} = {(Quantity)wait.Item.Value}"
        );
    }
}
