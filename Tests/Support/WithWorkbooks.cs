namespace FlowShopMip.Tests;

/// <summary>Reads workbooks, keeps their notes, and compares them with a clean CSV file.</summary>
public abstract class WithWorkbooks : InScratchFolder
{
    protected List<string> Notes { get; } = [];

    private protected string Save(Xlsx workbook) => Save("jobs.xlsx", workbook.ToBytes());

    private protected Instance Read(Xlsx workbook, ReadOptions options = null) =>
        InstanceFile.Read(Save(workbook), (options ?? new()) with { Warn = Notes.Add });

    private protected void AssertReads(string csv, Xlsx workbook, ReadOptions options = null) =>
        Assert.Equal(JsonOf(InstanceFile.Read(Save("clean.csv", csv), options)), JsonOf(Read(workbook, options)));
}
