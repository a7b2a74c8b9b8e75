using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>Finds a header's unit of time: Saw (h), Saw in hours, saw_min, Hours on M1.</summary>
internal static partial class HeaderUnits
{
    // Without brackets, these more often mean something else.
    private static readonly WordList Namesakes = new(
        "second day week month shift shifts tag dia mo mon wk wd ms mp sn hs gg j jam nap ore"
    );

    /// <summary>Whether a cell of a row of units holds nothing else.</summary>
    public static bool IsUnit(string text) =>
        Split(DatePattern.Without(PieceRate.Without(text)), isWholeHeader: false).Name == "";

    /// <param name="text">One line of a header.</param>
    /// <param name="isWholeHeader">Then a single letter is a name.</param>
    public static (string Name, WrittenUnit? Unit) Split(string text, bool isWholeHeader)
    {
        if (
            UnitWords.Find(text) is { } alone
            && !Namesakes.Has(text.ToLowerInvariant())
            && !(text is [<= 'z'] && (isWholeHeader || text[0] < 'a'))
        )
        {
            return ("", alone);
        }

        foreach (var brackets in Brackets().Matches(text).Reverse())
        {
            var (inside, name) = (brackets.Value[1..^1].Trim(), text.Remove(brackets.Index, brackets.Length).Trim());
            if (inside.Contains(':', StringComparison.Ordinal))
            {
                return (name, null);
            }

            if (inside is not ("D" or "J" or "M" or "W") && Within(inside) is { } bracketed)
            {
                return (name, bracketed);
            }
        }

        if (
            Trailing().Match(text) is { Success: true, Groups: var parts }
            && UnitWords.Find(parts["unit"].Value) is { } trailing
            && IsUnitAtEnd(parts["unit"].Value, parts["name"].Value, parts["mark"].Success)
        )
        {
            return (parts["name"].Value, trailing);
        }

        // Elsewhere only a word that is spelt out counts.
        return (
            text,
            WordList
                .Split(text)
                .Where(word => (word.Length > 4 || word is "hrs" or "mins" or "secs" or "days") && !Namesakes.Has(word))
                .Select(UnitWords.Find)
                .FirstOrDefault(unit => unit is not null)
        );
    }

    // A single letter is more often a machine's own, as in Machine D and machine_h.
    private static bool IsUnitAtEnd(string unit, string name, bool isMarked) =>
        isMarked
        || (
            unit.Length > 1 || unit[0] > 'z'
                ? !Namesakes.Has(unit.ToLowerInvariant())
                : unit is "h" or "s"
                    && (
                        char.IsDigit(name[^1])
                        || WordList.Split(name) is not [.., var last]
                        || !Vocabulary.Machines.Has(last)
                    )
        );

    // As in "in hours" or "min/pc", but not "pcs/h".
    private static WrittenUnit? Within(string brackets) =>
        WordList.Split(brackets.Split('/')[0]) is var words
        && words is not ["per", ..]
        && Array.Find(
            words,
            word => UnitWords.Find(word) is not null && (word.Length > 1 || words.Length == 1 || words[0] == "in")
        )
            is { } found
            ? UnitWords.Find(words is ["working" or "work" or "business", "days"] ? "workdays" : found)
            : null;

    [GeneratedRegex(@"[(\[][^()\[\]\d]*[)\]]")]
    private static partial Regex Brackets();

    [GeneratedRegex(
        @"^(?<name>.*?[\p{L}\d.])((?<mark>\s+(in|en|em|в)\s+|_in_|\s*[,/]\s*)|[\s_.:-]+|(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll}))(?<unit>\p{L}+)\.?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Trailing();
}
