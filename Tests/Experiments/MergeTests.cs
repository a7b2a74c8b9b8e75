using FlowShopMip.Experiments;

namespace FlowShopMip.Tests;

public class MergeTests : InScratchFolder
{
    private static readonly string Fixtures = Path.Combine(Root, "Tests", "Fixtures");

    public MergeTests() => Array.ForEach(["a", "b", "c", "d"], name => Edit(name, 1));

    [Fact]
    public void MissingShardsAreNamedUntilTheyAreAdded()
    {
        Run("second.csv", 2, 4);
        var outcome = Flowshop("merge", "second.csv", "--output", "all.csv", "--json", "--report", "all.html");
        Assert.Equal(0, outcome.Code);
        Assert.Equal(["1/4", "3/4", "4/4"], outcome.Json["missingShards"].AsArray().GetValues<string>());
        Assert.All(
            [outcome.Errors, File.ReadAllText(PathOf("all.html"))],
            text => Assert.Contains("Shards 1, 3, 4 of 4 are missing.", text)
        );
        Assert.Equal(
            [new(3, 4)],
            RowFile.Merge([Run("first.csv", 1, 4), Run("last.csv", 4, 4)], PathOf("all.csv")).MissingShards
        );
        Assert.Empty(RowFile.Merge([Run("third.csv", 3, 4)], PathOf("all.csv")).Notes);
    }

    [Fact]
    public void AShardWithNothingToRunIsNotMissing() =>
        Assert.Empty(Merge([.. Enumerable.Range(1, 4).Select(shard => Run($"{shard}.csv", shard, 6))]).Notes);

    [Fact]
    public void ShardsOfDifferentSplitsMayCoverTheStudy() =>
        Assert.Empty(Merge(Run("odd.csv", 1, 2), Run("b.csv", 2, 4), Run("d.csv", 4, 4)).Notes);

    [Fact]
    public void AShardThatWasCutShortIsNoticed()
    {
        var text = File.ReadAllText(Run("odd.csv", 1, 2));
        var merged = Merge(
            Save("odd.csv", text[..(text.IndexOf("c.json", StringComparison.Ordinal) + 3)]),
            Run("even.csv", 2, 2)
        );
        Assert.Collection(
            merged.Notes,
            note => Assert.Contains("3 of the study's 4 instances", note),
            note => Assert.Contains("odd.csv: the last line", note)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AnEditedInstanceCountsOnceEvenIfTheEditIsUndone(bool withOrigin)
    {
        Begin("rows.csv", withOrigin);
        List<string> files = [PathOf("rows.csv")];
        foreach (var (step, time) in new[] { 1, 5, 1, 7 }.Index())
        {
            Edit("a", time);
            var summary = Study.Run(PathOf("instances"), OptionsFor("rows.csv"));
            Assert.Equal(8, summary.Count);
            AssertMakespanOfA(2 * time, summary);
            Assert.All(
                [files.ToArray(), [.. Enumerable.Reverse(files)]],
                order => Assert.Equal(summary, Merge(order).Rows)
            );
            Assert.Equal(summary, RowFile.Merge([files[0]], PathOf("standing.csv")).Rows);

            // A copy that looks newer than the file that will outdate it.
            files.Add(Save($"copy-{step}.csv", File.ReadAllBytes(files[0])));
            File.SetLastWriteTimeUtc(files[^1], DateTime.UtcNow.AddDays(1));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheNewerOfTwoFilesCounts(bool withOrigin)
    {
        var older = Run(Begin("older.csv", withOrigin));
        Edit("a", 5);
        var newer = Run(Begin("newer.csv", withOrigin));
        File.SetLastWriteTimeUtc(older, DateTime.UtcNow.AddDays(withOrigin ? 1 : -1));
        Assert.All(
            [Merge(older, newer), Merge(newer, older)],
            merged =>
            {
                AssertMakespanOfA(10, merged.Rows);
                Assert.Equal(
                    !withOrigin,
                    merged.Notes.Any(note => note.StartsWith("a.json: ", StringComparison.Ordinal))
                );
            }
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AnEditOutdatesEveryMethodAndANewOrderOnlyItsOwnRow(bool withOrigin)
    {
        var options = OptionsFor(Begin("rows.csv", withOrigin)) with { OrdersPath = PathOf("orders.csv") };
        foreach (var order in new[] { "J9", "J1" })
        {
            Save("orders.csv", $"instance,sequence\na,{order}\n");
            var summary = Study.Run(PathOf("instances"), options);
            Assert.Equal(summary, Merge(options.RowsPath).Rows);
        }

        Edit("a", 5);
        Study.Run(PathOf("instances"), options with { Methods = ["hd"], OrdersPath = null });
        Assert.Equal("hd", Assert.Single(Merge(options.RowsPath).Rows, row => row.Instance == "a.json").Method);
    }

    [Fact]
    public void WithoutTheirOriginRowsArePlacedByTheFilesName()
    {
        Assert.Contains("No shard is recorded", Assert.Single(Merge(Run(Begin("mine.csv", false), 1, 3)).Notes));
        var first = Run(Begin("study-instances-1-of-3.csv", false), 1, 3);
        Assert.Equal([new(2, 3), new(3, 3)], RowFile.Merge([first], PathOf("all.csv")).MissingShards);
        var last = Run(Begin("study-instances-3-of-3.csv", false), 3, 3);
        Assert.Equal(["Shard 2 of 3 is missing."], RowFile.Merge([last], PathOf("all.csv")).Notes);
    }

    [Fact]
    public void WithoutTheirOriginAPapersRowsArePlacedByItsPlan()
    {
        var plan = new WangChengStudy().Plan(isFull: false, 0);
        var start = new StudyPlan(plan.Name, plan.Parts[0] with { Cases = [.. plan.Cases.Take(6)] });
        StudyRunner.Run(start, OptionsFor(Begin("mine.csv", false)) with { Shard = (2, 3) }, null, default);
        Assert.Equal([new(1, 3), new(3, 3)], Merge(PathOf("mine.csv")).MissingShards);
    }

    [Theory]
    [InlineData("v1")]
    [InlineData("v2")]
    public void StoredRowsOpenWholeAndResume(string release)
    {
        var stored = File.ReadAllText(Path.Combine(Fixtures, release, "rows.csv"));
        var options = OptionsFor(Save("rows.csv", stored)) with { Methods = ["auto", "h1"] };
        Assert.Equal(10, Study.Run(Path.Combine(Fixtures, "v1", "generated"), options).Count);
        Assert.Equal(stored, File.ReadAllText(options.RowsPath));
        RowFile.Merge([options.RowsPath], PathOf("all.csv"));
        Assert.Equal(stored.Split('\n').Order(), File.ReadAllText(PathOf("all.csv")).Split('\n').Order());
    }

    [Theory]
    [InlineData("study,instance,", "study;instance;", "first line is not the header")]
    [InlineData(",1,2,5,", ",3,2,5,", "row 2: There is no shard 3/2")]
    [InlineData(",1,2,5,", ",1,2,n/a,", "row 2: instances: 'n/a'")]
    [InlineData(",1,2,5,", ",1,2,5,01/02/", "row 2: written: ")]
    public void ADamagedFileIsRefusedWithThePlace(string old, string damaged, string words)
    {
        var text = File.ReadAllText(Path.Combine(Fixtures, "v2", "rows.csv"));
        AssertRefused(() => Merge(Save("rows.csv", text.Replace(old, damaged, StringComparison.Ordinal))), words);
    }

    [Fact]
    public void AnInstanceThatBreaksInANewWayGetsTheNewCause()
    {
        foreach (var (text, cause) in new[] { ("{\"jobs\": [", "not valid JSON"), (" ", "empty") })
        {
            Save("instances/a.json", text);
            Assert.Contains(cause, Merge(Run("rows.csv")).Rows[0].Note);
        }
    }

    private static void AssertMakespanOfA(double makespan, IEnumerable<StudyRow> rows) =>
        Assert.Equal(
            [makespan, makespan],
            rows.Where(row => row.Instance == "a.json").Select(row => row.Objective.Value.ToDouble())
        );

    private void Edit(string name, int time) => Save($"instances/{name}.json", JobCount($"{time},{time}"));

    private StudyOptions OptionsFor(string name) =>
        new()
        {
            RowsPath = PathOf(name),
            Methods = ["auto", "johnson"],
            Solve = new() { Threads = 1 },
        };

    /// <summary>A file keeps the columns of its header.</summary>
    private string Begin(string name, bool withOrigin) =>
        Save(name, File.ReadLines(Path.Combine(Fixtures, withOrigin ? "v2" : "v1", "rows.csv")).First() + "\n");

    private string Run(string name, int shard = 1, int shards = 1)
    {
        Study.Run(PathOf("instances"), OptionsFor(name) with { Shard = (shard, shards) });
        return PathOf(name);
    }

    private MergedRows Merge(params string[] files) => RowFile.Merge(files, PathOf($"{Guid.NewGuid()}.csv"));
}
