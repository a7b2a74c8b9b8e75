using System.CommandLine;

namespace FlowShopMip.Cli;

/// <summary>
/// Adds an argument or option to a command, and returns what reads it. Values are taken as text and converted here, so
/// that the system's locale plays no part and every complaint has one form.
/// </summary>
internal static class Declarations
{
    public static Func<ParseResult, string> Argument(
        this Command command,
        string name,
        string summary,
        bool isOptional = false
    )
    {
        var argument = new Argument<string>(name)
        {
            Description = summary,
            Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', '-', ..] or "" }])
            {
                result.AddError($"{name} is missing.");
            }
        });
        command.Add(argument);
        return line => line.GetValue(argument)!;
    }

    public static Func<ParseResult, bool> Flag(this Command command, string name, string summary)
    {
        var option = new Option<bool>(name) { Description = summary, Arity = ArgumentArity.Zero };
        command.Add(option);
        return line => line.GetValue(option);
    }

    public static Func<ParseResult, bool> Json(this Command command) =>
        command.Flag("--json", "Print one JSON document instead of tables");

    public static Func<ParseResult, string?> Text(
        this Command command,
        string name,
        string form,
        string summary,
        bool isRequired = false
    )
    {
        var option = new Option<string>(name)
        {
            Description = summary,
            HelpName = form,
            Required = isRequired,
        };
        command.Add(option);
        return line =>
            line.GetValue(option) is var text and not ""
                ? text
                : throw new InputException($"{name} is empty. Give {form}.");
    }

    public static Func<ParseResult, T?> Value<T>(
        this Command command,
        string name,
        string form,
        string summary,
        Func<string, T> convert
    )
        where T : struct
    {
        var text = command.Text(name, form, summary);
        return line => text(line) is { } given ? Numbers.At(() => name, () => convert(given)) : null;
    }

    /// <summary>An option that may be repeated.</summary>
    public static Func<ParseResult, T[]> Values<T>(
        this Command command,
        string name,
        string form,
        string summary,
        Func<string, T[]> convert
    )
    {
        var option = new Option<string[]>(name) { Description = summary, HelpName = form };
        command.Add(option);
        return line =>
            [.. (line.GetValue(option) ?? []).SelectMany(given => Numbers.At(() => name, () => convert(given)))];
    }

    /// <summary>An option that may be repeated, once for each name.</summary>
    public static Func<ParseResult, Dictionary<string, T>> Pairs<T>(
        this Command command,
        string name,
        string form,
        string summary,
        Func<string, (string Name, T Value)?> convert
    )
    {
        var pairs = command.Values<(string Name, T Value)>(
            name,
            form,
            summary,
            text => [convert(text) ?? throw new InputException($"{SafeText.Quoted(text)} is not of the form {form}.")]
        );
        return line =>
            pairs(line)
                .GroupBy(pair => pair.Name, pair => pair.Value)
                .ToDictionary(
                    values => values.Key,
                    values =>
                        values.Count() == 1
                            ? values.First()
                            : throw new InputException($"{name}: {values.Key} is named twice; keep one.")
                );
    }

    public static Func<ParseResult, string[]> Words(this Command command, string name, string summary) =>
        command.Values(
            name,
            "A,B",
            summary,
            text => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        );

    /// <summary>The parts of a value such as 1:5:30. What the form has in square brackets may be left out.</summary>
    public static string[] Parts(string text, char separator, string form) =>
        text.Split(separator) is var parts
        && parts.Length <= form.Split(separator).Length
        && parts.Length >= form.Split('[')[0].Split(separator).Length
            ? parts
            : throw new InputException($"{SafeText.Quoted(text)} is not of the form {form}.");

    public static int Positive(string text) =>
        Numbers.ToInt(text) is var number and > 0 ? number : throw new InputException($"it is {text}; give 1 or more.");

    public static string Problem(string text) => ProblemNames.All[Names.IndexIn(ProblemNames.All, text, "problem")];
}
