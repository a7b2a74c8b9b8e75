using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>What a header says, taken apart.</summary>
internal sealed partial class HeaderText
{
    // More is prose, and would only make the search for its unit slow.
    private const int LongestLine = 200;

    private static readonly WordList Masses = new("g grams kg kgs lb lbs oz t ton tons tonnes");
    private static readonly WordList Measures = new(
        "g kg t lb lbs oz mm cm km ft l ml pcs pc stk  ea c  kw kwh rpm bar"
    );

    /// <param name="lines">From the top, if the header takes several rows.</param>
    public HeaderText(params string[] lines)
    {
        var parts = lines
            .Select(line => Spaces().Replace(Names.Narrow(line), " ").Trim())
            .Where(line => line != "")
            .Select(line => line[..Math.Min(LongestLine, line.Length)])
            .Distinct()
            .ToArray();
        Text = string.Join(' ', parts);
        (Rate, Dates) = (PieceRate.In(Text), DatePattern.In(Text));
        var split = parts
            .Select(part => Rate is null ? part : PieceRate.Without(part))
            .Select(part => Dates is null ? part : DatePattern.Without(part))
            .Select(part => HeaderUnits.Split(part, isWholeHeader: parts.Length == 1 && Rate is null))
            .ToArray();
        Unit = split.Select(part => part.Unit).LastOrDefault(unit => unit is not null);
        string[] names = [.. split.Select(part => part.Name).Where(name => name != "")];
        Name = string.Join(' ', names);
        ShortName = Array.FindLast(names, name => !WordList.Split(name).All(Vocabulary.Times.Has)) ?? Name;
        Words = WordList.Split(Name);
        Bracketed = TableLayout.Bracketed(Name);
        Wait = WaitHeader.In(Name) is { } wait && !IsMeasure ? wait : null;
        var field = Wait is not null
            ? (Wait.List is { } list ? (list, 0) : null)
            : Known(Name) ?? (names.Length > 1 ? FieldOfParts(names) : null);

        // A weight in kilograms or in minutes is not a job's share in a total.
        (Field, Rank) =
            field is not { } found || (found.Field == "weight" && (IsMass(Bracketed) || HasSureUnit))
                ? (null, 0)
                : found;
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

    /// <summary>Null unless it is of the time between two machines.</summary>
    public WaitHeader? Wait { get; }

    /// <summary>Of two names for one field, the lower counts.</summary>
    public int Rank { get; }

    public bool IsMinutesAndSeconds => MinutesAndSeconds().IsMatch(Text);

    public bool IsMoney =>
        Text.Any(sign => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol)
        || Array.Exists(Words, word => word is "eur" or "usd" or "gbp" or "chf");

    /// <summary>Whether it is money, a share, or in a unit that is no time.</summary>
    public bool IsMeasure =>
        IsMoney
        || Text.AsSpan().ContainsAny('%', '°')
        || (Bracketed is { } unit && WordList.Split(unit) is [var first, ..] && Measures.Has(first) && unit != "C")
        || (Bracketed?.Split('/') is [_, var per] && UnitWords.Find(per) is not null)
        || (Unit is not null && Words is [.., "per" or "pro" or "par" or "por"]);

    /// <summary>Null unless its times are for each piece, kilogram or the like.</summary>
    public PieceRate? Rate { get; }

    /// <summary>Null unless it says how its dates are written.</summary>
    public DatePattern? Dates { get; }

    /// <summary>Whether it has a unit of time that cannot be metres.</summary>
    public bool HasSureUnit => Unit is not null && WordList.Split(Text) is not [.., "m"];

    public bool IsTime => Unit is not null || Vocabulary.Times.HasAny(Words);

    /// <summary>Such as Machine A or Welding.</summary>
    public bool IsMachine =>
        Vocabulary.Machines.HasAny(Words) || Vocabulary.Steps.HasAny(Words) || Vocabulary.Processes.HasAny(Words);

    /// <summary>Such as Order or Job no., and not Job 4.</summary>
    public bool IsId =>
        Field == "id" || IsCorner || Name is "j" or "i" || (IsOnly(Vocabulary.Jobs) && !Name.Any(char.IsDigit));

    /// <summary>Such as Job/Machine, which names the rows and the columns at once.</summary>
    public bool IsCorner =>
        Words.Length == 2
        && Name.AsSpan().ContainsAny('/', '\\')
        && Vocabulary.Jobs.HasAny(Words)
        && (Vocabulary.Machines.HasAny(Words) || Vocabulary.Steps.HasAny(Words));

    /// <summary>Such as Machine or Stage no., over the names or numbers of machines.</summary>
    public bool IsMachineLabel =>
        (IsOnly(Vocabulary.Machines) || IsOnly(Vocabulary.Steps)) && Unit is null && !Name.Any(char.IsDigit);

    /// <summary>Such as Time, Hours or Duration (min), which names nothing.</summary>
    public bool IsBareTime =>
        IsTime
        && Array.TrueForAll(
            Words,
            word => Vocabulary.Times.Has(word) || word is "of" or "day" || UnitWords.Find(word) is not null
        );

    /// <summary>Such as kg, or 12 kg.</summary>
    public static bool IsMass(string? text) => WordList.Split(text ?? "") is [.., var last] && Masses.Has(last);

    /// <summary>Whether it has a word of the list, and otherwise only such as no. or name.</summary>
    public bool IsOnly(WordList list) =>
        list.HasAny(Words)
        && Array.TrueForAll(
            Words,
            word =>
                list.Has(word) || word is "id" or "code" or "index" or "idx" or "work" || Vocabulary.Labels.Has(word)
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

    [GeneratedRegex(@"(?<![h:])\b(mm?|min):(ss?|sec)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MinutesAndSeconds();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
