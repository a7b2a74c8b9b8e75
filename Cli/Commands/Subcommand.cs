using System.CommandLine;

namespace FlowShopMip.Cli;

/// <summary>A command, whose fields declare its arguments and options.</summary>
internal abstract class Subcommand(string name, string summary, params string[] examples)
{
    public Command Command { get; } = new(name, summary);

    public IReadOnlyList<string> Examples => examples;

    /// <summary>Returns the exit code.</summary>
    public abstract int Run(ParseResult line, Session session);

    /// <summary>What --json prints when a file could not be read in time, or null to print nothing.</summary>
    public virtual Report? JsonWithoutInput(ParseResult line) => null;

    /// <summary>Refuses any given output that cannot be written, or that would replace an input or another.</summary>
    protected static void RequireOutputs(
        IEnumerable<string> inputs,
        params (string? Path, IReadOnlyList<string> Extensions)[] outputs
    )
    {
        var guard = new OutputGuard(inputs);
        foreach (var (path, extensions) in outputs.Where(output => output.Path is not null))
        {
            guard.Require(path!, extensions);
        }
    }

    /// <summary>One JSON document, or else what people get.</summary>
    protected static void Print(Session session, bool asJson, Report report) =>
        Print(session, asJson, report.WriteJson, terminal => terminal.Show(report));

    protected static void Print(Session session, bool asJson, Action<TextWriter> writeJson, Action<Terminal> forPeople)
    {
        if (asJson)
        {
            writeJson(session.Terminal.Output);
        }
        else
        {
            forPeople(session.Terminal);
        }

        // A file that is written next may be standard output itself.
        session.Terminal.Flush();
    }
}
