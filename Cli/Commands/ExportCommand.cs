using System.CommandLine;

namespace FlowShopMip.Cli;

internal sealed class ExportCommand : InstanceCommand
{
    private readonly Func<ParseResult, string?> method;
    private readonly Func<ParseResult, string?> output;
    private readonly Func<ParseResult, bool> relax;
    private readonly Func<ParseResult, bool> noDominance;
    private readonly Func<ParseResult, bool> json;

    public ExportCommand()
        : base(
            "export",
            "Writes a model for any other solver, with every digit",
            "export samples/machine-shop.json --method paper-mip --output model.lp",
            "export samples/lo-makespan.json --relax --output relaxation.mps"
        )
    {
        method = Command.Text("--method", "NAME", "paper-mip, paper-rp or strong-mip [default: strong-mip]");
        output = Command.Text("--output", "FILE", "The model, as .lp or .mps", isRequired: true);
        relax = Command.Flag("--relax", "Write the LP relaxation");
        noDominance = Command.Flag("--no-dominance", "Leave out the dominance cuts, so that you can add constraints");
        json = Command.Json();
        AcceptInstanceOptions();
    }

    public override int Run(ParseResult line, Session session)
    {
        var path = output(line)!;
        var options = new ExportOptions
        {
            Method = method(line) ?? new ExportOptions().Method,
            Format = path.EndsWith(".mps", StringComparison.OrdinalIgnoreCase) ? ModelFormat.Mps : ModelFormat.Lp,
            Relax = relax(line),
            DominanceCuts = !noDominance(line),
        };
        RequireOutputs(InputsOf(line, session), (path, [".lp", ".mps"]));
        var instance = ReadInstance(line, session);
        session.Files.WriteText(path, writer => FlowShop.Export(instance, writer, options, session.Stop));
        Print(
            session,
            json(line),
            new JsonDocument
            {
                { "method", options.Method },
                { "output", path },
                { "notes", ReadingNotes },
                { "warnings", ReadingWarnings },
            }.Write,
            terminal => terminal.Tell($"Wrote {options.Method} to {path}.")
        );
        return ExitCode.Answer;
    }
}
