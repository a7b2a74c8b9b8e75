namespace FlowShopMip.Experiments;

/// <summary>A study whose instances and methods are settled, and which has written nothing yet.</summary>
public sealed class PreparedStudy
{
    private readonly string name;
    private readonly StudyPlan plan;
    private readonly StudyOptions options;

    internal PreparedStudy(string name, StudyPlan plan, StudyOptions options)
    {
        this.name = name;
        this.plan = plan;
        this.options = options;
    }

    /// <summary>
    /// The rows, any orders and changeover tables, and the instance files: all that an <see cref="OutputGuard"/> should keep.
    /// </summary>
    public IReadOnlyList<string> Files =>
        [
            .. new[] { options.RowsPath, options.OrdersPath }
                .Concat(plan.Cases.Select(studied => studied.Path))
                .OfType<string>(),
            .. options.Read.OtherFiles,
        ];

    /// <summary>Runs what <see cref="StudyOptions.RowsPath"/> does not hold yet, and sums up all of the rows.</summary>
    /// <param name="progress">Told the share of the instances that is done.</param>
    /// <param name="cancellationToken">Ends the study early. A run cut short gets no row.</param>
    /// <exception cref="InputException">An option does not fit, or the rows file belongs to another study.</exception>
    /// <exception cref="StillReadingException">
    /// The time limit or the cancellation came before the rows were read.
    /// </exception>
    public StudyResult Run(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var rows = StudyRunner.Run(plan, options, progress, cancellationToken);
        return new(name, rows, [.. StudySummary.Tables(plan, rows)]);
    }
}
