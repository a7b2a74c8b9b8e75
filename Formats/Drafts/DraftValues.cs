namespace FlowShopMip.Formats;

/// <summary>Reads a job's fields as the file has them, and puts the place in front of any complaint.</summary>
internal static class DraftValues
{
    // What binary arithmetic leaves of a 0.
    private const double Noise = 1e-12;

    /// <summary>Null if the job has no value there.</summary>
    public static string? Text(DraftJob job, string field) =>
        Length(job, field) is { } length
            ? Numbers.Show((decimal)length.Length.Ticks)
            : Field(job, field, number => number);

    public static WrittenLength? Length(DraftJob job, string field) =>
        job.Length is null ? null : Numbers.At(() => job.Place(field), () => job.Length(field));

    public static bool IsZero(DraftJob job, string field) =>
        Length(job, field) is { } length
            ? length.Length == TimeSpan.Zero
            : Field(job, field, number => number is not null && Numbers.ToDouble(number) is > -Noise and < Noise);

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

    public static T Field<T>(DraftJob job, string field, Func<string?, T> convert) =>
        Numbers.At(() => job.Place(field), () => convert(job.Number(field)));
}
