namespace FlowShopMip.Tests;

/// <summary>The hybrid shop's models on the files of <see cref="BenchmarkFileTests"/>.</summary>
[Trait("Needs", "BenchmarkFiles")]
public class StageModelFileTests
{
    private static readonly string Files = Environment.GetEnvironmentVariable("FLOWSHOP_BENCHMARK_FILES");

    [Theory]
    [InlineData("j10c10c1", 114)]
    [InlineData("j10c5d5", 66)]
    [InlineData("j15c10b1", 222)]
    [InlineData("j15c5c5", 74)]
    public void TheIntervalModelProvesCarlierAndNeronsShops(string name, int makespan) =>
        Shops.AssertSettles(
            (decimal)makespan,
            Solve(InstanceFile.Read(Path.Combine(Files, "public", "stages", $"{name}.txt")), "interval-cp"),
            name
        );
}
