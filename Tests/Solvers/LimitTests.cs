using FlowShopMip.Experiments;
using FlowShopMip.Models;

namespace FlowShopMip.Tests;

[Collection(nameof(Alone))]
public class LimitTests : InScratchFolder
{
    private static readonly SolveOptions ColdCbc = new()
    {
        Method = "paper-mip",
        Backend = Backend.Cbc,
        WarmStart = false,
    };

    [Fact]
    public void CbcKeepsItsTimeBesideBusyThreads()
    {
        using var ended = new CancellationTokenSource();
        var busy = Vectors.Of(
            Environment.ProcessorCount - 1,
            _ =>
                Workers.Start(() =>
                {
                    while (!ended.IsCancellationRequested) { }
                })
        );
        Cbc.Reserve(default).Dispose();
        var result = FlowShop.Solve(
            Generated("flexible-maintenance", 25, 0),
            ColdCbc with
            {
                TimeLimit = TimeSpan.FromSeconds(2),
            }
        );
        ended.Cancel();
        Workers.JoinAll([.. busy]);
        Assert.NotEqual(SolveStatus.Optimal, result.Status);
        Assert.True(result.Seconds > 1.4, $"{result.Seconds} s");
    }

    [Fact]
    public async Task WaitingForCbcDoesNotCountAgainstAStudysRun()
    {
        Save("in/shop.json", JobCount("1,9 6,5 9,2"));
        using var holding = new ManualResetEventSlim();
        var other = Soon(() =>
            Cbc.Solve(
                new(JobCount("1,1"), new(), new(JobCount("1,1"))),
                _ =>
                {
                    holding.Set();
                    Thread.Sleep(1500);
                    return new(BackendStatus.Optimal);
                }
            )
        );
        holding.Wait();
        var options = new StudyOptions
        {
            RowsPath = PathOf("rows.csv"),
            Methods = ["paper-mip"],
            Solve = ColdCbc with { TimeLimit = TimeSpan.FromSeconds(1) },
        };
        Assert.Equal("paper-mip", Assert.Single(Study.Run(PathOf("in"), options)).ProvedBy);
        await other;
    }

    [Fact]
    public void ScipsSecondTryReallyGoesWithoutPresolve()
    {
        var instance = JobCount("1,9 6,5 9,2 4,4 7,3");
        var run = new SolveRun(instance, new(), new(instance));
        using Formulation twice = Build(),
            once = Build();
        BackendCall.Solve(twice.Program, run);
        var withPresolve = twice.Program.Solver.Iterations();
        Assert.Equal(
            BackendCall.Solve(once.Program, run, presolves: false),
            BackendCall.Solve(twice.Program, run, presolves: false)
        );
        Assert.Equal(once.Program.Solver.Iterations(), twice.Program.Solver.Iterations());
        Assert.NotEqual(withPresolve, twice.Program.Solver.Iterations());

        Formulation Build() => Formulations.Paper(instance, new(ModelUse.Solve, Backend.Scip));
    }

    [Fact]
    public void AShortLimitGoesToTheHeuristicsFirst()
    {
        var instance = Generated("flexible-maintenance", 60, 0);
        var heu = Solve(instance, "heu").Objective;
        var run = new SolveRun(instance, new() { TimeLimit = TimeSpan.FromSeconds(2) }, new(instance));
        Starts.PaperHeuristics(run, share: 0);
        Assert.Equal(heu, instance.ObjectiveOf(run.Standing.Cost.Value));

        using var stop = new CancellationTokenSource();
        var watcher = new Watcher(point => point.Objective <= heu, stop);
        FlowShop.Solve(instance, new() { TimeLimit = TimeSpan.FromSeconds(2), Threads = 1 }, watcher, stop.Token);
        Assert.Equal(heu, watcher.First.Objective);
    }

    [Fact]
    public void AnUnknownResultSaysWhy()
    {
        var instance = Generated("flexible-maintenance", 40, 0);
        var options = ColdCbc with { Backend = Backend.Highs, TimeLimit = TimeSpan.FromSeconds(0.3) };
        var late = FlowShop.Solve(instance, options);
        Assert.Equal(SolveStatus.Unknown, late.Status);
        Assert.Matches("time limit.*highs.*warm start", late.Notes[^1]);
        Assert.Contains("stopped", FlowShop.Solve(instance, options, null, new(canceled: true)).Notes[^1]);
    }

    private sealed class Watcher(Func<SolveProgress, bool> isAwaited, CancellationTokenSource stop)
        : IProgress<SolveProgress>
    {
        public SolveProgress First { get; private set; }

        public void Report(SolveProgress value)
        {
            if (First is null && isAwaited(value))
            {
                First = value;
                stop.Cancel();
            }
        }
    }
}
