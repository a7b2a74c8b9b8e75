using FlowShopMip.Experiments;

namespace FlowShopMip.Tests;

public class WarningTests : InScratchFolder
{
    // Nine to five, written so that it runs through the night.
    private const string Doubt = "through the night";

    private static readonly string Fixtures = Path.Combine(Root, "Tests", "Fixtures", "v1-warnings");

    public WarningTests() => Save("shops/night.json", File.ReadAllText(Path.Combine(Fixtures, "night.json")));

    [Theory]
    [InlineData("solve")]
    [InlineData("compare --methods neh,auto")]
    [InlineData("bound --time-limit 0")]
    [InlineData("check --sequence a,b")]
    [InlineData("model")]
    [InlineData("export --output model.lp")]
    public void AWarningIsToldOnceAndKeptApartFromTheNotes(string command)
    {
        var outcome = Flowshop([.. command.Split(' '), "shops/night.json", "--json"]);

        Assert.StartsWith("warning: ", Assert.Single(outcome.Errors.Split('\n'), HasDoubt));
        Assert.All(
            [outcome.Json, .. outcome.Json["results"]?.AsArray() ?? []],
            document =>
            {
                Assert.Contains(Doubt, (string)Assert.Single(document["warnings"].AsArray()));
                Assert.DoesNotContain(Doubt, document["notes"].ToJsonString());
            }
        );
    }

    [Fact]
    public void ItFollowsTheStatusAndHeadsThePage()
    {
        var lines = Flowshop("solve", "shops/night.json", "--report", "plan.html").Output.Split('\n');

        Assert.Matches(
            $"^WARNING +.*{Doubt}",
            lines.SkipWhile(line => !line.StartsWith("Status", StringComparison.Ordinal)).ElementAt(1)
        );
        Assert.Matches($"</h1>\n<p class=\"warning\">.*{Doubt}.*</p>\n<dl>", File.ReadAllText(PathOf("plan.html")));
    }

    [Fact]
    public void ItsTextStaysText()
    {
        var instance = JobCount("1,2");
        var report = FlowShop.Bound(instance).ToReport(instance).WithWarnings(["<b>\u001b[31m"]);

        Assert.EndsWith("<b>\\u001b[31m", Text(report.WriteText).TrimEnd());
        Assert.Contains("&lt;b&gt;\\u001b[31m", Text(report.WriteHtml));
    }

    [Fact]
    public void AStoredResultKeepsIt()
    {
        var result = ResultFile.Read(Path.Combine(Fixtures, "night.result.json"));
        ResultFile.Write(result, PathOf("again.json"));
        ResultFile.Write(result, PathOf("again.xlsx"));

        Assert.Contains(Doubt, Assert.Single(result.Warnings));
        Assert.Equal(result.Warnings, ResultFile.Read(PathOf("again.json")).Warnings);
        Assert.All(
            [PathOf("again.xlsx"), Path.Combine(Fixtures, "night.result.xlsx")],
            path => Assert.Contains(["warning", result.Warnings[0]], WrittenWorkbook.Sheets(path)["Summary"])
        );
    }

    [Fact]
    public void ASessionGivesItOnTheCallingThreadOrElseAsANote()
    {
        var (threads, notes) = (new List<int>(), new List<string>());
        var files = new FileSession();

        files.ReadInstance(
            PathOf("shops/night.json"),
            new() { OnWarning = _ => threads.Add(Environment.CurrentManagedThreadId) }
        );
        files.ReadInstance(PathOf("shops/night.json"), new() { Warn = notes.Add });

        Assert.Equal([Environment.CurrentManagedThreadId], threads);
        Assert.Single(notes, HasDoubt);
    }

    [Fact]
    public void AStudyShowsItAndSoDoesItsMerge()
    {
        var study = Flowshop("study", "shops", "--output", "rows.csv", "--report", "study.html");
        var merged = Flowshop("merge", "rows.csv", "--output", "all.csv", "--json");

        Assert.Contains("warning: night.json: ", study.Errors);
        Assert.Matches("^WARNING +night.json: ", Assert.Single(study.Output.Split('\n'), HasDoubt));
        Assert.Matches($"class=\"warning\">.*night.json: .*{Doubt}", File.ReadAllText(PathOf("study.html")));
        Assert.Matches($"^night.json: .*{Doubt}", (string)Assert.Single(merged.Json["warnings"].AsArray()));
    }

    [Fact]
    public void AStrictStudyRefusesThatFileAlone()
    {
        Save("shops/plain.json", JobCount("1,2"));

        var rows = Study.Run(PathOf("shops"), Options with { Read = new() { Strict = true } });

        Assert.Equal(["error", "optimal"], rows.Select(row => row.Status));
        Assert.Contains("--strict", rows[0].Note);
    }

    [Fact]
    public void ARowFromBeforeTheWarningGainsItWithoutANewRun()
    {
        var first = Assert.Single(Study.Run(PathOf("shops"), Options));
        var cells = RowFormat.Cells(
            new(first with { Note = "Old.", Seconds = 77 }, first.Fingerprint),
            withOrigin: true
        );
        Save("rows.csv", Text(writer => DelimitedText.Write(writer, [RowFormat.Header(withOrigin: true), cells])));

        var resumed = Assert.Single(Study.Run(PathOf("shops"), Options));

        Assert.Equal((77, $"Warning: {Assert.Single(first.Warnings)} Notes: Old."), (resumed.Seconds, resumed.Note));
        Assert.Equal(first.Warnings, Study.ReadRows(PathOf("rows.csv"))[^1].Warnings);
    }

    private StudyOptions Options => new() { RowsPath = PathOf("rows.csv"), Methods = ["auto"] };

    private static bool HasDoubt(string text) => text.Contains(Doubt, StringComparison.Ordinal);
}
