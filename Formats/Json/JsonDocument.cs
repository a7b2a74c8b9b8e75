using Newtonsoft.Json;
using System.Collections;
using System.Globalization;

namespace FlowShopMip.Formats;

/// <summary>Fields to write as JSON, with every digit of a quantity, and a line for each object in a list.</summary>
internal sealed class JsonDocument : IEnumerable<(string Name, object? Value)>
{
    private readonly List<(string Name, object? Value)> fields = [];

    public static JsonDocument Of<T>(IEnumerable<KeyValuePair<string, T>> pairs)
    {
        var document = new JsonDocument();
        document.fields.AddRange(pairs.Select(pair => (pair.Key, (object?)pair.Value)));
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

    public IEnumerator<(string Name, object? Value)> GetEnumerator() => fields.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static void WriteValue(object? value, TextWriter writer, string indent)
    {
        switch (value)
        {
            case null or bool:
                writer.Write(value switch { null => "null", true => "true", _ => "false" });
                break;
            case string text:
                writer.Write(JsonConvert.ToString(text, '"', StringEscapeHandling.EscapeNonAscii));
                break;
            case JsonDocument document:
                var isTall = indent.Length == 0 || document.fields.Exists(field => field.Value is IEnumerable and not string);
                WriteAll(document.fields, "{}", _ => isTall, field =>
                {
                    WriteValue(field.Name, writer, indent);
                    writer.Write(": ");
                    WriteValue(field.Value, writer, indent + "  ");
                });
                break;
            case IEnumerable items:
                WriteAll(items.Cast<object>(), "[]", item => item is JsonDocument, item => WriteValue(item, writer, indent + "  "));
                break;
            default:
                writer.Write(value is decimal exact ? ((Quantity)exact).ToString() : Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }

        void WriteAll<T>(IEnumerable<T> items, string brackets, Func<T, bool> startsLine, Action<T> write)
        {
            var (isFirst, isTall) = (true, false);
            writer.Write(brackets[0]);
            foreach (var item in items)
            {
                isTall = startsLine(item);
                writer.Write(isFirst ? "" : ",");
                writer.Write(isTall ? $"\n{indent}  " : isFirst ? "" : " ");
                write(item);
                isFirst = false;
            }

            writer.Write(isTall ? $"\n{indent}{brackets[1]}" : brackets[1..]);
        }
    }
}
