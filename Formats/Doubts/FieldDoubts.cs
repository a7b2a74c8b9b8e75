namespace FlowShopMip.Formats;

/// <summary>Does a header such as Rate or Weight name a field, while its values mean something else?</summary>
internal sealed class FieldDoubts(ShopAsRead shop, TableReading reading)
{
    // The paper's rates are below 1, and money or pieces for each hour are well above.
    private const double HighestRate = 2;
    private const double HighestWeight = 100;

    private readonly HeadedTable table = reading.Table;
    private readonly Dictionary<string, Heading> fields = reading.Meanings.Fields;
    private readonly ReadOptions options = shop.Options;

    public IEnumerable<Doubt> All()
    {
        if (Unconfirmed("rate") is { } rate && IsOtherRate(rate))
        {
            yield return Doubt.Of(
                table,
                rate,
                "these are no plausible rates at which jobs deteriorate",
                "--problem deteriorating-jobs"
            );
        }

        if (Unconfirmed("weight") is { } weight && IsMass(weight))
        {
            yield return Doubt.Of(
                table,
                weight,
                "these look more like masses than like shares in a total",
                $"--column weight={weight.Argument}"
            );
        }

        if (Unconfirmed("release") is { } ready && IsYesOrNo(ready))
        {
            yield return Doubt.Of(
                table,
                ready,
                "0 and 1 look more like no and yes than like times",
                $"--column release={ready.Argument}"
            );
        }
    }

    private bool IsOtherRate(Heading rate)
    {
        var hasOwnHeaders = rate.Text.Text == "rate" && fields.GetValueOrDefault("p1")?.Text.Text == "p1";
        var isSettled =
            hasOwnHeaders || rate.Text.Words.Contains("deterioration") || options is not { Problem: null, Start: null };
        return !isSettled && (rate.Text.IsMoney || Highest(rate) > HighestRate || table.ProfileOf(rate).IsNames);
    }

    private bool IsMass(Heading weight)
    {
        var counts =
            (options.Objective?.IsWeighted() ?? fields.ContainsKey("due"))
            && (options.Problem is null || ProblemFields.Of(options.Problem).IsGeneral);
        return counts
            && weight.Text is { Words: ["weight"], Text: not "weight" }
            && (Highest(weight) > HighestWeight || table.ProfileOf(weight).Labels.Any(HeaderText.IsMass));
    }

    private bool IsYesOrNo(Heading ready) =>
        ready.Text is { Words: ["ready" or "released"], Unit: null }
        && Highest(ready) == 1
        && table.CellsOf(ready).All(cell => cell.IsEmpty || cell.Whole() is not null);

    private Heading? Unconfirmed(string field) =>
        fields.GetValueOrDefault(field) is { IsChosen: false } heading ? heading : null;

    private double? Highest(Heading column)
    {
        var numbers = table.NumbersIn([column], options);
        return table.CellsOf(column).Max(cell => RowSums.ValueOf(cell, numbers)?.Value);
    }
}
