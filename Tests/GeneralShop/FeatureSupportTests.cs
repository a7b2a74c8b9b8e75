using System.Text.Json.Nodes;
using FlowShopMip.Experiments;
using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

public class FeatureSupportTests
{
    [Theory]
    [InlineData(ProblemNames.FlowShop)]
    [InlineData(ProblemNames.HybridFlowShop)]
    public void TheDocsHaveTheTableThatMethodsShows(string name)
    {
        var problems = FlowShop.ListProblems().Where(problem => problem.Name == name);
        var shown = JsonNode.Parse(Text(problems.ToReport().WriteJson))["features"].AsArray();
        FeatureSupport[] parts = [.. FeatureSupport.Of(name)];
        var rows = parts
            .GroupBy(part => (part.Kind, part.Summary), part => part.Name)
            .Select(like =>
                $"| {string.Join(", ", like.Select(it => like.Key.Kind == "shortcut" ? it : $"`{it}`"))} | {like.Key.Kind} | {like.Key.Summary} |"
            );
        var page = File.ReadAllLines(Path.Combine(Root, "docs", $"{name}.md"));

        Assert.Equal(parts.Select(part => part.Name), shown.Select(part => (string)part["name"]));
        Assert.Equal(
            string.Join('\n', rows),
            string.Join(
                '\n',
                page.SkipWhile(line => line != "| Name | Kind | Supports |").Skip(2).TakeWhile(line => line != "")
            )
        );
        Assert.Contains(string.Join(", ", parts[0].Possible.Names()), string.Join(' ', page));
    }

    [Fact]
    public void AFeatureOutsideADeclarationIsRefusedByName()
    {
        var shop = new FlowShopInstance(Jobs("1,-,3 4,5,6"), [new() { Buffer = 0 }, new() { MinWait = 1 }, new()]).Shop;
        shop.Require(FeatureSets.Line, "It");
        AssertRefused(
            () => shop.Require(ShopFeatures.MinWaits, "strong-mip"),
            "strong-mip does not support skips or buffers"
        );
    }

    [Fact]
    public void EveryFeatureIsDrawnForThePropertyTests()
    {
        var lines = Drawn(0, 300).Select(drawn => drawn.Shop.Shop.Features).ToList();
        var hybrids = Hybrids.Drawn(0, 300).Select(drawn => drawn.Shop.Shop.Features).ToList();
        Assert.All(
            Enum.GetValues<ShopFeatures>(),
            feature =>
            {
                Assert.True(
                    !FeatureSets.Every.HasFlag(feature) || lines.Count(it => it.HasFlag(feature)) >= 20,
                    $"{feature}"
                );
                Assert.True(
                    !FeatureSets.EveryHybrid.HasFlag(feature) || hybrids.Count(it => it.HasFlag(feature)) >= 15,
                    $"hybrid {feature}"
                );
            }
        );
    }
}
