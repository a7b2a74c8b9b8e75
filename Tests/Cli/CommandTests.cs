namespace FlowShopMip.Tests;

public class CommandTests : InScratchFolder
{
    [Theory]
    [InlineData("lo-flow-time", 13.8)]
    [InlineData("lo-makespan", 21)]
    [InlineData("wang-cheng-setups", 33)]
    [InlineData("wang-cheng-h1", 31)]
    [InlineData("wang-cheng-h2", 31)]
    public void ThePapersExamplesGiveTheirOptima(string sample, double optimum)
    {
        var result = Flowshop("solve", Sample($"{sample}.json"), "--json").Json;
        Assert.Equal(
            ("optimal", optimum, optimum, 0),
            ((string)result["status"], (double)result["objective"], (double)result["bound"], (int)result["gap"])
        );
        Assert.Equal(sample.StartsWith("wang", StringComparison.Ordinal), result.AsObject().ContainsKey("sequence"));
    }

    [Fact]
    public void OnOneSampleTheMethodsAgree() => OnEachRealisticSampleTheMethodsAgree("print-shop");

    [Theory]
    [Trait("Needs", "Minutes")]
    [InlineData("board-line")]
    [InlineData("bakery")]
    [InlineData("two-cells")]
    [InlineData("machine-shop")]
    [InlineData("forge")]
    public void OnEachRealisticSampleTheMethodsAgree(string sample)
    {
        var outcome = FlowshopProcess(
            "compare",
            Sample($"{sample}.json"),
            "--json",
            "--time-limit",
            "8",
            "--report",
            "report.html"
        );
        Assert.Equal(
            (0, true, true),
            (outcome.Code, (bool)outcome.Json["agree"], (bool)outcome.Json["referenceIsOptimum"])
        );
        Assert.Contains("Gap to optimum", File.ReadAllText(PathOf("report.html")));
    }

    [Fact]
    public void ASpreadsheetGoesInAndItsResultChecks()
    {
        string[] shop = ["--work-limit", "240", "--maintenance-duration", "30", "--json"];
        var solved = Flowshop([
            "solve",
            Sample("orders.xlsx"),
            "--method",
            "paper-mip",
            "--output",
            "plan.xlsx",
            .. shop,
        ]).Json;
        var verdict = Flowshop(["check", Sample("orders.csv"), "plan.xlsx", .. shop]).Json;
        Assert.Equal(
            (true, (double)solved["objective"], 0),
            ((bool)verdict["valid"], (double)verdict["objective"], (int)verdict["gap"])
        );
    }

    [Fact]
    public void BoundListsThePapersRelaxations()
    {
        var report = Flowshop("bound", Sample("machine-shop.json"), "--json").Json;
        var bounds = report["bounds"]
            .AsArray()
            .ToDictionary(bound => (string)bound["name"], bound => (double)bound["value"]);
        Assert.True(bounds["paper-lp"] <= bounds["strong-lp"] && bounds["paper-lp"] <= bounds["paper-rp"]);
        Assert.Equal(bounds.Values.Max(), (double)report["best"]);
        Assert.Null(
            Flowshop("bound", Sample("machine-shop.json"), "--json", "--time-limit", "0").Json["bounds"].AsArray()[^1][
                "value"
            ]
        );
    }

    [Fact]
    public void NoScheduleAndViolationsExitWithOne()
    {
        var infeasible = Flowshop("solve", Sample("machine-shop.json"), "--work-limit", "50", "--json");
        Assert.Equal(
            (1, "infeasible", null),
            (infeasible.Code, (string)infeasible.Json["status"], infeasible.Json["objective"])
        );
        var invalid = Flowshop("check", Sample("wang-cheng-h1.json"), "--sequence", "J1,J2");
        Assert.Equal(1, invalid.Code);
        Assert.Contains("Job 'J3' is missing.", invalid.Output);
    }

    [Theory]
    [InlineData("slove", "Did you mean 'solve'")]
    [InlineData("solve", "Required argument")]
    [InlineData("solve shop.json --metod auto", "Did you mean '--method'")]
    [InlineData("solve shop.json --method yha", "paper-bnb")]
    [InlineData("solve shop.json --backend gurobi", "cp-sat")]
    [InlineData("solve shop.json --time-limit -1", "--time-limit")]
    [InlineData("solve shop.json --downtime 1:2", "MACHINE:START:END")]
    [InlineData("solve shop.json --output shop.json", "replace an input")]
    [InlineData("solve shop.json --output result.txt", ".json or .csv or .xlsx")]
    [InlineData("solve absent.json --gantt nowhere/chart.svg", "folder does not exist")]
    [InlineData("check shop.json", "--sequence")]
    [InlineData("export shop.json --method heu --output model.lp", "paper-mip")]
    [InlineData("study nothing", "wang-cheng")]
    public void BadUsageExitsWithTwoAndSaysWhy(string arguments, string words)
    {
        Save("shop.json", ReadSample("machine-shop"));
        var outcome = Flowshop([.. arguments.Split(' '), "--json"]);
        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
        Assert.Contains(words, outcome.Errors);
        Assert.DoesNotContain("   at ", outcome.Errors);
    }

    [Fact]
    public void WhatHighsPrintsStaysOutOfTheJson()
    {
        var outcomes = Awkward("versatile-machines, makespan", 60)
            .Select(drawn => Save($"instances/{drawn.Seed}.json", drawn.Instance))
            .ToArray();
        var study = FlowshopProcess(
            "study",
            "instances",
            "--methods",
            "paper-mip",
            "--backend",
            "highs",
            "--no-warm-start",
            "--json"
        );
        Assert.Equal(outcomes.Length, study.Json["rows"].AsArray().Count(row => (string)row["status"] == "optimal"));
    }

    [Fact]
    public void PipesGetPlainTextThatFitsTheWidth()
    {
        Variables["COLUMNS"] = "60";
        var lines = Flowshop("solve", Sample("print-shop.json")).Output.Split('\n');
        Assert.All(lines.Where(line => line is ['M', '1' or '2', ..]), line => Assert.InRange(line.Length, 50, 60));
        Assert.Contains("Makespan         429", lines);
        Assert.DoesNotContain(lines, line => line.Contains('\u001b', StringComparison.Ordinal));
    }

    [Fact]
    public void WithoutTheNativeLibraryModelsSaySoAndSearchesStillRun()
    {
        foreach (
            var file in Directory
                .GetFiles(ProgramFolder)
                .Where(file =>
                    Path.GetExtension(file) is ".dll" or ".json" && !file.Contains("ortools", StringComparison.Ordinal)
                )
        )
        {
            Save(Path.Combine("program", Path.GetFileName(file)), File.ReadAllBytes(file));
        }

        ProgramFolder = PathOf("program");
        var refused = Flowshop("solve", Sample("machine-shop.json"), "--method", "paper-mip");
        Assert.Equal(2, refused.Code);
        Assert.Contains("native library of Google.OrTools could not be loaded", refused.Errors);
        Assert.All(
            ["auto", "paper-bnb", "heu"],
            method =>
                Assert.Equal(
                    10,
                    (int)Flowshop("solve", Sample("machine-shop.json"), "--method", method, "--json").Json["objective"]
                )
        );
    }

    [Fact]
    public void VerifyCountsItsAgreements() =>
        Assert.Matches(
            @"deteriorating-jobs +paper-bnb +20 +20",
            Flowshop("verify", "deteriorating-jobs", "--count", "20").Output
        );

    [Fact]
    public void TheBenchmarkRunsBothSides()
    {
        var row = Flowshop("benchmark", "fixed-downtime", "--count", "1", "--only", "ratios", "--json").Json["tables"][
            0
        ]["rows"][0];
        Assert.Equal(("1/1", "1/1"), ((string)row["auto proofs"], (string)row["Baseline proofs"]));
    }
}
