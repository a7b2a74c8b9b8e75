namespace FlowShopMip.Tests;

public class WorkbookLimitTests : InScratchFolder
{
    [Theory]
    [InlineData("x", 40_000)]
    [InlineData("\U0001F600", 20_000)]
    [InlineData("\u0001", 5000)]
    public void ATextTooLongForACellIsKeptWholeOnASheetOfItsOwn(string letter, int count)
    {
        var start = string.Concat(Enumerable.Repeat(letter, count));
        var shop = new FlowShopInstance([new(start + "a", [1, 5]), new(start + "b", [4, 1])]);
        var result = FlowShop.Solve(shop) with { Notes = ["Of " + start] };

        var sheets = Written(shop, result);

        Assert.InRange(
            sheets.Values.SelectMany(rows => rows).SelectMany(row => row).Max(cell => cell.Length),
            1,
            32_767
        );
        var texts = sheets["Long texts"].Skip(1).GroupBy(row => row[0], row => CellText.Unescape(row[2])).ToArray();
        Assert.Equal([.. shop.JobIds, .. result.Notes], texts.Select(parts => string.Concat(parts)));
        Assert.EndsWith($"(text {texts[0].Key} on the sheet 'Long texts')", sheets["Schedule"][1][1]);
        Assert.Equal(result.Schedule.Entries, ResultFile.ReadSchedule(PathOf("plan.xlsx"), shop).Entries);
    }

    [Fact]
    public void ATextThatJustFitsStaysInItsCell()
    {
        var shop = new FlowShopInstance([new(new('x', 32_767), [1])]);

        var sheets = Written(shop, FlowShop.Solve(shop));

        Assert.Equal(shop.JobIds[0], sheets["Schedule"][1][1]);
        Assert.DoesNotContain("Long texts", sheets.Keys);
    }

    [Theory]
    [InlineData("_x0041_", "1 _x005F_x0041_")]
    [InlineData("_x0041__x0042__x0043_", "1 _x005F_x0041__x005F_x0042__x0")]
    [InlineData("<R&D> \"a\"", "1 <R&D> \"a\"")]
    [InlineData("a/b[c]'", "1 a-b-c-")]
    public void ASheetIsNamedWithTheFormatsEscapes(string machine, string stored)
    {
        var shop = new FlowShopInstance([new("a", [1])], [new(machine)]);
        Assert.Equal(stored, Written(shop, FlowShop.Solve(shop)).Keys.Last());
    }

    private OrderedDictionary<string, string[][]> Written(Instance instance, SolveResult result)
    {
        ResultFile.Write(instance, result, PathOf("plan.xlsx"));
        return WrittenWorkbook.Sheets(PathOf("plan.xlsx"));
    }
}
