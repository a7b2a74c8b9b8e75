namespace FlowShopMip.Formats;

/// <summary>Converts a job's fields, and puts the place in front of any complaint.</summary>
internal sealed class JobValues
{
    public FormulaRounding Rounding { get; } = new();

    public static string? Text(DraftJob job, string field) => Field(job, field, number => number);

    public static IReadOnlyList<string> Words(DraftJob job, string field) =>
        Numbers.At(() => job.Place(field), () => job.Words(field));

    public static double Real(DraftJob job, string field) =>
        Field(job, field, number => Numbers.ToDouble(Require(number)));

    /// <summary>A time that belongs to no job, so that the instance could not name its place.</summary>
    public static decimal CheckedTime(string number, Func<string> place)
    {
        try
        {
            return Limits.RequireTime(null, "time", Numbers.ToDecimal(number));
        }
        catch (InputException fault)
        {
            throw new InputException($"{place()}: {fault.Cause}", fault);
        }
    }

    public decimal Time(DraftJob job, string field) => Field(job, field, number => Exact(job, field, Require(number)));

    public decimal? Maybe(DraftJob job, string field) =>
        Field(job, field, number => number is null ? (decimal?)null : Exact(job, field, number));

    private static T Field<T>(DraftJob job, string field, Func<string?, T> convert) =>
        Numbers.At(() => job.Place(field), () => convert(job.Number(field)));

    private static string Require(string? number) =>
        number ?? throw new InputException("the value is missing. Give a number.");

    private decimal Exact(DraftJob job, string field, string number) =>
        job.IsFormula?.Invoke(field) == true
            ? Rounding.Round(number, () => job.Place(field))
            : Numbers.ToDecimal(number);
}
