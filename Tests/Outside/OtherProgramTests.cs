using System.Text.RegularExpressions;

namespace FlowShopMip.Tests;

/// <summary>These need glpsol, from GLPK, and chromium.</summary>
[Trait("Needs", "Programs")]
public partial class OtherProgramTests : InScratchFolder
{
    private const string Probe = """
        <iframe id="frame" src="report.html" width="1000" height="900"></iframe><pre id="out"></pre>
        <script>
        frame.onload = () => {
          const page = frame.contentDocument, bars = [...page.querySelectorAll('.bar rect')];
          const box = bars.map(bar => bar.getBoundingClientRect()).find(box => box.width > 4);
          const hovered = page.elementFromPoint(box.x + box.width / 2, box.y + 3).closest('.bar').querySelector('title').textContent;
          out.textContent = `bars=${bars.filter(bar => bar.getBBox().width > 0).length} scripts=${page.scripts.length} `
            + `hacked=${page.title === 'hacked'} charts=${page.querySelectorAll('svg').length} hover=${hovered.includes('machine')} `
            + `requests=${frame.contentWindow.performance.getEntriesByType('resource').length}`;
        };
        </script>
        """;

    [Theory]
    [InlineData("job-count-maintenance", "paper-mip")]
    [InlineData("job-count-maintenance", "strong-mip")]
    [InlineData("fixed-downtime", "strong-mip")]
    [InlineData("versatile-machines, makespan", "strong-mip")]
    [InlineData("versatile-machines, mean flow time", "paper-mip")]
    [InlineData("flexible-maintenance", "paper-mip")]
    [InlineData("deteriorating-jobs", "strong-mip")]
    public void GlpkFindsTheSameOptimumInBothFormatsWithSevenDigitTimes(string problem, string method)
    {
        var instance = Generated(
            problem,
            problem.StartsWith("vers", StringComparison.Ordinal) ? 3 : 5,
            0,
            ("min-time", 1_000_000),
            ("max-time", 9_999_999)
        );
        var optimum = Enumerate(instance).ToDouble();
        Assert.All(
            ["lp", "mps"],
            format =>
            {
                Assert.Equal(optimum, Glpk(instance, format, "--method", method), 0.01);
                Assert.InRange(Glpk(instance, format, "--method", method, "--relax"), 0, optimum + 0.01);
            }
        );
    }

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.TotalFlowTime)]
    [InlineData(Objective.MeanFlowTime)]
    [InlineData(Objective.TotalTardiness)]
    [InlineData(Objective.LateJobs)]
    [InlineData(Objective.MaxTardiness)]
    public void GlpkFindsTheSameOptimumOfAShopWithEveryFeature(Objective objective)
    {
        var settings = new DrawSettings(
            5,
            ("machines", 3),
            ("mix", 1),
            ("changeover-share", 0.67m),
            ("downtime-share", 0.67m),
            ("repeating-share", 0.67m),
            ("count-stop-share", 0.34m),
            ("work-stop-share", 0.34m),
            ("stop-every", 2),
            ("after-share", 0.25m),
            ("finish-by-share", 0.2m),
            ("tardiness-factor", 0.7m)
        );
        var shop = new ShopDistribution().Draw(settings with { Objective = objective }, seed: 1, (int)objective);
        var optimum = Enumerate(shop).ToDouble();
        Assert.True(optimum > 0);
        Assert.Equal(optimum, Glpk(shop, "lp"), 0.01);
        Assert.Equal(optimum, Glpk(shop, "mps", "--no-dominance"), 0.01);
        Assert.InRange(Glpk(shop, "lp", "--relax"), -0.01, optimum + 0.01);
    }

    [Fact]
    public void GlpkFindsTheSameOptimumOfHybridShops()
    {
        foreach (var (_, shop, least) in Hybrids.Drawn(0, 8).Where(drawn => drawn.Least != Cost.Invalid))
        {
            var optimum = shop.ObjectiveOf(least).ToDouble();
            Assert.Equal(optimum, Glpk(shop, "lp"), 0.01);
            Assert.Equal(optimum, Glpk(shop, "mps", "--no-dominance"), 0.01);
        }
    }

    [Fact]
    public void GlpkSolvesTheExportedRpToTheBound()
    {
        foreach (var index in Enumerable.Range(0, 6))
        {
            var instance = Generated("flexible-maintenance", 9, index);
            var bound = FlowShop.Bound(instance).Bounds.Single(it => it.Name == "paper-rp").Value.Value.ToDouble();
            Assert.Equal(bound, Glpk(instance, index % 2 == 0 ? "lp" : "mps", "--method", "paper-rp"), 1e-3);
        }
    }

    [Theory]
    [InlineData("lp")]
    [InlineData("mps")]
    public void GlpkReadsAUsersNames(string format)
    {
        using var model = ToolkitTests.Named();
        model.Export(PathOf($"model.{format}"));
        Assert.Equal(25, GlpkOn(format), 1e-6);
    }

    [Theory]
    [InlineData("lp", 1)]
    [InlineData("mps", -1)]
    public void GlpkSolvesAMaximisingModelThatNeedsALaterHorizon(string format, int sign)
    {
        using var model = HorizonTests.WithEarliness();
        model.Add(model.StartOf("a", 1) >= 30);
        model.Maximize(7 - model.Cost);
        model.ThenMinimize(model.Makespan);
        model.Export(PathOf($"model.{format}"));
        Assert.Equal(sign * -23, GlpkOn(format), 1e-6);
    }

    [Fact]
    public void GlpkFindsTheOptimumOfThePaintLine() => Assert.Equal(60, Glpk(ReadSample("paint-line"), "lp"), 0.01);

    [Theory]
    [InlineData("lp")]
    [InlineData("mps")]
    public void GlpkReadsAModelWithHostileIds(string format) =>
        Assert.InRange(
            Glpk(OutputTests.Hostile, format, "--relax"),
            1,
            FlowShop.Solve(OutputTests.Hostile).Objective.Value.ToDouble()
        );

    [Fact]
    public void ABrowserDrawsTheReportOfflineAndRunsNothingInIt()
    {
        var result = FlowShop.Solve(OutputTests.Hostile);
        HtmlReport.Write(OutputTests.Hostile, result, PathOf("report.html"));

        // Chromium refuses to start its sandbox as root.
        var page = Finish(
            Start(
                "chromium",
                [
                    "--headless",
                    .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
                    "--disable-gpu",
                    "--disable-background-networking",
                    "--allow-file-access-from-files",
                    $"--user-data-dir={PathOf("profile")}",
                    "--dump-dom",
                    new Uri(Save("probe.html", Probe)).AbsoluteUri,
                ]
            )
        );
        Assert.Contains(
            $">bars={result.Schedule.Entries.Count} scripts=0 hacked=false charts=2 hover=true requests=0<",
            page.Output
        );
    }

    [GeneratedRegex(@"^s (mip \d+ \d+ o|bas \d+ \d+ f f) (\S+)", RegexOptions.Multiline)]
    private static partial Regex Optimum();

    private double Glpk(Instance instance, string format, params string[] options)
    {
        Assert.Equal(
            0,
            Flowshop(["export", Save("shop.json", instance), "--output", $"model.{format}", .. options]).Code
        );
        return GlpkOn(format);
    }

    private double GlpkOn(string format)
    {
        var run = Finish(
            Start("glpsol", format == "lp" ? "--lp" : "--freemps", $"model.{format}", "--write", "solution.txt")
        );
        Assert.True(run.Code == 0, run.Output);
        return Numbers.ToDouble(Optimum().Match(File.ReadAllText(PathOf("solution.txt"))).Groups[2].Value);
    }
}
