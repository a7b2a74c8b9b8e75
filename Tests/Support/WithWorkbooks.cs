namespace FlowShopMip.Tests;

/// <summary>Reads workbooks, keeps their notes, and compares them with a clean CSV file.</summary>
public abstract class WithWorkbooks : ReadingTests
{
    private protected string Save(Xlsx workbook) => Save("jobs.xlsx", workbook.ToBytes());

    private protected Instance Read(Xlsx workbook, ReadOptions options = null) => ReadFile(Save(workbook), options);

    private protected void AssertReads(string csv, Xlsx workbook, ReadOptions options = null) =>
        Assert.Equal(JsonOf(InstanceFile.Read(Save("clean.csv", csv), options)), JsonOf(Read(workbook, options)));
}
