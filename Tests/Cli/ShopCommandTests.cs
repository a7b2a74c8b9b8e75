namespace FlowShopMip.Tests;

public class ShopCommandTests : InScratchFolder
{
    private static readonly string PaintLine = Sample("paint-line.json");

    /// <summary>Either job could finish in time, but not both.</summary>
    private static readonly FlowShopInstance Overbooked = new([
        .. Shops.Jobs("2,2,2 2,2,2").Select(job => job with { FinishBy = 6 }),
    ]);

    [Fact]
    public void TheTableWithOptionsIsTheSampleAndItsResultChecks()
    {
        const string Shop =
            "--work-limit 1:120:25 --changeover 3:20 --downtime 2:240:270:480 --downtime 3:240:270:480 --no-resume 3";
        var solved = Flowshop(["solve", Sample("paint-line.csv"), .. Shop.Split(' '), "--output", "plan.xlsx"]);
        Assert.Matches("Status +optimal.*\nWeighted total tardiness +60\n", solved.Output);
        var verdict = Flowshop("check", PaintLine, "plan.xlsx", "--json").Json;
        Assert.Equal((true, 60, 0), ((bool)verdict["valid"], (int)verdict["objective"], (int)verdict["gap"]));
    }

    [Fact]
    public void TheMethodsAgreeAndTheReportNamesTheMachines()
    {
        var outcome = Flowshop("compare", PaintLine, "--methods", "search,neh,cds", "--report", "r.html", "--json");
        Assert.Equal((0, true, 60), (outcome.Code, (bool)outcome.Json["agree"], (int)outcome.Json["reference"]));
        Assert.Contains(">Oven</text>", File.ReadAllText(PathOf("r.html")));
    }

    [Fact]
    public void BoundGivesTheRelaxationAndExportItsModel()
    {
        var bounds = Flowshop("bound", PaintLine, "--objective", "makespan", "--json").Json["bounds"].AsArray();
        Assert.Contains(bounds, bound => (string)bound["name"] == "strong-lp");
        Assert.All(bounds, bound => Assert.InRange((double)bound["value"], 330, 495));
        Assert.Equal(0, Flowshop("export", PaintLine, "--output", "model.mps").Code);
        Assert.EndsWith("ENDATA\n", File.ReadAllText(PathOf("model.mps")));
    }

    [Theory]
    [InlineData("solve --gantt plan.svg --report plan.html --output plan.xlsx", "infeasible")]
    [InlineData("bound", "There is no schedule.")]
    [InlineData("compare --methods search,edd --report plan.html", "There is no schedule. The methods agree.")]
    [InlineData("check --sequence J1,J2", "'J2'")]
    public void AShopWithoutAScheduleExitsWithOne(string command, string words)
    {
        var outcome = Flowshop([.. command.Split(' '), Save("shop.json", Overbooked)]);
        Assert.Equal(1, outcome.Code);
        Assert.Contains(words, outcome.Output);
    }

    [Fact]
    [Trait("Needs", "Minutes")]
    public void CheckSaysWhenTheStopsOfAnOrderMayNotBeTheBest()
    {
        var shop = Generated("flow-shop", 300, 0, ("machines", 10), ("work-stop-share", 1), ("stop-every", 10));
        var order = string.Join(',', shop.JobIds);
        var outcome = Flowshop("check", Save("shop.json", shop), "--sequence", order, "--time-limit", "1", "--json");
        Assert.Contains("not surely the best", outcome.Errors);
        Assert.Contains("not surely the best", (string)Assert.Single(outcome.Json["notes"].AsArray()));
    }

    [Fact]
    public void ASeedStillGivesTheSameShop()
    {
        const string Line = "generate flow-shop --jobs 6 --machines 4 --mix --objective late-jobs --seed 1 --output .";
        var made = Flowshop(Line.Split(' ')).Output.Trim();
        Assert.Equal(
            File.ReadAllText(Path.Combine(Root, "Tests", "Fixtures", "v1-flow-shop", "generated", made)),
            File.ReadAllText(PathOf(made))
        );
    }

    [Fact]
    public void AStudyGroupsShopsAndBlamesAnInvalidOrderOnItsAuthor()
    {
        Save("shops/paint.json", File.ReadAllText(PaintLine));
        Save("shops/overbooked.json", Overbooked);
        Save("orders.csv", "instance,sequence\npaint,door desk pump bin rail gate rack cart bench\n");
        var outcome = Flowshop("study", "shops", "--methods", "auto", "--orders", "orders.csv", "--json");
        var rows = outcome.Json["rows"].AsArray();
        Assert.Equal(
            [
                "flow-shop, makespan, n=2, m=3: infeasible",
                "flow-shop, total-tardiness, n=9, m=4: optimal",
                "flow-shop, total-tardiness, n=9, m=4: error",
            ],
            rows.Select(row => $"{row["group"]}: {row["status"]}")
        );
        Assert.Contains("'door' must come after job 'desk'", (string)rows[^1]["note"]);
        Assert.NotEqual(3, outcome.Code);
    }

    [Fact]
    public void VerifyAgreesOnShopsWithAndWithoutSchedules()
    {
        var costs = Enumerable
            .Range(0, 40)
            .Select(seed => Enumeration.Optimum(Experiments.Verification.Awkward(new ShopCatalog(), seed)));
        Assert.Contains(Cost.Invalid, costs);
        Assert.Matches("flow-shop +search +40 +40", Flowshop("verify", "flow-shop", "--count", "40").Output);
    }

    [Fact]
    [Trait("Needs", "Minutes")]
    public void VerifyChecksBothModels()
    {
        var output = Flowshop("verify", "flow-shop", "--models", "--count", "12").Output;
        Assert.Matches("strong-mip +12 +12", output);
        Assert.Matches("interval-cp +12 +12", output);
    }

    [Fact]
    [Trait("Needs", "Minutes")]
    public void TheBenchmarkTimesPlainAndMixedShops()
    {
        var tables = Flowshop("benchmark", "flow-shop", "--count", "1", "--time-limit", "1.5", "--json").Json["tables"];
        Assert.Equal("1/1", (string)tables[0]["rows"][0]["auto proofs"]);
        Assert.Contains(tables[1]["rows"].AsArray(), row => (string)row["Problem"] == "flow-shop, plain, m=20");
        Assert.Equal(5, tables.AsArray().Count);
    }
}
