namespace FlowShopMip.Tests;

public class ExportTests : InScratchFolder
{
    [Theory]
    [InlineData("job-count-maintenance")]
    [InlineData("flexible-maintenance")]
    [InlineData("versatile-machines, mean flow time")]
    [InlineData("deteriorating-jobs")]
    public void TheHeaderNamesDominanceCutsUnlessTheyAreLeftOut(string problem)
    {
        var instance = Generated(problem, 8, 0, ("max-time", 20));
        string Exported(bool keepsAll) =>
            Text(writer => FlowShop.Export(instance, writer, new() { DominanceCuts = !keepsAll }));
        Assert.Matches(@"\\ This model holds dominance cuts: .*\n.*--no-dominance", Exported(keepsAll: false));
        Assert.DoesNotContain("dominance", Exported(keepsAll: true));
    }

    [Theory]
    [InlineData("model.lp")]
    [InlineData("model.mps")]
    public void ALaterObjectiveIsAVariableThatTheHeaderNames(string name)
    {
        using var model = HorizonTests.WithEarliness();
        model.ThenMaximize(model.PositionOf("a"));
        model.Export(PathOf(name));
        var lines = File.ReadAllLines(PathOf(name)).ToLookup(line => line[0] is '*' or '\\');
        Assert.Contains(
            lines[true],
            line => line.EndsWith("maximise the variable objective_2.", StringComparison.Ordinal)
        );
        Assert.Contains(lines[false], line => line.Contains("objective_2") && line.Contains("x_j1_k2"));
    }

    [Fact]
    public void WithoutThemEveryJobHasEveryPosition()
    {
        var path = Save("shop.json", JobCount("1,9 6,5 9,2"));
        Assert.Equal(0, Flowshop("export", path, "--output", "cut.lp").Code);
        Assert.Equal(0, Flowshop("export", path, "--output", "whole.lp", "--no-dominance").Code);
        Assert.DoesNotContain("x_j1_k3", File.ReadAllText(PathOf("cut.lp")));
        Assert.Contains("x_j1_k3", File.ReadAllText(PathOf("whole.lp")));
    }
}
