using System.Text.RegularExpressions;

namespace FlowShopMip.Tests;

public class StageJsonTests : ReadingTests
{
    private const string Stages = """[{"name": "Place", "machines": 2}, {}]""";

    [Fact]
    public void EveryFieldIsReadAndAMachinesOwnRuleReplacesItsStages() =>
        AssertReads(
            new HybridFlowShopInstance(
                [
                    new("a", [40, 55, 12, 9, 9])
                    {
                        Setup = [1, 2, 0, 3, 3],
                        MaxWait = [5, null, null],
                        Due = 240,
                    },
                    ShopJob.Visiting("b", [25, null, 10, null, null]) with
                    {
                        Setup = [4, 0, 0, 0, 0],
                        After = ["a"],
                    },
                ],
                [
                    new("Place")
                    {
                        Machines =
                        [
                            new("Line A")
                            {
                                Changeover = new(30),
                                Downtime = [new(1, 2)],
                                Resume = false,
                            },
                            new() { Changeover = new(5) },
                        ],
                    },
                    new("Solder") { MinWait = 10, MaxWait = 20 },
                    ShopStage.Of(null, 2, new() { Maintenance = new StopsByCount(2, 3) }),
                ]
            ),
            """
            {"Stages": [{"name": "Place", "changeover": 30, "downtime": [{"start": 1, "end": 2}], "resume": false,
                         "machines": [{"name": "Line A"}, {"changeover": 5, "downtime": [], "resume": true}]},
                        {"name": "Solder", "min_wait": 10, "maxWait": 20},
                        {"machines": 2, "maintenance": {"every": 2, "duration": 3}}],
             "jobs": [{"id": "a", "p": [[40, 55], [12], 9], "setup": [[1, 2], null, 3],
                  "maxWait": [5, null, null], "due": 240},
                      {"id": "b", "p": [[25, null], 10, [null, null]], "setup": [4, 0, 0], "after": ["a"]}]}
            """
        );

    [Fact]
    public void WhatMachinesShareIsWrittenOnce()
    {
        var json = JsonOf(
            Read(
                """
                {"stages": [{"name": "Test", "machines": [{"changeover": 2},
                     {"name": "Test 2", "changeover": 2}]}, {"machines": 2}],
                 "jobs": [{"p": [[4, 4], [1, null]], "setup": [[1, 1], [3, null]]}]}
                """
            )
        );
        Assert.Contains("""{"name": "Test", "machines": 2, "changeover": 2}""", json);
        Assert.Contains("""{"id": "J1", "p": [4, [1, null]], "setup": [1, 3]}""", json);
    }

    [Fact]
    public void SeededShopsComeBackExactlyAndFitTheSchema()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var shop = (HybridFlowShopInstance)
                AwkwardInstances.Draw(ProblemNames.HybridFlowShop, objective: null, mostJobs: 6, seed);
            var json = JsonOf(shop);
            var copy = (HybridFlowShopInstance)Read(json);
            Assert.Equal(Properties(shop), Properties(copy));
            Assert.Equal(json, JsonOf(copy));
            Assert.True(seed % 10 > 0 || Converting.FitsSchema(json), json);
        }

        static string Properties(HybridFlowShopInstance shop) =>
            Regex.Replace(
                System.Text.Json.JsonSerializer.Serialize(
                    new object[]
                    {
                        shop.Objective,
                        shop.Jobs.Select(job =>
                            job with
                            {
                                MinWait = OrNone(job.MinWait),
                                MaxWait = OrNone(job.MaxWait),
                            }
                        ),
                        shop.Stages.Select(it => new object[] { it.Name, it.Machines.Count, it.MinWait, it.MaxWait }),
                        shop.Machines.Select(it => MachineJson.Of(it).ToText()),
                    }
                ),
                @"(\.\d*[1-9])0+\b|\.0+\b",
                "$1"
            );
        static IReadOnlyList<decimal?> OrNone(IReadOnlyList<decimal?> waits) =>
            waits?.Any(it => it is not null) == true ? waits : null;
    }

    [Fact]
    public void ACalendarKeepsTheNamesOfStagesAndOfMachines()
    {
        var shop = (HybridFlowShopInstance)Read(
            $$"""
            {"calendar": {"startsAt": "2026-03-02T06:00", "unit": "h",
                          "open": ["place=Mon 06:00-08:00", "Place 2=Mon 06:00-09:00"],
                               "closed": ["Stage 2=2026-03-03"]},
             "stages": {{Stages}}, "jobs": [{"p": [1, 2], "due": "2026-03-02"}]}
            """
        );
        Assert.Equal(["Place", "Place 2"], shop.Calendar.Open.Select(it => it.Machine));
        Assert.Equal([2m, 3, 18], shop.Machines.Select(it => it.Downtime[0].Start));
        Assert.Equal(18, shop.Jobs[0].Due);
        Assert.Equal(JsonOf(shop), JsonOf(Read(JsonOf(shop))));
    }

    [Theory]
    [InlineData("""{"p": [1, 2, 3]}""", "job 1, p", "each stage, 2 in all")]
    [InlineData("""{"p": [[1, 2, 3], 2]}""", "job 1, p, stage 1 (Place)", "2 in all")]
    [InlineData("""{"p": [[1, -2], 2]}""", "job 1, p, stage 1 (Place), its machine 2", "negative")]
    [InlineData("""{"p": [1, "x"]}""", "job 1, p, stage 2", "'x'")]
    [InlineData("""{"p": [[1, [2]], 2]}""", "its machine 2", "expected a number")]
    [InlineData("""{"p": [[null, null], null]}""", "job 1, p", "no time on any machine")]
    [InlineData("""{"p": [null, 1], "setup": [2, 0]}""", "job 1, setup", "skips stage 1")]
    [InlineData("""{"p": [1, 2], "maxWait": [[1, 2], null]}""", "job 1, maxWait, stage 1", "whole stage")]
    [InlineData("""{"p1": 1, "p2": 2}""", "job 1, p1", "lists")]
    public void BadJobsAreRefusedWithPlaceAndCause(string jobs, string place, string cause) =>
        AssertRefused(() => Read($$"""{"stages": {{Stages}}, "jobs": [{{jobs}}]}"""), place, cause);

    [Theory]
    [InlineData("[]", "stages", "none")]
    [InlineData("""[{"buffer": 0}]""", "stage 1", "no limited buffers")]
    [InlineData("""[{"machines": [{}, {"Buffer": 2}]}]""", "its machine 2", "no limited buffers")]
    [InlineData("""[{"machines": [{"maxWait": 2}]}]""", "maxWait", "whole stage")]
    [InlineData("""[{"machine": 2}]""", "stage 1", "Did you mean 'machines'")]
    [InlineData("""[{"machines": [{"downtme": []}]}]""", "its machine 1", "Did you mean 'downtime'")]
    [InlineData("""[{"machines": 0}]""", "machines", "give 1 to 200")]
    [InlineData("""[{"machines": 1.5}]""", "machines", "whole number")]
    [InlineData("""[{"machines": {}}]""", "machines", "a count, or a list")]
    [InlineData("""[{"machines": 150}, {"machines": 51}]""", "stages", "201 machines in all")]
    [InlineData("""[{"minWait": 3, "maxWait": 2}]""", "stage 1, minWait", "above the longest")]
    [InlineData("""[{}], "machines": [{}]""", "machines", "within each stage")]
    [InlineData("""[{}], "workLimit": 5""", "workLimit", "within each stage")]
    [InlineData("""[{}], "problem": "flow-shop" """, "stages", "flow-shop has no stages")]
    public void BadStagesAreRefusedWithPlaceAndCause(string stages, string place, string cause) =>
        AssertRefused(() => Read($$"""{"stages": {{stages}}, "jobs": [{"p": [1]}]}"""), place, cause);

    [Fact]
    public void ListsOfTimesNeedStagesButFreeOrdersDoNot()
    {
        AssertRefused(() => Read("""{"jobs": [{"p": [[1, 2], 3]}]}"""), "job 1, p, machine 1", "'stages'");
        Assert.Equal("() () J1:1,3", StagesOf(Read("""{"problem": "hybrid-flow-shop", "jobs": [{"p": [1, 3]}]}""")));
    }
}
