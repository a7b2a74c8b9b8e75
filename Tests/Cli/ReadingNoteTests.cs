using FlowShopMip.Experiments;

namespace FlowShopMip.Tests;

public class ReadingNoteTests : InScratchFolder
{
    private const string Note =
        "Read the table as 2 jobs, one in each row: id from 'id'; machines 'p1', 'p2'. Ignored row 4, which holds totals.";

    public ReadingNoteTests() => Save("instances/jobs.csv", "id,p1,p2\na,1,9\nb,6,5\nTotal,7,14\n");

    [Theory]
    [InlineData("solve --output result.json")]
    [InlineData("compare --methods johnson,hd")]
    [InlineData("bound --time-limit 0")]
    [InlineData("check --sequence a,b")]
    public void WhatReadingLeftOutIsSaidOnceAndKept(string arguments)
    {
        var outcome = Flowshop([
            .. arguments.Split(' '),
            "instances/jobs.csv",
            "--problem",
            "job-count-maintenance",
            "--json",
        ]);
        Assert.Single(outcome.Errors.Split('\n'), line => line.Contains(Note, StringComparison.Ordinal));
        Assert.All(
            [outcome.Json, .. outcome.Json["results"]?.AsArray() ?? []],
            document => Assert.Single(document["notes"].AsArray(), note => (string)note == Note)
        );
        if (arguments.Contains("--output", StringComparison.Ordinal))
        {
            Assert.Contains(Note, ResultFile.Read(PathOf("result.json")).Notes);
        }
    }

    [Fact]
    public void AStudyKeepsItInTheRows()
    {
        var told = new List<string>();
        var rows = Study.Run(
            PathOf("instances"),
            new()
            {
                RowsPath = PathOf("rows.csv"),
                Read = new() { Problem = ProblemNames.JobCountMaintenance, Warn = told.Add },
            }
        );
        Assert.Single(told, $"jobs.csv: {Note}");
        Assert.All(rows, row => Assert.Contains(Note, row.Note));
    }
}
