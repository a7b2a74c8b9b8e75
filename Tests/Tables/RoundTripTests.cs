namespace FlowShopMip.Tests;

/// <summary>Every layout in every separator, with encodings, decimal marks and spellings of dates at random.</summary>
public class RoundTripTests : ReadingTests
{
    [Fact]
    public void AWrittenShopIsReadBack() => AssertReadBack(0, 360, hasSkips: false);

    [Fact]
    public void AWrittenShopWithSkipsIsReadBack() => AssertReadBack(0, 180, hasSkips: true);

    [Fact]
    public void AMutatedTableGivesAShopOrACleanError() => AssertClean(0, 360);

    [Fact]
    [Trait("Needs", "Minutes")]
    public void ManyMoreTablesAreReadBackOrCleanlyRefused()
    {
        AssertReadBack(360, 10_000, hasSkips: false);
        AssertReadBack(180, 10_000, hasSkips: true);
        AssertClean(360, 10_000);
    }

    private void AssertReadBack(int first, int count, bool hasSkips)
    {
        var (refused, faults) = (0, new List<string>());
        foreach (var seed in Enumerable.Range(first, count))
        {
            var table = new WrittenTable(seed, hasSkips);
            string read = null;
            var error = Record.Exception(() => read = JobsOf(ReadFile(Save("input", table.Bytes), table.Options)));

            // Without a header, a first row or column can happen to look like counts or ids.
            var isInDoubt =
                table.Layout >= WrittenTable.Form.Bare
                && error is InputException
                && error.Message.Contains("could be", StringComparison.Ordinal);

            // An empty cell can leave open what a row is, and then a dash or a header settles it.
            isInDoubt |=
                hasSkips
                && error is InputException
                && (error.Message.Contains(" - ", StringComparison.Ordinal) || table.Layout >= WrittenTable.Form.Bare);
            refused += isInDoubt ? 1 : 0;
            faults.AddRange(
                isInDoubt || read == JobsOf(table.Shop) ? [] : [$"seed {seed}: {error?.Message ?? read}\n{table.Text}"]
            );
        }

        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n{string.Join("\n\n", faults.Take(25))}");
        Assert.InRange(refused, 0, hasSkips ? count / 25 : count / 200);
        Assert.All(
            Warnings,
            warning =>
                Assert.Matches(hasSkips ? "shape alone|only empty cell|no job|no machine" : "shape alone", warning)
        );
    }

    private void AssertClean(int first, int count)
    {
        var refused = 0;
        foreach (var seed in Enumerable.Range(first, count))
        {
            var (table, random) = (new WrittenTable(seed, hasSkips: seed % 5 == 0), new SeededRandom(seed));
            var path = Save(
                "input",
                table.Bytes is [(byte)'P', (byte)'K', ..]
                    ? new Xlsx(Xlsx.Data(Mutations.OfCells(table.Text, random))).ToBytes()
                    : Mutations.OfBytes(table.Bytes, random)
            );
            var options = table.Options with
            {
                Problem = null,
                Layout = random.Below(6) is < 3 and var layout && seed % 4 == 0 ? (JobLayout)layout : null,
            };

            var error = Record.Exception(() => ReadFile(path, options));

            Assert.True(error is null or InputException, $"seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, count / 10, count - (count / 10));
    }
}
