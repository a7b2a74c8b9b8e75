namespace FlowShopMip.Tests;

public class ReadmeTests : InScratchFolder
{
    private static readonly string Readme = File.ReadAllText(Path.Combine(Root, "README.md"));

    [Fact]
    public void TheLibraryExampleIsThisCodeAndGivesWhatItSays()
    {
        var shop = new FlowShopInstance(
            [new("gear", [72, 59, 40]), new("shaft", [81, 48, 35]) { Release = 30 }],
            [new("Saw") { Maintenance = new StopsByWork(WorkLimit: 120, Duration: 15) }, new("Lathe"), new("Oven")]
        );
        var result = FlowShop.Solve(shop);
        Assert.Equal(
            "Optimal 251: gear, shaft",
            $"{result.Status} {result.Objective}: {string.Join(", ", result.Sequence!)}"
        );

        var source = File.ReadAllText(Path.Combine(Root, "Tests", "Cli", "ReadmeTests.cs"));
        var example = Readme
            .Split("```csharp")[1]
            .Split("```")[0]
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Assert.All(example[2..^1], line => Assert.Contains(line, source));
        Assert.EndsWith("// Optimal 251: gear, shaft", example[^1]);
    }

    [Fact]
    public void TheShownOutputIsTheCommandsOwn()
    {
        Variables["COLUMNS"] = "100";
        var lines = Flowshop("solve", Sample("paint-line.json")).Output.Split('\n');
        Assert.All(
            lines.Where(line => !line.StartsWith("Time", StringComparison.Ordinal)),
            line => Assert.Contains(line, Readme)
        );
    }

    [Fact]
    [Trait("Needs", "Minutes")]
    public void EveryExampleInTheHelpThatUsesASampleRuns()
    {
        Directory
            .GetFiles(Sample(""))
            .ToList()
            .ForEach(file => Save($"samples/{Path.GetFileName(file)}", File.ReadAllBytes(file)));
        string[] examples =
        [
            .. new[] { "solve", "bound", "compare", "check", "export", "generate", "methods" }.SelectMany(command =>
                Flowshop(command, "--help")
                    .Output.Split("Examples:\n")[1]
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            ),
        ];
        Assert.InRange(examples.Length, 14, 30);
        Assert.All(examples, example => Assert.Equal(0, Flowshop(example.Trim().Split(' ')[1..]).Code));
    }

    [Fact]
    public void EveryLinkInTheDocsLeadsToAFile() =>
        Assert.All(
            Directory.GetFiles(Path.Combine(Root, "docs"), "*.md").Append(Path.Combine(Root, "README.md")),
            page =>
                Assert.All(
                    File.ReadAllText(page).Split("](").Skip(1).Select(rest => rest.Split(')', '#')[0]),
                    link => Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(page), link)), link)
                )
        );
}
