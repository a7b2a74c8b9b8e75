using System.Text.Json.Nodes;
using FlowShopMip.Experiments;

namespace FlowShopMip.Tests;

public class ReportTests
{
    private static readonly FlexibleMaintenanceInstance Shop = Flexible("5,5,10 5,5,10", limit: 5, stop: 5);

    [Theory]
    [InlineData("result", "Order            J")]
    [InlineData("bounds", "Lower bounds on the total tardiness")]
    [InlineData("comparison", "The optimum is 10. The methods agree.")]
    [InlineData("assessment", "The schedule is not valid:\n- Job 'J2' is missing.")]
    [InlineData("study", "Methods")]
    public void EachAnswerHasThreeFormsAndABlankWithItsFields(string kind, string text)
    {
        var (report, blank) = kind switch
        {
            "result" => (FlowShop.Solve(Shop).ToReport(Shop), BlankReports.ForResult(new())),
            "bounds" => (FlowShop.Bound(Shop).ToReport(Shop), BlankReports.ForBounds()),
            "comparison" => (FlowShop.Compare(Shop, ["heu", "auto"]).ToReport(Shop), BlankReports.ForComparison()),
            "assessment" => (FlowShop.CheckOrder(Shop, ["J1"]).ToReport(Shop), BlankReports.ForAssessment()),
            _ => (Study.Summarize([]).ToReport(), BlankReports.ForStudy()),
        };
        var noted = report.WithReadingNotes(["<first>"]).WithReadingNotes(["second"]);
        Assert.Contains(text, Text(noted.WriteText).ReplaceLineEndings("\n"));
        Assert.Equal(["<first>", "second"], Json(noted)["notes"].AsArray().GetValues<string>().Take(2));
        Assert.Contains("<p>&lt;first&gt;</p>", Text(noted.WriteHtml));
        Assert.DoesNotContain("<first>", Text(report.WriteJson));
        Assert.Equal(Json(report).Select(field => field.Key), Json(blank).Select(field => field.Key));
    }

    [Fact]
    public void AnIdleMachineKeepsItsLine()
    {
        var shop = Versatile("1,9,1,9", Objective.Makespan);
        var text = Text(FlowShop.Solve(shop).ToReport(shop).WriteText).ReplaceLineEndings("\n");
        Assert.EndsWith("Machine 1        J1.1, J1.2\nMachine 2\n", text);
    }

    [Fact]
    public void TheCellsOfATextChartTellTheirJobs()
    {
        var chart = new TextGantt(Shop, Shop.ScheduleInOrder(JobList.Parse("J2; J1", Shop)), width: 23);
        Assert.StartsWith("M1 |J2==#####|J1==\nM2      |J2==     |J1!!\n", chart.ToString());
        Assert.Equal([null, 1, 0], chart.Lines[0].Select(cell => cell.JobIndex).Distinct());
        Assert.Equal(["J1"], chart.Lines[1].Where(cell => cell.IsLate).Select(cell => cell.Entry.Job).Distinct());
    }

    [Fact]
    public void ProblemsAreTabledWithTheirMethods()
    {
        var problem = FlowShop.Describe(Shop);
        var table = Assert.Single(new[] { problem }.ToReport().Tables);
        Assert.Equal(problem.Methods.Select(method => method.Name), table.Rows.Select(row => row[0]));
    }

    private static JsonObject Json(Report report) => JsonNode.Parse(Text(report.WriteJson)).AsObject();
}
