using System.CommandLine;

namespace FlowShopMip.Cli;

/// <summary>A command, whose fields declare its arguments and options.</summary>
internal abstract class Subcommand(string name, string summary, params string[] examples)
{
    public Command Command { get; } = new(name, summary);

    public IReadOnlyList<string> Examples => examples;

    /// <summary>Returns the exit code.</summary>
    public abstract int Run(ParseResult line, Session session);

    /// <summary>Refuses outputs that cannot be written, or that would replace an input or each other.</summary>
    protected static void RequireOutputs(
        IEnumerable<string?> inputs,
        params (string? Path, string[] Extensions)[] outputs
    )
    {
        var taken = inputs.Where(File.Exists).Select(path => OutputFile.Resolve(path!)).ToHashSet();
        foreach (var (path, extensions) in outputs.Where(output => output.Path is not null))
        {
            OutputFile.RequireWritable(path!, extensions);
            if (!taken.Add(OutputFile.Resolve(path!)))
            {
                throw new InputException($"{path}: writing this would replace an input. Give another name.");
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
