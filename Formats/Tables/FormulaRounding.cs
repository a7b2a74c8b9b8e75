using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Rounds formulas' results, such as that of =70/60, to the four places of an exact time.</summary>
internal sealed class FormulaRounding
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
                    ? $"Rounded a formula's result to four decimal places: {example}."
                    : Invariant($"Rounded the results of {count:N0} formulas to four decimal places, first {example}.")
            );
        }
    }
}
