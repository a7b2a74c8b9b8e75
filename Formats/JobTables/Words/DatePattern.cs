using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>How a header says that its dates are written: dd/mm/yyyy, TT.MM.JJJJ, yymmdd or month/day/year.</summary>
/// <param name="Order">Null if the year comes first.</param>
internal sealed partial record DatePattern(DateOrder? Order)
{
    private const string Day = @"(d{1,2}|t{1,2}|j{1,2}|g{1,2}|д{1,2}|pp|day|tag|jour|día)";
    private const string Month = @"(m{1,2}|м{1,2}|kk|month|monat|mois|mes)";
    private const string Year = @"(y{1,4}|j{1,4}|a{1,4}|г{1,4}|rrrr|vvvv|åååå|year|jahr|année|año)";
    private const string Mark = @"[-./ ]?";

    /// <summary>Null if the text has none.</summary>
    public static DatePattern? In(string text) =>
        Find(text) is { Groups: var parts }
            ? new(
                parts["dmy"].Success ? DateOrder.DayFirst
                : parts["mdy"].Success ? DateOrder.MonthFirst
                : null
            )
            : null;

    public static string Without(string text) =>
        Find(text) is { } found ? text.Remove(found.Index, found.Length).Trim(' ', '_', ',') : text;

    // A few letters are more likely a word or a unit, such as Jam or g/m.
    private static Match? Find(string text) =>
        Pattern()
            .Matches(text)
            .FirstOrDefault(found =>
                found.Value.Trim(' ', '(', ')', '[', ']') is var it
                && (
                    it.Count(char.IsLetter) + (2 * it.Count(char.IsPunctuation)) > 5
                    || it.ToUpperInvariant() is "DMY" or "MDY"
                )
            );

    [GeneratedRegex(
        $@"\s*(?<open>[(\[])?(?<!\p{{L}})((?<dmy>day first|{Day}{Mark}{Month}({Mark}{Year})?)"
            + $@"|(?<mdy>month first|{Month}{Mark}{Day}({Mark}{Year})?)"
            + $@"|{Year}{Mark}{Month}{Mark}{Day})(?![-./]?[\p{{L}}0-9])( h{{1,2}}:mm(:ss)?)?(?(open)[)\]])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
