using FlowShopMip.Experiments;

namespace FlowShopMip.Tests;

public class EntryPointTests : InScratchFolder
{
    [Fact]
    public void AFolderIsStudiedMergedAndSummedUp()
    {
        var file = Save("shops/a.json", ReadSample("wang-cheng-h1"));
        var broken = Save("shops/b.json", "{");
        var options = new StudyOptions
        {
            RowsPath = PathOf("rows.csv"),
            Methods = ["auto"],
            Shard = (1, 2),
        };
        var study = Study.Prepare(StudySubject.Find(PathOf("shops")), options);
        Assert.Equal([options.RowsPath, file, broken], study.Files);
        Assert.False(File.Exists(options.RowsPath));

        var first = study.Run();
        Assert.Equal(("shops", "optimal"), (first.Name, Assert.Single(first.Rows).Status));
        Assert.Equal([(2, 2)], Study.Merge([options.RowsPath], PathOf("all.csv")).MissingShards);

        Study.Run(PathOf("shops"), options with { RowsPath = PathOf("rest.csv"), Shard = (2, 2) });
        var all = Study.Merge([PathOf("rest.csv")], PathOf("all.csv"));
        Assert.Empty(all.MissingShards);
        Assert.Equal("b.json", Assert.Single(all.Failures).Instance);
        Assert.Equal(
            Text(first.ToReport().WriteText),
            Text(Study.Summarize(all.Rows.Except(all.Failures)).ToReport().WriteText)
        );
        Assert.False(Study.Summarize([first.Rows[0] with { Status = "contradiction" }]).Agree);
        AssertRefused(
            () => Study.Summarize([first.Rows[0], first.Rows[0] with { Study = "jafari" }]),
            "several studies"
        );
    }

    [Fact]
    public void APaperIsFoundByItsProblemAndKeepsItsMethods()
    {
        var paper = StudySubject.Find(ProblemNames.FixedDowntime);
        var options = new StudyOptions { RowsPath = PathOf("rows.csv"), Shard = (1, 1_000_000) };
        var result = Study.Prepare(paper, options).Run();
        Assert.Equal("wang-cheng", result.Name);
        Assert.Contains("Published figures", Study.Summarize(result.Rows).ToReport().Tables[0].Note);
        AssertRefused(() => Study.Prepare(paper, options with { Methods = ["auto"] }), "fixes its methods");
        AssertRefused(
            () => Study.Prepare(StudySubject.FromFolder(Folder), options with { FullSize = true }),
            "not a folder"
        );
        AssertRefused(() => StudySubject.Find("nobody"), "neither a folder nor a study");
    }

    [Fact]
    public void VerificationCountsEachMethodsInstances()
    {
        var options = new VerificationOptions { Problem = ProblemNames.FixedDowntime, Count = 3 };
        var result = Verification.Run(options);
        Assert.Contains(result.Verdicts, verdict => verdict is { Method: "search", Instances: 3, Agreed: 3 });
        Assert.All(result.Verdicts, verdict => Assert.Equal(options.Problem, verdict.Problem));
        Assert.True(result.Agree);
        AssertRefused(() => Verification.Run(options with { Count = 0 }), "1 or more");
        AssertRefused(() => Verification.Run(options with { Problem = "fixed-downtme" }), "Did you mean");
    }

    [Fact]
    public void TheBenchmarkMeasuresOnlyWhatIsAskedFor()
    {
        var options = new BenchmarkOptions
        {
            Command = ["dotnet", Path.Combine(ProgramFolder, "flowshop.dll")],
            Problem = ProblemNames.DeterioratingJobs,
            Count = 1,
            MeasureRatios = false,
            Solve = new() { TimeLimit = TimeSpan.Zero },
        };
        var result = Benchmark.Run(options);
        Assert.Null(result.Ratios);
        Assert.Equal([options.Problem], result.Growth.Rows.Select(row => row[0]).Distinct());
        AssertRefused(() => Benchmark.Run(options with { Command = [PathOf("absent")] }), "cannot be started");
    }
}
