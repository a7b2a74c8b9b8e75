namespace FlowShopMip.Tests;

public class InstanceTests
{
    [Fact]
    public void DecimalsAreExact() =>
        Assert.Equal("0.3001", FlowShop.Solve(JobCount("0.1,0.0001 0.2,0.0001")).Objective.ToString());

    [Fact]
    public void AJobOverTheWorkLimitIsInfeasibleAndAnEqualOneFits()
    {
        var result = FlowShop.Solve(Flexible("5,1,0", 4.9999m, 1));
        Assert.Equal((SolveStatus.Infeasible, null, null), (result.Status, result.Objective, result.Bound));
        Assert.Contains("over the work limit", Assert.Single(result.Notes));
        Assert.Equal(6m, FlowShop.Solve(Flexible("5,1,0", 5, 1)).Objective);
    }

    [Fact]
    public void BadValuesAreRefusedWithTheirPlace()
    {
        AssertRefused(() => JobCount("1,1 2,-1"), "job 2, p2", "negative");
        AssertRefused(() => JobCount("1.00001,1"), "job 1, p1", "four decimal places");
        AssertRefused(() => JobCount("1,1", new MaintenanceRule(1, 0, 1)), "every");
        AssertRefused(() => JobCount("1,1", new(1, 2, 1), new(1, 3, 1)), "two rules");
        AssertRefused(() => Down("1,1,1,1", 1, 5, 4), "downtime.end");
        AssertRefused(
            () => _ = new JobCountMaintenanceInstance([new("a", 1, 1), new("a", 1, 1)]),
            "job 2, id",
            "unique"
        );
        AssertRefused(
            () => _ = new VersatileMachinesInstance([new("a", null, null, 1, 1)], Objective.Makespan),
            "no machine can do operation 1"
        );
    }

    [Fact]
    public void LimitsAreRefused()
    {
        AssertRefused(() => JobCount(string.Join(' ', Enumerable.Repeat("1,1", 100_001))), "100,000 jobs");
        AssertRefused(() => JobCount("1000000000000,0.0001"), "overflow");
        AssertRefused(() => JobCount("1000000000001,1"), "beyond the limit");
        AssertRefused(() => Deteriorating(string.Join(' ', Enumerable.Repeat("1,1,1", 1100))), "range of a double");
    }

    [Fact]
    public void TheRandomNumbersAreSplitMix64()
    {
        var random = new SeededRandom(0);
        Assert.Equal([0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4], new[] { random.NextBits(), random.NextBits() });
    }

    [Fact]
    public void GeneratorsFollowThePapers()
    {
        for (var index = 0; index < 50; index++)
        {
            var flexible = (FlexibleMaintenanceInstance)Generated(
                "flexible-maintenance",
                6,
                index,
                ("tardiness-factor", 0.25m),
                ("limit-per-stop", 10)
            );
            var span = flexible.Jobs.Sum(job => job.P1 + job.P2) / 2;
            Assert.Equal(decimal.Floor(0.4m * flexible.Jobs.Sum(job => job.P1)), flexible.WorkLimit);
            Assert.Equal(decimal.Floor(flexible.WorkLimit / 10), flexible.MaintenanceDuration);
            Assert.All(
                flexible.Jobs,
                job => Assert.True(job.P1 < flexible.WorkLimit && job.Due >= span / 2 && job.Due <= span)
            );

            var down = (FixedDowntimeInstance)Generated("fixed-downtime", 12, index, ("down-machine", 2));
            var work = down.Jobs.Sum(job => job.Setup2 + job.P2);
            Assert.InRange(down.Downtime.Start, (0.10m * work) - 1, 0.15m * work);
            Assert.InRange(down.Downtime.End, (0.20m * work) - 1, 0.25m * work);

            var counted = (JobCountMaintenanceInstance)Generated(
                "job-count-maintenance",
                20,
                index,
                ("every1", 3),
                ("every2", 0)
            );
            Assert.All(counted.Jobs, job => Assert.True(job.P1 is >= 15 and <= 38 && job.P2 is >= 20 and <= 50));

            var rates = (DeterioratingJobsInstance)Generated(
                "deteriorating-jobs",
                11,
                index,
                ("min-rate", 0.2m),
                ("max-rate", 0.3m)
            );
            Assert.All(rates.Jobs, job => Assert.True(job.Rate is > 0.2 and < 0.3 && job.P1 is >= 1 and <= 10));
        }

        AssertRefused(() => Generated("fixed-downtime", 5, 0, ("due-range", 1)), "--due-range does not fit");
        AssertRefused(() => Generated("flexible-maintenance", 2, 0), "Use more jobs");
    }
}
