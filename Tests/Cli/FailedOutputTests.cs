using FlowShopMip.Experiments;

namespace FlowShopMip.Tests;

/// <summary>These need a shell and /dev/full.</summary>
[Trait("Needs", "Programs")]
public class FailedOutputTests : InScratchFolder
{
    private const string Files = "--output plan.json --report plan.html --gantt plan.svg";

    public FailedOutputTests() => Save("shops/jobs.csv", "id,p1,p2\na,1,9\nb,6,5\n");

    [Theory]
    [InlineData(">/dev/full", "standard output cannot be written: No space")]
    [InlineData("--json >&-", "standard output cannot be written: it is closed")]
    [InlineData("2>/dev/full", "")]
    [InlineData("2>&-", "")]
    [InlineData(">&- 2>&- <&-", "")]
    public void AStandardStreamThatFailsCostsNoOtherOutput(string redirection, string complaint)
    {
        var outcome = Shell($"flowshop solve shops/jobs.csv {Files} {redirection}");

        Assert.Equal(2, outcome.Code);
        Assert.Contains(complaint, outcome.Errors);
        Assert.Equal(redirection.StartsWith('2'), outcome.Output.Contains("optimal", StringComparison.Ordinal));
        Assert.Equal(15m, ResultFile.Read(PathOf("plan.json")).Objective);
        AssertFiles("plan.html", "plan.json", "plan.svg");
    }

    [Theory]
    [InlineData("solve shops/jobs.csv --output /dev/full --gantt /dev/full --report plan.html", 2)]
    [InlineData("solve shops/jobs.csv --output full/plan.xlsx --report plan.html", 1)]
    [InlineData("study shops --output /dev/full --report plan.html", 1)]
    [InlineData("merge shops/rows.csv --output /dev/full --report plan.html", 1)]
    public void AFileThatFailsIsNamedAndCostsNoOther(string command, int failures)
    {
        Link("full/plan.xlsx", "/dev/full");
        Study.Run(PathOf("shops"), new() { RowsPath = PathOf("shops/rows.csv") });

        var outcome = Shell($"flowshop {command} --json");

        Assert.Equal((2, failures), (outcome.Code, outcome.Errors.AsSpan().Count(": cannot be written: No space")));
        Assert.Equal(15, (int)(outcome.Json["rows"]?[0] ?? outcome.Json)["objective"]);
        AssertFiles("plan.html");
    }

    [Theory]
    [InlineData("compare shops/jobs.csv --methods auto")]
    [InlineData("study shops --output /dev/null")]
    public void OtherCommandsStillWriteTheirReport(string command)
    {
        Assert.Equal(2, Shell($"flowshop {command} --report plan.html >/dev/full").Code);
        AssertFiles("plan.html");
    }

    [Fact]
    public void ALimitOnFileSizesCostsOnlyTheFilesAboveIt()
    {
        // The runtime would otherwise count its own compiled code against so low a limit.
        Variables["DOTNET_EnableWriteXorExecute"] = "0";

        var outcome = Shell("ulimit -f 2; flowshop solve shops/jobs.csv --output plan.csv --report plan.html");

        Assert.Equal(2, outcome.Code);
        Assert.Contains("plan.html: cannot be written: it would pass the limit on a file's size.", outcome.Errors);
        AssertFiles("plan.csv");
    }

    [Fact]
    public void AWorkbookOfTooManyRowsIsForetoldAndCostsNoOtherOutput()
    {
        ShopJob[] jobs = Vectors.Of(20_000, job => new ShopJob($"J{job}", [53]));
        Save("shops/long.json", new FlowShopInstance(jobs, [new() { Downtime = [new(1, 2, 2)] }]));

        var outcome = Shell("flowshop solve shops/long.json --output plan.xlsx --gantt plan.svg 2>&1");

        Assert.Equal(2, outcome.Code);
        Assert.Matches("(?s)^note: plan.xlsx: [^\n]* entries.*optimal.*error: plan.xlsx.*1,060,000", outcome.Output);
        AssertFiles("plan.svg");
    }

    private Outcome Shell(string line) =>
        Finish(
            Start(
                "bash",
                "-c",
                $"flowshop() {{ dotnet \"$0\" \"$@\"; }}; {line}",
                Path.Combine(ProgramFolder, "flowshop.dll")
            )
        );

    private void AssertFiles(params string[] names) =>
        Assert.Equal(names, Directory.GetFiles(Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal));
}
