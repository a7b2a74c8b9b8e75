namespace FlowShopMip.Tests;

public class TutorialTests : InScratchFolder
{
    private static readonly string Page = File.ReadAllText(Path.Combine(Root, "docs", "library.md"));

    [Fact]
    public void TheLessonsAreTheSamplesCode()
    {
        var source = Lines(
            string.Concat(
                Directory
                    .GetDirectories(Sample(""))
                    .SelectMany(folder => Directory.GetFiles(folder, "*.cs"))
                    .Select(File.ReadAllText)
            )
        );
        var lessons = Page[
            Page.IndexOf("## A new constraint", StringComparison.Ordinal)..Page.IndexOf(
                "## What each command",
                StringComparison.Ordinal
            )
        ];
        Assert.Equal(4, Blocks(lessons, "csharp").Length);
        Assert.All(Blocks(lessons, "csharp").SelectMany(Lines), line => Assert.Contains(line, source));
    }

    [Fact]
    public void TheShownOutputIsTheSamplesOwn()
    {
        string[] programs = ["CustomConstraint", "Tutorial"];
        var output = programs.Select(name =>
            Finish(Start("dotnet", Path.Combine(ProgramFolder, $"FlowShopMip.{name}.dll"))).Output
        );
        Assert.Equal(Blocks(Page, "text").SelectMany(Lines), output.SelectMany(Lines));
    }

    private static string[] Blocks(string page, string language) =>
        [.. page.Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0])];

    private static string[] Lines(string text) =>
        text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
