using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

/// <summary>A command that ends by presenting a study's rows.</summary>
internal abstract class RowsCommand(string name, string summary, params string[] examples)
    : Subcommand(name, summary, examples)
{
    private Func<ParseResult, string?> report = _ => null;
    private Func<ParseResult, bool> json = _ => false;

    public override JsonDocument? JsonWithoutInput(ParseResult line, string cause) =>
        json(line) ? ToJson(new Findings(null, [], []) { Notes = [cause] }) : null;

    /// <summary>Called late in a constructor, so that help lists the command's own options first.</summary>
    protected void AcceptReportOptions() =>
        (report, json) = (Command.Text("--report", "FILE.html", "Write an offline report"), Command.Json());

    protected void RequireReport(ParseResult line, IEnumerable<string?> inputs) =>
        RequireOutputs(inputs, (report(line), [".html", ".htm"]));

    /// <summary>Prints the tables, failures and notes, and returns the exit code.</summary>
    protected int Present(Session session, ParseResult line, Findings findings)
    {
        var (title, tables, rows) = findings;
        Print(session, json(line), () => ToJson(findings), terminal => Array.ForEach(tables, terminal.Table));
        foreach (var failed in rows.Where(StudySummary.IsFailed).DistinctBy(row => (row.Instance, row.Note)))
        {
            session.Terminal.Tell($"{failed.Status}: {failed.Instance}, {failed.Method}: {failed.Note}");
        }

        findings.Notes.ToList().ForEach(session.Terminal.Warn);
        if (report(line) is { } path)
        {
            StudySummary.WriteReport(path, $"Study: {title}", tables, rows, findings.Notes);
        }

        return rows.Any(row => row.Status == StudyRow.Contradiction) ? ExitCode.Contradiction : ExitCode.Answer;
    }

    private static JsonDocument ToJson(Findings findings)
    {
        var document = new JsonDocument
        {
            { "study", findings.Title },
            { "tables", findings.Tables.Select(ToJson) },
            { "rows", findings.Rows.Select(RowFormat.ToJson) },
            { "notes", findings.Notes },
        };
        document.AddIfGiven("missingShards", findings.MissingShards?.Select(shard => shard.ToString()));
        return document;
    }

    protected sealed record Findings(string? Title, TextTable[] Tables, IReadOnlyList<StudyRow> Rows)
    {
        public IReadOnlyList<string> Notes { get; init; } = [];

        public IReadOnlyList<Shard>? MissingShards { get; init; }
    }
}
