namespace FlowShopMip.Tests;

/// <summary>Options that make stages, and options on a shop of stages.</summary>
public class StageOptionTests : ReadingTests
{
    private const string Flow = """
        {"machines": [{"name": "A", "changeover": 5}, {"name": "B"}, {"name": "Oven"}, {"name": "Test", "minWait": 1}],
         "jobs": [{"id": "x", "p": [1, 2, 3, 4]}, {"id": "y", "p": [5, null, 7, 8]}]}
        """;
    private const string Hybrid = """
        {"stages": [{"name": "Place", "machines": [{"name": "A"}, {"name": "B"}], "changeover": 9},
                    {"name": "Test", "machines": 2, "maintenance": {"every": 1, "duration": 2}}],
         "jobs": [{"id": "x", "p": [[1, 2], 4]}, {"id": "y", "p": [[5, null], 8]}]}
        """;

    [Theory]
    [InlineData(Flow, "problem hybrid-flow-shop", "A(A) B(B) Oven(Oven) Test(Test) x:1,2,3,4 y:5,-,7,8")]
    [InlineData(
        Flow,
        "stage Place=A,B|parallel test:2",
        "Place(A|B) Oven(Oven) Test(Test 1|Test 2) x:1|2,3,4|4 y:5|-,7,8|8"
    )]
    [InlineData(
        Flow,
        "stage Place=2,1|parallel 2:2|machines 1,2,3",
        "Place(B|A) Oven(Oven 1|Oven 2) x:2|1,3|3 y:-|5,7|7"
    )]
    [InlineData(Flow, "machines 3,4|parallel all:2|parallel 2:1", "Oven(Oven 1|Oven 2) Test(Test) x:3|3,4 y:7|7,8")]
    [InlineData(Flow, "stage Place=A,Oven|machines Test,Place", "Test(Test) Place(A|Oven) x:4,1|3 y:8,5|7")]
    [InlineData(Flow, "parallel Test:3|machines A,Test 1,Test 3", "A(A) Test(Test 1|Test 3) x:1,4|4 y:5,8|8")]
    [InlineData(Flow, "stage One=A,Oven|stage Two=B|machines One,Two", "One(A|Oven) Two(B) x:1|3,2 y:5|7,-")]
    [InlineData(Hybrid, "parallel Test:3", "Place(A|B) Test(Test 1|Test 2|Test 3) x:1|2,4|4|4 y:5|-,8|8|8")]
    [InlineData(Hybrid, "parallel B:2|parallel Test:1", "Place(A|B 1|B 2) Test(Test) x:1|2|2,4 y:5|-|-,8")]
    [InlineData(Hybrid, "machines Test,A", "Test(Test 1|Test 2) Place(A) x:4|4,1 y:8|8,5")]
    [InlineData(Hybrid, "stage Fit=Place", "Fit(A|B) Test(Test 1|Test 2) x:1|2,4|4 y:5|-,8|8")]
    [InlineData("3 2\n1 2 3\n4 5 6", "parallel 2:2", "() (|) J1:1,4|4 J2:2,5|5 J3:3,6|6")]
    [InlineData("M1,M2\n1,2\n3,4", "parallel M2:2", "() M2(M2 1|M2 2) J1:1,2|2 J2:3,4|4")]
    public void OptionsMakeAndChangeStages(string text, string options, string expected) =>
        Assert.Equal(expected, StagesOf(Read(text, With(options))));

    [Theory]
    [InlineData(Flow, "stage Place=A,C", "--stage", "no machine 'C'")]
    [InlineData(Flow, "stage Place=A,B|stage Heat=B,Oven", "--stage", "machine 2 (B) is named twice")]
    [InlineData(Flow, "stage Place=A,Oven", "machine 2 (B) stands between", "--machines")]
    [InlineData(Flow, "stage 1=A,B", "--stage", "cannot be a stage's name")]
    [InlineData(Flow, "stage Oven=A,B", "stage 1, name", "'Oven'")]
    [InlineData(Flow, "parallel Tset:2", "--parallel", "no machine 'Tset'")]
    [InlineData(Flow, "parallel 5:2", "--parallel", "no stage 5")]
    [InlineData(Flow, "parallel Test:0", "--parallel", "1 or more")]
    [InlineData(Flow, "parallel Test:2000000000", "--parallel", "give 1 to 200")]
    [InlineData(Flow, "parallel Test:2|parallel 4:3", "--parallel", "two counts")]
    [InlineData(Flow, "parallel Test:2|problem flow-shop", "--parallel does not fit flow-shop", "hybrid-flow-shop")]
    [InlineData(Flow, "stage Last=Oven,Test", "whole stage", "--min-wait \"Last:TIME\"")]
    [InlineData(Hybrid, "problem flow-shop", "'Place' has 2 parallel machines", "flow-shop has none")]
    [InlineData(Hybrid, "problem job-count-maintenance", "'Place' has 2 parallel machines", "has none")]
    [InlineData(Hybrid, "parallel Place:3", "machine 1 (A) and machine 2 (B) differ", "--parallel")]
    [InlineData(Hybrid, "machines B,Test", "job 2, p, stage 1", "no machine that is left in 'Place'")]
    [InlineData(Hybrid, "machines A,Test,B", "--machines", "stand apart")]
    [InlineData(Hybrid, "stage Other=B,Test", "--stage", "only some machines of 'Place'")]
    [InlineData("""{"machines": [{"buffer": 0}], "jobs": [{"p": [1]}]}""", "parallel 1:2", "buffer", "no limited")]
    [InlineData("""{"jobs": [{"p1": 1, "p2": 2, "rate": 0.1}]}""", "parallel 1:2", "'rate'", "cannot be mixed")]
    [InlineData("op1m1,op2m2\n1,2\n3,4", "parallel 1:2", "versatile-machines", "cannot be mixed")]
    public void WhatDoesNotFitIsRefused(string text, string options, string place, string cause) =>
        AssertRefused(() => Read(text, With(options)), place, cause);

    [Fact]
    public void AStagesNameMeansAllItsMachinesAndAMachineIsAnException()
    {
        var shop = ReadHybrid(
            new("Test 2") { Changeover = new(1), Downtime = new(5, 6) },
            new("test")
            {
                Changeover = new(2),
                Downtime = new(1, 2),
                Resume = false,
            },
            new("all") { Changeover = new(3), MaxWait = 7 },
            new("Place") { MinWait = 4, Maintenance = new StopsByWork(9, 1) }
        );
        Assert.Equal([3m, 3, 2, 1], shop.Machines.Select(it => it.Changeover.Time.Value));
        Assert.Equal([0, 0, 1, 2], shop.Machines.Select(it => it.Downtime.Count));
        Assert.Equal([true, true, false, false], shop.Machines.Select(it => it.Resume));
        Assert.Equal([true, true, false, false], shop.Machines.Select(it => it.Maintenance is StopsByWork));
        Assert.Equal([(4m, 7m), (0m, 7m)], shop.Stages.Select(it => (it.MinWait, it.MaxWait.Value)));
        Assert.Empty(Notes);
    }

    [Fact]
    public void ANumberIsOneMachineAndANoteSaysWhich()
    {
        var shop = ReadHybrid(new MachineSetting("2") { Resume = false });
        Assert.Equal([true, false, true, true], shop.Machines.Select(it => it.Resume));
        Assert.Contains("machine 2 (B) is in 'Place'", Assert.Single(Notes));
    }

    [Fact]
    public void BuffersAndTheWaitsOfOneMachineAreRefused()
    {
        AssertRefused(
            () => ReadHybrid(new MachineSetting("all") { Buffer = 0 }),
            "--buffer (or --blocking)",
            "no limited"
        );
        AssertRefused(() => ReadHybrid(new MachineSetting("A") { MaxWait = 0 }), "whole stage", "--max-wait \"Place:");
    }

    [Fact]
    public void AFilesRulesAndHoursStayWithTheirMachines()
    {
        var paper = (HybridFlowShopInstance)Read(
            """
            {"problem": "job-count-maintenance", "maintenance": [{"machine": 2, "every": 1, "duration": 3}],
             "jobs": [{"p1": 1, "p2": 2}]}
            """,
            With("parallel all:2")
        );
        Assert.Equal([false, false, true, true], paper.Machines.Select(it => it.Maintenance is not null));

        const string Dated = """
            {"calendar": {"startsAt": "2026-03-02T06:00", "unit": "h",
                 "open": ["Test=Mon 06:00-08:00", "Test 2=Mon 06:00-09:00"]},
             "stages": [{"name": "Saw"}, {"name": "Test", "machines": 2}], "jobs": [{"p": [1, 2]}]}
            """;
        IEnumerable<decimal?> Closings(string options) =>
            ((HybridFlowShopInstance)Read(Dated, With(options))).Machines.Select(it =>
                it.Downtime is [var first, ..] ? first.Start : (decimal?)null
            );
        Assert.Equal([null, null, 2, 3], Closings("parallel Saw:2"));
        Assert.Equal([null, 5, 3], Closings("open Test 1=Mon 06:00-11:00"));
        Assert.Equal([null, 5, 5], Closings("open Test=Mon 06:00-11:00"));
        AssertRefused(() => Closings("parallel Test:3"), "differ");
    }

    [Fact]
    public void AChangeoverTableServesAStageInItsOwnUnit()
    {
        var table = new TableFile(Save("changes.csv", "From \\ To (min),x,y\nx,0,20\ny,30,0"));
        var shop = (HybridFlowShopInstance)Read(
            Hybrid,
            new() { Unit = TimeUnit.Hour, MachineSettings = [new("Test") { ChangeoverTable = table }] }
        );
        Assert.Equal(TimeUnit.Minute, shop.Unit);
        Assert.Equal(
            [540m, 540, 20, 20],
            shop.Machines.Select(it => it.Changeover.Time ?? it.Changeover.Table[("x", "y")])
        );
        Assert.Equal("Place(A|B) Test(Test 1|Test 2) x:60|120,240|240 y:300|-,480|480", StagesOf(shop));
    }

    [Fact]
    public void SingleMachinesCanBeHeldToOneOrder()
    {
        Assert.Equal(
            "x:1,4 y:5,8",
            JobsOf(Assert.IsType<FlowShopInstance>(Read(Hybrid, With("machines A,Test 1|problem flow-shop"))))
        );
        Assert.Contains(Notes, note => note.Contains("its own order", StringComparison.Ordinal));
    }

    private HybridFlowShopInstance ReadHybrid(params MachineSetting[] settings) =>
        (HybridFlowShopInstance)Read(Hybrid, new() { MachineSettings = settings });
}
