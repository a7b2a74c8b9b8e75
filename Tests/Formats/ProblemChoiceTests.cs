namespace FlowShopMip.Tests;

public class ProblemChoiceTests : ReadingTests
{
    private const string Two = "M1,M2\n1,2";
    private const string Three = "M1,M2,M3\n1,2,3";
    private const string WithDue = "M1,M2,Due\n1,2,3\n4,5,6";

    private static readonly Dictionary<string, ReadOptions> Options = new()
    {
        ["none"] = new(),
        ["stops"] = Setting(new("all") { Maintenance = new StopsByCount(2, 1) }),
        ["down"] = Setting(new("2") { Downtime = new(1, 2) }),
        ["both down"] = Setting(new("all") { Downtime = new(1, 2) }),
        ["repeating"] = Setting(new("2") { Downtime = new(1, 2, 9) }),
        ["no resume"] = Setting(new("2") { Downtime = new(1, 2), Resume = false }),
        ["limit"] = new() { WorkLimit = 9, MaintenanceDuration = 1 },
        ["limit on 1"] = Setting(new("M1") { Maintenance = new StopsByWork(9, 1) }),
        ["limit on 2"] = Setting(new("2") { Maintenance = new StopsByWork(9, 1) }),
        ["changeover"] = Setting(new("1") { Changeover = new(1) }),
        ["no wait"] = Setting(new("all") { MaxWait = 0 }),
        ["least wait"] = Setting(new("1") { MinWait = 1 }),
        ["no least wait"] = Setting(new("1") { MinWait = 0 }),
        ["blocking"] = Setting(new("all") { Buffer = 0 }),
        ["flow time"] = new() { Objective = Objective.TotalFlowTime },
        ["two of them"] = new() { MachineOrder = ["M3", "1"] },
    };

    [Theory]
    [InlineData(Two, "stops", "job-count-maintenance")]
    [InlineData(Three, "two of them", "job-count-maintenance")]
    [InlineData("M1,M2,Release,Weight,Family,After\n1,2,0,5,red,", "none", "job-count-maintenance")]
    [InlineData(Two, "no least wait", "job-count-maintenance")]
    [InlineData("M1,M2,M3\n1,-,3", "two of them", "job-count-maintenance")]
    [InlineData(Two, "down", "fixed-downtime")]
    [InlineData("S1,M1,S2,M2\n1,2,3,4", "down", "fixed-downtime")]
    [InlineData(WithDue, "limit", "flexible-maintenance")]
    [InlineData(WithDue, "limit on 1", "flexible-maintenance")]
    [InlineData("M1,M2,Due,Weight\n1,2,3,1", "limit", "flexible-maintenance")]
    public void APapersProblemIsKeptWhereItDropsNothing(string text, string options, string problem) =>
        Assert.Equal(problem, Read(text, Options[options]).Problem);

    [Theory]
    [InlineData(Three, "none")]
    [InlineData(Three, "stops")]
    [InlineData("Job,M1\na,1", "none")]
    [InlineData("M1,M2,Release\n1,2,3", "none")]
    [InlineData("M1,M2,Finish by\n1,2,3", "none")]
    [InlineData("M1,M2,After\n1,2,\n1,2,J1", "none")]
    [InlineData("S1,M1,S2,M2\n1,2,3,4", "none")]
    [InlineData(WithDue, "none")]
    [InlineData(WithDue, "down")]
    [InlineData(WithDue, "limit on 2")]
    [InlineData("M1,M2,Due,Weight\n1,2,3,2", "limit")]
    [InlineData("M1,M2,Due\n1,2,3\n4,5,", "limit")]
    [InlineData(Two, "limit")]
    [InlineData(Two, "both down")]
    [InlineData(Two, "repeating")]
    [InlineData(Two, "no resume")]
    [InlineData(Two, "changeover")]
    [InlineData(Two, "flow time")]
    [InlineData(Two, "no wait")]
    [InlineData(Two, "least wait")]
    [InlineData(Two, "blocking")]
    [InlineData("M1,M2\n1,-", "stops")]
    [InlineData("M1,M2,Max wait after M1\n1,2,3", "down")]
    [InlineData("""{"jobs": [{"p": [1, 2]}]}""", "none")]
    [InlineData("""{"jobs": [{"p1": 1, "p2": 2, "due": 3}]}""", "none")]
    public void EverythingElseIsAGeneralShopWithNothingLeftOut(string text, string options)
    {
        Assert.Equal(ProblemNames.FlowShop, Read(text, Options[options]).Problem);
        Assert.Empty(Notes);
    }

    [Theory]
    [InlineData("M1,M2,M3,Ready\n1,2,3,4", "job-count-maintenance", "'M3', 'Ready'")]
    [InlineData("""{"problem": "job-count-maintenance", "jobs": [{"p1": 1, "p2": 2, "due": 3}]}""", "", "'due'")]
    [InlineData(
        """{"machines": [{}, {"changeover": 4}], "jobs": [{"p": [1, 2], "release": 3}]}""",
        "job-count-maintenance",
        "'release', the changeovers of machine 2"
    )]
    public void ANamedProblemDecidesAndANoteListsTheRest(string text, string problem, string note)
    {
        Assert.Equal(JsonOf(JobCount("1,2")), JsonOf(Read(text, new() { Problem = problem == "" ? null : problem })));
        Assert.Contains(note, Assert.Single(Notes));
    }

    [Theory]
    [InlineData("M1,M2,M3,Rate\n1,2,3,0.1", "none", "cannot be mixed with 'M3'")]
    [InlineData("M1,M2,Release,Rate\n1,2,3,0.1", "none", "cannot be mixed with 'Release'")]
    [InlineData("M1,M2,Rate\n1,2,0.1", "changeover", "--changeover does not fit")]
    [InlineData("op1m1,op2m2,Due\n1,2,3", "none", "cannot be mixed with 'Due'")]
    [InlineData("""{"problem": "flow-shop", "jobs": [{"p": [1, 2], "rate": 1}]}""", "none", "'rate' belongs to")]
    public void TheProblemsThatStandApartNameTheObstacle(string text, string options, string cause) =>
        AssertRefused(() => Read(text, Options[options]), cause);

    [Theory]
    [InlineData("both down", "--downtime")]
    [InlineData("repeating", "--downtime")]
    [InlineData("no resume", "--no-resume")]
    public void AnOptionIsNeverDropped(string options, string option) =>
        AssertRefused(
            () => Read(Two, Options[options] with { Problem = ProblemNames.FixedDowntime }),
            option,
            "such as flow-shop"
        );

    private static ReadOptions Setting(MachineSetting setting) => new() { MachineSettings = [setting] };
}
