using System.Xml.Linq;

namespace FlowShopMip.Tests;

public class ShopChartTests
{
    // Paint changes over from 6 to 10, around its downtime, and then sets up.
    private static readonly FlowShopInstance Line = new(
        [
            new("a", [2, 2, 4])
            {
                Family = "red",
                Release = 2,
                Due = 10,
            },
            new("b", [4, 4, 4])
            {
                Family = "blue",
                Setup = [0, 2, 0],
                Due = 17,
            },
        ],
        [
            new("Saw") { Maintenance = new StopsByCount(1, 2), Downtime = [new(5, 6)] },
            new("Paint") { Changeover = new(3), Downtime = [new(7, 8)] },
            new(),
        ]
    );

    [Fact]
    public void TheTextShowsEveryFeatureToScale()
    {
        string[] lines =
        [
            "          v",
            "Saw       |a==##xx##|b======",
            "Paint         |a==//xx////~~~~|b======",
            "M3                |a======            |b!!!!!!",
        ];
        Assert.Equal(lines, new TextGantt(Line, InOrder(Line), 46).ToString().Split('\n')[..4]);
    }

    [Fact]
    public void ThePictureSaysWhatEachBarIsWhateverTheOrderOfTheEntries()
    {
        var chart = Chart(Line, new(InOrder(Line).Entries.Reverse()));
        Assert.Superset(
            new HashSet<string>
            {
                "a: released at 2",
                "maintenance, machine 1 (Saw), 4 to 5, interrupted",
                "b: setup 2, machine 2 (Paint), 6 to 7, changeover from red to blue until 7, interrupted",
                "b: setup 2, machine 2 (Paint), 8 to 12, changeover from red to blue until 10, interrupted",
                "a: operation 3, machine 3, 6 to 10",
                "b: operation 3, machine 3, 16 to 20, late by 3",
            },
            Values(chart, "title").ToHashSet()
        );
        Assert.Superset(
            new HashSet<string> { "Releases", "Saw", "Paint", "Machine 3", "changeover", "setup", "late job" },
            Values(chart, "text").ToHashSet()
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(200)]
    public void EachMachineHasALaneOfItsOwnWithinThePicture(int machines)
    {
        var shop = (FlowShopInstance)Generated("flow-shop", 4, 0, ("machines", machines), ("mix", 1));
        var chart = Chart(shop, InOrder(shop));
        var lanes = chart
            .Elements()
            .Where(element => (string)element.Attribute("class") == "bar")
            .Select(bar => bar.Elements().ElementAt(1))
            .Select(box =>
                (Top: (int)box.Attribute("y"), Bottom: (int)box.Attribute("y") + (int)box.Attribute("height"))
            )
            .Distinct()
            .ToArray();
        Assert.Equal(machines, lanes.Length);
        Assert.All(lanes.Zip(lanes.Skip(1)), pair => Assert.True(pair.First.Bottom < pair.Second.Top));
        Assert.InRange((int)chart.Attribute("height"), lanes[^1].Bottom, machines <= 20 ? 800 : 3200);
        Assert.All(new TextGantt(shop, InOrder(shop), 60).Lines, line => Assert.InRange(line.Count, 1, 60));
    }

    [Fact]
    public void AHugeScheduleIsDrawnByThePixel()
    {
        var shop = (FlowShopInstance)Generated("flow-shop", 2600, 0, ("machines", 20));
        var chart = Chart(shop, InOrder(shop));
        Assert.Equal(20, chart.Elements().Count(path => (string)path.Attribute("stroke") == GanttShapes.Colour(0)));
        Assert.InRange(chart.ToString().Length, 1, 500_000);
    }

    [Fact]
    public void HostileNamesOfMachinesAndFamiliesStayText()
    {
        var names = OutputTests.HostileIds;
        var shop = new FlowShopInstance(
            [.. names.Select(id => new ShopJob(id, [.. names.Select(_ => 3m)]) { Release = 1, Family = id })],
            [.. names.Select(name => new ShopMachine(name) { Changeover = new(1) })]
        );
        var result = Solve(shop, "spt");
        Assert.Contains(names[2], Values(Chart(shop, result.Schedule), "text"));
        Assert.Empty(Values(Chart(shop, result.Schedule), "script"));
        Assert.DoesNotContain("<script", Text(result.ToReport(shop).WriteHtml));
        Assert.All(
            new TextGantt(shop, result.Schedule).Lines.SelectMany(line => line),
            cell => Assert.InRange(cell.Letter, ' ', '~')
        );
    }

    [Fact]
    public void ThePictureInTheDocsIsOfAnOptimalPaintLine()
    {
        var shop = (FlowShopInstance)ReadSample("paint-line");
        var schedule = shop.ScheduleInOrder("pump bin rail gate rack desk door cart bench".Split(' '));
        AssertProves(shop.Check(schedule).Objective.Value, shop, new());
        Assert.Equal(
            File.ReadAllText(Path.Combine(Root, "docs", "paint-line.svg")).ReplaceLineEndings(),
            Text(svg => GanttChart.Write(shop, schedule, svg)).ReplaceLineEndings()
        );
    }

    private static Schedule InOrder(FlowShopInstance shop) => shop.ScheduleInOrder(shop.JobIds);

    private static XElement Chart(Instance shop, Schedule schedule) =>
        XElement.Parse(Text(svg => GanttChart.Write(shop, schedule, svg)));

    private static IEnumerable<string> Values(XElement chart, string tag) =>
        chart.Descendants().Where(element => element.Name.LocalName == tag).Select(element => element.Value);
}
