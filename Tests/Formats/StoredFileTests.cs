using System.Text.Json.Nodes;
using Json.Schema;

namespace FlowShopMip.Tests;

/// <summary>
/// The fixtures were written by a release. They must open whole in every later one, so they are never edited.
/// </summary>
public class StoredFileTests : InScratchFolder
{
    private static readonly string Fixtures = Path.Combine(Root, "Tests", "Fixtures", "v1");
    private static readonly JsonSchema Schema = JsonSchema.FromFile(Path.Combine(Root, "docs", "instance.schema.json"));

    [Theory]
    [InlineData("board-line")]
    [InlineData("print-shop")]
    [InlineData("two-cells")]
    [InlineData("machine-shop")]
    [InlineData("forge")]
    [InlineData("../v1-flow-shop/joinery")]
    [InlineData("../v1-calendar/week")]
    [InlineData("../v1-calendar/durations")]
    [InlineData("../v1-warnings/night")]
    [InlineData("../v1-line/glazing")]
    [InlineData("../v1-stages/dye-house")]
    public void InstancesAndResultsOpenWhole(string name)
    {
        var (instancePath, resultPath) = (
            Path.Combine(Fixtures, $"{name}.json"),
            Path.Combine(Fixtures, $"{name}.result.json")
        );
        var (instance, result) = (InstanceFile.Read(instancePath), ResultFile.Read(resultPath));
        AssertKeepsEveryField(instancePath, JsonOf(instance));
        AssertKeepsEveryField(resultPath, Text(ResultJson.Of(result).Write));
        Assert.Equal(result.Objective, instance.Check(result.Schedule).Objective);
        AssertProves(result.Objective.Value, instance, new());
    }

    [Theory]
    [InlineData("print-shop", "csv")]
    [InlineData("print-shop", "xlsx")]
    [InlineData("../v1-flow-shop/joinery", "csv")]
    [InlineData("../v1-flow-shop/joinery", "xlsx")]
    [InlineData("../v1-calendar/week", "csv")]
    [InlineData("../v1-calendar/week", "xlsx")]
    [InlineData("../v1-warnings/night", "xlsx")]
    [InlineData("../v1-line/glazing", "csv")]
    [InlineData("../v1-line/glazing", "xlsx")]
    [InlineData("../v1-stages/dye-house", "csv")]
    [InlineData("../v1-stages/dye-house", "xlsx")]
    public void TablesOfSchedulesOpenWhole(string name, string extension) =>
        Assert.Equal(
            ResultFile.Read(Path.Combine(Fixtures, $"{name}.result.json")).Schedule.Entries,
            ResultFile
                .ReadSchedule(
                    Path.Combine(Fixtures, $"{name}.result.{extension}"),
                    InstanceFile.Read(Path.Combine(Fixtures, $"{name}.json"))
                )
                .Entries
        );

    [Fact]
    public void StudyRowsOpenWhole()
    {
        Experiments.RowFile.Merge([Path.Combine(Fixtures, "rows.csv")], PathOf("rows.csv"));
        Assert.Equal(
            File.ReadAllLines(Path.Combine(Fixtures, "rows.csv")).Order(),
            File.ReadAllLines(PathOf("rows.csv")).Order()
        );
    }

    [Fact]
    public void ASeedStillGivesTheSameFiles() =>
        Assert.All(
            ProblemNames.All.Except([ProblemNames.FlowShop, ProblemNames.HybridFlowShop]),
            problem =>
            {
                var made = Flowshop("generate", problem, "--jobs", "6", "--seed", "1", "--output", ".").Output.Trim();
                Assert.Equal(
                    File.ReadAllText(Path.Combine(Fixtures, "generated", made)),
                    File.ReadAllText(PathOf(made))
                );
            }
        );

    [Fact]
    public void TheSchemaAcceptsEverySampleAndCase() =>
        Assert.All(
            Directory
                .GetFiles(Sample(""), "*.json")
                .Concat(Directory.GetFiles(Path.Combine(Root, "Tests", "Cases"), "*.json"))
                .Concat(
                    new[]
                    {
                        "flow-shop/joinery",
                        "calendar/week",
                        "calendar/durations",
                        "line/glazing",
                        "stages/dye-house",
                    }.Select(name => Path.Combine(Fixtures, $"../v1-{name}.json"))
                ),
            path => Assert.True(Schema.Evaluate(JsonNode.Parse(File.ReadAllText(path))).IsValid)
        );

    [Theory]
    [InlineData("{\"jobs\": [{\"p1\": -1, \"p2\": 2}]}")]
    [InlineData("""{"jobs": [{"p": []}]}""")]
    [InlineData("""{"jobs": [{"p": [null]}]}""")]
    [InlineData("""{"jobs": [{"p": [1, 2], "maxWait": 3}]}""")]
    [InlineData("""{"machines": [{"buffer": 0.5}], "jobs": [{"p": [1]}]}""")]
    [InlineData("""{"jobs": [{"p": [1], "weight": -1}]}""")]
    [InlineData("""{"machines": [{"resume": "no"}], "jobs": [{"p": [1]}]}""")]
    [InlineData("""{"machines": [{"maintenance": {"duration": 1}}], "jobs": [{"p": [1]}]}""")]
    [InlineData("""{"machines": [{"downtime": [{"start": 1, "end": 2, "every": 0}]}], "jobs": [{"p": [1]}]}""")]
    [InlineData("{\"objective\": \"makespan\", \"jobs\": [{\"op1m1\": 1, \"op2m1\": null}]}")]
    public void TheSchemaRejectsWhatTheReaderRejects(string json)
    {
        Assert.False(Schema.Evaluate(JsonNode.Parse(json)).IsValid);
        Assert.Throws<InputException>(() => InstanceFile.Read(Save("bad.json", json)));
    }

    private static void AssertKeepsEveryField(string path, string rewritten) =>
        Assert.All(
            JsonNode.Parse(File.ReadAllText(path)).AsObject(),
            field => Assert.True(JsonNode.DeepEquals(field.Value, JsonNode.Parse(rewritten)[field.Key]), field.Key)
        );
}
