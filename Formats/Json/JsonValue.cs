using Newtonsoft.Json;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>A parsed JSON value that knows its place, and keeps a number's digits as they were written.</summary>
internal sealed class JsonValue
{
    private const int MaxDepth = 16;

    // Several times what the largest schedule needs, and little enough to fit in memory.
    private const int MaxValues = 8_000_000;

    private const string NoText = "expected a number or a text in quotes.";

    private readonly JsonToken kind;
    private readonly int line;
    private readonly int column;
    private readonly string? text;
    private readonly bool? truth;
    private readonly List<JsonValue>? children;

    private JsonValue(Source source, string? name)
    {
        var reader = source.Reader;
        (kind, line, column, Name) = (reader.TokenType, reader.LineNumber, reader.LinePosition, name);
        text = kind is JsonToken.Integer or JsonToken.Float ? source.NumberJustRead() : reader.Value as string;
        truth = reader.Value as bool?;
        if (++source.Values > MaxValues || reader.Depth > MaxDepth)
        {
            throw Fault(
                reader.Depth > MaxDepth
                    ? $"the nesting is deeper than the limit of {MaxDepth} levels."
                    : "there are too many values."
            );
        }

        if (kind is JsonToken.StartObject or JsonToken.StartArray)
        {
            children = [];
            while (source.Next() is not (JsonToken.EndObject or JsonToken.EndArray))
            {
                var member = kind == JsonToken.StartObject ? (string)reader.Value! : null;
                if (member is not null)
                {
                    source.Next();
                }
                children.Add(new(source, member));
            }
        }
    }

    /// <summary>The name of the field that holds it, as written.</summary>
    public string? Name { get; }

    public string Place => Invariant($"line {line}, column {column}");

    public bool IsNull => kind == JsonToken.Null;

    public bool IsString => kind == JsonToken.String;

    public bool IsList => kind == JsonToken.StartArray;

    public bool IsObject => kind == JsonToken.StartObject;

    public bool Truth => truth ?? throw Fault("expected true or false, without quotes.");

    public IReadOnlyList<JsonValue> Items =>
        kind == JsonToken.StartArray ? children! : throw Fault("expected a list in [ ].");

    public IReadOnlyList<JsonValue> Members =>
        kind == JsonToken.StartObject ? children! : throw Fault("expected fields in { }.");

    /// <summary>A string, or a number as it was written.</summary>
    public string Text => text ?? throw Fault(NoText);

    /// <summary>The text, for a caller that puts the place in front of a complaint itself.</summary>
    public string BareText => text ?? throw new InputException(NoText);

    public static JsonValue Parse(string json)
    {
        var source = new Source(json.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));
        try
        {
            source.Next();
            var root = new JsonValue(source, null);
            while (source.Reader.Read())
            {
                // Only comments can follow; the reader objects to anything else.
            }

            return root;
        }
        catch (JsonReaderException error)
        {
            var cause = error.Message.Split(" Path '")[0];
            throw new InputException(
                Invariant(
                    $"line {error.LineNumber}, column {error.LinePosition}: this is not valid JSON. {cause[..Math.Min(200, cause.Length)]}"
                ),
                error
            );
        }
    }

    /// <summary>
    /// The fields that are not null, under their known spellings. Any other field is an error unless tolerated.
    /// </summary>
    public Dictionary<string, JsonValue> Fields(string[] known, bool toleratesOthers = false)
    {
        var fields = new Dictionary<string, JsonValue>();
        foreach (var member in Members)
        {
            if (
                !toleratesOthers
                || known.Contains(member.Name)
                || known.Any(name => Names.Key(name) == Names.Key(member.Name!))
            )
            {
                var index = Numbers.At(() => member.Place, () => Names.IndexIn(known, member.Name!, "field"));
                if (!member.IsNull && !fields.TryAdd(known[index], member))
                {
                    throw member.Fault("the field is given twice; keep one.");
                }
            }
        }

        return fields;
    }

    public JsonValue Require(Dictionary<string, JsonValue> fields, string name) =>
        fields.GetValueOrDefault(name) ?? throw Fault($"the field '{name}' is missing.");

    public T As<T>(Func<string, T> convert)
    {
        var value = Text;
        return Numbers.At(Where, () => convert(value));
    }

    public InputException Fault(string cause) => new($"{Where()}: {cause}");

    /// <summary>Refuses a format version that this release does not know.</summary>
    public void RequireVersion(int newest)
    {
        var version = Members.FirstOrDefault(member => Names.Key(member.Name!) == "version" && !member.IsNull);
        if (version?.As(Numbers.ToInt) is { } number && (number < 1 || number > newest))
        {
            throw version.Fault(
                Invariant($"this release reads version {newest}, not {number}. A later release may read it.")
            );
        }
    }

    public string Where() => Name is null ? Place : $"{Place}, {Name[..Math.Min(40, Name.Length)]}";

    private sealed class Source(string json)
    {
        private int line = 1;
        private int lineStart;

        public JsonTextReader Reader { get; } =
            new(new StringReader(json)) { DateParseHandling = DateParseHandling.None, MaxDepth = null };

        public int Values { get; set; }

        public JsonToken Next()
        {
            while (Reader.Read())
            {
                if (Reader.TokenType != JsonToken.Comment)
                {
                    return Reader.TokenType is JsonToken.Undefined or JsonToken.StartConstructor
                        ? throw new JsonReaderException(
                            "A value is missing.",
                            "",
                            Reader.LineNumber,
                            Reader.LinePosition,
                            null
                        )
                        : Reader.TokenType;
                }
            }

            throw new JsonReaderException(
                "It ends before its last bracket.",
                "",
                Reader.LineNumber,
                Reader.LinePosition,
                null
            );
        }

        // The reader offers only a double or a decimal, and neither holds every value that a file can.
        public string NumberJustRead()
        {
            for (; line < Reader.LineNumber; line++)
            {
                lineStart = json.IndexOf('\n', lineStart) + 1;
            }

            var end = Math.Min(json.Length, lineStart + Reader.LinePosition);
            var start = end;
            while (start > 0 && (char.IsAsciiLetterOrDigit(json[start - 1]) || json[start - 1] is '.' or '+' or '-'))
            {
                start--;
            }

            return json[start..end];
        }
    }
}
