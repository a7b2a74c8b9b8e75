using System.Diagnostics;
using FlowShopMip.Experiments;

namespace FlowShopMip.Tests;

/// <summary>The cases of a test wait side by side, so that their graces do not add up.</summary>
[Collection(nameof(Alone))]
public class StalledFileTests : InScratchFolder
{
    private const double Allowance = 3;

    public StalledFileTests() => Save("instances/shop.json", ReadSample("wang-cheng-h1"));

    [Fact]
    public async Task TheTimeLimitEndsEveryWaitForAFile()
    {
        Save("folder/shop.json", ReadSample("wang-cheng-h1"));
        Fifo("folder/silent.csv");
        Fifo("unread.json");
        var study = Soon(() =>
            Study.Run(
                PathOf("folder"),
                new()
                {
                    RowsPath = PathOf("folder.csv"),
                    Methods = ["auto"],
                    Solve = new() { TimeLimit = TimeSpan.Zero },
                }
            )
        );
        var unread = Soon(() =>
            FlowshopProcess("solve", "instances/shop.json", "--output", "unread.json", "--time-limit", "0")
        );
        var outcomes = await Task.WhenAll(
            Stalled("solve a.json --time-limit 0 --json", "a.json"),
            Stalled("bound b.json --time-limit 0 --json", "b.json"),
            Stalled("compare c.json --time-limit 0 --json", "c.json"),
            Stalled("check instances/shop.json d.json --time-limit 0 --json", "d.json"),
            Stalled("study instances --orders e.csv --time-limit 0 --json", "e.csv")
        );
        Assert.All(outcomes, outcome => Assert.Equal(1, outcome.Code));
        Assert.All(outcomes, outcome => Assert.Contains("at the time limit", (string)outcome.Json["notes"][0]));
        Assert.Equal(("unknown", null), ((string)outcomes[0].Json["status"], outcomes[0].Json["problem"]));
        Assert.Null(outcomes[3].Json["valid"]);

        var rows = await study;
        Assert.Equal([false, true], rows.Select(row => row.Status == "error"));
        Assert.Contains("silent.csv: still reading at the time limit", rows[1].Note);
        Assert.Equal(2, (await unread).Code);
        Assert.Contains("unread.json: cannot be written: nothing is reading", (await unread).Errors);
    }

    [Fact]
    public async Task ASignalEndsEveryWaitForAFile()
    {
        var outcomes = await Task.WhenAll(
            Stalled("solve a.json --json", "a.json", "TERM"),
            Stalled("merge b.csv --output rows.csv --json", "b.csv", "TERM"),
            Stalled("study folder --json", "folder/c.csv", "TERM"),
            Stalled("export d.json --output model.lp", "d.json", "TERM")
        );
        Assert.All(outcomes, outcome => Assert.Equal(130, outcome.Code));
        Assert.Equal("unknown", (string)outcomes[0].Json["status"]);
        Assert.All(outcomes[1..3], outcome => Assert.Empty(outcome.Json["rows"].AsArray()));
        Assert.False(File.Exists(PathOf("rows.csv")));
    }

    [Fact]
    public async Task AStudysTokenReachesItsReading()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(0.1));
        var notes = new List<string>();
        var options = new StudyOptions
        {
            RowsPath = PathOf("rows.csv"),
            OrdersPath = Fifo("orders.csv"),
            Read = new() { Warn = notes.Add },
        };
        Assert.Empty(await Soon(() => Study.Run(PathOf("instances"), options, null, stop.Token)));
        Assert.EndsWith("orders.csv: still reading when interrupted.", Assert.Single(notes));
    }

    [Fact]
    public void NoTimeAtAllStillGivesAnOrdinaryFileASchedule() =>
        Assert.NotNull(FlowshopProcess("solve", "instances/shop.json", "--time-limit", "0", "--json").Json["schedule"]);

    private Task<Outcome> Stalled(string arguments, string file, string signal = null) =>
        Soon(() =>
        {
            var (fifo, process) = (Fifo(file), StartFlowshop(arguments.Split(' ')));

            // This returns once the command has opened the other end.
            using var silent = new FileStream(fifo, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            var clock = Stopwatch.StartNew();
            if (signal is not null)
            {
                Finish(Start("sh", "-c", $"kill -{signal} {process.Id}"));
            }

            if (!process.WaitForExit(TimeSpan.FromSeconds(Allowance) - clock.Elapsed))
            {
                process.Kill();
                Assert.Fail($"{arguments} did not end in time.");
            }

            var outcome = Finish(process);
            Assert.Contains($"{file}: still reading", outcome.Errors);
            return outcome;
        });
}
