using System.CommandLine;

namespace FlowShopMip.Cli;

/// <summary>A command that works on one instance file.</summary>
internal abstract class InstanceCommand : Subcommand
{
    private readonly Lazy<InstanceOptions> options;

    protected InstanceCommand(string name, string summary, params string[] examples)
        : base(name, summary, examples)
    {
        PathOf = Command.Argument("FILE", "The instance: JSON, CSV, TSV, xlsx, or a Taillard, VRF or FJSPLIB file");
        options = new(() => new(Command));
    }

    protected Func<ParseResult, string> PathOf { get; }

    /// <summary>Called last in a constructor, so that help lists the command's own options first.</summary>
    protected void AcceptInstanceOptions() => _ = options.Value;

    protected Instance ReadInstance(ParseResult line, Session session) =>
        InstanceFile.Read(PathOf(line), options.Value.Read(line, session));
}
