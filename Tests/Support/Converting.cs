using System.Text.Json.Nodes;
using Json.Schema;

namespace FlowShopMip.Tests;

/// <summary>What must hold between a shop and the JSON that it is converted to.</summary>
internal static class Converting
{
    private static readonly JsonSchema Schema = JsonSchema.FromFile(Path.Combine(Root, "docs", "instance.schema.json"));

    public static bool FitsSchema(string json) => Schema.Evaluate(JsonNode.Parse(json)).IsValid;

    public static void AssertSolvesAlike(Instance original, string path)
    {
        var copy = InstanceFile.Read(path);

        Assert.True(FitsSchema(File.ReadAllText(path)));
        Assert.Equal(Text(original.ToReport().WriteText), Text(copy.ToReport().WriteText));
        Assert.Equal(File.ReadAllText(path), Text(copy.ToReport().WriteJson));
        Assert.Equal(Outcome(original), Outcome(copy));
    }

    /// <summary>A result's fields, without those that tell of the run and of the reading.</summary>
    public static string Essence(JsonNode result) =>
        string.Join(
            '\n',
            result
                .AsObject()
                .Where(field => field.Key is not ("seconds" or "history" or "nodes" or "notes" or "warnings"))
                .Select(field => $"{field.Key}: {field.Value?.ToJsonString()}")
        );

    private static string Outcome(Instance instance) =>
        Essence(JsonNode.Parse(Text(FlowShop.Solve(instance, new() { Threads = 1 }).ToReport(instance).WriteJson)));
}
