namespace FlowShopMip.Tests;

/// <summary>Hybrid shops among the files of <see cref="BenchmarkFileTests"/>.</summary>
[Trait("Needs", "BenchmarkFiles")]
public class StageLayoutFileTests : ReadingTests
{
    private static readonly string Files = Environment.GetEnvironmentVariable("FLOWSHOP_BENCHMARK_FILES");

    [Theory]
    [InlineData("j*.txt", false)]
    [InlineData("pan-*.txt", true)]
    public void BothPublishedLayoutsAreToldByContent(string pattern, bool isByJob) =>
        Assert.All(
            Texts("public", pattern),
            text =>
            {
                var words = Array.ConvertAll(
                    text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries),
                    Numbers.ToInt
                );
                var (jobs, stages) = (words[0], words[1]);
                var shop = (HybridFlowShopInstance)Read(text, new() { Strict = true });
                int Time(int job, int stage) =>
                    words[2 + stages + (isByJob ? (job * stages) + stage : (stage * jobs) + job)];

                Assert.Equal(words[2..(2 + stages)], shop.Stages.Select(stage => stage.Machines.Count));
                Assert.Equal(
                    from job in Enumerable.Range(0, jobs)
                    from machine in Enumerable.Range(1, shop.MachineCount)
                    select (decimal)Time(job, shop.StageOf(machine) - 1),
                    shop.Jobs.SelectMany(job => job.P)
                );
            }
        );

    [Fact]
    public void EveryCaseFitsTheSchemaAndIsWrittenAsItIsRead() =>
        Assert.All(
            Texts("cases", "*.json"),
            text =>
            {
                var json = JsonOf(Read(text));
                Assert.True(Converting.FitsSchema(text));
                Assert.Equal(json, JsonOf(Read(json)));
            }
        );

    private static string[] Texts(string folder, string pattern)
    {
        var paths = Directory.GetFiles(Path.Combine(Files, folder, "stages"), pattern);
        Assert.NotEmpty(paths);
        return Array.ConvertAll(paths, File.ReadAllText);
    }
}
