namespace FlowShopMip.Experiments;

/// <summary>
/// Stand-ins for when an input was never read, as after a <see cref="StillReadingException"/>. Their JSON has the
/// fields of the real report with no values, so that its reader needs no second form. Give the cause with
/// <see cref="Report.WithReadingNotes"/>.
/// </summary>
public static class BlankReports
{
    /// <summary>In place of the report of a solve with these options. Its status is unknown.</summary>
    public static Report ForResult(SolveOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var unknown = new SolveResult
        {
            Problem = "",
            Method = options.Method,
            Status = SolveStatus.Unknown,
            Seed = options.Seed,
            Threads = options.Threads,
            Versions = Versions.With(orTools: null),
        };
        return Blank(remarks =>
            JsonDocument.Of(
                ResultJson
                    .Of(remarks.Onto(unknown))
                    .Select(field =>
                        KeyValuePair.Create(field.Name, field.Name is "problem" or "seconds" ? null : field.Value)
                    )
            )
        );
    }

    /// <summary>In place of the report of a <see cref="BoundReport"/>.</summary>
    public static Report ForBounds() => Blank(remarks => BoundContent.Json(new([]), remarks));

    /// <summary>In place of the report of a <see cref="Comparison"/>.</summary>
    public static Report ForComparison() => Blank(remarks => ComparisonContent.Json(new([], []), remarks));

    /// <summary>In place of the report of an <see cref="Assessment"/>.</summary>
    public static Report ForAssessment() => Blank(remarks => AssessmentContent.Json(verdict: null, remarks));

    /// <summary>In place of the report of a <see cref="StudyResult"/>.</summary>
    public static Report ForStudy() => Blank(remarks => StudyResult.Json(study: null, remarks));

    private static Report Blank(Func<Remarks, JsonDocument> json) => new(new("No answer", json));
}
