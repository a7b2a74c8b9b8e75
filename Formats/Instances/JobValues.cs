namespace FlowShopMip.Formats;

/// <summary>Converts a job's fields, and puts the place in front of any complaint.</summary>
internal sealed class JobValues(UnitChoice units)
{
    private readonly FormulaRounding formulas = new();
    private readonly FormulaRounding computed = new("a computed time", "computed times");

    /// <summary>Null if the job has no value there.</summary>
    public static string? Text(DraftJob job, string field) =>
        Length(job, field) is { } length
            ? Numbers.Show((decimal)length.Length.Ticks)
            : Field(job, field, number => number);

    public static WrittenLength? Length(DraftJob job, string field) =>
        job.Length is null ? null : Numbers.At(() => job.Place(field), () => job.Length(field));

    public static WrittenDate? Date(DraftJob job, string field) =>
        job.Date is null ? null : Numbers.At(() => job.Place(field), () => job.Date(field));

    public static IReadOnlyList<string> Words(DraftJob job, string field) =>
        Numbers.At(() => job.Place(field), () => job.Words(field));

    /// <summary>A time that belongs to no job, so that the instance could not name its place.</summary>
    public static decimal CheckedTime(string number, Func<string> place)
    {
        try
        {
            return Limits.RequireTime(null, "time", Numbers.WithoutNoise(number));
        }
        catch (InputException fault)
        {
            throw new InputException($"{place()}: {fault.Cause}", fault);
        }
    }

    public void ReportRounding(Action<string>? warn)
    {
        formulas.Report(warn);
        computed.Report(warn);
    }

    public double Real(DraftJob job, string field) =>
        Length(job, field) is { } length
            ? (double)units.Unit!.Value.Count(length.Length)
            : Field(job, field, number => Numbers.ToDouble(number ?? throw Missing())) * (double)ScaleOf(field).Factor;

    public decimal Time(DraftJob job, string field) =>
        Maybe(job, field) ?? Numbers.At<decimal>(() => job.Place(field), () => throw Missing());

    public decimal? Maybe(DraftJob job, string field) =>
        Length(job, field) is { } length
            ? units.Unit!.Value.Count(length.Length)
            : ScaleOf(field)
                .Of(Field(job, field, number => number is null ? (decimal?)null : Exact(job, field, number)));

    private static T Field<T>(DraftJob job, string field, Func<string?, T> convert) =>
        Numbers.At(() => job.Place(field), () => convert(job.Number(field)));

    private static InputException Missing() => new("the value is missing. Give a number.");

    private Rescaling ScaleOf(string field) => JobFields.HasUnit(field) ? units.Scale : new(1);

    private decimal Exact(DraftJob job, string field, string number) =>
        job.IsFormula?.Invoke(field) == true ? formulas.Round(number, () => job.Place(field))
        : job.IsComputed?.Invoke(field) == true ? computed.Round(number, () => job.Place(field))
        : Numbers.WithoutNoise(number);
}
