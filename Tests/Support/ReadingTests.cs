namespace FlowShopMip.Tests;

/// <summary>Reads text from a file whose name tells nothing, and keeps the notes.</summary>
public abstract class ReadingTests : InScratchFolder
{
    protected List<string> Notes { get; } = [];

    protected Instance Read(string text, ReadOptions options = null) =>
        InstanceFile.Read(Save("input", text), (options ?? new()) with { Warn = Notes.Add });

    /// <summary>The text must give this instance, and no note.</summary>
    protected void AssertReads(Instance expected, string text, ReadOptions options = null)
    {
        Assert.Equal(JsonOf(expected), JsonOf(Read(text, options)));
        Assert.Empty(Notes);
    }
}
