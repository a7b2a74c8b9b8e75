using System.Text;
using FlowShopMip.Experiments;
using FlowShopMip.Heuristics;

namespace FlowShopMip.Tests;

public class StudyTests : InScratchFolder
{
    private StudyOptions Options => new() { RowsPath = PathOf("rows.csv"), Methods = ["auto", "heu"] };

    [Fact]
    public void AStudyResumesFromARowsFileCutAtAnyByte()
    {
        var folder = SaveInstances(2);
        var straight = Essence(Study.Run(folder, Options));
        var bytes = File.ReadAllBytes(Options.RowsPath);
        for (var length = 0; length <= bytes.Length; length += 7)
        {
            var kept = Encoding.UTF8.GetString(bytes, 0, Array.LastIndexOf(bytes[..length], (byte)'\n') + 1);
            Save("rows.csv", bytes[..length]);
            Study.Run(folder, Options);
            Assert.Equal(straight, Essence(Study.ReadRows(Options.RowsPath)));
            Assert.StartsWith(kept, File.ReadAllText(Options.RowsPath));
        }
    }

    [Fact]
    [Trait("Needs", "Minutes")]
    public void KilledAndResumedOrShardedAndMergedEqualsStraightThrough()
    {
        Assert.Equal(0, Flowshop("study", "wang-cheng", "--output", "straight.csv").Code);
        var straight = Essence(Study.ReadRows(PathOf("straight.csv")));
        Assert.Equal(1400, straight.Length);

        using (var doomed = StartFlowshop("study", "wang-cheng", "--output", "killed.csv", "--threads", "1"))
        {
            Assert.True(
                SpinWait.SpinUntil(
                    () => new FileInfo(PathOf("killed.csv")) is { Exists: true, Length: > 3000 },
                    TimeSpan.FromMinutes(1)
                )
            );
            doomed.Kill();
            doomed.WaitForExit();
        }

        Assert.InRange(Study.ReadRows(PathOf("killed.csv")).Count, 1, 1399);
        Flowshop("study", "wang-cheng", "--output", "killed.csv");
        Assert.Equal(straight, Essence(Study.ReadRows(PathOf("killed.csv"))));

        Assert.All(
            [1, 2, 3],
            shard =>
                Assert.Equal(
                    0,
                    Flowshop("study", "wang-cheng", "--shard", $"{shard}/3", "--output", $"{shard}.csv").Code
                )
        );
        var merged = Flowshop(
            "merge",
            "1.csv",
            "2.csv",
            "3.csv",
            "2.csv",
            "--output",
            "merged.csv",
            "--report",
            "merged.html"
        );
        Assert.Equal(straight, Essence(Study.ReadRows(PathOf("merged.csv"))));
        Assert.Contains("(77%)", merged.Output);
        Assert.Contains("Gap distributions", File.ReadAllText(PathOf("merged.html")));
    }

    [Fact]
    public void ABadInstanceIsRecordedAndRunOnceItIsMended()
    {
        var folder = SaveInstances(2);
        Save("instances/=bad.json", "{\"jobs\": [\n");
        var rows = Study.Run(folder, Options);
        Assert.Equal([false, false, false, false, true, true], rows.Select(row => row.Status == "error"));
        Assert.Contains("not valid JSON", rows[^1].Note);
        Assert.Contains("'=bad.json", File.ReadAllText(Options.RowsPath));

        Save("instances/=bad.json", ReadSample("machine-shop"));
        Assert.DoesNotContain(Study.Run(folder, Options), row => row.Status == "error");
        Assert.Equal(8, Study.ReadRows(Options.RowsPath).Count);
    }

    [Fact]
    public void GivenOrdersAndAUsersHeuristicAreMeasuredAgainstTheOptimum()
    {
        Save("instances/a.json", ReadSample("wang-cheng-setups"));
        var rows = Study.Run(
            PathOf("instances"),
            Options with
            {
                Methods = ["mine"],
                Solve = new()
                {
                    Heuristics = [Heuristic.FromOrder<SequencedInstance>("mine", _ => ["J2", "J1", "J3"])],
                },
                OrdersPath = Save(
                    "orders.csv",
                    "Instance,Method,Sequence\na,spaces,J1 J2 J3\na.json,commas,\"J1,J2,J3\"\na,short,J1\n"
                ),
            }
        );
        Assert.Equal([0, 1 / 34.0, 1 / 34.0, null], rows.Select(row => row.Gap));
        Assert.Contains("'J2' is missing", rows[3].Note);
        Assert.Equal(["1", "0%", "2.94%"], StudySummary.Table(FolderStudy.Part([]), rows).Rows[1].Take(2..5));
    }

    [Fact]
    public void AnotherStudysFileIsRefusedAndLeftAlone()
    {
        var folder = SaveInstances(1);
        Study.Run(folder, Options);
        AssertRefused(
            () => Study.Run(folder, Options with { Solve = new() { Seed = 1 } }),
            "seed 0",
            "another --output"
        );
        AssertRefused(() => Study.Run(folder, Options with { Methods = ["hue"] }), "Did you mean");
        AssertRefused(() => Study.Run(folder, Options with { Shard = (0, 3) }), "no shard 0/3");
        AssertRefused(
            () => Study.Run(folder, Options with { RowsPath = Save("mine.csv", "p1,p2\n1,2") }),
            "left alone"
        );
        Assert.Equal("p1,p2\n1,2", File.ReadAllText(PathOf("mine.csv")));
    }

    [Theory]
    [InlineData("liao-tsai", 2400)]
    [InlineData("wang-cheng", 1400)]
    [InlineData("lo-chen-chang", 1450)]
    [InlineData("lee-kim", 2520 + 180 + 2520)]
    [InlineData("jafari", 400)]
    public void EachPapersStudyHasItsSizeAndSetsOurFiguresBesideItsOwn(string name, int instances)
    {
        var study = PaperStudy.All.Single(paper => paper.Name == name);
        Assert.Equal(instances, study.Plan(isFull: true, 0).Cases.DistinctBy(drawn => drawn.Name).Count());
        var quick = study.Plan(isFull: false, 0);
        var sample = new StudyPlan(name, [.. quick.Parts.Select(part => part with { Cases = [part.Cases[0]] })]);
        var rows = StudyRunner.Run(
            sample,
            Options with
            {
                Solve = new() { TimeLimit = TimeSpan.FromSeconds(0.3) },
            },
            null,
            default
        );
        Assert.DoesNotContain(rows, StudySummary.IsFailed);
        Assert.All(
            StudySummary.Tables(sample, rows),
            table => Assert.Contains(table.Rows.SelectMany(row => row), cell => cell.EndsWith(')'))
        );
    }

    [Fact]
    public void TheShiftedMeanIsGeometric() => Assert.Equal(0.9, BenchmarkRunner.ShiftedMean([0, 9.9]), 1e-12);

    private static string[] Essence(IEnumerable<StudyRow> rows) =>
        [
            .. rows.Select(row => $"{row.Key} {row.Status} {row.Objective} {row.Reference} {row.ReferenceIsOptimum}")
                .Order(),
        ];

    private string SaveInstances(int count)
    {
        Enumerable
            .Range(0, count)
            .ToList()
            .ForEach(index => Save($"instances/{index}.json", Generated("flexible-maintenance", 6, index)));
        return PathOf("instances");
    }
}
