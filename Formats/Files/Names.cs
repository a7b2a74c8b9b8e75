using System.Text;

namespace FlowShopMip.Formats;

/// <summary>The spellings of fields and of enum values in files.</summary>
internal static class Names
{
    /// <summary>
    /// Letters and digits in lower case, so that case, spaces, hyphens and underscores do not matter.
    /// </summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>With the wide letters, digits and brackets of East Asian keyboards made plain.</summary>
    public static string Narrow(string text) =>
        text.AsSpan().ContainsAnyInRange('！', '～')
            ? string.Concat(text.Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter))
            : text;

    /// <summary>MeanFlowTime becomes mean-flow-time.</summary>
    public static string Of<TEnum>(TEnum value)
        where TEnum : struct, Enum => Spellings<TEnum>.Names[Array.IndexOf(Spellings<TEnum>.Values, value)];

    public static TEnum Parse<TEnum>(string text, string what, params TEnum[] allowed)
        where TEnum : struct, Enum
    {
        allowed = allowed.Length > 0 ? allowed : Spellings<TEnum>.Values;
        return allowed[IndexIn(Array.ConvertAll(allowed, Of), text, what)];
    }

    /// <exception cref="InputException">The text is none of the names; the message gives the nearest.</exception>
    public static int IndexIn(IReadOnlyList<string> names, string text, string what)
    {
        // The exact spelling is tried first, since a large file asks for it a million times.
        for (var index = 0; index < 2 * names.Count; index++)
        {
            if (index < names.Count ? names[index] == text : Key(names[index - names.Count]) == Key(text))
            {
                return index % names.Count;
            }
        }

        throw new InputException(
            $"{SafeText.Quoted(text)} is not a known {what}. Did you mean '{Nearest(text, names)}'? "
                + $"Known: {string.Join(", ", names)}."
        );
    }

    public static string Nearest(string text, IEnumerable<string> names) => names.MinBy(name => Distance(text, name))!;

    public static int Distance(string text, string name) =>
        Fastenshtein.Levenshtein.Distance(Key(text.Length > 100 ? text[..100] : text), Key(name));

    /// <summary>workLimit becomes work-limit.</summary>
    public static string Hyphenated(string name)
    {
        var text = new StringBuilder();
        foreach (var letter in name)
        {
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return text.ToString();
    }

    private static class Spellings<TEnum>
        where TEnum : struct, Enum
    {
        public static readonly TEnum[] Values = Enum.GetValues<TEnum>();

        public static readonly string[] Names = Array.ConvertAll(Enum.GetNames<TEnum>(), Hyphenated);
    }
}
