namespace FlowShopMip.Tests;

public class FileIdentityTests : InScratchFolder
{
    [Fact]
    public void AHardLinkIsTheSameFile()
    {
        var (file, link) = (Save("shop.json", "{}"), PathOf("other.json"));
        Assert.Equal(0, Finish(Start("ln", file, link)).Code);
        var outputs = new OutputGuard();
        outputs.Require(file);

        AssertRefused(() => new OutputGuard(file).Require(link), "other.json", "an input");
        AssertRefused(() => outputs.Require(link), "another output");
    }

    [Theory]
    [InlineData("Orders.xlsx", "orders.xlsx")]
    [InlineData("caf\u00E9.json", "cafe\u0301.json")]
    public void TheDiskSaysWhetherTwoSpellingsAreOneFile(string name, string other)
    {
        var outputs = new OutputGuard();
        outputs.Require(PathOf(name));
        var isRefusedAsOutput = Record.Exception(() => outputs.Require(PathOf(other))) is InputException;
        var inputs = new OutputGuard(Save(name, "jobs"));
        var isRefusedAsInput = Record.Exception(() => inputs.Require(PathOf(other))) is InputException;

        var isOneFile = File.Exists(PathOf(other));
        Assert.Equal((isOneFile, isOneFile), (isRefusedAsOutput, isRefusedAsInput));
        Assert.Single(Directory.GetFiles(Folder));
    }

    [Fact]
    public void FilesAlikeInAllButIdentityAreNotConfused()
    {
        var name = new string('n', 250) + ".json";
        var (input, output) = (Save($"a/{name}", "{}"), Save($"b/{name}", "{}"));
        File.SetLastWriteTimeUtc(output, File.GetLastWriteTimeUtc(input));

        Assert.Null(Record.Exception(() => new OutputGuard(input).Require(output)));
    }
}
