using System.CommandLine;

namespace FlowShopMip.Cli;

internal sealed class ConvertCommand : InstanceCommand
{
    private readonly Func<ParseResult, string?> output;
    private readonly Func<ParseResult, bool> json;

    public ConvertCommand()
        : base(
            "convert",
            "Shows the shop as it is understood, and keeps it with its options as JSON",
            "convert samples/paint-line.csv --changeover Paint:15 --output shop.json",
            "convert samples/week.xlsx --starts-at 2026-03-02T06:00 --open \"Mon-Fri 06:00-22:00\"",
            "convert samples/boards.xlsx --stage \"Place=Line A,Line B\" --parallel Test:3 --starts-at 2026-03-02T06:00"
        )
    {
        output = Command.Text("--output", "FILE.json", "Write the shop, which then needs none of these options");
        json = Command.Json();
        AcceptInstanceOptions();
    }

    public override int Run(ParseResult line, Session session)
    {
        RequireOutputs(InputsOf(line, session), (output(line), [".json"]));
        var report = WithRemarks(ReadInstance(line, session).ToReport());
        Print(session, json(line), report);
        if (output(line) is { } path)
        {
            session.WriteOutput(
                path,
                () =>
                {
                    session.Files.WriteText(path, report.WriteJson);
                    session.Terminal.Tell($"Wrote the shop to {path}.");
                }
            );
        }

        return ExitCode.Answer;
    }
}
