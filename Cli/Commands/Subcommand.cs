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
    public virtual JsonDocument? JsonWithoutInput(ParseResult line, string cause) => null;

    /// <summary>Refuses outputs that cannot be written, or that would replace an input or each other.</summary>
    protected static void RequireOutputs(
        IEnumerable<string?> inputs,
        params (string? Path, string[] Extensions)[] outputs
    )
    {
        var read = new Lazy<HashSet<string?>>(() => [.. inputs.OfType<string>().Select(SystemPath.TryResolve)]);
        var written = new HashSet<string>();
        foreach (var (path, extensions) in outputs.Where(output => output.Path is not null))
        {
            OutputFile.RequireWritable(path!, extensions);
            if (
                !SystemPath.IsStream(path!)
                && SystemPath.Resolve(path!) is var target
                && (read.Value.Contains(target) || !written.Add(target))
            )
            {
                var lost = read.Value.Contains(target) ? "an input" : "another output";
                throw new InputException($"{path}: writing this would replace {lost}. Give another name.");
            }
        }
    }

    /// <summary>One JSON document, or else what people get.</summary>
    protected static void Print(Session session, bool asJson, Func<JsonDocument> document, Action<Terminal> forPeople)
    {
        if (asJson)
        {
            document().Write(session.Terminal.Output);
        }
        else
        {
            forPeople(session.Terminal);
        }

        // A file that is written next may be standard output itself.
        session.Terminal.Flush();
    }

    protected static JsonDocument ToJson(TextTable table) =>
        new()
        {
            { "title", table.Title },
            { "note", table.Note },
            { "rows", table.Rows.Select(row => JsonDocument.Of(table.Header.Zip(row, KeyValuePair.Create))) },
        };

    protected static IEnumerable<Catalog> CatalogsOf(string? problem) =>
        problem is null
            ? Catalog.All
            : Catalog.All.Where(catalog => catalog.Problem == ProblemFields.Of(problem).Problem);
}
