using System.Text;

namespace FlowShopMip.Tests;

public class FileSessionTests : InScratchFolder
{
    [Fact]
    public void WarningsComeOnTheCallersThreadEvenWithNoTime()
    {
        var threads = new List<int>();
        var options = new ReadOptions { Warn = _ => threads.Add(Environment.CurrentManagedThreadId) };
        var instance = new FileSession(TimeSpan.Zero).ReadInstance(
            Save("jobs.csv", "id,p1,p2,colour\na,1,2,red\n"),
            options
        );
        Assert.Equal(["a"], instance.JobIds);
        Assert.Equal([Environment.CurrentManagedThreadId], threads);
    }

    [Fact]
    public async Task ACancellationEndsTheWaitForASilentPipe()
    {
        var files = new FileSession(cancellationToken: new(canceled: true));
        var fifo = Fifo("silent.json");
        var unread = await Assert.ThrowsAsync<StillReadingException>(() => Soon(() => files.ReadInstance(fifo)));
        Assert.Equal($"{fifo}: still reading when interrupted.", unread.Message);
    }

    [Fact]
    public void EachSessionHasItsOwnStandardOutput()
    {
        using MemoryStream first = new(),
            second = new();
        FileSession[] sessions = [new(standardOutput: first), new(standardOutput: second)];
        var result = FlowShop.Solve(JobCount("1,2"));
        sessions[0].WriteText("/dev/fd/1", writer => writer.Write("text"));
        sessions[1].WriteResult(result, "/dev/fd/1");
        Assert.Equal("text", Encoding.UTF8.GetString(first.ToArray()));
        Assert.Contains("\"objective\": 3,", Encoding.UTF8.GetString(second.ToArray()));
    }

    [Fact]
    public void TheGuardRefusesWhatWouldBeLostAndWritesNothing()
    {
        var input = Save("shop.json", "kept");
        var guard = new OutputGuard(input);
        guard.Require(PathOf("result.csv"), ResultFile.Extensions);
        guard.Require(PathOf("any.name"));
        AssertRefused(() => guard.Require(input), "replace an input");
        AssertRefused(() => guard.Require(PathOf("result.csv")), "replace another output");
        AssertRefused(() => guard.Require(PathOf("chart.png"), ".svg"), "must end in .svg");
        AssertRefused(() => guard.Require(PathOf("absent/chart.svg")), "folder does not exist");
        Assert.Equal([input], Directory.GetFileSystemEntries(Folder));
    }
}
