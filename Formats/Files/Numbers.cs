using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Numbers in the one spelling that files and options share: a decimal point and no grouping.</summary>
internal static class Numbers
{
    public static double ToDouble(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw new InputException(
                $"{SafeText.Quoted(text)} is not a finite number. Write digits with a decimal point, such as 12.5."
            );

    public static decimal ToDecimal(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && (value != 0 || ToDouble(text) == 0)
            ? value
            : throw new InputException(
                Math.Abs(ToDouble(text)) < 1
                    ? $"{SafeText.Quoted(text)} has more than four decimal places; round it."
                    : $"{SafeText.Quoted(text)} is beyond the limit of 1e12; use a larger unit."
            );

    /// <summary>Without the digits that binary arithmetic leaves, as in 0.30000000000000004. Others stay.</summary>
    public static decimal WithoutNoise(string text)
    {
        const int FewestDigitsOfSingle = 8;
        const int FewestDigitsOfDouble = 14;
        if (text.Length <= FewestDigitsOfSingle)
        {
            return ToDecimal(text);
        }

        var digits = text.Split('e', 'E')[0].Replace(".", "", StringComparison.Ordinal).Trim('-', '+', '0').Length;
        var real = ToDouble(text);
        if (digits >= FewestDigitsOfDouble && Math.Abs(real) < 1e-12)
        {
            return 0;
        }

        var value = ToDecimal(text);
        var rounded = decimal.Round(value, 4);
        var error = (double)Math.Abs(value - rounded);
        var isNoise =
            (digits >= FewestDigitsOfDouble && error <= 1e-13 * Math.Max(100, Math.Abs(real)) && error < 1e-6)
            || (digits >= FewestDigitsOfSingle && error < 1e-5 && error <= 2e-7 * Math.Abs(real) && value.Scale > 6);
        return isNoise ? rounded / 1.0000m : value;
    }

    public static int ToInt(string text) =>
        ToDouble(text) is var value && double.IsInteger(value) && value is >= int.MinValue and <= int.MaxValue
            ? (int)value
            : throw new InputException($"{SafeText.Quoted(text)} must be a whole number, of at most nine digits.");

    /// <summary>Exact, unless the problem computes in floating point or the value is beyond a decimal.</summary>
    public static Quantity ToQuantity(string text, bool isExact) =>
        isExact && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : Quantity.FromDouble(ToDouble(text));

    /// <summary>For people: exact values in full up to four places, and others to about seven digits.</summary>
    public static string Show(Quantity? value) =>
        value switch
        {
            null => "-",
            { IsExact: true } exact => ((Quantity)decimal.Round(exact.ToDecimal(), 4)).ToString(),
            { } real => real.ToDouble()
                .ToString(
                    Math.Abs(real.ToDouble()) is >= 1e9 or (> 0 and < 1e-3) ? "0.######e0" : "0.####",
                    CultureInfo.InvariantCulture
                ),
        };

    /// <summary>A gap that is not zero never shows as zero.</summary>
    public static string Percent(double? share) =>
        share switch
        {
            null => "-",
            > 0 and < 0.00005 => "<0.01%",
            _ => Invariant($"{100 * share:0.##}%"),
        };

    public static string Seconds(double? seconds) => seconds is null ? "-" : Invariant($"{seconds:0.000}");

    public static string Count(double? count) => count is null ? "-" : Invariant($"{count:N0}");

    /// <summary>Runs a conversion, and puts the place in front of its complaint.</summary>
    public static T At<T>(Func<string> place, Func<T> convert)
    {
        try
        {
            return convert();
        }
        catch (InputException fault)
        {
            throw new InputException($"{place()}: {fault.Message}", fault);
        }
    }
}
