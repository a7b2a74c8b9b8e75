using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

/// <summary>A command that ends by presenting a study's rows.</summary>
internal abstract class RowsCommand(string name, string summary, params string[] examples)
    : Subcommand(name, summary, examples)
{
    private Func<ParseResult, string?> report = _ => null;
    private Func<ParseResult, bool> json = _ => false;

    public override Report? JsonWithoutInput(ParseResult line) => json(line) ? BlankReports.ForStudy() : null;

    /// <summary>Called late in a constructor, so that help lists the command's own options first.</summary>
    protected void AcceptReportOptions() =>
        (report, json) = (Command.Text("--report", "FILE.html", "Write an offline report"), Command.Json());

    protected void RequireReport(ParseResult line, IEnumerable<string> inputs) =>
        RequireOutputs(inputs, (report(line), [".html", ".htm"]));

    /// <summary>Prints the tables, failures and notes, and returns the exit code.</summary>
    protected int Present(Session session, ParseResult line, StudyResult study)
    {
        var answer = study.ToReport();
        Print(session, json(line), answer);
        foreach (var failed in study.Failures.DistinctBy(row => (row.Instance, row.Note)))
        {
            session.Terminal.Tell($"{failed.Status}: {failed.Instance}, {failed.Method}: {failed.Note}");
        }

        answer.Notes.ToList().ForEach(session.Terminal.Note);
        session.WriteText(report(line), answer.WriteHtml);
        return study.Agree ? ExitCode.Answer : ExitCode.Contradiction;
    }
}
