namespace FlowShopMip.Tests;

public class CheckerTests
{
    public static TheoryData<string> Problems => Labels();

    [Theory]
    [MemberData(nameof(Problems))]
    public void NoValidTimelineBeatsTheOptimumHoweverItIsDisturbed(string problem)
    {
        var (random, rejected) = (new SeededRandom(1), 0);
        foreach (var (seed, instance, optimum) in Awkward(problem, 150, mostJobs: 5))
        {
            var best = Solve(instance, "auto").Schedule.Entries;
            for (var attempt = 0; attempt < 20; attempt++)
            {
                var (victim, shift) = (best[random.Below(best.Count)], (Quantity)(decimal)random.Between(1, 3));
                var removes = random.Below(3) == 0;
                var disturbed = best.Where(entry => !removes || entry != victim)
                    .Select(entry =>
                        entry.Start >= victim.Start && (attempt % 2 == 0 || entry.Machine == victim.Machine)
                            ? entry with
                            {
                                Start = entry.Start - shift,
                                End = entry.End - shift,
                            }
                            : entry
                    );
                var report = instance.Check(new(disturbed));
                rejected += report.Valid ? 0 : 1;
                Assert.False(report.Valid && Agreement.Exceeds(optimum, report.Objective.Value), $"seed {seed}");
            }
        }

        Assert.InRange(rejected, 1500, 3000);
    }

    [Theory]
    [InlineData(0, 1, 0, 2, "but it takes 3")]
    [InlineData(0, 2, 0, 3, "belongs on machine 1")]
    [InlineData(0, 3, 0, 3, "the machines are 1 and 2")]
    [InlineData(0, 1, -1, 2, "before time 0")]
    [InlineData(0, 1, 3, 0, "before its start")]
    [InlineData(1, 2, 2, 4, "before operation 1 ends")]
    [InlineData(2, 1, 2, 3, "overlaps")]
    public void EachViolationIsNamed(int index, int machine, int start, int end, string words)
    {
        var instance = JobCount("3,2 1,4");
        ScheduleEntry[] entries = [.. instance.ScheduleInOrder(["J1", "J2"]).Entries];
        entries[index] = entries[index] with { Machine = machine, Start = (decimal)start, End = (decimal)end };
        Assert.Contains(
            instance.Check(new(entries)).Violations,
            violation => violation.Contains(words, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void MissingStopsAndOperationsAreNamed()
    {
        Assert.Contains(
            "needs maintenance after 1 jobs",
            Without(JobCount("3,2 1,4", new MaintenanceRule(1, 1, 5)), EntryKind.Maintenance)
        );
        Assert.Contains("over the work limit of 3", Without(Flexible("3,2,0 1,4,0", 3, 5), EntryKind.Maintenance));
        Assert.Contains(
            "setup of job 'J1' on machine 1 is missing",
            Without(Down("1,3,1,2 1,1,1,4", 1, 50, 60), EntryKind.Setup)
        );
        Assert.Contains("Operation 1 of job 'J1' is missing", Without(JobCount("3,2 1,4"), EntryKind.Operation));

        static string Without(SequencedInstance instance, EntryKind kind) =>
            instance
                .Check(new(instance.ScheduleInOrder(["J1", "J2"]).Entries.Where(entry => entry.Kind != kind)))
                .Violations[0];
    }

    [Fact]
    public void TheMachinesMustShareOneOrder()
    {
        ScheduleEntry[] entries =
        [
            new(EntryKind.Operation, 1, 0m, 1m, "J1", 1),
            new(EntryKind.Operation, 1, 1m, 2m, "J2", 1),
            new(EntryKind.Operation, 2, 2m, 3m, "J2", 2),
            new(EntryKind.Operation, 2, 3m, 4m, "J1", 2),
        ];
        Assert.Contains("must wait for it on both", Assert.Single(JobCount("1,1 1,1").Check(new(entries)).Violations));
    }

    [Theory]
    [InlineData("0,5,0,1", 5, 9, 6, 0)]
    [InlineData("0,6,0,1", 5, 9, 11, 1)]
    [InlineData("0,0,0,1", 0, 9, 1, 0)]
    public void DowntimeSplitsOnlyWorkThatCrossesIt(string job, int start, int end, int makespan, int splits)
    {
        var result = FlowShop.Solve(Down(job, 1, start, end));
        Assert.Equal((decimal)makespan, result.Objective);
        Assert.Equal(2 + splits, result.Schedule.Entries.Count(entry => entry.Kind == EntryKind.Operation));
    }

    [Fact]
    public void StoppingAsLateAsPossibleIsBestForEveryOrder()
    {
        foreach (
            var shop in Awkward("flexible-maintenance", 300)
                .Select(drawn => ((FlexibleMaintenanceInstance)drawn.Instance).Shop)
        )
        {
            var latest = SequencedShop.Evaluate<FlexibleShop, FlexibleState>(shop, JobOrders.Identity(shop.JobCount));
            Assert.Equal(latest.Ticks, Best(0, 0, 0, 0));

            long Best(int job, long m1, long work, long m2) =>
                job == shop.JobCount
                    ? 0
                    : Enumerable
                        .Range(0, 2)
                        .Min(stops =>
                        {
                            var (end1, done) = (
                                m1 + (stops * shop.StopLength) + shop.P1[job],
                                ((1 - stops) * work) + shop.P1[job]
                            );
                            var end2 = Math.Max(end1, m2) + shop.P2[job];
                            return done > shop.WorkLimit
                                ? long.MaxValue / 2
                                : Math.Max(0, end2 - shop.Due[job]) + Best(job + 1, end1, done, end2);
                        });
        }
    }
}
