using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>Fractions as people write them: 1/2, 5 1/2, 5-1/2 and 5½.</summary>
internal static partial class Fractions
{
    public static bool IsFraction(string text) => ValueOf(text) is not null;

    /// <summary>With a decimal point. Null if the text is no fraction.</summary>
    public static string? ValueOf(string text) => Leading(text) is (var fraction, "") ? Plain(fraction) : null;

    /// <summary>The fraction that a text starts with, and the rest.</summary>
    public static (string Fraction, string After)? Leading(string text) =>
        text.Length < 30
        && (text.Contains('/', StringComparison.Ordinal) || !Ascii.IsValid(text))
        && Fraction().Match(text) is { Success: true } match
        && Plain(match.Value) is not null
            ? (match.Value, text[match.Length..].Trim())
            : null;

    // Only everyday fractions count, and alone only in their lowest terms, since 12/26 is more likely a code.
    private static string? Plain(string fraction)
    {
        var parts = Fraction().Match(fraction).Groups;
        int Whole(string name) =>
            parts[name].Success ? int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var (above, below) = (Whole("above"), Whole("below"));
        decimal? share =
            parts["sign"].Success ? (decimal)char.GetNumericValue(parts["sign"].Value[0])
            : above < below && (parts["whole"].Success || BigInteger.GreatestCommonDivisor(above, below).IsOne)
                ? (decimal)above / below
            : null;
        return (Whole("whole") + share)?.ToString(CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(
        @"^\s*(((?<whole>[0-9]{1,9})(\s+|-))?(?<above>[1-9][0-9]?)[/\u2044](?<below>10|12|16|32|[2-68])(?![0-9])"
            + @"|(?<whole>[0-9]{1,9})?\s?(?<sign>[\u00BC-\u00BE\u2153-\u215E]))",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Fraction();
}
