using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace FlowShopMip.Tests;

/// <summary>These need Debian's python3-openpyxl and libreoffice-calc.</summary>
[Trait("Needs", "Programs")]
public class SpreadsheetProgramTests : InScratchFolder
{
    // The one that Debian's packages install for.
    private const string Python = "/usr/bin/python3";

    // openpyxl leaves the format's escapes to its caller. pandas opens files read-only.
    private const string Dump = """
        import json, sys, openpyxl
        from openpyxl.utils.escape import unescape
        book = openpyxl.load_workbook('result.xlsx', read_only=sys.argv[1] == 'read-only')
        assert not any(cell.data_type == 'f' for sheet in book for row in sheet.rows for cell in row)
        print(json.dumps({sheet.title: [[unescape(v) if isinstance(v, str) else v for v in row] for row in sheet.values]
                          for sheet in book}))
        """;

    private const string Plan = """
        import openpyxl
        book = openpyxl.Workbook()
        old, jobs = book.active, book.create_sheet('Jobs')
        old.append(['Job', 'p1', 'p2']); old.append(['z', 8, 9]); old.sheet_state = 'hidden'; book.active = 1
        for row in [['Plan'], ['Job', 'p1', 'p2'], ['a', '=70/60', 2], ['b', None, 4], ['c', 5, 6]]: jobs.append(row)
        jobs.merge_cells('A1:C1'); jobs.merge_cells('B3:B4'); jobs.row_dimensions[5].hidden = True
        book.save('plan.xlsx')
        """;

    [Theory]
    [InlineData("read-only")]
    [InlineData("whole")]
    public void OpenpyxlReadsAResultWithItsTextAndNumbers(string mode)
    {
        var result = WriteResult();
        var sheets = JsonNode.Parse(Run(Python, "-W", "error::UserWarning", "-c", Dump, mode));
        Assert.Equal(
            result.Schedule.Entries.Select(entry => (entry.Job, entry.End.ToDouble())),
            sheets["Schedule"].AsArray().Skip(1).Select(row => ((string)row[1], (double)row[5]))
        );
        Assert.Contains(sheets["Summary"].AsArray(), row => (string)row[0] == "note" && (string)row[1] == "=A note");
    }

    [Fact]
    public void LibreOfficeReadsAResultAndRunsNothingInIt()
    {
        var result = WriteResult();
        var cells = XDocument
            .Load(Convert("result.xlsx", "fods"))
            .Descendants()
            .Where(element => element.Name.LocalName == "table-cell")
            .ToArray();
        Assert.DoesNotContain(cells.Attributes(), attribute => attribute.Name.LocalName == "formula");
        Assert.Contains(
            cells.Attributes(),
            attribute => attribute.Name.LocalName == "value" && attribute.Value == result.Objective.ToString()
        );
        Assert.Equal(
            result.Schedule.Entries,
            ResultFile.ReadSchedule(Convert("result.xlsx", "xlsx"), OutputTests.Hostile).Entries
        );
    }

    [Fact]
    public void BothTakeAPlansDatesForDates()
    {
        const string FirstStart =
            "import openpyxl; print(repr(openpyxl.load_workbook('plan.xlsx')['1 Saw']['C2'].value))";
        var shop = InstanceFile.Read(Sample("week.xlsx"), new() { StartsAt = new(2026, 3, 2, 6, 0, 0) });
        ResultFile.Write(shop, FlowShop.Solve(shop), PathOf("plan.xlsx"));

        Assert.Equal("datetime.datetime(2026, 3, 2, 6, 0)", Run(Python, "-c", FirstStart).Trim());
        Assert.Contains("office:date-value=\"2026-03-02T06:00:00\"", File.ReadAllText(Convert("plan.xlsx", "fods")));
    }

    [Fact]
    public void AScriptsFormulasAreReadOnceLibreOfficeHasSavedThem()
    {
        Run(Python, "-c", Plan);
        AssertRefused(() => InstanceFile.Read(PathOf("plan.xlsx")), "formula in B3 has no saved value");
        Assert.Equal(
            JsonOf(InstanceFile.Read(Save("clean.csv", "id,p1,p2\na,1.1667,2\nb,1.1667,4"))),
            JsonOf(InstanceFile.Read(Convert("plan.xlsx", "xlsx"), new() { HiddenRows = HiddenRows.Skip }))
        );
    }

    private SolveResult WriteResult()
    {
        var result = FlowShop.Solve(OutputTests.Hostile) with { Notes = ["=A note"] };
        ResultFile.Write(result, PathOf("result.xlsx"));
        return result;
    }

    private string Convert(string name, string format)
    {
        var profile = $"-env:UserInstallation={new Uri(PathOf("profile")).AbsoluteUri}";
        Run("soffice", profile, "--headless", "--convert-to", format, "--outdir", "saved", name);
        return PathOf(Path.Combine("saved", Path.ChangeExtension(name, format)));
    }

    private string Run(string program, params string[] arguments)
    {
        var run = Finish(Start(program, arguments));
        Assert.True(run.Code == 0, run.Errors);
        return run.Output;
    }
}
