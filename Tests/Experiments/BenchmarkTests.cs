using FlowShopMip.Experiments;

namespace FlowShopMip.Tests;

public class BenchmarkTests : InScratchFolder
{
    private string[] Program => ["dotnet", Path.Combine(ProgramFolder, "flowshop.dll")];

    [Fact]
    public void ListedFilesAreComparedWithKnownValuesAndAPeer()
    {
        var options = Listing("file,upper,objective\nshop-01.txt,10,\nshop-01.txt,,total-flow-time\n") with
        {
            Peer = [.. Program, "solve", "{file}", "--threads", "{threads}"],
        };
        var table = Benchmark.Run(options).Cases;
        var rows = table.Rows.Select(row => table.Header.Zip(row).ToDictionary()).ToList();
        Assert.Equal(["shop, m=3, makespan", "shop, m=3, total-flow-time", "All"], rows.Select(row => row["Problem"]));
        Assert.Equal(("1/1", "-10.00%", "1/1"), (rows[0]["Proofs"], rows[0]["Mean excess"], rows[0]["Peer proofs"]));
        Assert.Equal(("-", "-"), (rows[1]["Mean excess"], rows[1]["Peer proofs"]));
    }

    [Theory]
    [InlineData("--no-wait", "line, m=3, makespan, no-wait", "-40.00%")]
    [InlineData("--blocking", "line, m=3, makespan, blocking", "-45.00%")]
    public void ListedFilesAreSolvedWithoutWaitsOrBuffersIfAsked(string variant, string label, string excess)
    {
        // The optimum is 10 as it stands, 11 with blocking and 12 without waits.
        File.WriteAllText(PathOf("line-01.txt"), "4 3\n3 3 1 0\n2 2 1 3\n1 0 3 4\n");
        var options = Listing("file,upper\nline-01.txt,20\n") with
        {
            NoWait = variant == "--no-wait",
            Blocking = variant == "--blocking",
        };
        var table = Benchmark.Run(options).Cases;
        var row = table.Header.Zip(table.Rows.Single()).ToDictionary();
        Assert.Equal((label, "1/1", excess), (row["Problem"], row["Proofs"], row["Worst excess"]));
        AssertRefused(() => Benchmark.Run(options with { Cases = null }), "listed files only");
    }

    [Fact]
    public void TheBaselineRunsBesideAutoAndAReferenceNeedNotBeReachable()
    {
        // The optimum is 7.
        File.WriteAllText(
            PathOf("twins-01.json"),
            """{"stages": [{"machines": 2}], "jobs": [{"p": [3]}, {"p": [4]}, {"p": [5]}]}"""
        );
        var options = Listing("file,reference\ntwins-01.json,5\n") with { Baseline = true };
        var table = Benchmark.Run(options).Cases;
        var row = table.Header.Zip(table.Rows.Single()).ToDictionary();
        Assert.Equal(("twins, s=1, makespan", "40.00%", "0%"), (row["Problem"], row["Mean excess"], row["Mean gap"]));
        Assert.Equal(("1/1", "1/1", "0.00%"), (row["CP-SAT proofs"], row["CP-SAT schedules"], row["CP-SAT over ours"]));
        AssertRefused(() => Benchmark.Run(options with { Cases = null }), "listed files only");
    }

    [Fact]
    public void ANameWithAWildcardStandsForFilesOfWhichNothingIsKnown()
    {
        var options = Listing("") with { Cases = PathOf("shop-*") };
        File.WriteAllText(PathOf("shop-02.json"), """{"jobs": [{"p": [3, 3, 3], "finishBy": 2}]}""");
        var table = Benchmark.Run(options).Cases;
        Assert.Equal(["1/1", "1/1"], table.Rows.Select(row => table.Header.Zip(row).ToDictionary()["Proofs"]));
        Assert.DoesNotContain("Mean excess", table.Header);
        AssertRefused(() => Benchmark.Run(options with { Cases = PathOf("absent/*.json") }), "no file has such a name");
    }

    [Fact]
    public void ARunThatContradictsAKnownValueOrThePeerIsAnError()
    {
        Assert.Throws<ContradictionException>(() => Benchmark.Run(Listing("file,upper\nshop-01.txt,8\n")));
        Assert.Throws<ContradictionException>(() => Benchmark.Run(Listing("file,lower\nshop-01.txt,10\n")));
        var other = Listing("file\nshop-01.txt\n") with
        {
            Peer = [.. Program, "methods", "flow-shop", "--help", "{file}"],
        };
        Assert.Contains("without printing", Assert.Throws<ContradictionException>(() => Benchmark.Run(other)).Message);
    }

    [Theory]
    [InlineData("file\n", "found no cases")]
    [InlineData("name,lower\na,1\n", "column file")]
    [InlineData("file,lower\n,1\n", "row 2: the file is missing")]
    [InlineData("file,lower\nshop-01.txt,1,5\n", "row 2: it has more cells")]
    [InlineData("file,lower\nshop-01.txt,x\n", "not a finite number")]
    [InlineData("file,lower,upper\nshop-01.txt,3,2\n", "lower is above upper")]
    [InlineData("file\nshop-01.txt\nabsent.txt\n", "no such file")]
    public void ABadListIsRefusedBeforeAnyRun(string list, string cause) =>
        AssertRefused(() => Benchmark.Run(Listing(list) with { Command = [PathOf("absent")] }), cause);

    [Fact]
    public void ABadPeerIsRefused()
    {
        var options = Listing("file\nshop-01.txt\n");
        AssertRefused(() => Benchmark.Run(options with { Peer = ["solver"] }), "{file}");
        AssertRefused(() => Benchmark.Run(options with { Peer = [PathOf("absent"), "{file}"] }), "cannot be started");
    }

    [Fact]
    public void TheRatioCountsOnlyThePeersSlowProofs()
    {
        var auto = new TimedCommand(Solve(Shops.Plain(1, jobs: 3), "auto"), Seconds: 0.5, PeakBytes: 0);
        PeerRun[] peers = [new(true, 1, ""), new(true, 2, ""), new(true, 8, ""), new(false, 60, "")];
        var table = ProofTable.Of("", [new("shop", 3, [.. peers.Select(peer => new Measurement(auto, Peer: peer))])]);
        Assert.Equal(["2", "8.0"], table.Rows[0].TakeLast(2));
    }

    // The optimum is 9.
    private BenchmarkOptions Listing(string list)
    {
        File.WriteAllText(PathOf("shop-01.txt"), "2 3\n1 3\n2 2\n4 2\n");
        File.WriteAllText(PathOf("known.csv"), list);
        return new()
        {
            Command = Program,
            Cases = PathOf("known.csv"),
            MeasureRatios = false,
            MeasureGrowth = false,
        };
    }
}
