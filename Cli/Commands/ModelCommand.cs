using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class ModelCommand : InstanceCommand
{
    private readonly Func<ParseResult, string?> method;
    private readonly RunOptions run;
    private readonly BackendOptions backend;
    private readonly Func<ParseResult, bool> json;

    public ModelCommand()
        : base(
            "model",
            "Shows a model's size by family of rows, and the value of its LP",
            "model samples/paint-line.json",
            "model samples/machine-shop.json --method paper-mip --json"
        )
    {
        method = Command.Text("--method", "NAME", "paper-mip, paper-rp or strong-mip [default: strong-mip]");
        run = new(Command, choosesMethods: false);
        backend = new(Command);
        json = Command.Json();
        AcceptInstanceOptions();
    }

    public override int Run(ParseResult line, Session session)
    {
        var options = backend.Apply(line, run.Read(line));
        var instance = ReadInstance(line, session, options.TimeLimit);
        var name = method(line) ?? new ExportOptions().Method;
        var summary = FlowShop.Inspect(instance, name, session.WithTimeLeft(options), session.Stop);
        var report = WithRemarks(summary.ToReport(instance));
        Print(session, json(line), report);
        report.Notes.ToList().ForEach(session.Terminal.Note);
        return ExitCode.Answer;
    }
}
