using FlowShopMip.Heuristics;
using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

/// <summary>Skips, waits and buffers, on shops that can be timed by hand.</summary>
public class LineTests
{
    [Fact]
    public void ASkippedMachineHasNoQueueButATimeOfZeroDoes()
    {
        FlowShopInstance Shop(string second) =>
            new([
                Jobs("1,9,1")[0] with
                {
                    Due = 11,
                },
                Jobs($"0,0,0 {second}")[1] with
                {
                    Release = 1,
                    Due = 3,
                    FinishBy = 30,
                    After = ["J1"],
                },
            ]);

        Assert.Equal(9m, Solve(Shop("1,0,1"), "auto").Objective);
        Assert.Equal(9m, Solve(Shop("1,-,1"), "auto").Objective);
        Assert.Equal(7m, Solve(Shop("1,0,-"), "auto").Objective);
        Assert.Equal(0m, Solve(Shop("1,-,-"), "auto").Objective);
    }

    [Fact]
    public void ASkipCausesNoChangeoverAndCountsTowardNoStop()
    {
        var jobs = Jobs("1,2 1,- 1,2").Zip(["A", "B", "A"], (job, family) => job with { Family = family });
        var shop = new FlowShopInstance(
            [.. jobs],
            [new(), new() { Changeover = new(50), Maintenance = new StopsByCount(2, 70) }]
        );
        Assert.Equal("J1 1-3, J3 3-5", Turns(shop, machine: 2));
    }

    [Fact]
    public void AJobStartsLateToGoOnInTimeAndItsSetupStaysEarly()
    {
        var jobs = Jobs("1,10 2,1");
        var shop = new FlowShopInstance(
            [jobs[0], jobs[1] with { Setup = [3, 0] }],
            [new() { MinWait = 1, MaxWait = 2 }, new()]
        );
        Assert.Equal("J1 0-1, setup 1-4, J2 8-10", Turns(shop, machine: 1));
        Assert.Equal("J1 2-12, J2 12-13", Turns(shop, machine: 2));
    }

    [Fact]
    public void OnlyAnOperationWithALongestWaitAfterItStaysWhole()
    {
        var machine = new ShopMachine { Downtime = [new(2, 3), new(8, 9)], MaxWait = 100 };
        var shop = new FlowShopInstance(Jobs("4,4"), [machine, machine]);
        Assert.Equal("J1 3-7", Turns(shop, machine: 1));
        Assert.Equal("J1 7-8, J1 9-12", Turns(shop, machine: 2));
    }

    [Theory]
    [InlineData(0, "J1 0-1, J2 1-2, blocked 2-11, maintenance 11-13, J3 13-14, blocked 14-21")]
    [InlineData(1, "J1 0-1, J2 1-2, maintenance 2-4, J3 4-5, blocked 5-11")]
    [InlineData(2, "J1 0-1, J2 1-2, maintenance 2-4, J3 4-5")]
    public void AFullBufferHoldsUpStopsToo(int buffer, string turns) =>
        Assert.Equal(
            turns,
            Turns(
                new(Jobs("1,10 1,10 1,10"), [new() { Buffer = buffer, Maintenance = new StopsByCount(2, 2) }, new()]),
                1
            )
        );

    [Fact]
    public void JobsLeaveABufferInAnotherOrderThanTheyEnteredIt()
    {
        var shop = new FlowShopInstance(
            Jobs("1,20,- 1,1,- 1,-,1 1,-,1"),
            [new() { Buffer = 1, MinWait = 2 }, new(), new()]
        );
        Assert.Equal("J1 0-1, J2 1-2, blocked 2-3, J3 3-4, blocked 4-6, J4 6-7, blocked 7-9", Turns(shop, machine: 1));
    }

    [Fact]
    public void GapsThatNeverSuitEachOtherMakeAShopInfeasible()
    {
        var shop = new FlowShopInstance(
            Jobs("3,3 1,1"),
            [
                new() { Downtime = [new(4, 10, 10)], MaxWait = 1 },
                new() { Downtime = [new(0, 1, 10), new(2, 10, 10)], Resume = true },
            ]
        );
        var result = Solve(shop, "auto");
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains("never lets job 'J1' through machine 1", Assert.Single(result.Notes));
    }

    [Fact]
    public void GapsThatSuitEachOtherOnlyAfterManyRepeatsAreFound()
    {
        var shop = new FlowShopInstance(
            Jobs("1,1"),
            [new() { Downtime = [new(1, 997, 997)], MaxWait = 0 }, new() { Downtime = [new(1, 1009, 1009)] }]
        );
        var start = Enumerable.Range(0, 1009).Select(repeat => 997 * repeat).First(time => (time + 1) % 1009 == 0);
        AssertSettles(start + 2m, Solve(shop, "auto"), "auto");
    }

    [Fact]
    public void RepeatsThatMeetTooRarelyAreRefusedAndNotCalledInfeasible()
    {
        ShopMachine Open(int every) => new() { Downtime = [new(1, every, every)], MaxWait = 0 };
        AssertRefused(
            () => Solve(new FlowShopInstance(Jobs("1,1,1"), [Open(997), Open(1009), Open(1013)]), "auto"),
            "machines 1 to 3",
            "too rarely"
        );
    }

    [Fact]
    public void BadSkipsWaitsAndBuffersAreRefusedByPlace()
    {
        var job = Jobs("1,2,3")[0];
        void Refused(ShopJob given, ShopMachine first, params string[] parts) =>
            AssertRefused(() => _ = new FlowShopInstance([given], [first, new(), new()]), parts);

        Refused(Jobs("-,-,-")[0], new(), "skips every machine");
        Refused(job with { Skips = [false, true, false] }, new(), "skips machine 2");
        Refused(Jobs("1,-,3")[0] with { Setup = [0, 1, 0] }, new(), "setup", "skips machine 2");
        Refused(job with { MaxWait = [1] }, new(), "maxWait", "3 in all");
        Refused(job with { MinWait = [-1, null, null] }, new(), "minWait");
        Refused(job, new() { MinWait = 3, MaxWait = 2 }, "machine 1", "above the longest wait of 2");
        Refused(job with { MaxWait = [2, null, null] }, new() { MinWait = 3 }, "maxWait", "after machine 1");
        Refused(job, new() { Buffer = -1 }, "machine 1, buffer");
    }

    [Fact]
    public void WaitsAndBuffersAfterALastOperationAreNoFeatures()
    {
        var last = new ShopMachine
        {
            MinWait = 5,
            MaxWait = 9,
            Buffer = 0,
        };
        Assert.Equal(
            ShopFeatures.None,
            new FlowShopInstance(Jobs("1,2 3,4"), [new() { Buffer = 2 }, last]).Shop.Features
        );
    }

    [Fact]
    public void NoPapersProblemTakesAShopWithAFeatureOfALine()
    {
        Assert.NotNull(new FlowShopInstance(Jobs("1,2 3,4")).Special);
        Assert.Null(new FlowShopInstance(Jobs("1,- 3,4")).Special);
        Assert.All(
            new ShopMachine[]
            {
                new() { MinWait = 1 },
                new() { MaxWait = 1 },
                new() { Buffer = 1 },
            },
            first => Assert.Null(new FlowShopInstance(Jobs("1,2 3,4"), [first, new()]).Special)
        );
    }

    [Fact]
    public void LocalSearchTimesAShopWithVastBuffersFromFewerStates()
    {
        var plain = Plain(seed: 1, jobs: 1500, machines: 3);
        var slow = plain.Jobs.Select(job => job with { P = [job.P[0] / 10, job.P[1], 9 * job.P[2]] });
        var shop = new FlowShopInstance(
            [.. slow],
            [new() { Buffer = 900 }, new() { Buffer = 600 }, new()],
            Objective.TotalFlowTime
        );
        var (moves, random) = (new ShopNeighbourhood(shop.Shop), new SeededRandom(2));
        moves.Reset(JobOrders.Identity(1500));
        var first = moves.Cost;
        for (var move = 0; move < 60; move++)
        {
            moves.TryMove(random, moves.Cost);
            Assert.Equal(shop.Evaluate(moves.Plan()).Value, moves.Cost);
        }

        Assert.True(moves.Cost < first);
        Assert.Equal(shop.ObjectiveOf(shop.Evaluate(moves.Plan())), shop.Check(shop.Timeline(moves.Plan())).Objective);
    }

    private static string Turns(FlowShopInstance shop, int machine)
    {
        var schedule = shop.ScheduleInOrder(shop.JobIds);
        Assert.Empty(shop.Check(schedule).Violations);
        return string.Join(
            ", ",
            schedule
                .Entries.Where(entry => entry.Machine == machine && entry.Kind != EntryKind.Downtime)
                .Select(entry =>
                    $"{(entry.Kind == EntryKind.Operation ? entry.Job : Names.Of(entry.Kind))} {entry.Start}-{entry.End}"
                )
        );
    }
}
