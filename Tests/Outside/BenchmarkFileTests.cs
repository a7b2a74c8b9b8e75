using System.Text.RegularExpressions;

namespace FlowShopMip.Tests;

/// <summary>
/// Other people's files, which are not part of the project. FLOWSHOP_BENCHMARK_FILES names their folder.
/// </summary>
[Trait("Needs", "BenchmarkFiles")]
public class BenchmarkFileTests : InScratchFolder
{
    private static readonly string Files = Environment.GetEnvironmentVariable("FLOWSHOP_BENCHMARK_FILES");

    [Theory]
    [InlineData("SFJS1.fjs", 66, 127)]
    [InlineData("sfjs01.txt", 66, 127)]
    [InlineData("SFJS2.fjs", 107, 185)]
    [InlineData("SFJS3.fjs", 221, 554)]
    [InlineData("SFJS4.fjs", 355, 809)]
    [InlineData("SFJS5.fjs", 119, 270)]
    public void FattahisInstancesReachTheirOptima(string file, int makespan, int totalFlow)
    {
        var instance = Read($"fjs/{file}", new());
        foreach (var method in new[] { "auto", "paper-mip", "interval-cp" })
        {
            AssertProves((decimal)makespan, instance, new() { Method = method });
            AssertProves(
                (decimal)totalFlow / instance.JobCount,
                Read($"fjs/{file}", new() { Objective = Objective.MeanFlowTime }),
                new() { Method = method }
            );
        }
    }

    [Fact]
    public void ASixMachineJobShopIsRefused() => AssertRefused(() => Read("fjs/Mk01.fjs", new()), "6 machines");

    [Theory]
    [InlineData("taillard/tai20_5.txt", 20)]
    [InlineData("taillard/tai20_5_0.fsp", 20)]
    [InlineData("taillard/tai20_5_0.txt", 20)]
    [InlineData("taillard/tai50_5.txt", 50)]
    [InlineData("taillard/tai100_5_0.txt", 100)]
    [InlineData("vrf/VFR10_5_1_Gap.txt", 10)]
    [InlineData("vrf/VFR20_5_1_Gap.txt", 20)]
    public void FlowShopFilesSolveOnTwoOfTheirMachines(string file, int jobs)
    {
        var instance = Read(file, new() { Machines = (1, 2) });
        Assert.Equal(jobs, instance.JobCount);
        AssertProves(Solve(instance, "johnson").Objective.Value, instance, new() { Method = "strong-mip" });
    }

    [Fact]
    public void TaillardsLayoutsHoldTheSameInstance() =>
        Assert.Single(
            new[] { "tai20_5.txt", "tai20_5_0.fsp", "tai20_5_0.txt" }
                .Select(file => JsonOf(Read($"taillard/{file}", new() { Machines = (2, 5) })))
                .Distinct()
        );

    [Fact]
    public void EveryCaseIsProvedWithinItsKnownBracket() =>
        Assert.All(
            File.ReadLines(Path.Combine(Files, "cases", "known.csv")).Skip(1),
            line =>
            {
                var (file, lower, upper) = (
                    line.Split(',')[0],
                    Numbers.ToDouble(line.Split(',')[1]),
                    Numbers.ToDouble(line.Split(',')[2])
                );
                var result = FlowShop.Solve(InstanceFile.Read(Path.Combine(Files, "cases", file)));
                Assert.Equal(SolveStatus.Optimal, result.Status);
                Assert.InRange(result.Objective.Value.ToDouble(), lower * (1 - 1e-8), upper * (1 + 1e-8));
            }
        );

    [Fact]
    public void TaillardsFirstTenAndCarliersAreProvedAtTheirMakespans()
    {
        string[][] rows = [.. Rows("public/known.csv").Where(IsToBeProved)];
        Assert.Equal(18, rows.Length);
        Assert.All(rows, row => AssertProves(Numbers.ToDecimal(row[3]), Read(row[0], new()), new(), row[0]));
    }

    [Fact]
    public void NoOtherPublishedBracketIsContradicted() =>
        Assert.All(
            Rows("public/known.csv").Where(row => !IsToBeProved(row)),
            row =>
                AssertWithin(row[2..], Read(row[0], new() { Objective = Names.Parse<Objective>(row[1], "objective") }))
        );

    [Theory]
    [InlineData("auto")]
    [InlineData("search")]
    public void SmallGeneralShopsAreProvedAtTheirKnownValues(string method) =>
        Assert.All(
            Rows("cases/shop/known.csv").Where(IsSmall),
            row => Shops.AssertSettles(Optimum(row), Solve(Shop(row), method), row[0])
        );

    [Theory]
    [InlineData("auto", true)]
    [InlineData("search", true)]
    [InlineData("strong-mip", true)]
    [InlineData("strong-mip", false)]
    [InlineData("interval-cp", true)]
    [InlineData("interval-cp", false)]
    public void AwkwardLinesAreSettledAtTheirKnownValues(string method, bool isWarm) =>
        Assert.All(
            Rows("cases/line/known.csv").Where(row => row[0].StartsWith("awkward", StringComparison.Ordinal)),
            row =>
                Shops.AssertSettles(
                    Optimum(row),
                    FlowShop.Solve(Shop(row, "line"), new() { Method = method, WarmStart = isWarm }),
                    row[0]
                )
        );

    [Theory]
    [InlineData("auto", true)]
    [InlineData("auto", false)]
    [InlineData("search", true)]
    [InlineData("search", false)]
    [InlineData("strong-mip", true)]
    [InlineData("strong-mip", false)]
    [InlineData("interval-cp", true)]
    [InlineData("interval-cp", false)]
    public void AwkwardStagesAreSettledAtTheirKnownValues(string method, bool isWarm) =>
        Assert.All(
            Rows("cases/stages/known.csv").Where(row => row[0].StartsWith("awkward", StringComparison.Ordinal)),
            row =>
            {
                var (shop, options) = (
                    (HybridFlowShopInstance)Shop(row, "stages"),
                    new SolveOptions { Method = method, WarmStart = isWarm }
                );
                if (method == "search" && shop.Shop.Uses(ShopFeatures.MaxWaits))
                {
                    AssertRefused(() => FlowShop.Solve(shop, options), "max waits");
                    return;
                }

                Shops.AssertSettles(Optimum(row), FlowShop.Solve(shop, options), row[0]);
            }
        );

    // The upper values of Pan, Ruiz and Alfaro's files are left out, since some lie below bounds that the prices prove.
    [Fact]
    public void NoBracketOfAHybridShopIsContradicted() =>
        Assert.All(
            Rows("public/stages/known.csv"),
            row =>
                AssertWithin(
                    [row[2], row[0].StartsWith("pan", StringComparison.Ordinal) ? "1e9" : row[3]],
                    Read($"stages/{row[0]}", new())
                )
        );

    [Fact]
    public void NoLargerGeneralShopContradictsItsBracket() =>
        Assert.All(Rows("cases/shop/known.csv").Where(row => !IsSmall(row)), row => AssertWithin(row[1..], Shop(row)));

    [Fact]
    public void NoHardCaseContradictsItsBracket() =>
        Assert.All(
            Rows("cases/hard/known.csv"),
            row => AssertWithin(row[1..], InstanceFile.Read(Path.Combine(Files, "cases", "hard", row[0])), seconds: 1)
        );

    [Fact]
    public void EveryTableGivesItsOptimumOrItsRefusal() =>
        Assert.All(
            Rows("cases/tables/expected.csv"),
            row =>
            {
                var outcome = Flowshop(SolveCase("tables", row[1], row[2]));
                if (row[3].Split("refused: ") is ["", var word])
                {
                    Assert.Equal(2, outcome.Code);
                    Assert.Contains(word, outcome.Errors.Replace(row[1], ""));
                    return;
                }

                Assert.Equal(
                    ("optimal", Numbers.ToDecimal(row[3])),
                    ((string)outcome.Json["status"], (decimal)outcome.Json["objective"])
                );
                Assert.Empty(outcome.Json["warnings"]?.AsArray() ?? []);
                Assert.Subset(
                    outcome.Json["sequence"].AsArray().Select(id => (string)id).ToHashSet(),
                    row[4].Split(' ', StringSplitOptions.RemoveEmptyEntries).ToHashSet()
                );
            }
        );

    [Fact]
    public void EveryDoubtfulFileGivesItsOptimumOrAFairRefusalOrWarning() =>
        Assert.All(
            Rows("cases/doubts/expected.csv"),
            row =>
            {
                var (objective, mayRefuse, word) = (row[2], row[3] != "", row[4]);
                var outcome = Flowshop(SolveCase("doubts", row[0], row[1]));
                if (mayRefuse && outcome.Code == 2)
                {
                    Assert.Matches("--[a-z]|Write|Give", outcome.Errors);
                    return;
                }

                Assert.Equal("optimal", (string)outcome.Json["status"]);
                var warnings = (outcome.Json["warnings"]?.AsArray() ?? []).Select(warning => (string)warning);
                if (word == "" || !warnings.Any(warning => warning.Contains(word, StringComparison.Ordinal)))
                {
                    Assert.Equal(objective, Numbers.Show((decimal)outcome.Json["objective"]));
                    Assert.Empty(warnings);
                }
            }
        );

    private static string[] SolveCase(string folder, string file, string options) =>
        [
            "solve",
            Path.Combine(Files, "cases", folder, file),
            "--json",
            .. DelimitedText.Rows(options, " ").SelectMany(line => line.Cells).Select(cell => cell.Text),
        ];

    private static void AssertWithin(string[] bracket, Instance instance, double seconds = 0.15)
    {
        var result = FlowShop.Solve(instance, new() { TimeLimit = TimeSpan.FromSeconds(seconds) });
        Assert.Equal(result.Objective.Value, instance.Check(result.Schedule).Objective);
        Assert.InRange(result.Objective.Value.ToDouble(), Numbers.ToDouble(bracket[0]) * (1 - 1e-9), double.MaxValue);
        Assert.InRange(result.Bound.Value.ToDouble(), 0, Numbers.ToDouble(bracket[1]) * (1 + 1e-9));
    }

    private static bool IsToBeProved(string[] row) =>
        row[1] == "makespan" && Regex.IsMatch(row[0], "-all/ta0(0.|10)|/car");

    private static bool IsSmall(string[] row) => Regex.IsMatch(row[0], "^(awkward|mixed-n8|mixed-n12)-");

    private static IEnumerable<string[]> Rows(string file) =>
        DelimitedText
            .Rows(File.ReadAllText(Path.Combine(Files, file)), ",")
            .Skip(1)
            .Select(row => Array.ConvertAll(row.Cells, cell => cell.Text));

    private static Quantity? Optimum(string[] row) => row[1] == "" ? null : (Quantity?)Numbers.ToDecimal(row[1]);

    private static Instance Shop(string[] row, string folder = "shop") =>
        InstanceFile.Read(Path.Combine(Files, "cases", folder, row[0]));

    private static Instance Read(string file, ReadOptions options) =>
        InstanceFile.Read(Path.Combine(Files, "public", file), options);
}
