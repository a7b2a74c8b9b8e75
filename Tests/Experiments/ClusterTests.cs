using FlowShopMip.Experiments;

namespace FlowShopMip.Tests;

public class ClusterTests : InScratchFolder
{
    [Fact]
    public void ARunningShardCanBeMergedButNeitherJoinedNorReplaced()
    {
        var options = new StudyOptions { RowsPath = PathOf("rows.csv"), Methods = ["auto"] };
        Save("shops/a.json", JobCount("1,2"));
        var done = Assert.Single(Study.Run(PathOf("shops"), options));
        File.AppendAllText(options.RowsPath, "folder,b.js");
        using var running = HeldFile.Hold(options.RowsPath);

        var merged = Study.Merge([options.RowsPath], PathOf("all.csv"));

        Assert.Equal([done], merged.Rows);
        Assert.Contains("rows.csv: its study is still running", Assert.Single(merged.Notes));
        AssertRefused(() => Study.Run(PathOf("shops"), options), "a file of its own");
        AssertRefused(() => Study.Merge([PathOf("all.csv")], options.RowsPath), "cannot be written");
    }

    [Fact]
    public void AStudyTakesEveryKindOfWorkbook()
    {
        string[] names = ["a.ods", "b.XLS", "c.xlsx"];
        Array.ForEach([.. names, "d.pdf"], name => Save($"shops/{name}", ""));

        var study = Study.Prepare(StudySubject.Find(PathOf("shops")), new() { RowsPath = PathOf("rows.csv") });

        Assert.Equal(["rows.csv", .. names], study.Files.Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("SLURM_MEM_PER_CPU", "lee-kim", "lee-kim --memory-limit 3000")]
    [InlineData("SLURM_MEM_PER_NODE", "lee-kim", "lee-kim --memory-limit 1500")]
    [InlineData("SLURM_MEM_PER_CPU", "lee-kim --memory-limit=1GB", "lee-kim --memory-limit=1GB")]
    [InlineData("UNRELATED", "lee-kim", "lee-kim")]
    [Trait("Needs", "Programs")]
    public void TheBatchScriptAsksForMemoryAndKeepsTheSearchesWithinIt(string variable, string given, string passed)
    {
        Variables["FLOWSHOP"] = "echo";
        Variables["SLURM_ARRAY_TASK_ID"] = Variables["SLURM_ARRAY_TASK_MAX"] = Variables["SLURM_CPUS_PER_TASK"] = "2";
        Variables[variable] = "3000";

        var outcome = Finish(Start("bash", [Sample("study.sbatch"), .. given.Split(' ')]));

        Assert.Equal($"study {passed} --shard 2/2 --threads 2 --output rows-2.csv\n", outcome.Output);
        Assert.Contains("#SBATCH --mem-per-cpu=4G", File.ReadAllLines(Sample("study.sbatch")));
    }
}
