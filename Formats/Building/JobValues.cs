namespace FlowShopMip.Formats;

/// <summary>Converts a job's fields to numbers in the unit of the instance.</summary>
internal sealed class JobValues(UnitChoice units)
{
    private readonly FormulaRounding formulas = new();
    private readonly FormulaRounding computed = new("a computed time", "computed times");

    public void ReportRounding(Action<string>? warn)
    {
        formulas.Report(warn);
        computed.Report(warn);
    }

    public double Real(DraftJob job, string field) =>
        DraftValues.Length(job, field) is { } length
            ? (double)units.Unit!.Value.Count(length.Length)
            : DraftValues.Field(job, field, number => Numbers.ToDouble(number ?? throw Missing()))
                * (double)ScaleOf(field).Factor;

    public decimal Time(DraftJob job, string field) =>
        Maybe(job, field) ?? Numbers.At<decimal>(() => job.Place(field), () => throw Missing());

    public decimal? Maybe(DraftJob job, string field) =>
        DraftValues.Length(job, field) is { } length
            ? units.Unit!.Value.Count(length.Length)
            : ScaleOf(field)
                .Of(
                    DraftValues.Field(job, field, number => number is null ? (decimal?)null : Exact(job, field, number))
                );

    private static InputException Missing() => new("the value is missing. Give a number.");

    private Rescaling ScaleOf(string field) => JobFields.HasUnit(field) ? units.Scale : new(1);

    private decimal Exact(DraftJob job, string field, string number) =>
        job.IsFormula?.Invoke(field) == true ? formulas.Round(number, () => job.Place(field))
        : job.IsComputed?.Invoke(field) == true ? computed.Round(number, () => job.Place(field))
        : Numbers.WithoutNoise(number);
}
