namespace FlowShopMip.Tests;

public class StageReadingTests : InScratchFolder
{
    [Fact]
    public void TheWorkbookGivesADatedPlanInOneCommandAndTheSameOnceConverted()
    {
        string[] shop =
        [
            Sample("boards.xlsx"),
            "--stage=Place=Line A,Line B",
            "--parallel=Test:3",
            "--changeover=Place:1",
            "--starts-at=2026-03-02T06:00",
            "--open=Mon-Fri 06:00-18:00",
            "--strict",
        ];
        var direct = Flowshop(["solve", .. shop, "--threads=1", "--json"]).Json;
        Assert.Equal(0, Flowshop(["convert", .. shop, "--output", PathOf("shop.json")]).Code);

        Assert.Equal(("hybrid-flow-shop", "optimal"), ((string)direct["problem"], (string)direct["status"]));
        Assert.Equal(7, direct["schedule"].AsArray().Max(entry => (int)entry["machine"]));
        Assert.Equal(
            Converting.Essence(direct),
            Converting.Essence(Flowshop("solve", PathOf("shop.json"), "--threads=1", "--json").Json)
        );
    }

    [Theory]
    [InlineData("--stage=Place", "is not of the form NAME=A,B")]
    [InlineData("--parallel=Test", "is not of the form STAGE:COUNT")]
    [InlineData("--parallel=Test:0", "give 1 or more")]
    [InlineData("--parallel=Test:2 --parallel=Test:3", "Test is named twice")]
    [InlineData("--blocking", "--blocking")]
    [InlineData("--problem=flow-shop", "'Place' has 2 parallel machines")]
    public void BadOptionsAreRefusedByName(string options, string cause)
    {
        var outcome = Flowshop(["convert", Sample("circuit-boards.json"), .. options.Split(' ')]);
        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Errors);
    }
}
