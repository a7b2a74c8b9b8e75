namespace FlowShopMip.Experiments;

/// <summary>
/// Presents the answers of <see cref="FlowShop"/>. Those of a solve are in <see cref="ResultReport"/>.
/// </summary>
public static class Reports
{
    /// <summary>A table of the bounds, with a note on those that have no value.</summary>
    public static Report ToReport(this BoundReport bounds, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(bounds);
        ArgumentNullException.ThrowIfNull(instance);
        return new(BoundContent.Of(bounds, instance));
    }

    /// <summary>A table of the methods. The page adds the best schedule and each method's progress.</summary>
    public static Report ToReport(this Comparison comparison, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        ArgumentNullException.ThrowIfNull(instance);
        return new(ComparisonContent.Of(comparison, instance));
    }

    /// <summary>The broken rules, or else the value and its gap.</summary>
    public static Report ToReport(this Assessment assessment, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(assessment);
        ArgumentNullException.ThrowIfNull(instance);
        return new(AssessmentContent.Of(assessment, instance));
    }

    /// <summary>The model's size and LP value, and a table each of its variables and rows.</summary>
    public static Report ToReport(this ModelSummary summary, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(summary);
        ArgumentNullException.ThrowIfNull(instance);
        return new(ModelContent.Of(summary, instance));
    }

    /// <summary>A table of methods, backends, rules and bounds for each problem.</summary>
    public static Report ToReport(this IEnumerable<ProblemInfo> problems)
    {
        ArgumentNullException.ThrowIfNull(problems);
        return new(MethodContent.Of([.. problems]));
    }
}
