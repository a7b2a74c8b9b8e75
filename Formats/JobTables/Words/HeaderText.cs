using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>What a header says, taken apart.</summary>
internal sealed partial class HeaderText
{
    private static readonly WordList Masses = new("g grams kg kgs lb lbs oz t ton tons tonnes");
    private static readonly WordList Measures = new(
        "g kg t lb lbs oz mm cm km ft l ml pcs pc stk ea eur usd gbp chf c kw kwh rpm bar"
    );

    /// <param name="lines">From the top, if the header takes several rows.</param>
    public HeaderText(params string[] lines)
    {
        var parts = lines
            .Select(line => Spaces().Replace(line, " ").Trim())
            .Where(line => line != "")
            .Distinct()
            .ToArray();
        Text = string.Join(' ', parts);
        var split = Array.ConvertAll(parts, WithoutUnit);
        Unit = split.Select(part => part.Unit).LastOrDefault(unit => unit is not null);
        string[] names = [.. split.Select(part => part.Name).Where(name => name != "")];
        Name = string.Join(' ', names);
        ShortName = Array.FindLast(names, name => !WordList.Split(name).All(Vocabulary.Times.Has)) ?? Name;
        Words = WordList.Split(Name);
        Bracketed = TableLayout.Bracketed(Name);
        var field = Known(Name) ?? (names.Length > 1 ? FieldOfParts(names) : null);

        // A weight in kilograms is not a job's share in a total.
        (Field, Rank) = field is not { } found || (found.Field == "weight" && IsMass(Bracketed)) ? (null, 0) : found;
    }

    /// <summary>On one line.</summary>
    public string Text { get; }

    /// <summary>Without its unit of time.</summary>
    public string Name { get; }

    /// <summary>Without a line such as Processing time above or below it.</summary>
    public string ShortName { get; }

    /// <summary>Those of the name.</summary>
    public string[] Words { get; }

    public WrittenUnit? Unit { get; }

    /// <summary>What the name has in brackets at its end.</summary>
    public string? Bracketed { get; }

    /// <summary>Null unless it is a name of one of the <see cref="JobFields"/>.</summary>
    public string? Field { get; }

    /// <summary>Of two names for one field, the lower counts.</summary>
    public int Rank { get; }

    public bool IsMinutesAndSeconds => MinutesAndSeconds().IsMatch(Text);

    /// <summary>Whether it is money, a share, or in a unit that is no time.</summary>
    public bool IsMeasure =>
        Text.Any(sign =>
            sign is '%' or '°' || char.GetUnicodeCategory(sign) == System.Globalization.UnicodeCategory.CurrencySymbol
        )
        || (Bracketed is { } unit && WordList.Split(unit) is [var first, ..] && Measures.Has(first) && unit != "C")
        || (Bracketed?.Split('/') is [_, var per] && UnitWords.Find(per) is not null)
        || (Unit is not null && Words is [.., "per" or "pro" or "par" or "por"]);

    public bool IsPerPiece => PerPiece().IsMatch(Text);

    public bool IsTime => Unit is not null || Vocabulary.Times.HasAny(Words);

    /// <summary>Such as Machine A or Welding.</summary>
    public bool IsMachine =>
        Vocabulary.Machines.HasAny(Words) || Vocabulary.Steps.HasAny(Words) || Vocabulary.Processes.HasAny(Words);

    /// <summary>Such as Order or Job no., and not Job 4.</summary>
    public bool IsId => Field == "id" || (IsOnly(Vocabulary.Jobs) && !Name.Any(char.IsDigit));

    /// <summary>Such as Machine or Stage no., over the names or numbers of machines.</summary>
    public bool IsMachineLabel =>
        (IsOnly(Vocabulary.Machines) || IsOnly(Vocabulary.Steps)) && Unit is null && !Name.Any(char.IsDigit);

    /// <summary>Such as kg, or 12 kg.</summary>
    public static bool IsMass(string? text) => WordList.Split(text ?? "") is [.., var last] && Masses.Has(last);

    /// <summary>Whether it has a word of the list, and otherwise only such as no. or name.</summary>
    public bool IsOnly(WordList list) =>
        list.HasAny(Words)
        && Array.TrueForAll(
            Words,
            word => list.Has(word) || word is "id" or "code" or "index" or "work" || Vocabulary.Labels.Has(word)
        );

    /// <summary>The name without these words, to compare Saw setup with Saw time.</summary>
    public string Without(params WordList[] lists) =>
        string.Concat(
            Words
                .Where(word => !lists.Any(list => list.Has(word)))
                .Concat(Name.Where(char.IsDigit).Select(digit => $"{digit}"))
        );

    private static (string Field, int Rank)? Known(string name) => JobFields.Layout.FieldOf(name);

    // Setup over M1 is one name. Due under Minutes, and Machine 1 over Saw, are a name and a remark.
    private static (string Field, int Rank)? FieldOfParts(string[] names) =>
        Known(string.Join(' ', Enumerable.Reverse(names)))
        ?? Enumerable.Reverse(names).Select(Known).FirstOrDefault(field => field is not null) switch
        {
            ({ } field, _)
                when JobFields.IsWork(field)
                    && WordList.Split(string.Join(' ', names)) is var words
                    && (Vocabulary.Setups.HasAny(words) || Vocabulary.Figures.HasAny(words)) => null,
            var field => field,
        };

    private static (string Name, WrittenUnit? Unit) WithoutUnit(string text)
    {
        if (
            UnitWords.Find(text) is { } alone
            && text is not ([>= 'A' and <= 'Z'] or "Second" or "Day" or "Week" or "Month" or "Shift" or "Tag")
        )
        {
            return ("", alone);
        }

        if (TableLayout.Bracketed(text) is { } bracketed)
        {
            var name = TableLayout.WithoutUnit(text);
            return bracketed.Contains(':', StringComparison.Ordinal) ? (name, null)
                : bracketed is not ("D" or "J" or "M" or "W") && UnitIn(bracketed) is { } unit ? (name, unit)
                : (text, null);
        }

        return
            Trailing().Match(text) is { Success: true, Groups: var parts }
            && UnitWords.Find(parts["unit"].Value) is { } trailing
            && (
                parts["unit"].Length > 1
                || parts["mark"].Success
                || IsUnitLetter(parts["unit"].Value, parts["name"].Value)
            )
            ? (parts["name"].Value, trailing)
            : (text, null);
    }

    // A single letter at the end is more often a machine's own, as in Machine D and machine_h.
    private static bool IsUnitLetter(string letter, string name) =>
        letter is "h" or "s"
        && (char.IsDigit(name[^1]) || WordList.Split(name) is not [.., var last] || !Vocabulary.Machines.Has(last));

    // As in "in hours" or "min/pc", but not "pcs/h".
    private static WrittenUnit? UnitIn(string bracketed) =>
        WordList.Split(bracketed.Split('/')[0]) is var words
        && Array.Find(
            words,
            word => UnitWords.Find(word) is not null && (word.Length > 1 || words.Length == 1 || words[0] == "in")
        )
            is { } found
            ? UnitWords.Find(words is ["working" or "work" or "business", "days"] ? "workdays" : found)
            : null;

    [GeneratedRegex(
        @"^(?<name>.*?[\p{L}\d.])((?<mark>\s+(in|en|em|в)\s+|_in_|\s*[,/]\s*)|[\s_]+|(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll}))(?<unit>\p{L}+)\.?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Trailing();

    [GeneratedRegex(@"(?<![h:])\b(mm?|min):(ss?|sec)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MinutesAndSeconds();

    [GeneratedRegex(
        @"(/|\b(per|pro|je|par|por)\s)\s*(pcs?|pce|piece|pièce|pieza|unit|item|part|ea|stk|stück)\b|\beach\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PerPiece();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
