namespace FlowShopMip.Tests;

/// <summary>The benchmark layouts with counts of like machines. In these texts ¶ is a line break.</summary>
public class StageBenchmarkTests : ReadingTests
{
    private const string Square = "3¶3¶2 1 3¶11 12 13¶21 22 23¶31 32 33";

    [Fact]
    public void AFileThatHasLostAJobsLineIsWarnedOf()
    {
        const string Short = "4\n3\n3 3 2\n41 52 18\n63 24 90\n35 76 44\n";
        Assert.Equal(4, Read(Short).JobCount);
        Assert.Contains("a job's line is missing", Warnings.Single());
        Warnings.Clear();
        Read(Short, With("problem flow-shop"));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("\n", " ", "")]
    [InlineData("\r\n", "\t", "\t")]
    public void BothLayoutsGiveTheSameShopAtEverySize(string end, string gap, string trail)
    {
        var random = new SeededRandom(7);
        string Lines(IEnumerable<IEnumerable<int>> rows) =>
            string.Concat(rows.Select(row => string.Join(gap, row) + trail + end));
        foreach (var (jobs, stages) in Enumerable.Range(0, 36).Select(size => ((size / 6) + 1, (size % 6) + 1)))
        {
            var counts = Vectors.Of(stages, _ => (int)random.Between(1, 4));
            var times = Vectors.Of(jobs, _ => Vectors.Of(stages, _ => (int)random.Between(9, 99)));
            var byStage = Vectors.Of(stages, stage => times.Select(job => job[stage]));
            var expected = new HybridFlowShopInstance(
                [.. times.Select((job, index) => new ShopJob($"J{index + 1}", [.. job.Select(it => (decimal)it)]))],
                [.. counts.Select(count => ShopStage.Of(null, count))]
            );
            var options = With((jobs, stages) is (2, 2) ? "problem hybrid-flow-shop" : "");
            Assert.Equal(
                JsonOf(expected),
                JsonOf(
                    Read(
                        Lines(
                            [
                                [jobs, stages],
                                counts,
                                .. byStage,
                            ]
                        ),
                        options
                    )
                )
            );
            Assert.Empty(Warnings);
            Assert.Equal(
                JsonOf(expected),
                JsonOf(
                    Read(
                        Lines(
                            [
                                [jobs],
                                [stages],
                                counts,
                                .. times,
                            ]
                        )
                    )
                )
            );
            Assert.Equal(jobs == stages ? 1 : 0, Warnings.Count);
            Warnings.Clear();
        }
    }

    [Theory]
    [InlineData(Square, "", true, true)]
    [InlineData(Square, "problem hybrid-flow-shop", true, false)]
    [InlineData(Square, "problem flow-shop", false, false)]
    [InlineData(Square, "objective total-tardiness", false, false)]
    [InlineData("3¶3¶Machines¶2 1 3¶1 0 1¶2 2 2¶3 3 3", "", true, false)]
    [InlineData("3¶3¶Due dates¶2 1 3¶11 12 13¶21 22 23¶31 32 33", "", false, false)]
    [InlineData("3¶3¶20 40 60¶11 12 13¶21 22 23¶31 32 33", "problem hybrid-flow-shop", false, false)]
    [InlineData("3¶3¶2 1 3¶1 0 1¶2 2 2¶3 3 3", "", false, true)]
    [InlineData("3¶2¶4 5¶1 2¶3 4¶5 6", "", true, true)]
    [InlineData("3¶2¶4 5¶1 2¶3 4¶5 6", "problem hybrid-flow-shop", true, false)]
    [InlineData("2 2¶2 1¶5 6¶7 8", "", false, true)]
    [InlineData("2 2¶2 1¶5 6¶7 8", "layout rows", false, false)]
    public void ALineThatCouldBeCountsIsSettledOrWarnedOf(string text, string options, bool areCounts, bool isWarned)
    {
        var shop = Read(text.Replace('¶', '\n'), With(options));
        Assert.Equal((areCounts, isWarned), (shop.MachineCount > shop.StageCount, Warnings.Count > 0));
    }

    [Theory]
    [InlineData("4 3¶2 1 2¶1 2 3 4¶5 6 7 8", "line 4", "ends after 2 of the 3")]
    [InlineData("4 3¶2 1 2¶1 2 3 4¶5 6 7¶1 2 3 4", "line 4", "4 numbers, not 3")]
    [InlineData("4¶2¶2 1¶1 2¶3 4¶5¶7 8", "line 6", "2 numbers, not 1")]
    [InlineData("3¶2¶40 25¶10 20¶30 40¶50 60", "line 6", "changeover")]
    [InlineData("3 3¶40 25 9¶10 20 9¶30 40 9¶50 60 9", "line 5", "complete")]
    public void ABrokenFileIsRefusedAtItsLine(string text, string place, string cause) =>
        AssertRefused(() => Read(text.Replace('¶', '\n')), place, cause);

    [Fact]
    public void OptionsChangeItsStagesAndItsZerosStay()
    {
        const string Text = "3 2\n2 1\n1 0 3\n4 5 6";
        Assert.Equal("(|) () J1:1|1,4 J2:0|0,5 J3:3|3,6", StagesOf(Read(Text)));
        Assert.Equal(
            "() (|) J1:1,4|4 J2:-,5|5 J3:3,6|6",
            StagesOf(Read(Text, With("parallel 1:1|parallel 2:2|zeros skip")))
        );
        AssertRefused(() => Read(Text, With("problem flow-shop")), "'Stage 1' has 2 parallel machines");
    }
}
