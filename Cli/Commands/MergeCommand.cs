using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class MergeCommand : RowsCommand
{
    private readonly Argument<string[]> sources = new("ROWS")
    {
        Description = "The shards' rows files",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Func<ParseResult, string?> output;

    public MergeCommand()
        : base(
            "merge",
            "Joins the rows of a study's shards, and says which are missing",
            "merge rows-1.csv rows-2.csv rows-3.csv --output rows.csv"
        )
    {
        Command.Add(sources);
        output = Command.Text(
            "--output",
            "FILE.csv",
            "The merged rows; those that it holds are merged too",
            isRequired: true
        );
        AcceptReportOptions();
    }

    public override int Run(ParseResult line, Session session)
    {
        var (paths, target) = (line.GetRequiredValue(sources), output(line)!);
        RequireReport(line, [target, .. paths]);
        return Present(session, line, Study.Merge(paths, target, session.Files, session.Terminal.Lose));
    }
}
