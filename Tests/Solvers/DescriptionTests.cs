namespace FlowShopMip.Tests;

public class DescriptionTests
{
    private static readonly Instance Shop = ReadSample("wang-cheng-h1");

    [Fact]
    public void EveryProblemIsListed() =>
        Assert.Equal(
            ProblemNames.All.Order(),
            FlowShop.ListProblems().Select(problem => problem.Name).Distinct().Order()
        );

    [Fact]
    public void TheListedBoundsAreThoseThatAreComputed()
    {
        var report = FlowShop.Bound(Shop);
        Assert.Equal(FlowShop.Describe(Shop).BoundNames, report.Bounds.Select(bound => bound.Name));
        Assert.False(report.IsInfeasible);
        Assert.True(FlowShop.Bound(Flexible("9,1,5", limit: 5, stop: 1)).IsInfeasible);
    }

    [Fact]
    public void AMethodIsExportedOnlyIfItSaysItCanBe()
    {
        var methods = FlowShop.Methods(Shop).ToLookup(method => method.CanExport, method => method.Name);
        Assert.Contains("strong-mip", methods[true]);
        Assert.All(methods[true], name => Assert.Contains("Minimize", Export(new() { Method = name })));
        Assert.All(methods[false], name => AssertRefused(() => Export(new() { Method = name }), "no linear model"));
    }

    [Fact]
    public void ARelaxationHasNoIntegers()
    {
        var options = new ExportOptions { Format = ModelFormat.Mps };
        var noIntegers = "'INTORG'\n.*'INTEND'";
        Assert.DoesNotMatch(noIntegers, Export(options));
        Assert.Matches(noIntegers, Export(options with { Relax = true }));
    }

    private static string Export(ExportOptions options) => Text(writer => FlowShop.Export(Shop, writer, options));
}
