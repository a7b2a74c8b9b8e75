namespace FlowShopMip.Tests;

public class MachineSettingTests : ReadingTests
{
    private const string Plant = """
        {"machines": [{"name": "Saw", "maintenance": {"workLimit": 8, "duration": 1}},
                      {"name": "Paint shop", "downtime": [{"start": 1, "end": 2}], "changeover": 3},
                      {"name": "Oven", "downtime": [{"start": 3, "end": 4}], "resume": false}],
         "jobs": [{"p": [1, 2, 3], "setup": [4, 5, 6]}]}
        """;

    [Fact]
    public void ASettingReplacesOnlyItsOwnKindOnItsOwnMachine()
    {
        var machines = Machines(
            new("paint-shop") { Downtime = new(5, 6) },
            new("2") { Downtime = new(7, 8, 20) },
            new("SAW") { Maintenance = new StopsByCount(2, 3) },
            new("Oven") { Resume = true }
        );
        Assert.Equal(new StopsByCount(2, 3), machines[0].Maintenance);
        Assert.Equal([new(5, 6), new(7, 8, 20)], machines[1].Downtime);
        Assert.Equal(3, machines[1].Changeover.Time);
        Assert.Equal([new(3, 4)], machines[2].Downtime);
        Assert.True(machines[2].Resume);
    }

    [Fact]
    public void OneMachineIsAnExceptionToAllButPeriodsAddUp()
    {
        var machines = Machines(
            new("2") { Changeover = new(9), Downtime = new(7, 8) },
            new("all") { Changeover = new(1), Downtime = new(5, 6) }
        );
        Assert.Equal([1, 9, 1], machines.Select(machine => machine.Changeover.Time));
        Assert.Equal([1, 2, 1], machines.Select(machine => machine.Downtime.Count));
    }

    [Fact]
    public void ALimitAloneKeepsTheFilesDuration() =>
        Assert.Equal(
            new StopsByWork(20, 1),
            ((FlowShopInstance)Read(Plant, new() { WorkLimit = 20 })).Machines[0].Maintenance
        );

    [Fact]
    public void ChosenMachinesKeepWhatIsTheirsAndAreNumberedAnew()
    {
        var shop = Read(
            Plant,
            new() { MachineOrder = ["oven", "1"], MachineSettings = [new("2") { Changeover = new(7) }] }
        );
        var expected = new FlowShopInstance(
            [new("J1", [3, 1]) { Setup = [6, 4] }],
            [
                new("Oven") { Downtime = [new(3, 4)], Resume = false },
                new("Saw") { Maintenance = new StopsByWork(8, 1), Changeover = new(7) },
            ]
        );
        Assert.Equal(JsonOf(expected), JsonOf(shop));
        Assert.Contains("machine 2", Assert.Single(Notes));
    }

    [Theory]
    [InlineData("1,4", "no machine '4'")]
    [InlineData("Saw,Kiln", "3 (Oven)")]
    [InlineData("Saw,1", "named twice")]
    public void ABadChoiceOfMachinesIsRefused(string machines, string cause) =>
        AssertRefused(() => Read(Plant, new() { MachineOrder = machines.Split(',') }), "--machines", cause);

    [Fact]
    public void TwoKindsOfStopsOnOneMachineAreRefused() =>
        AssertRefused(
            () =>
                Machines(
                    new("3") { Maintenance = new StopsByCount(2, 1) },
                    new("Oven") { Maintenance = new StopsByWork(9, 1) }
                ),
            "--maintenance and --work-limit",
            "machine 3"
        );

    [Fact]
    public void TheCommandGivesEveryOptionToItsMachine()
    {
        ShopMachine[] machines =
        [
            new() { Maintenance = new StopsByWork(12, 2), Changeover = new(1) },
            new()
            {
                Maintenance = new StopsByWork(9, 3),
                Changeover = new(1),
                Downtime = [new(8, 10, 15)],
            },
            new()
            {
                Maintenance = new StopsByCount(2, 4),
                Changeover = new(1),
                Downtime = [new(20, 23), new(30, 31.5m)],
                Resume = false,
            },
        ];
        ShopJob[] jobs = [new("a", [7, 5, 6]), new("b", [6, 8, 4]), new("c", [3, 4, 9])];
        Save("jobs.csv", "Job,M1,M2,M3,M4\na,6,1,7,5\nb,4,1,6,8\nc,9,1,3,4");
        var outcome = Flowshop(
            (
                "solve jobs.csv --json --machines 3,M4,1 --objective total-flow-time --work-limit 12 "
                + "--maintenance-duration 2 --work-limit M4:9:3 --maintenance 3:2:4 --changeover all:1 "
                + "--downtime 2:8:10:15 --downtime 3:20:23 --downtime 3:30:31.5 --no-resume 3 --output result.json"
            ).Split(' ')
        );
        var (expected, result) = (
            new FlowShopInstance(jobs, machines, Objective.TotalFlowTime),
            ResultFile.Read(PathOf("result.json"))
        );
        Assert.Equal(0, outcome.Code);
        Assert.Equal(Enumerate(expected), result.Objective);
        Assert.Equal(result.Objective, expected.Check(result.Schedule).Objective);
        Assert.Contains(result.Notes, note => note.Contains("'M2'", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--downtime", "1:2", "MACHINE:START:END[:EVERY]")]
    [InlineData("--changeover", "Kiln:2", "no machine 'Kiln'")]
    public void TheCommandRefusesABadOption(string option, string value, string cause)
    {
        var outcome = Flowshop("solve", Save("plant.json", Plant), option, value);
        Assert.Equal(2, outcome.Code);
        Assert.All([option, cause], part => Assert.Contains(part, outcome.Errors));
    }

    private IReadOnlyList<ShopMachine> Machines(params MachineSetting[] settings) =>
        ((FlowShopInstance)Read(Plant, new() { MachineSettings = settings })).Machines;
}
