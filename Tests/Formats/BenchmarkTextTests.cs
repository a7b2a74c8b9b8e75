namespace FlowShopMip.Tests;

public class BenchmarkTextTests : ReadingTests
{
    private const string Pairs = "2 3\n0 1 1 2 2 3\n0 4 1 5 2 6\n";
    private const string JobRows = "2\n3\n1\t2\t3\t\n4\t5\t6\t\n";
    private const string Tables = "0 7\n8 0\n0 9\n10 0\n0 11\n12 0\n";
    private const string Ssd = "SSD\nM0\n0 7\n8 0\nM1\n0 9\n10 0\nM2\n0 11\n12 0\n";
    private const string Reldue = "Reldue\n-1\t20\t-1\t-1\n-1\t9\t-1\t1\n";

    private static readonly ShopJob[] Jobs = [new("J1", [1, 2, 3]), new("J2", [4, 5, 6])];
    private static readonly ShopJob[] JobsWithDueDates = [Jobs[0] with { Due = 20 }, Jobs[1] with { Due = 9 }];
    private static readonly ShopMachine[] WithChangeovers = [Machine(7, 8), Machine(9, 10), Machine(11, 12)];

    [Theory]
    [InlineData(Pairs)]
    [InlineData("jobs, machines, seed, bounds :\n2 3 77 16 15\ntimes :\n1 4\n2 5\n3 6\n")]
    [InlineData("instance one\n+++++\nA 2x3 shop\n" + Pairs + "+++++\n")]
    [InlineData(Pairs + "Reldue\n-1 -1 -1 -1\n-1 -1 -1 -1")]
    public void EveryLayoutGivesAllMachines(string text) => AssertReads(new FlowShopInstance(Jobs), text);

    [Theory]
    [InlineData("2\n3\n20\t9\t\n1 2 3\n4 5 6\n")]
    [InlineData("2\n3\nDue dates\n20 9\nTimes\n1 2 3\n4 5 6\n")]
    [InlineData(Pairs + Reldue)]
    [InlineData(JobRows + Reldue)]
    public void DueDatesAreRead(string text) => AssertReads(new FlowShopInstance(JobsWithDueDates), text);

    [Fact]
    public void ReldueAlsoGivesReleasesAndWeights() =>
        AssertReads(
            new FlowShopInstance([Jobs[0] with { Release = 3, Due = 20 }, Jobs[1] with { Weight = 4 }]),
            Pairs + "Reldue\n3 20 -1 -1\n-1 -1 -1 4"
        );

    [Theory]
    [InlineData(JobRows + Tables, false)]
    [InlineData(Pairs + Ssd, false)]
    [InlineData(Pairs + Ssd + Reldue, true)]
    [InlineData(Pairs + Reldue + Ssd, true)]
    [InlineData("2\n3\n20 9\n1 2 3\n4 5 6\n" + Tables, true)]
    public void ChangeoversGoFromRowToColumn(string text, bool hasDueDates) =>
        AssertReads(new FlowShopInstance(hasDueDates ? JobsWithDueDates : Jobs, WithChangeovers), text);

    [Fact]
    public void ChosenMachinesKeepTheirChangeovers() =>
        Assert.Equal(
            JsonOf(new FlowShopInstance([new("J1", [3, 1]), new("J2", [6, 4])], [Machine(11, 12), Machine(7, 8)])),
            JsonOf(Read(JobRows + Tables, new() { Machines = (3, 1) }))
        );

    [Fact]
    public void EachInstanceOfAFileHasItsOwnSections() =>
        Assert.Equal(
            [Objective.TotalTardiness, Objective.Makespan],
            Enumerable.Range(1, 2).Select(it => Read(Pairs + Reldue + Pairs, new() { InstanceNumber = it }).Objective)
        );

    [Fact]
    public void OneMachineIsAShop() =>
        AssertReads(new FlowShopInstance([new("J1", [4]), new("J2", [5]), new("J3", [6])]), "3 1\n4 5 6");

    [Theory]
    [InlineData("2 2\n1 2\n3 4", "1 3 2 4", "read as a machine")]
    [InlineData("2\n2\n8 9\n1 2\n3 4", "1 2 3 4", "Line 3 is read as the due dates")]
    [InlineData(JobRows, "1 2 3 4 5 6", "read as a job;")]
    [InlineData("2 3\r\n1 4\r\n2 5\r\n3 6", "1 2 3 4 5 6", "read as a machine")]
    public void AShopWithoutMoreJobsThanMachinesSaysHowItWasRead(string text, string times, string note)
    {
        var shop = (FlowShopInstance)Read(text, new() { Problem = ProblemNames.FlowShop });
        Assert.Equal(times, string.Join(' ', shop.Jobs.SelectMany(job => job.P)));
        Assert.Contains(note, Assert.Single(Notes));
    }

    [Theory]
    [InlineData(Pairs + "Due dates: 20 9\n", "line 4, 'Due dates: 20 9'")]
    [InlineData(Pairs + "Reldue\n-1 20 -1 1\n-1 9 5 1", "third number under Reldue, as on line 6")]
    [InlineData(JobRows + "0 7\n8 2\n0 9\n10 0\n0 11\n12 0\n", "from a job to itself, as on line 6")]
    public void WhatIsPassedOverIsNoted(string text, string note)
    {
        Read(text);
        Assert.Contains(note, Assert.Single(Notes));
    }

    [Fact]
    public void ANamedProblemNotesTheSectionsThatItDrops()
    {
        var shop = Read(Pairs + Ssd + Reldue, new() { Problem = ProblemNames.JobCountMaintenance });
        Assert.Equal(JsonOf(JobCount("1,2 4,5")), JsonOf(shop));
        Assert.Matches("machine 3, 'due'.*changeovers of machine 1", Assert.Single(Notes));
    }

    [Theory]
    [InlineData("2\n3\n1 2 3\n", "line 3", "ends after 1 of the 2 lines")]
    [InlineData("2\n3\n1 2 3\n4 5\n", "line 4", "3 numbers, not 2")]
    [InlineData("2\n3\n20 x\n1 2 3\n4 5 6\n", "line 3, number 2", "not a finite number")]
    [InlineData("2\n3\nRelease dates\n20 9\n1 2 3\n4 5 6\n", "line 4", "'Release dates'")]
    [InlineData(JobRows + "Weights\n" + Tables, "line 6", "'Weights'")]
    [InlineData(JobRows + "20 9\n", "line 5", "1 of the 6 lines")]
    [InlineData(JobRows + Tables + "1 2\n", "line 11", "complete")]
    [InlineData(JobRows + "0 -7\n8 0\n0 9\n10 0\n0 11\n12 0\n", "line 5, number 2", "negative")]
    [InlineData(Pairs + "Reldue\n-1 20 -1 1\n", "line 5", "1 of the 2 lines")]
    [InlineData(Pairs + "Reldue\n-1 20 -1 1\n-1 9\n", "line 6", "4 numbers, not 2")]
    [InlineData(Pairs + "Reldue\n-2 20 -1 1\n-1 9 -1 1\n", "line 5, number 1", "negative")]
    [InlineData(Pairs + "Weights\n3\n4\n", "line 5", "Reldue or SSD")]
    [InlineData(Pairs + "Due dates\n20 9\n", "line 5", "Reldue or SSD")]
    [InlineData("2\n1\n3\n4\n", "line 1", "header row")]
    [InlineData("99999\n2000000000\n1 2\n", "line 3", "numbers, not 2")]
    public void WhatFitsNoLayoutIsRefusedWithItsPlace(string text, string place, string cause) =>
        AssertRefused(() => Read(text), place, cause);

    private static ShopMachine Machine(decimal forward, decimal back) =>
        new() { Changeover = new([new(("J1", "J2"), forward), new(("J2", "J1"), back)]) };
}
