namespace FlowShopMip.Tests;

/// <summary>This needs Debian's python3-openpyxl and libreoffice-calc.</summary>
[Trait("Needs", "Programs")]
public class OtherWorkbookFormatTests : InScratchFolder
{
    private const string Workbook = """
        import datetime as d, openpyxl
        from openpyxl.comments import Comment
        from openpyxl.styles import Font
        book = openpyxl.Workbook()
        old, jobs = book.active, book.create_sheet('Aufträge')
        old.append(['Job', 'p1']); old.sheet_state = 'hidden'; book.active = 1
        jobs.append(['Plan'])
        jobs.append(['two  spaces', 'two\nlines', '=1/0', '=IF(1>2,1,"")', '="a"&"b"', '=70/60', -2.5, 1e-7])
        formats = [(46300, 'dd.mm.yyyy'), (46300.25, 'yyyy-mm-dd hh:mm'), (1.25, '[h]:mm'), (1.25, 'h:mm'),
                   (0.003125, 'mm:ss'), (5, '0" min"'), (0.5, '0%'), (7, '0.00 [$€-407];-0.00 [$€-407]')]
        for column, (value, code) in enumerate(formats, 1): jobs.cell(3, column, value).number_format = code
        for row in range(600): jobs.append([f'заказ {row} ' * 3 if row % 3 else f'order {row} ' * 3, 4, 4, row / 4])
        jobs['A5'].font = Font(strike=True); jobs['A6'].comment = Comment('a remark', 'planner')
        jobs.merge_cells('A1:C1'); jobs.merge_cells('B7:B8')
        jobs.row_dimensions[9].hidden = True; jobs.column_dimensions['C'].hidden = True
        book.save('plan.xlsx')
        """;

    [Fact]
    public void OneWorkbookHasTheSameCellsInEveryFormat()
    {
        Assert.Equal(0, Finish(Start("/usr/bin/python3", "-c", Workbook)).Code);

        var expected = CellsOf("xlsx");

        Assert.True(expected.Count > 2400);
        Assert.Equal(expected, CellsOf("ods"));
        Assert.Equal(expected, CellsOf("xls"));
    }

    private static IEnumerable<string> Describe(SheetTab tab, Sheet sheet) =>
        sheet
            .Rows.SelectMany(row =>
                row.Filled.Select(it =>
                    $"{row.RangeAt(it.Column)} {row.IsHidden} {it.Cell.Kind} {it.Cell.Text} {it.Cell.Style} "
                    + $"{it.Cell.IsFormula}"
                )
            )
            .Prepend($"{tab.Name} {tab.IsHidden} {string.Join(' ', sheet.HiddenColumns)}");

    private List<string> CellsOf(string format)
    {
        var profile = $"-env:UserInstallation={new Uri(PathOf("profile")).AbsoluteUri}";
        Finish(Start("soffice", profile, "--headless", "--convert-to", format, "--outdir", "saved", "plan.xlsx"));
        return InputFile.Parse(
            PathOf($"saved/plan.{format}"),
            InputFile.InstanceMegabytes,
            file =>
                Formats.Workbook.Read(
                    file,
                    book => book.Tabs.SelectMany(tab => Describe(tab, book.ReadSheet(tab))).ToList()
                )
        );
    }
}
