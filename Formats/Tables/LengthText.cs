using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>A length of time that says its own unit.</summary>
/// <param name="Length">How long it is.</param>
/// <param name="Unit">The finest that it names; minutes for 1:10.</param>
internal readonly record struct WrittenLength(TimeSpan Length, TimeUnit Unit);

/// <summary>Lengths of time as people and programs write them: 1:10, 1 02:00:00, 1.5 h, 1h30, PT70M.</summary>
internal static partial class LengthText
{
    private const RegexOptions Plain = RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    public static bool IsLength(string text) => Terms(text, isMinutesFirst: false) is not null;

    /// <summary>Whether it could also be a time of day.</summary>
    public static bool IsClock(string text) =>
        text.Contains(':', StringComparison.Ordinal) && ClockText.Parse(text) is not null;

    /// <summary>Whether it is like 12 14:00, which could also be a day of the month with its time.</summary>
    public static bool IsDayAndClock(string text) =>
        text.Count(':') == 1 && Length().Match(text).Groups["days"].Success;

    /// <param name="text">One that <see cref="IsLength"/>.</param>
    /// <param name="isMinutesFirst">Whether 1:10 is minutes and seconds.</param>
    /// <param name="numbers">Reads the numbers in it.</param>
    public static WrittenLength Parse(string text, bool isMinutesFirst, TableNumbers numbers)
    {
        var terms = Terms(text, isMinutesFirst)!;
        var ticks = terms.Sum(term =>
            Math.Min(Limits.MaxTime, Numbers.ToDecimal(numbers.Plain(new(term.Number)))) * term.Unit.Length().Ticks
        );
        return ticks > TimeSpan.MaxValue.Ticks
            ? throw new InputException($"{SafeText.Quoted(text)} is too long a time.")
            : new(
                TimeSpan.FromTicks((long)decimal.Round(ticks) * (text.TrimStart() is ['-', ..] ? -1 : 1)),
                text.Contains(':', StringComparison.Ordinal) && !isMinutesFirst ? TimeUnit.Minute : terms[^1].Unit
            );
    }

    private static List<(string Number, TimeUnit Unit)>? Terms(string text, bool isMinutesFirst)
    {
        if (
            !isMinutesFirst
            && text is [>= '0' and <= '9', .., ':', >= '0' and <= '5', >= '0' and <= '9']
            && !text.AsSpan(..^3).ContainsAnyExceptInRange('0', '9')
        )
        {
            return [(text[..^3], TimeUnit.Hour), (text[^2..], TimeUnit.Minute)];
        }

        if (Fractions.Leading(text) is var (fraction, rest) && UnitWords.Find(rest)?.Unit is { } named)
        {
            return [(fraction, named)];
        }

        if (text.Length > 60 || Length().Match(Names.Narrow(text)) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        List<(string Number, TimeUnit Unit)> terms = parts["days"].Success ? [(parts["days"].Value, TimeUnit.Day)] : [];
        foreach (var (number, word) in parts["number"].Captures.Zip(parts["unit"].Captures))
        {
            if (UnitWords.Find(word.Value)?.Unit is not { } unit)
            {
                return null;
            }

            terms.Add((number.Value, unit));
        }

        var clock = parts["clock"].Captures;
        var first = clock.Count == 2 && isMinutesFirst ? TimeUnit.Minute : TimeUnit.Hour;
        terms.AddRange(clock.Select((part, index) => (part.Value, first - index)));
        if (parts["minutes"].Success)
        {
            terms.Add((parts["minutes"].Value, terms[^1].Unit == TimeUnit.Hour ? TimeUnit.Minute : terms[^1].Unit));
        }

        return terms.Count > 0 && terms.Zip(terms.Skip(1)).All(pair => pair.First.Unit > pair.Second.Unit)
            ? terms
            : null;
    }

    [GeneratedRegex(
        @"^\s*-?(P((?<number>[0-9]+)(?<unit>D))?(T((?<number>[0-9]+([.,][0-9]+)?)(?<unit>[HMS]))+)?"
            + @"|((?<number>[0-9]+([.,][0-9]+)*)\s?(?<unit>\p{L}+)\.?,?\s*)+(?<minutes>[0-5][0-9])?"
            + @"|\+?(?<days>[0-9]{1,3})([ .]|:(?=.+:.+:))(?<clock>[01]?[0-9]|2[0-3])"
            + @":(?<clock>[0-5][0-9])(:(?<clock>[0-5][0-9]([.,][0-9]+)?))?"
            + @"|((?<number>[0-9]+)\s?(?<unit>\p{L}+),?\s+)?(?<clock>[0-9]+):(?<clock>[0-5][0-9])(:(?<clock>[0-5][0-9]([.,][0-9]+)?))?(\s?(h|hrs))?)\s*$",
        Plain
    )]
    private static partial Regex Length();
}
