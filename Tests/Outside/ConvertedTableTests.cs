using System.Text.RegularExpressions;

namespace FlowShopMip.Tests;

/// <summary>
/// Tables that are not part of the project, each with its options in an expected.csv. FLOWSHOP_BENCHMARK_FILES names
/// the folder that holds cases/tables and cases/doubts.
/// </summary>
[Trait("Needs", "BenchmarkFiles")]
public class ConvertedTableTests : InScratchFolder
{
    private static readonly string Files = Environment.GetEnvironmentVariable("FLOWSHOP_BENCHMARK_FILES");

    [Theory]
    [InlineData("tables")]
    [InlineData("doubts")]
    public void EveryTableThatIsReadSolvesAlikeOnceConverted(string folder)
    {
        var path = Path.Combine(Files, "cases", folder);
        var rows = DelimitedText.Grid(File.ReadAllText(Path.Combine(path, "expected.csv")), ",", 1000).Rows;
        string CellOf(Row row, string header) => row[Array.FindIndex(rows[0].Cells, cell => cell.Text == header)].Text;
        var read = 0;

        Assert.All(
            rows.Skip(1),
            row =>
            {
                string[] shop = [Path.Combine(path, CellOf(row, "file")), .. Words(CellOf(row, "options"))];
                var converted = Flowshop(["convert", .. shop, "--output", "shop.json"]);
                var direct = Flowshop(["solve", .. shop, "--threads", "1", "--json"]);
                Assert.True((converted.Code == 2) == (direct.Code == 2), $"{shop[0]}: {converted.Errors}");
                if (converted.Code != 2)
                {
                    read++;
                    var stored = Flowshop("solve", "shop.json", "--threads", "1", "--json");
                    Assert.Equal(Converting.Essence(direct.Json), Converting.Essence(stored.Json));
                    Assert.Equal(Overview(converted), Overview(Flowshop("convert", "shop.json")));
                }
            }
        );
        Assert.InRange(read, rows.Count / 3, rows.Count);
    }

    private static IEnumerable<string> Words(string options) =>
        Regex.Matches(options, "\"[^\"]*\"|[^ ]+").Select(word => word.Value.Trim('"'));

    // A warning is about the table, and need not come again for the JSON.
    private static string Overview(Outcome run) =>
        Regex.Replace(run.Output, "^WARNING .*\n", "", RegexOptions.Multiline);
}
