using System.Collections;
using System.Globalization;
using Newtonsoft.Json;

namespace FlowShopMip.Formats;

/// <summary>Fields to write as JSON, with every digit of a quantity, and a line for each object in a list.</summary>
internal sealed class JsonDocument : IEnumerable<(string Name, object? Value)>
{
    private readonly List<(string Name, object? Value)> fields = [];

    /// <summary>Whether it stays on one line even if it holds a list.</summary>
    public bool IsOneLine { get; init; }

    public static JsonDocument Of<T>(IEnumerable<KeyValuePair<string, T>> pairs) =>
        Of(pairs.Select(pair => (pair.Key, (object?)pair.Value)));

    public static JsonDocument Of(IEnumerable<(string Name, object? Value)> named)
    {
        var document = new JsonDocument();
        document.fields.AddRange(named);
        return document;
    }

    public void Add(string name, object? value) => fields.Add((name, value));

    public void AddIfGiven(string name, object? value)
    {
        if (value is not null)
        {
            Add(name, value);
        }
    }

    public void Write(TextWriter writer)
    {
        WriteValue(this, writer, indent: "");
        writer.Write('\n');
    }

    public string ToText()
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Write(text);
        return text.ToString();
    }

    public IEnumerator<(string Name, object? Value)> GetEnumerator() => fields.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static void WriteValue(object? value, TextWriter writer, string indent)
    {
        switch (value)
        {
            case null or bool:
                writer.Write(
                    value switch
                    {
                        null => "null",
                        true => "true",
                        _ => "false",
                    }
                );
                break;
            case string text
                when !text.AsSpan().ContainsAnyExceptInRange('(', 'z')
                    && !text.Contains('\\', StringComparison.Ordinal):
                writer.Write('"');
                writer.Write(text);
                writer.Write('"');
                break;
            case string text:
                writer.Write(JsonConvert.ToString(text, '"', StringEscapeHandling.EscapeNonAscii));
                break;
            case JsonDocument document:
                document.WriteFields(writer, indent);
                break;
            case IEnumerable items:
                WriteItems(items, writer, indent);
                break;
            default:
                writer.Write(
                    value is decimal exact
                        ? ((Quantity)exact).ToString()
                        : Convert.ToString(value, CultureInfo.InvariantCulture)
                );
                break;
        }
    }

    private static void WriteItems(IEnumerable items, TextWriter writer, string indent)
    {
        var (inner, isFirst, isTall) = (indent + "  ", true, false);
        writer.Write('[');
        foreach (var item in items)
        {
            Separate(writer, isFirst, (isTall = item is JsonDocument) ? inner : null);
            WriteValue(item, writer, inner);
            isFirst = false;
        }

        Separate(writer, isFirst: true, isTall ? indent : null);
        writer.Write(']');
    }

    private static void Separate(TextWriter writer, bool isFirst, string? newLineIndent)
    {
        writer.Write(newLineIndent is null ? (isFirst ? "" : ", ") : (isFirst ? "\n" : ",\n"));
        writer.Write(newLineIndent);
    }

    private void WriteFields(TextWriter writer, string indent)
    {
        var inner =
            indent.Length == 0 || (!IsOneLine && fields.Exists(field => field.Value is not string and IEnumerable))
                ? indent + "  "
                : null;
        writer.Write('{');
        for (var index = 0; index < fields.Count; index++)
        {
            Separate(writer, index == 0, inner);
            WriteValue(fields[index].Name, writer, indent);
            writer.Write(": ");
            WriteValue(fields[index].Value, writer, inner ?? indent);
        }

        Separate(writer, isFirst: true, inner is null ? null : indent);
        writer.Write('}');
    }
}
