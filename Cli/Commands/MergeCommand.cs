using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class MergeCommand : Subcommand
{
    private readonly Argument<string[]> sources = new("ROWS")
    {
        Description = "The shards' rows files",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Func<ParseResult, string?> output;
    private readonly Func<ParseResult, string?> report;
    private readonly Func<ParseResult, bool> json;

    public MergeCommand()
        : base(
            "merge",
            "Joins the rows of a study's shards",
            "merge rows-1.csv rows-2.csv rows-3.csv --output rows.csv"
        )
    {
        Command.Add(sources);
        output = Command.Text("--output", "FILE.csv", "The merged rows; any that it holds are kept", isRequired: true);
        (report, json) = (Command.Text("--report", "FILE.html", "Write an offline report"), Command.Json());
    }

    public override int Run(ParseResult line, Session session)
    {
        RequireOutputs([], (report(line), [".html", ".htm"]));
        var rows = RowFile.Merge(line.GetRequiredValue(sources), output(line)!);
        var paper = rows is [var first, ..]
            ? PaperStudy
                .All.SelectMany(study =>
                    new[] { study.Plan(isFull: false, first.Seed), study.Plan(isFull: true, first.Seed) }
                )
                .FirstOrDefault(plan => plan.Name == first.Study)
            : null;
        TextTable[] tables = paper is null
            ? [StudySummary.Table(FolderStudy.Part([]), rows)]
            : [.. StudySummary.Tables(paper, rows)];
        return StudyCommand.Present(session, json(line), paper?.Name ?? "merged rows", tables, rows, report(line));
    }
}
