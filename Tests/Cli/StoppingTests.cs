using System.Diagnostics;
using FlowShopMip.Models;

namespace FlowShopMip.Tests;

[Collection(nameof(Alone))]
public class StoppingTests : InScratchFolder
{
    private const double Allowance = 3;

    [Theory]
    [InlineData("flexible-maintenance", 100, "auto", null)]
    [InlineData("flexible-maintenance", 20_000, "auto", null)]
    [InlineData("versatile-machines, mean flow time", 20_000, "auto", null)]
    [InlineData("deteriorating-jobs", 1000, "search", null)]
    [InlineData("flexible-maintenance", 5000, "heu", null)]
    [InlineData("flexible-maintenance", 5000, "paper-bnb", null)]
    [InlineData("flexible-maintenance", 1000, "paper-mip", "scip")]
    [InlineData("flexible-maintenance", 120, "paper-mip", "highs")]
    [InlineData("flexible-maintenance", 120, "paper-mip", "cbc")]
    [InlineData("flexible-maintenance", 120, "strong-mip", "cp-sat")]
    [InlineData("versatile-machines, mean flow time", 500, "interval-cp", null)]
    [Trait("Needs", "Minutes")]
    public void TheCommandEndsSoonAfterItsTimeLimitWithASchedule(
        string problem,
        int jobs,
        string method,
        string? backend
    )
    {
        var (path, clock) = (Save("big.json", Generated(problem, jobs, 0)), Stopwatch.StartNew());
        var outcome = FlowshopProcess([
            "solve",
            path,
            "--method",
            method,
            .. backend is null ? [] : new[] { "--backend", backend },
            "--time-limit",
            "1.5",
        ]);
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, 1.5 + Allowance);
        Assert.Equal(0, outcome.Code);
        Assert.Contains("feasible", outcome.Output);
    }

    [Theory]
    [InlineData("auto", null, "INT")]
    [InlineData("auto", null, "TERM")]
    [InlineData("paper-mip", "scip", "INT")]
    [InlineData("paper-mip", "cp-sat", "INT")]
    [InlineData("paper-mip", "highs", "INT")]
    [InlineData("paper-mip", "cbc", "INT")]
    [Trait("Needs", "Programs")]
    public void ASignalEndsTheCommandWithTheBestResultWritten(string method, string? backend, string signal)
    {
        var instance = Generated("flexible-maintenance", 70, 0);

        // A shell starts background jobs with Ctrl-C ignored, and children would inherit that.
        var process = Start(
            "env",
            [
                "--default-signal=INT",
                "dotnet",
                Path.Combine(ProgramFolder, "flowshop.dll"),
                "solve",
                Save("big.json", instance),
                "--method",
                method,
                .. backend is null ? [] : new[] { "--backend", backend },
                "--output",
                "result.json",
            ]
        );
        Thread.Sleep(TimeSpan.FromSeconds(2.5));
        var clock = Stopwatch.StartNew();
        Finish(Start("sh", "-c", $"kill -{signal} {process.Id}"));
        Assert.Equal(130, Finish(process).Code);
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, Allowance);
        Assert.True(instance.Check(ResultFile.Read(PathOf("result.json")).Schedule).Valid);
    }

    [Fact]
    public void TheLibraryReportsProgressAndStopsWhenCancelled()
    {
        using var stop = new CancellationTokenSource();
        var progress = new Recorder(stop);
        var result = FlowShop.Solve(Generated("flexible-maintenance", 200, 0), null, progress, stop.Token);
        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.InRange(result.Seconds, 0, Allowance);
        Assert.Equal(progress.Values.OrderDescending(), progress.Values);
        Assert.Equal(result.Objective, progress.Values[^1]);
    }

    [Fact]
    [Trait("Needs", "Minutes")]
    public void MemoryStaysFlatOverFiveHundredSolves()
    {
        var instance = Generated("flexible-maintenance", 6, 0);
        var before = WorkingSetAfter(100);
        Assert.InRange(WorkingSetAfter(500) - before, long.MinValue, 30 << 20);

        long WorkingSetAfter(int solves)
        {
            for (var round = 0; round < solves; round++)
            {
                var backend = round % 5 == 4 ? (Backend?)null : (Backend)(round % 5);
                Assert.Equal(
                    SolveStatus.Optimal,
                    FlowShop
                        .Solve(
                            instance,
                            new() { Method = backend is null ? "search" : "strong-mip", Backend = backend }
                        )
                        .Status
                );
                GC.Collect(round % 20 == 0 ? 2 : 0);
            }

            GC.WaitForPendingFinalizers();
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            return Environment.WorkingSet;
        }
    }

    private sealed class Recorder(CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public List<Quantity?> Values { get; } = [];

        public void Report(SolveProgress value)
        {
            Values.Add(value.Objective);
            if (Values.Count == 10)
            {
                stop.CancelAfter(0);
            }
        }
    }
}
