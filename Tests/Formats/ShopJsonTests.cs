namespace FlowShopMip.Tests;

public class ShopJsonTests : ReadingTests
{
    [Theory]
    [InlineData("5", "Red ", "The families 'red', 'Red ' count as different")]
    [InlineData("""{"red": {"red": 2}}""", "rde", "No changeover table names the family 'rde'")]
    public void AFamilyThatMayBeMisspeltIsNoted(string changeover, string family, string note)
    {
        Read(
            $$"""
            {"machines": [{"changeover": {{changeover}} }],
             "jobs": [{"p": [1], "family": "red"}, {"p": [2], "family": "{{family}}"}]}
            """
        );
        Assert.StartsWith(note, Assert.Single(Notes));
    }

    [Fact]
    public void EveryFieldIsRead() =>
        AssertReads(
            new FlowShopInstance(
                [
                    new("a", [1, 2.5m])
                    {
                        Setup = [0, 3],
                        Release = 4,
                        Due = -5,
                        Weight = 0,
                        Family = "red",
                    },
                    new("7", [6, 0]) { FinishBy = 90, After = ["a"] },
                ],
                [
                    new("Saw") { Maintenance = new StopsByWork(8, 1), Changeover = new([new(("red", "7"), 2)]) },
                    new()
                    {
                        Downtime = [new(1, 2, 30), new(5, 6)],
                        Resume = false,
                        Maintenance = new StopsByCount(2, 3),
                        Changeover = new(4),
                    },
                ],
                Objective.LateJobs
            ),
            """
            {"Objective": "late jobs",
             "machines": [{"name": "Saw", "maintenance": {"work_limit": 8, "duration": 1}, "changeover": {"red": {"7": 2}}},
                          {"downtime": [{"start": 1, "end": 2, "every": 30}, {"start": 5, "end": 6}], "resume": false,
                           "maintenance": {"every": 2, "duration": 3}, "changeover": 4}],
             "jobs": [{"id": "a", "p": [1, 2.5], "setup": [0, 3], "release": 4, "due": -5, "weight": 0, "family": "red"},
                      {"id": 7, "P": [6, 0], "due": null, "finishBy": 90, "after": ["a"]}]}
            """
        );

    [Theory]
    [InlineData("""{"p": [1, 2]}, {"p": [3]}""", "job 2, p", "its length is 1")]
    [InlineData("""{"p": [1, 2], "setup": [1, 2, 3]}""", "job 1, setup", "its length is 3")]
    [InlineData("""{"p": [1, -2]}""", "job 1, p, machine 2", "negative")]
    [InlineData("""{"p": [1, true]}""", "job 1, p, machine 2", "expected a number")]
    [InlineData("""{"p": [null, null]}""", "job 1, p", "no time on any machine")]
    [InlineData("""{"p": [1, null], "setup": [null, 2]}""", "job 1, setup", "skips machine 2")]
    [InlineData("""{"p": [1, 2], "maxWait": [1]}""", "job 1, maxWait", "its length is 1")]
    [InlineData("""{"p": [1, 2], "minWait": [-1, null]}""", "job 1, minWait, machine 1", "negative")]
    [InlineData("""{"p": [1, 2], "minWait": [3, null], "maxWait": [2, null]}""", "job 1, minWait", "above the longest")]
    [InlineData("""{"p": 1}""", "line 1", "expected a list")]
    [InlineData("""{"p": [1]}, {"id": "b"}""", "job 2, p", "missing")]
    [InlineData("""{"p": [1, 2], "setup1": 3}""", "job 1, setup1", "lists")]
    [InlineData("""{"p": [1], "relase": 3}""", "line 1", "Did you mean 'release'")]
    [InlineData("""{"p": [1], "weight": -1}""", "job 1, weight", "give 0 to")]
    [InlineData("""{"p": [1], "after": ["x"]}""", "job 1, after", "'x'")]
    [InlineData("""{"p": [1], "after": ["J2"]}, {"p": [1], "after": ["J1"]}""", ", after", "J2")]
    [InlineData("""{"p": [1, 2], "rate": 0.1, "release": 4}""", "deteriorating-jobs", "'release'")]
    public void BadJobsAreRefusedWithPlaceAndCause(string jobs, string place, string cause) =>
        AssertRefused(() => Read($$"""{"jobs": [{{jobs}}]}"""), place, cause);

    [Theory]
    [InlineData("{}, {}", "job 1, p", "2 in all")]
    [InlineData("""{"buffer": 1.5}""", "buffer", "whole number")]
    [InlineData("""{"buffer": -1}""", "machine 1, buffer", "0 or more")]
    [InlineData("""{"minWait": 3, "maxWait": 2}""", "machine 1, minWait", "above the longest")]
    [InlineData("""{"resumes": false}""", "line 1", "Did you mean 'resume'")]
    [InlineData("""{"changeover": {"red": {"bleu": 1}}}""", "machine 1, changeover", "'bleu'")]
    [InlineData("""{"changeover": {"rde": {}}}""", "line 1", "Did you mean 'red'")]
    [InlineData("""{"changeover": {"red": {"blue": 1, "blue": 2}}}""", "blue", "twice")]
    [InlineData("""{"changeover": {"red": {"blue": -1}}}""", "blue", "negative")]
    [InlineData("""{"downtime": [{"start": 5, "end": 3}]}""", "machine 1, downtime.end", "before the start")]
    [InlineData("""{"downtime": [{"start": 5}]}""", "line 1", "'end' is missing")]
    [InlineData("""{"maintenance": {"every": 1, "workLimit": 2, "duration": 3}}""", "maintenance", "either")]
    public void BadMachinesAreRefusedWithPlaceAndCause(string machines, string place, string cause) =>
        AssertRefused(
            () =>
                Read(
                    $$"""{"machines": [{{machines}}], "jobs": [{"p": [1], "family": "red"}, {"p": [2], "family": "blue"}]}"""
                ),
            place,
            cause
        );
}
