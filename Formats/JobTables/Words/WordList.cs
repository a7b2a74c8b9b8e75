using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>Words of one meaning, in lower case. An entry such as cut* or *zeit* also fits longer words.</summary>
internal sealed partial class WordList
{
    private readonly HashSet<string> whole;
    private readonly string[] starts;
    private readonly string[] parts;

    public WordList(string entries)
    {
        var all = entries.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);
        whole = [.. all.Where(entry => entry[^1] != '*')];
        starts = [.. all.Where(entry => entry is [not '*', .., '*']).Select(entry => entry[..^1])];
        parts = [.. all.Where(entry => entry[0] == '*').Select(entry => entry.Trim('*'))];
    }

    /// <summary>The runs of letters, in lower case. A capital within a word starts another.</summary>
    public static string[] Split(string text) =>
        [.. Word().Matches(text.Length > 200 ? text[..200] : text).Select(word => word.Value.ToLowerInvariant())];

    public bool Has(string word) =>
        whole.Contains(word)
        || Array.Exists(starts, start => word.StartsWith(start, StringComparison.Ordinal))
        || Array.Exists(parts, part => word.Contains(part, StringComparison.Ordinal));

    public bool HasAny(string[] words) => Array.Exists(words, Has);

    [GeneratedRegex(@"\p{L}(?:(?<!\p{Ll})\p{Lu}|[\p{Ll}\p{Lo}\p{Lm}\p{M}])*")]
    private static partial Regex Word();
}
