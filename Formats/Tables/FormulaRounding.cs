using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Rounds what is computed, such as the result of =70/60, to the four places of an exact time.</summary>
/// <param name="one">What is rounded, for the note.</param>
/// <param name="several">The same, after their number.</param>
internal sealed class FormulaRounding(string one = "a formula's result", string several = "formulas")
{
    private int count;
    private string? example;

    public decimal Round(string number, Func<string> place)
    {
        var real = Numbers.ToDouble(number);

        // What is left when equal values are subtracted can be too small for a decimal.
        var exact = Math.Abs(real) < 1e-20 ? 0 : Numbers.ToDecimal(number);
        var rounded = decimal.Round(exact, 4, MidpointRounding.AwayFromZero);
        if (rounded != exact && count++ == 0)
        {
            example = $"{number} to {Numbers.Show(rounded)} in {place()}";
        }

        return rounded;
    }

    public void Report(Action<string>? warn)
    {
        if (count > 0)
        {
            warn?.Invoke(
                count == 1
                    ? $"Rounded {one} to four decimal places: {example}."
                    : Invariant($"Rounded the results of {count:N0} {several} to four decimal places, first {example}.")
            );
        }
    }
}
