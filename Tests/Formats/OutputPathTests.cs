namespace FlowShopMip.Tests;

public class OutputPathTests : InScratchFolder
{
    // The folder 'near' is a link to 'far/deep', so what lies above it is 'far'.
    public OutputPathTests()
    {
        Directory.CreateDirectory(PathOf("far/deep"));
        Link("near", "far/deep");
    }

    [Theory]
    [InlineData("near/up.json")]
    [InlineData("near/../result.json")]
    [InlineData("near/./../deep/up.json")]
    [InlineData("chain.json")]
    [InlineData("through.json")]
    public void AWriteLandsWhereTheSystemWouldPutIt(string path)
    {
        Link("far/deep/up.json", "../result.json");
        Link("chain.json", PathOf("near/up.json"));
        Link("through.json", "near/../result.json");
        Save("result.json", "unrelated");

        // The links dangle at first, and then lead to a file.
        foreach (var text in new[] { "created", "replaced" })
        {
            OutputFile.RequireWritable(PathOf(path), ".json");
            OutputFile.WriteText(PathOf(path), writer => writer.Write(text));
            Assert.Equal(text, File.ReadAllText(PathOf("far/result.json")));
        }

        Assert.Equal("unrelated", File.ReadAllText(PathOf("result.json")));
        Assert.Equal("../result.json", new FileInfo(PathOf("far/deep/up.json")).LinkTarget);
    }

    [Theory]
    [InlineData("a.json", "loop")]
    [InlineData("a.json/result.json", "loop")]
    [InlineData("absent/../result.json", "not a folder")]
    [InlineData("lost.json", "folder does not exist")]
    public void APathThatLeadsNowhereIsRefused(string path, string words)
    {
        Link("a.json", "b.json");
        Link("b.json", "a.json");
        Link("lost.json", "absent/result.json");
        AssertRefused(() => OutputFile.WriteText(PathOf(path), writer => writer.Write("x")), path, words);
    }

    [Fact]
    public void AReaderOfTheOldFileStillSeesItWhole()
    {
        using var reader = File.OpenText(Save("far/result.json", "old"));
        OutputFile.WriteText(Link("near/up.json", "../result.json"), writer => writer.Write("new"));
        Assert.Equal("old", reader.ReadToEnd());
    }

    [Theory]
    [InlineData("solve far/shop.json --output near/up.json", "an input")]
    [InlineData("solve near/../shop.json --output far/shop.json", "an input")]
    [InlineData("solve far/shop.json --output rows.csv --report rows.html", "another output")]
    [InlineData("merge one.csv --output rows.csv --report rows.html", "an input")]
    [InlineData("study near/.. --report shop.html", "an input")]
    public void NoLinkGetsPastTheGuardOfOtherFiles(string arguments, string lost)
    {
        Save("far/shop.json", ReadSample("machine-shop"));
        Link("far/deep/up.json", "../shop.json");
        Link("shop.html", "near/up.json");
        Link("rows.html", "rows.csv");
        var outcome = Flowshop(arguments.Split(' '));
        Assert.Equal(2, outcome.Code);
        Assert.Contains($"would replace {lost}", outcome.Errors);
    }

    [Fact]
    public void GenerateAndStudyFollowLinksAsTheSystemDoes()
    {
        Flowshop("generate", "fixed-downtime", "--jobs", "3", "--output", "near/../made");
        Assert.Single(Directory.GetFiles(PathOf("far/made")));
        Link("far/made/loop.csv", "loop.csv");
        Experiments.Study.Run(
            PathOf("near/../made"),
            new() { RowsPath = PathOf("near/../rows.csv"), Methods = ["auto"] }
        );
        Assert.Equal(
            ["error", "optimal"],
            Experiments.Study.ReadRows(PathOf("far/rows.csv")).Select(row => row.Status).Order()
        );
    }

    [Fact]
    public async Task AFifoIsWrittenToAndStays()
    {
        var (fifo, text) = (Fifo("pipe"), new string('x', 200_000));
        var read = Soon(() => File.ReadAllText(fifo));
        OutputFile.RequireWritable(fifo, ".json");
        OutputFile.WriteText(Link("result.json", "pipe"), writer => writer.Write(text));
        Assert.Equal(text, await read);
        Assert.Equal(0, new FileInfo(fifo).Length);
    }

    [Fact]
    public async Task RowsAndMergedRowsGoToAFifo()
    {
        Save("instances/a.json", ReadSample("wang-cheng-h1"));
        var fifo = Fifo("rows.csv");
        var read = Soon(() => File.ReadAllText(fifo));
        await Soon(() => Experiments.Study.Run(PathOf("instances"), new() { RowsPath = fifo, Methods = ["auto"] }));
        var copy = Save("copy.csv", await read);
        Assert.Equal(31, Assert.Single(Experiments.Study.ReadRows(copy)).Objective.Value.ToDouble());

        read = Soon(() => File.ReadAllText(fifo));
        await Soon(() => Experiments.RowFile.Merge([copy], fifo));
        Assert.Equal(File.ReadAllText(copy), await read);
    }

    // Through /dev/fd, where even faulty code can replace nothing but the scratch files.
    [Fact]
    public void OpenDescriptorsAreWrittenToInTheirTurn()
    {
        var script = """
            { echo before; dotnet "$0" solve "$1" --output /dev/fd/1 --gantt /dev/fd/3; echo after >&3; } >out 3>chart
            """;
        var outcome = Finish(
            Start("sh", "-c", script, Path.Combine(ProgramFolder, "flowshop.dll"), Sample("wang-cheng-h1.json"))
        );
        Assert.Equal("", outcome.Errors);
        Assert.Matches("(?s)^before\nProblem .*\"objective\": 31,.*}\n$", File.ReadAllText(PathOf("out")));
        Assert.Matches("(?s)^<.*</svg>\\s*after\n$", File.ReadAllText(PathOf("chart")));
    }
}
