using FlowShopMip.Experiments;
using FlowShopMip.Heuristics;

namespace FlowShopMip.Tests;

/// <summary>Each command on a shop with parallel machines.</summary>
public class StageCommandTests : InScratchFolder
{
    // Line B cannot do c. In the order a, b, c, a takes Line A and b follows it there, so c ends at 16.
    private const string Shop = """
        {"problem": "hybrid-flow-shop",
         "stages": [{"name": "Place", "machines": [{"name": "Line A"}, {"name": "Line B"}]},
                    {"name": "Test", "machines": 2}],
         "jobs": [{"id": "a", "p": [[2, 3], 2]}, {"id": "b", "p": [[2, 5], 2]}, {"id": "c", "p": [[8, null], 4]}]}
        """;

    private static readonly string Fixtures = Path.Combine(Root, "Tests", "Fixtures", "v1-stages");

    public StageCommandTests() => Save("shops/shop.json", Shop);

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void AResultHasNoSequenceAndIsCheckedAndStartedFrom(string extension)
    {
        var solved = Run("solve", "--output", $"plan.{extension}").Json.AsObject();
        Assert.Equal(("optimal", 12), ((string)solved["status"], (int)solved["objective"]));
        Assert.True(solved.TryGetPropertyValue("sequence", out var sequence) && sequence is null);
        Assert.All(
            solved["schedule"].AsArray(),
            entry => Assert.Equal(((int)entry["machine"] + 1) / 2, (int)entry["operation"])
        );

        var verdict = Run("check", $"plan.{extension}").Json;
        Assert.Equal((true, 12, 0), ((bool)verdict["valid"], (int)verdict["objective"], (int)verdict["gap"]));
        Assert.Equal(12, (int)Restarted("--start-from", $"plan.{extension}").Json["objective"]);
    }

    [Fact]
    public void AnOrderGetsOneTimelineAndSaysSo()
    {
        Save("order.json", """{"sequence": ["a", "b", "c"]}""");
        Assert.All(
            [Run("check", "--sequence", "a,b,c"), Run("check", "order.json")],
            outcome =>
            {
                Assert.Equal((0, 16, 12), (outcome.Code, (int)outcome.Json["objective"], (int)outcome.Json["bound"]));
                Assert.Contains("one timeline for the order, not the best", outcome.Errors);
            }
        );
        Assert.Equal("Job 'c' is missing.", (string)Run("check", "--sequence", "a,b").Json["violations"][0]);
        Assert.Equal(12, (int)Restarted("--start-order", "c,a,b").Json["objective"]);
        Assert.Contains("--start-order: The order is not usable", Restarted("--start-order", "c,a").Errors);
    }

    [Fact]
    public void BoundsAndMethodsAgree()
    {
        var compared = Run("compare", "--methods", "auto,search,neh,spt", "--report", "compare.html").Json;
        Assert.Equal((true, 12), ((bool)compared["agree"], (int)compared["reference"]));
        Assert.Contains("class=\"stage\"", File.ReadAllText(PathOf("compare.html")));
        Assert.Equal(12, (int)Run("bound").Json["best"]);
    }

    [Fact]
    public void TheModelIsShownAndExported()
    {
        Assert.InRange((double)Run("model").Json["lpValue"], 1, 12);
        Assert.Equal(0, Run("export", "--output", "model.lp").Code);
        Assert.Contains("one_machine", File.ReadAllText(PathOf("model.lp")));
    }

    [Fact]
    public void EachShopHasItsOwnTableOfFeatures()
    {
        var features = Flowshop("methods", "--json").Json["features"].AsArray();
        var ofNeh = features
            .Where(part => (string)part["name"] == "neh")
            .ToDictionary(part => (string)part["problem"], part => part["supports"].AsArray().GetValues<string>());

        Assert.Equal(["buffers"], ofNeh["flow-shop"].Except(ofNeh["hybrid-flow-shop"]));
        Assert.Equal(["stages", "unlike machines"], ofNeh["hybrid-flow-shop"].Except(ofNeh["flow-shop"]));
        Assert.Matches("search +method +all but max waits", Flowshop("methods", "hybrid-flow-shop").Output);
    }

    [Fact]
    public void AStudyMeasuresOrdersAndAUsersHeuristic()
    {
        var mine = Heuristic.FromSchedule<HybridFlowShopInstance>(
            "mine",
            shop => shop.ScheduleInOrder(shop.JobIds.Reverse())
        );
        var rows = Study.Run(
            PathOf("shops"),
            new()
            {
                RowsPath = PathOf("rows.csv"),
                Methods = ["mine"],
                Solve = new() { Heuristics = [mine] },
                OrdersPath = Save("orders.csv", "instance,sequence\nshop,a b c\n"),
            }
        );

        Assert.Equal([0, 0.25], rows.Select(row => row.Gap));
        Assert.Equal("hybrid-flow-shop, makespan, n=3, stages=2", rows[0].Group);
        Assert.Contains("one timeline", rows[1].Note);
    }

    [Fact]
    public void ASeedStillGivesTheSameFile()
    {
        const string Line =
            "generate hybrid-flow-shop --jobs 6 --stages 3 --parallel 1 --max-parallel 3 --mix --barred-share 0.3 "
            + "--skip-share 0.1 --min-wait-share 0.5 --objective late-jobs --seed 1 --output .";
        var made = Flowshop(Line.Split(' ')).Output.Trim();
        Assert.Equal(File.ReadAllText(Path.Combine(Fixtures, "generated", made)), File.ReadAllText(PathOf(made)));
    }

    [Fact]
    public void StoredRowsOpenWholeAndResume()
    {
        var stored = File.ReadAllText(Path.Combine(Fixtures, "rows.csv"));
        var options = new StudyOptions { RowsPath = Save("rows.csv", stored), Methods = ["auto", "neh"] };

        Assert.Equal(2, Study.Run(Path.Combine(Fixtures, "generated"), options).Count);
        Assert.Equal(0, Flowshop("merge", "rows.csv", "--output", "all.csv").Code);
        Assert.All(["rows.csv", "all.csv"], name => Assert.Equal(stored, File.ReadAllText(PathOf(name))));
    }

    [Fact]
    public void VerifyGivesAutoWhatTheSearchRefuses()
    {
        var result = Verification.Run(new() { Problem = ProblemNames.HybridFlowShop, Count = 20 });

        Assert.Empty(result.Conflicts);
        Assert.Equal(["search", "auto"], result.Verdicts.Select(verdict => verdict.Method));
        Assert.Equal(20, result.Verdicts.Sum(verdict => verdict.Agreed));
    }

    [Fact]
    [Trait("Needs", "Minutes")]
    public void VerifyChecksTheModelsOnGeneratedShops() =>
        Assert.Matches(
            @"strong-mip +18 +18\s+hybrid-flow-shop +interval-cp +18 +18",
            Flowshop("verify", "hybrid-flow-shop", "--models", "--count", "18").Output
        );

    private Outcome Run(string command, params string[] options) =>
        Flowshop([command, "shops/shop.json", .. options, "--json"]);

    // Without a move to make, the search gives back its start.
    private Outcome Restarted(params string[] start) =>
        Run("solve", ["--method", "local-search", "--iterations", "0", .. start]);
}
