using System.Globalization;
using System.Security;
using static FlowShopMip.Tests.Xlsx;

namespace FlowShopMip.Tests;

/// <summary>What a workbook's cells hold: text, formulas, errors and dates.</summary>
public class WorkbookCellTests : WithWorkbooks
{
    private const string Versatile = "Job|op1m1|op1m2|op2m1|op2m2\n";
    private static readonly ReadOptions Makespan = new() { Objective = Objective.Makespan };

    [Theory]
    [InlineData("<c t='s'><v>1</v></c>", "東京 1")]
    [InlineData(
        "<c t='inlineStr'><is><r><t>a</t></r><r><t> </t></r><r><t>b</t></r><rPh><t>x</t></rPh></is></c>",
        "a b"
    )]
    [InlineData("<c t='inlineStr'>\n <is>\n  <t>a&amp;b</t>\n </is>\n</c>", "a&b")]
    [InlineData("<c t='str'><f>X1</f><v>a_x001B_b_x005F_x0041_</v></c>", "a\u001bb_x0041_")]
    [InlineData("<c t='b'><v>1</v></c>", "TRUE")]
    public void TextIsReadHoweverItIsStored(string cell, string id)
    {
        var workbook = new Xlsx(Data("Job|p1|p2\n@|1|2").Replace("<c t='inlineStr'><is><t>@</t></is></c>", cell))
        {
            Strings = "<si/><si><r><rPr><b/></rPr><t>東京</t></r><r><t> 1</t></r><rPh><t>トウキョウ</t></rPh></si>",
        };
        Assert.Equal([id], Read(workbook).JobIds);
        Assert.Equal([id], Read(workbook with { IsStrict = true }).JobIds);
    }

    [Theory]
    [InlineData("a|1|=|3|4", "C2")]
    [InlineData("a|1|<c t='str'><f>B2</f></c>|3|4", "C2")]
    [InlineData(
        "a|1|<c><f t='shared' ref='C2:C3' si='0'>B2</f><v>1</v></c>|3|4\nb|1|<c><f t='shared' si='0'/></c>|3|4",
        "C3"
    )]
    [InlineData("a|<c><f t='array' ref='B2:C2'>X1:Y1</f><v>1</v></c>||3|4", "C2")]
    [InlineData("=|1|2|3|4", "A2")]
    [InlineData("a|1|2|3|4\nb|=|=|=|=", "B3")]
    public void AFormulaWithoutASavedValueIsRefused(string rows, string cell) =>
        AssertRefused(() => Read(new(Data(Versatile + rows)), Makespan), $"formula in {cell} has no saved value");

    [Fact]
    public void AnUnsavedFormulaThatMayBeAHeaderIsRefused()
    {
        AssertRefused(() => Read(new(Data("p1|p2|=\n1|2|3"))), "formula in C1");
        AssertRefused(() => Read(new(Data("Job|=|Second\na|1|2"))), "formula in B1");
        AssertRefused(
            () => Read(new(new Tab("New", Data("Job|=|=\na|1|2")), new Tab("Old", Data("p1|p2\n8|9")))),
            "sheet 'New'",
            "formula in B1",
            "--sheet"
        );
    }

    [Fact]
    public void AZeroThatStandsInForEveryResultIsNoSavedValue()
    {
        const string Recalculate = "<calcPr fullCalcOnLoad='1'/>";
        AssertRefused(() => Read(new(Data("p1|p2\n1|=0\n2|=0")) { Settings = Recalculate }), "formula in B2");
        AssertReads("p1,p2\n1,0\n2,5", new(Data("p1|p2\n1|=0\n2|=5")) { Settings = Recalculate });
        AssertReads("p1,p2\n1,0", new(Data("p1|p2\n1|=0")));
    }

    [Fact]
    public void FaultsOutsideTheFieldsDoNoHarm() =>
        AssertReads("p1,p2\n1,2", new(Data("Printed|=\np1|p2|Sum|Price\n1|2|=|<c t='e'><v>#N/A</v></c>")));

    [Fact]
    public void AFormulaThatGivesEmptyTextIsAnEmptyCell()
    {
        const string Nothing = "<c t='str'><f>\"\"</f><v></v></c>";
        AssertReads(
            "id,op1m1,op1m2,op2m1,op2m2\na,1,,3,4",
            new(Data($"{Versatile}a|1|{Nothing}|3|4\n{Nothing}|{Nothing}")),
            Makespan
        );
    }

    [Theory]
    [InlineData(Versatile + "a|1|@|3|4", "row 2, column C (op1m2)")]
    [InlineData(Versatile + "@|1|2|3|4", "row 2, column A (Job)")]
    [InlineData("Job|op1m1|@|op2m1|op2m2\na|1|2|3|4", "row 1, column C")]
    public void AnErrorIsRefused(string rows, string place) =>
        AssertRefused(
            () => Read(new(Data(rows.Replace("@", "<c t='e'><f>X1</f><v>#N/A</v></c>"))), Makespan),
            place,
            "the error '#N/A'"
        );

    [Fact]
    public void OnlyAFormulasResultIsRounded()
    {
        const string Spill = "<c><f t='array' ref='A4:B4'>X1:Y1</f><v>2</v></c>|0.33333333";
        AssertReads(
            "p1,p2\n1.1667,0.0001\n0.3,0\n2,0.3333",
            new(Data($"p1|p2\n=1.1666666666666667|=5E-5\n=0.30000000000000004|=1E-300\n{Spill}"))
        );
        Assert.Equal(
            [
                "Rounded the results of 3 formulas to four decimal places, "
                    + "first 1.16666666666667 to 1.1667 in row 2, column A (p1).",
            ],
            Notes.Where(note => !note.Contains("--zeros skip"))
        );
        AssertRefused(() => Read(new(Data("p1|p2\n=1.16666|1.16666"))), "row 2, column B", "more than four");
    }

    [Fact]
    public void DeterioratingJobsKeepEveryPlace()
    {
        AssertReads("p1,p2,rate\n1.123456,2,0.0000125", new(Data("p1|p2|rate\n=1.123456|2|=1.25E-5")));
        Assert.Empty(Notes);
    }

    [Fact]
    public void EveryBuiltInFormatOfADateOrTimeIsKnown()
    {
        (int First, int Last)[] dates = [(14, 22), (27, 36), (45, 47), (50, 58), (71, 81)];
        Assert.Equal(
            dates.SelectMany(run => Enumerable.Range(run.First, run.Last - run.First + 1)),
            Enumerable.Range(0, 90).Where(format => CellOf(Styled("46300", format)).Kind != CellKind.Number)
        );
        AssertRefused(() => Read(Styled("46300", 31)), "row 2, column B (p2)", "'2026-10-05 00:00' is a calendar date");
        Assert.Equal("J1:1,12", JobsOf(Read(Styled("0.5", 46), new() { Unit = TimeUnit.Hour })));
        AssertRefused(() => Read(Styled("-3", 14)), "row 2, column B (p2)", "date out of range");
    }

    [Theory]
    [InlineData(
        "Date",
        "dd.mm.yyyy",
        "[$-411]ggge\"年\"m\"月\"d\"日\"",
        "yyyy年m月d日",
        "[$-F800]dddd;@",
        "aaa",
        "mm:ss.00"
    )]
    [InlineData("Duration", "[h]:mm", "[Red][MM]:SS.0", "[s]")]
    [InlineData(
        "Number",
        "General",
        "0.0 \"days\"",
        "0\\h",
        "0.0 h",
        "[Magenta]General",
        "0.00E+00",
        "General\" h\"",
        "@"
    )]
    public void CustomFormatsAreToldApart(string kind, params string[] codes) =>
        Assert.All(codes, code => Assert.Equal(kind, $"{CellOf(Styled("46300.25", 164, code)).Kind}"));

    [Theory]
    [InlineData("0\" min\"", "min")]
    [InlineData("0.00\\ \\h;[Red]-0.00", "h")]
    [InlineData("General\" Std.\"", "Std.")]
    [InlineData("#,##0.00 [$€-407]", "€")]
    [InlineData("0.0%", "%")]
    [InlineData("_(* #,##0_);_(* \\(#,##0\\);_(* \"-\"_)", "")]
    [InlineData("0.00E+00", "")]
    public void AFormatsLabelIsKept(string code, string label) =>
        Assert.Equal(label, CellOf(Styled("2", 164, code)).Style.Label);

    [Theory]
    [InlineData(20, "0")]
    [InlineData(164, "hh:mm:ss")]
    [InlineData(164, "h:mm AM/PM")]
    public void AClockFormatHidesTheDaysOfALength(int format, string code) =>
        Assert.Equal(TimeSpan.FromHours(30), CellOf(Styled("1.25", format, code)).Length);

    [Theory]
    [InlineData("2026-10-05T06:30:00+09:00")]
    [InlineData("2026-10-05T06:30:00.000Z")]
    public void AZoneInAnIsoCellIsRefused(string moment) =>
        AssertRefused(
            () => Read(new(Data($"p1|p2|due\n1|2|<c t='d'><v>{moment}</v></c>")), With("starts-at 2026-10-05|unit h")),
            "row 2, column C",
            "has a time zone"
        );

    [Theory]
    [InlineData("46300.25", false, "2026-10-05 06:00")]
    [InlineData("44838.25", true, "2026-10-05 06:00")]
    [InlineData("46300.333333333328", false, "2026-10-05 08:00")]
    [InlineData("59", false, "1900-02-28")]
    public void ADateKeepsItsMoment(string days, bool isFrom1904, string moment) =>
        Assert.Equal(
            DateTime.Parse(moment, CultureInfo.InvariantCulture),
            CellOf(Styled(days, 22) with { Settings = $"<workbookPr date1904='{(isFrom1904 ? 1 : 0)}'/>" }).Moment
        );

    [Fact]
    public void IsoCellsAndDurationsKeepTheirValues()
    {
        Assert.Equal(new DateTime(2026, 10, 5), Iso("2026-10-05").Moment);
        Assert.Equal(new DateTime(2026, 10, 5, 6, 30, 0), Iso("2026-10-05T06:30:00").Moment);
        Assert.Equal(TimeSpan.FromMinutes(70), Iso("01:10:00").Length);
        Assert.Equal(TimeSpan.FromHours(30), Iso("PT30H").Length);
        Assert.Equal(TimeSpan.FromHours(30), CellOf(Styled("1.25", 46)).Length);
        Assert.Equal(TimeSpan.FromHours(6), CellOf(Styled("0.25", 20)).Length);

        Cell Iso(string text) => CellOf(new(Data($"p1|p2\n1|<c t='d'><v>{text}</v></c>")));
    }

    [Fact]
    public void TextThatXmlCannotHoldIsWrittenAndReadBack()
    {
        string[] texts =
        [
            "a\0b\u001b",
            "cr\r\nlf\t",
            "\ud800x\uffff\U0001F600",
            "_x0041_x0042_",
            "_x0041\u0001",
            " 007 ",
        ];
        var stream = new MemoryStream();
        WorkbookWriter.Write(stream, [new("Texts", ["p1", "p2"], texts.Select(text => new object[] { text, 1 }))]);
        var table = InputFile.Parse(
            Save("texts.xlsx", stream.ToArray()),
            1,
            file => Table.Find(file, new(9, "p1", "p2"))
        );
        Assert.Equal(texts.Select(text => new Cell(text)), table.Rows.Select(row => row[0]));
    }

    [Theory]
    [InlineData("<c t='s'><v>7</v></c>", "the text of B2 is missing")]
    [InlineData("<c r='A2'><v>2</v></c>", "A2 has two values")]
    [InlineData("<c r='XFE2'><v>2</v></c>", "'XFE2' is no cell")]
    [InlineData("<c><v>2</c>", "end tag")]
    public void ADamagedSheetIsRefused(string cell, string cause) =>
        AssertRefused(() => Read(new(Data($"p1|p2\n1|{cell}"))), "not a readable .xlsx workbook", cause);

    // The other lists of styles use the same names and numbers, and must not be taken for the cells' own.
    private static Xlsx Styled(string number, int format, string code = "0") =>
        new(Data($"p1|p2\n1|<c s='1'><v>{number}</v></c>"))
        {
            Styles =
                $"<numFmts><numFmt numFmtId='164' formatCode='{SecurityElement.Escape(code)}'/></numFmts>"
                + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
                + $"<cellXfs><xf/><xf numFmtId='{format}'><alignment/></xf></cellXfs>"
                + "<dxfs><dxf><numFmt numFmtId='164' formatCode='0'/></dxf></dxfs>",
        };

    private Cell CellOf(Xlsx workbook) =>
        InputFile.Parse(Save(workbook), 1, file => Table.Find(file, new(1, "p1", "p2"))).Rows[0][1];
}
