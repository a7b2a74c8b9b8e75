using System.IO.Compression;
using System.Xml.Linq;

namespace FlowShopMip.Tests;

public class OutputTests : InScratchFolder
{
    internal static readonly string[] HostileIds =
    [
        "<script>document.title='hacked'</script>",
        "=1+1",
        "[red]x",
        "say \"hi\", it's",
        "two\nlines",
        "\u001b[31mred",
        "@SUM(A1)",
        "-2",
        "'=quoted",
        " padded ",
        "a;=cmd",
        "_x0041_",
        "007",
        "日本\U0001F600",
        "\u202Eevil",
        "]]>&amp;",
        "cr\rlf\r\n",
    ];

    public static TheoryData<string> Problems => Labels();

    internal static FlexibleMaintenanceInstance Hostile =>
        new(
            [.. HostileIds.Select(id => new FlexibleJob(id, 3, 4, 30))],
            20,
            2,
            "</title><script>document.title='hacked'</script>"
        );

    [Theory]
    [MemberData(nameof(Problems))]
    public void EveryFormatOfResultChecksAtItsOwnValue(string problem) =>
        Assert.All(Awkward(problem, 15, 5, 3), drawn => AssertReadsBack(drawn.Instance));

    [Fact]
    public void ExtremeTimesSurviveEveryFormat()
    {
        AssertReadsBack(JobCount("9999999999.9999,0.0001 80000000000.0001,3.5"));
        AssertReadsBack(JobCount("1.234,5.678"));
        AssertReadsBack(Generated("deteriorating-jobs", 300, 0));
    }

    [Fact]
    public void HostileIdsSurviveEveryFormat() => AssertReadsBack(Hostile);

    [Fact]
    public void NoCellStartsAFormula()
    {
        var result = FlowShop.Solve(Hostile);
        ResultFile.Write(result, PathOf("result.csv"));
        ResultFile.Write(result, PathOf("result.xlsx"));
        var cells = DelimitedText
            .Rows(File.ReadAllText(PathOf("result.csv")), ",")
            .SelectMany(row => row.Cells)
            .Select(cell => cell.Text)
            .ToArray();
        Assert.Contains("'=1+1", cells);
        Assert.DoesNotContain(cells, cell => cell is ['=' or '+' or '-' or '@', ..]);
        using var workbook = ZipFile.OpenRead(PathOf("result.xlsx"));
        Assert.DoesNotContain(
            XDocument.Load(workbook.GetEntry("xl/worksheets/sheet1.xml").Open()).Descendants(),
            element => element.Name.LocalName == "f"
        );
    }

    [Fact]
    public void HostileIdsStayTextInPicturesModelsAndTheTerminal()
    {
        var path = Save("hostile.json", Hostile);
        var outcome = Flowshop("solve", path, "--gantt", "chart.svg", "--report", "report.html");
        Assert.Contains("[red]x", outcome.Output);
        Assert.Contains("\\u001b[31mred", outcome.Output);
        Assert.DoesNotContain(
            outcome.Output + Flowshop("check", path, "--sequence", "x").Output,
            letter => letter is '\u001b' or '\r' or '\u202E'
        );

        var chart = XDocument.Load(PathOf("chart.svg")).Descendants().ToArray();
        Assert.Contains(
            chart,
            element =>
                element.Name.LocalName == "title" && element.Value.StartsWith(HostileIds[0], StringComparison.Ordinal)
        );
        Assert.DoesNotContain(chart, element => element.Name.LocalName == "script");
        Assert.DoesNotContain("<script", File.ReadAllText(PathOf("report.html")));

        Flowshop("export", path, "--output", "model.lp");
        Assert.All(
            File.ReadLines(PathOf("model.lp")).TakeWhile(line => line != "Minimize"),
            line => Assert.Matches(@"^\\ [ -~]*$", line)
        );
    }

    [Theory]
    [InlineData("print-shop", "url(#setup) url(#downtime) stroke-dasharray interrupted")]
    [InlineData("machine-shop", "url(#maintenance) late")]
    public void TheChartMarksEachKindWithoutColour(string sample, string marks)
    {
        var instance = ReadSample(sample);
        var schedule = FlowShop.Solve(instance).Schedule;
        var svg = Text(writer => GanttChart.Write(instance, schedule, writer));
        Assert.All(marks.Split(' '), mark => Assert.Contains(mark, svg));
        Assert.Equal(
            schedule.Entries.Count,
            XDocument.Parse(svg).Descendants().Count(element => (string)element.Attribute("class") == "bar")
        );
    }

    [Fact]
    public void TheTextChartIsToScaleAndFitsTheWidth()
    {
        var instance = Flexible("5,5,10 5,5,10", 5, 5);
        string[] lines =
        [
            .. new TextGantt(instance, instance.ScheduleInOrder(["J1", "J2"]), 23).Lines.Select(line =>
                string.Concat(line.Select(cell => cell.Letter))
            ),
        ];
        Assert.Equal(["M1 |J1==#####|J2==     ", "M2      |J1==     |J2!!"], lines[..2]);
        Assert.All(lines, line => Assert.InRange(line.Length, 1, 23));
    }

    [Fact]
    public void AFailedWriteLeavesTheOldFileAndNoLitter()
    {
        var path = Save("result.json", "old");
        AssertRefused(
            () =>
                OutputFile.WriteText(
                    path,
                    writer =>
                    {
                        writer.Write(new string('x', 1 << 20));
                        throw new IOException("The disk is full.");
                    }
                ),
            "result.json",
            "disk is full"
        );
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    private void AssertReadsBack(Instance instance)
    {
        var result = FlowShop.Solve(instance, new() { TimeLimit = TimeSpan.FromSeconds(0.2) });
        foreach (var path in ResultFile.Extensions.Select(extension => PathOf("result" + extension)))
        {
            ResultFile.Write(result, path);
            var report = instance.Check(ResultFile.ReadSchedule(path, instance));
            Assert.True(report.Valid, $"{path}: {string.Join(' ', report.Violations)}");
            Assert.False(
                Agreement.Exceeds(report.Objective.Value, result.Objective.Value)
                    || Agreement.Exceeds(result.Objective.Value, report.Objective.Value)
            );
        }
    }
}
