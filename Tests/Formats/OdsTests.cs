using System.IO.Compression;
using System.Text;

namespace FlowShopMip.Tests;

/// <summary>OpenDocument sheets, built from XML so that a test can store cells as any program does.</summary>
public class OdsTests : ReadingTests
{
    private const string Header = "Job|p1|p2";

    private const string Styles = """
        <n:time-style s:name="long" n:truncate-on-overflow="false"><n:hours/><n:text>:</n:text><n:minutes/></n:time-style>
        <n:time-style s:name="short"><n:minutes/><n:text>:</n:text><n:seconds/></n:time-style>
        <n:date-style s:name="day"><n:day/><n:text>.</n:text><n:month/><n:year/></n:date-style>
        <n:date-style s:name="moment"><n:day/><n:month/><n:year/><n:hours/><n:minutes/></n:date-style>
        <n:number-style s:name="plus"><n:number/><n:text> min</n:text></n:number-style>
        <n:number-style s:name="signed"><n:text>-</n:text><n:number/><s:map s:apply-style-name="plus"/></n:number-style>
        <s:style s:name="long" s:family="table-cell" s:data-style-name="long"/>
        <s:style s:name="short" s:family="table-cell" s:data-style-name="short"/>
        <s:style s:name="day" s:family="table-cell" s:data-style-name="day"/>
        <s:style s:name="moment" s:family="table-cell" s:data-style-name="moment"/>
        <s:style s:name="min" s:family="table-cell" s:data-style-name="signed"/>
        <s:style s:name="struck" s:family="table-cell" s:parent-style-name="min">
          <s:text-properties s:text-line-through-style="solid"/></s:style>
        <s:style s:name="loop" s:family="table-cell" s:parent-style-name="loop"/>
        <s:style s:name="hidden" s:family="table"><s:table-properties t:display="false"/></s:style>
        """;

    [Fact]
    public void RunsGroupsAndMergesAreSpeltOut()
    {
        var rows =
            $"<t:table-header-rows>{Row(Header)}</t:table-header-rows><t:table-row-group>"
            + Row("a|<t:table-cell t:number-columns-repeated='2' o:value-type='float' o:value='3'/>")
            + "<t:table-row t:number-rows-repeated='3'><t:table-cell t:number-columns-repeated='16384'/></t:table-row>"
            + Row("b|<t:table-cell t:number-rows-spanned='2' o:value-type='float' o:value='1.5'/>|2")
            + Row("c|<t:covered-table-cell o:value-type='float' o:value='99'/>|4")
            + "</t:table-row-group><t:table-row t:number-rows-repeated='9999999999'><t:table-cell/></t:table-row>";

        Assert.Equal("a:3,3 b:1.5,2 c:1.5,4", JobsOf(ReadFile(Book(Sheet(rows)))));
        Assert.Equal(
            "J1:1,2 J2:1,2",
            JobsOf(ReadFile(Book(Sheet(Row("p1|p2") + Row("1|2", "t:number-rows-repeated='2'")))))
        );
    }

    [Fact]
    public void WhatIsHiddenIsTreatedAsInAnyWorkbook()
    {
        var path = Book(
            Sheet(Row(Header) + Row("z|8|9"), "t:name='Old' t:style-name='hidden'")
                + Sheet(
                    "<t:table-column t:number-columns-repeated='2'/><t:table-column t:visibility='collapse'/>"
                        + Row(Header)
                        + Row("a|1|2")
                        + Row("b|3|4", "t:visibility='filter'")
                )
        );

        Assert.Equal("a:1,2 b:3,4", JobsOf(ReadFile(path)));
        Assert.All(
            ["Passed over as hidden: 'Old'", "1 hidden row (row 3)", "count as any other: C (p2)"],
            (string note) => Assert.Contains(note, string.Join(' ', Notes))
        );
        Assert.Equal("a:1,2", JobsOf(ReadFile(path, new() { HiddenRows = HiddenRows.Skip })));
        Assert.Equal("z:8,9", JobsOf(ReadFile(path, new() { Sheet = "Old" })));
    }

    [Theory]
    [InlineData("o:value-type='time' o:time-value='PT30H10M' t:style-name='long'", "", "Duration 1.06:10:00")]
    [InlineData("o:value-type='time' o:time-value='PT1H10M'", "", "Duration 01:10:00")]
    [InlineData("o:value-type='time' o:time-value='PT4M30S' t:style-name='short'", "", "Duration 00:04:30 mm:ss")]
    [InlineData(
        "o:value-type='date' o:date-value='2026-03-04T00:00:00' t:style-name='day'",
        "",
        "Date 2026-03-04 00:00"
    )]
    [InlineData(
        "o:value-type='date' o:date-value='2026-03-04' t:style-name='moment'",
        "",
        "Date 2026-03-04 00:00 timed"
    )]
    [InlineData("o:value-type='date' o:date-value='2026-03-04T06:30:00'", "", "Date 2026-03-04 06:30 timed")]
    [InlineData("o:value-type='date' o:date-value='2026-03-04T06:30:00Z'", "", "Text 2026-03-04T06:30:00Z")]
    [InlineData("o:value-type='float' o:value='5' t:style-name='struck'", "<x:p>5 min</x:p>", "Number 5 min struck")]
    [InlineData("o:value-type='float' o:value='5' t:style-name='loop'", "", "Number 5")]
    [InlineData("o:value-type='boolean' o:boolean-value='true'", "<x:p>WAHR</x:p>", "Text TRUE")]
    [InlineData("t:formula='=A1'", "", "Unsaved =")]
    [InlineData("t:formula='=A1'", "<x:p/>", "Text")]
    [InlineData("t:formula='=A1' o:value-type='float' o:value='0'", "<x:p>#DIV/0!</x:p>", "Error #DIV/0!")]
    [InlineData("o:value-type='string' o:string-value='' s:value-type='error'", "<x:p>#N/A</x:p>", "Error #N/A")]
    [InlineData(
        "o:value-type='string'",
        "<o:annotation><x:p>no</x:p></o:annotation><x:p>a<x:s x:c='2'/><x:span>b</x:span> <x:a>c</x:a></x:p><x:p>d</x:p>",
        "Text a  b c\nd"
    )]
    public void ACellKeepsItsValueAndWhatItShows(string attributes, string content, string expected)
    {
        var cell = FirstRow(Row($"a|<t:table-cell {attributes}>{content}</t:table-cell>"))[1];

        string[] parts =
        [
            $"{cell.Kind}",
            cell.Text,
            cell.Style.Label,
            cell.Style.StartsAtMinutes ? "mm:ss" : "",
            cell is { Kind: CellKind.Date, ShowsTime: true } ? "timed" : "",
            cell.Style.IsStruck ? "struck" : "",
        ];
        Assert.Equal(expected, string.Join(' ', parts.Where(part => part != "")));
    }

    [Fact]
    public void ACellWithoutAStyleHasItsColumns()
    {
        var row = FirstRow(
            "<t:table-column/><t:table-column t:default-cell-style-name='min'/>"
                + Row("<t:table-cell t:number-columns-repeated='3' o:value-type='float' o:value='3'/>")
        );

        Assert.Equal(["", "min", ""], row.Cells.Select(cell => cell.Style.Label));
    }

    [Fact]
    public void BadFilesAreRefusedWithTheirCause()
    {
        const string Wide = "<t:table-cell t:number-columns-repeated='16000' o:value-type='float' o:value='1'/>";

        AssertRefused(() => ReadFile(Book(Sheet(Row(Wide, "t:number-rows-repeated='1000000'")))), "repeated", "64 MB");
        AssertRefused(() => ReadFile(Book(Sheet(Row($"{Wide}|{Wide}")))), ".ods workbook", "outside the sheet");
        AssertRefused(() => ReadFile(Book(Sheet(Row(Header, "t:number-rows-repeated='-1'")))), "repeated -1 times");
        AssertRefused(() => ReadFile(Book("<t:table>")), "not a readable .ods workbook");
        AssertRefused(() => ReadFile(Book("")), "no sheets");
        AssertRefused(() => ReadFile(Book("<", "<!DOCTYPE m><m><encryption-data/></m>")), "password");
    }

    private static string Sheet(string rows, string attributes = "t:name='Jobs'") =>
        $"<t:table {attributes}>{rows}</t:table>";

    // Cells end at bars. One is XML, a number or text.
    private static string Row(string cells, string attributes = "") =>
        $"<t:table-row {attributes}>{string.Concat(cells.Split('|').Select(CellXml))}</t:table-row>";

    private static string CellXml(string cell) =>
        cell[0] == '<' ? cell
        : char.IsDigit(cell[0]) ? $"<t:table-cell o:value-type='float' o:value='{cell}'/>"
        : $"<t:table-cell o:value-type='string'><x:p>{cell}</x:p></t:table-cell>";

    private Row FirstRow(string rows) =>
        InputFile.Parse(
            Book(Sheet(rows)),
            1,
            file => Workbook.Read(file, book => book.ReadSheet(book.Tabs[0]).Rows[0])
        );

    private string Book(string sheets, string manifest = "<m/>")
    {
        var spaces = string.Concat(
            "o:office t:table x:text s:style n:datastyle"
                .Split(' ')
                .Select(space => $" xmlns:{space[0]}='urn:oasis:names:tc:opendocument:xmlns{space[1..]}:1.0'")
        );
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string path, string text)
            {
                using var part = archive.CreateEntry(path).Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }

            Add("META-INF/manifest.xml", manifest);
            Add("styles.xml", $"<o:document-styles{spaces}><o:styles>{Styles}</o:styles></o:document-styles>");
            Add(
                "content.xml",
                $"<o:document-content{spaces}><o:body><o:spreadsheet>{sheets}</o:spreadsheet></o:body></o:document-content>"
            );
        }

        return Save("input", bytes.ToArray());
    }
}
