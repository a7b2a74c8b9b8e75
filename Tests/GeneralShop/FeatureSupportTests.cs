using System.Text.Json.Nodes;
using FlowShopMip.Experiments;
using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

public class FeatureSupportTests
{
    [Fact]
    public void TheDocsHaveTheTableThatMethodsShows()
    {
        var problems = FlowShop.ListProblems().Where(problem => problem.Name == ProblemNames.FlowShop);
        var shown = JsonNode.Parse(Text(problems.ToReport().WriteJson))["features"].AsArray();
        var rows = FeatureSupport
            .All.GroupBy(part => (part.Kind, part.Summary), part => part.Name)
            .Select(like =>
                $"| {string.Join(", ", like.Select(name => like.Key.Kind == "shortcut" ? name : $"`{name}`"))} | {like.Key.Kind} | {like.Key.Summary} |"
            );
        var page = File.ReadAllLines(Path.Combine(Root, "docs", "flow-shop.md"));

        Assert.Equal(FeatureSupport.All.Select(part => part.Name), shown.Select(part => (string)part["name"]));
        Assert.Equal(
            string.Join('\n', rows),
            string.Join(
                '\n',
                page.SkipWhile(line => line != "| Name | Kind | Supports |").Skip(2).TakeWhile(line => line != "")
            )
        );
        Assert.Contains(string.Join(", ", FeatureSets.Every.Names()), string.Join(' ', page));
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
        var used = Drawn(0, 300).Select(drawn => drawn.Shop.Shop.Features).ToList();
        Assert.All(
            Enum.GetValues<ShopFeatures>(),
            feature => Assert.True(used.Count(features => features.HasFlag(feature)) >= 20, $"{feature}")
        );
    }
}
