using System.Text;
using OpenMcdf;

namespace FlowShopMip.Tests;

/// <summary>Old workbooks, built from their records so that a test can store cells as any program does.</summary>
public class XlsTests : ReadingTests
{
    private static readonly byte[] Calculated = Record(0x1C1, 0x1C1, 0, 1, 0);
    private static readonly byte[] Header = [.. Text(0, 0, "Job"), .. Text(0, 1, "p1"), .. Text(0, 2, "p2")];

    // Style 1 is a day, style 2 a length, and style 3 is struck through and shows minutes.
    private static readonly byte[] Styles =
    [
        .. Enumerable.Range(0, 5).SelectMany(font => Record(0x31, 200, font == 4 ? 8 : 0)),
        .. Record(0x41E, 164, 7, (byte)0, "0\" min\""u8.ToArray()),
        .. Record(0xE0, 0, 0),
        .. Record(0xE0, 0, 14),
        .. Record(0xE0, 0, 46),
        .. Record(0xE0, 5, 164),
    ];

    [Fact]
    public void EveryWayToStoreACellIsRead()
    {
        // The second text goes on in a further record, with wide letters.
        byte[] strings =
        [
            .. Record(0xFC, 2, 0, 2, 0, 1, (byte)8, 1, (byte)'a', 0, 0, 4, (byte)0, "re"u8.ToArray()),
            .. Record(0x3C, (byte)1, Encoding.Unicode.GetBytes("йк")),
        ];
        byte[] sheet =
        [
            .. Header,
            .. Record(0xFD, 1, 0, 0, 0, 0),
            .. Record(0xBD, 1, 1, 0, (7 << 2) | 2, 0, 0, (125 << 2) | 3, 0, 2),
            .. Record(0xFD, 2, 0, 0, 1, 0),
            .. Record(0x27E, 2, 1, 0, 0, 0x4004),
            .. Record(0x06, 2, 2, 0, 70 / 60.0, 0),
            .. Record(0x06, 3, 0, 0, 0, 0, 0, 0xFFFF, 0),
            .. Record(0x207, 1, (byte)0, (byte)'c'),
            .. Number(3, 1, 4),
            .. Record(0x809, 0x600, 0x20),
            .. Number(1, 1, 99),
            .. Record(0x0A),
            .. Record(0xE5, 1, 3, 3, 1, 2),
        ];

        Assert.Equal("a:7,1.25 reйк:2.5,1.1667 c:4,4", JobsOf(ReadFile(Book([.. Calculated, .. strings], sheet))));
    }

    [Theory]
    [InlineData(0, "2026-10-05")]
    [InlineData(1, "2030-10-06")]
    public void FormatsAndFontsAreKept(int isFrom1904, string day)
    {
        var path = Book(
            [.. Record(0x22, isFrom1904), .. Styles],
            [.. Number(0, 0, 46_300, 1), .. Number(0, 1, 1.25, 2), .. Number(0, 2, 5, 3)]
        );

        var row = InputFile.Parse(path, 1, file => Workbook.Read(file, book => book.ReadSheet(book.Tabs[0]).Rows[0]));

        Assert.Equal(
            (ShopCalendar.ParseMoment(day), TimeSpan.FromHours(30), "min", true),
            (row[0].Moment.Value, row[1].Length.Value, row[2].Style.Label, row[2].Style.IsStruck)
        );
    }

    [Fact]
    public void HiddenRowsAndColumnsAreTold()
    {
        var path = Book(
            Calculated,
            [
                .. Record(0x7D, 2, 2, 900, 0, 1),
                .. Record(0x208, 2, 0, 3, 255, 0, 0, 0x20),
                .. Header,
                .. Job(1),
                .. Job(2),
            ]
        );

        Assert.Equal("job1:1,5", JobsOf(ReadFile(path, new() { HiddenRows = HiddenRows.Skip })));
        Assert.Contains("count as any other: C (p2)", string.Join(' ', Notes));
    }

    [Fact]
    public void AnErrorOrAnUnsavedFormulaIsNoEmptyCell()
    {
        byte[] WithDue(byte[] cell) => [.. Header, .. Text(0, 3, "due"), .. Job(1), .. cell];
        var emptyResult = WithDue(Record(0x06, 1, 3, 0, 3, 0, 0, 0xFFFF, 0));

        AssertRefused(() => ReadFile(Book(Calculated, WithDue(Record(0x205, 1, 3, 0, 0x12A)))), "column D", "#N/A");
        AssertRefused(() => ReadFile(Book(Calculated, WithDue(Record(0x06, 1, 3, 0, 2, 7, 0, 0xFFFF, 0)))), "#DIV/0!");
        AssertRefused(
            () => ReadFile(Book(Calculated, WithDue(Record(0x06, 1, 3, 0, 0.0, 2)))),
            "D2 has no saved value"
        );
        AssertRefused(() => ReadFile(Book([], emptyResult)), "D2 has no saved value");
        Assert.Equal("job1:1,5", JobsOf(ReadFile(Book(Calculated, emptyResult))));
    }

    [Fact]
    public void ALoneSheetOfExcel5IsReadInItsCodePage()
    {
        byte[] Label(int row, int column, params byte[] text) => Record(0x204, row, column, 0, text.Length, text);
        byte[] records =
        [
            .. Record(0x809, 0x500, 0x10),
            .. Record(0x42, 1251),
            .. Label(0, 0, [.. "Job"u8]),
            .. Label(0, 1, [.. "p1"u8]),
            .. Label(0, 2, [.. "p2"u8]),
            .. Label(1, 0, 0xFF),
            .. Number(1, 1, 3),
            .. Number(1, 2, 4),
            .. Record(0x0A),
        ];

        Assert.Equal("я:3,4", JobsOf(ReadFile(Save("input", records))));
    }

    [Fact]
    public void WhatCannotBeReadIsRefusedWithItsCause()
    {
        AssertRefused(() => ReadFile(Book(Record(0x2F, 1), Header)), "password");
        AssertRefused(() => ReadFile(Save("input", Compound("EncryptedPackage", [1]))), "password");
        AssertRefused(() => ReadFile(Save("input", Compound("WordDocument", [1]))), "holds no workbook");
        AssertRefused(() => ReadFile(Save("input", Record(0x409, 0, 0x10, 0))), "older than Excel 5");
        AssertRefused(() => ReadFile(Save("input", Compound("Workbook", Records([], Header)[..^6]))), "cut short");
        AssertRefused(() => Read("<html><table><tr><td>p1</td></tr></table></html>"), "HTML", "save it as .xlsx");
    }

    [Fact]
    public void ADamagedFileIsReadOrRefused()
    {
        var whole = Compound("Workbook", Records([.. Calculated, .. Styles], [.. Header, .. Job(1), .. Job(2)]));
        var (random, refused) = (new SeededRandom(1), 0);
        for (var trial = 0; trial < 1500; trial++)
        {
            var bytes = whole[..(trial % 10 == 0 ? 5 + random.Below(whole.Length - 5) : whole.Length)];
            bytes[4 + random.Below(bytes.Length - 4)] = (byte)(trial % 2 == 0 ? random.Below(4) : random.Below(256));

            var fault = Xunit.Record.Exception(() => ReadFile(Save("input", bytes)));

            Assert.True(fault is null or InputException, $"{trial}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 1499);
    }

    // A whole number takes two bytes.
    private static byte[] Record(int kind, params object[] fields)
    {
        byte[] content =
        [
            .. fields.SelectMany(field =>
                field switch
                {
                    int word => BitConverter.GetBytes((ushort)word),
                    double number => BitConverter.GetBytes(number),
                    byte one => [one],
                    _ => (byte[])field,
                }
            ),
        ];
        return [.. BitConverter.GetBytes(kind | (content.Length << 16)), .. content];
    }

    private static byte[] Text(int row, int column, string text) =>
        Record(0x204, row, column, 0, text.Length, (byte)0, Encoding.Latin1.GetBytes(text));

    private static byte[] Number(int row, int column, double number, int style = 0) =>
        Record(0x203, row, column, style, number);

    private static byte[] Job(int row) => [.. Text(row, 0, $"job{row}"), .. Number(row, 1, row), .. Number(row, 2, 5)];

    private static byte[] Records(byte[] shared, byte[] sheet)
    {
        byte[] Before(int start) =>
            [
                .. Record(0x809, 0x600, 5),
                .. shared,
                .. Record(0x85, start, 0, 0, (byte)4, (byte)0, "Jobs"u8.ToArray()),
                .. Record(0x0A),
            ];
        return [.. Before(Before(0).Length), .. Record(0x809, 0x600, 0x10), .. sheet, .. Record(0x0A)];
    }

    private static byte[] Compound(string name, byte[] content)
    {
        var bytes = new MemoryStream();
        using (var root = RootStorage.Create(bytes, flags: StorageModeFlags.LeaveOpen))
        {
            using var stream = root.CreateStream(name);
            stream.Write(content);
        }

        return bytes.ToArray();
    }

    private string Book(byte[] shared, byte[] sheet) => Save("input", Compound("Workbook", Records(shared, sheet)));
}
