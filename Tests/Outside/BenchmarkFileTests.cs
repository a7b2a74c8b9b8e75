namespace FlowShopMip.Tests;

/// <summary>
/// Other people's files, which are not part of the project. FLOWSHOP_BENCHMARK_FILES names their folder.
/// </summary>
[Trait("Needs", "BenchmarkFiles")]
public class BenchmarkFileTests
{
    private static readonly string Folder = Environment.GetEnvironmentVariable("FLOWSHOP_BENCHMARK_FILES");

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
            File.ReadLines(Path.Combine(Folder, "cases", "known.csv")).Skip(1),
            line =>
            {
                var (file, lower, upper) = (
                    line.Split(',')[0],
                    Numbers.ToDouble(line.Split(',')[1]),
                    Numbers.ToDouble(line.Split(',')[2])
                );
                var result = FlowShop.Solve(InstanceFile.Read(Path.Combine(Folder, "cases", file)));
                Assert.Equal(SolveStatus.Optimal, result.Status);
                Assert.InRange(result.Objective.Value.ToDouble(), lower * (1 - 1e-8), upper * (1 + 1e-8));
            }
        );

    private static Instance Read(string file, ReadOptions options) =>
        InstanceFile.Read(Path.Combine(Folder, "public", file), options);
}
