using System.Diagnostics.CodeAnalysis;

namespace FlowShopMip.Experiments;

/// <summary>Runs methods over many instances, on all cores, and keeps a row for each run.</summary>
public static class Study
{
    /// <summary>
    /// Runs what <see cref="StudyOptions.RowsPath"/> does not hold yet, and returns all of the study's rows.
    /// </summary>
    /// <param name="folder">
    /// Its files are the instances. One that cannot be read gets rows with the status error.
    /// </param>
    /// <param name="options">The methods, their limits, and where the rows go.</param>
    /// <param name="progress">Told the share of the instances that is done.</param>
    /// <param name="cancellationToken">Ends the study early, even while it reads. A run cut short gets no row.</param>
    /// <exception cref="InputException">
    /// An option does not fit, the rows file belongs to another study, or the folder, the orders or the rows could not
    /// be read within the time limit.
    /// </exception>
    public static IReadOnlyList<StudyRow> Run(
        string folder,
        StudyOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        try
        {
            var plan = FolderStudy.Plan(folder, options, cancellationToken);
            return StudyRunner.Run(plan, options, progress, cancellationToken);
        }
        catch (StillReadingException unread)
        {
            if (!cancellationToken.IsCancellationRequested)
            {
                throw new InputException(unread.Message, unread);
            }

            options.Read.Warn?.Invoke(unread.Message);
            return [];
        }
    }

    /// <summary>Settles a paper's study or a folder's, so that it can be run and summed up.</summary>
    /// <exception cref="InputException">
    /// An option does not fit the subject, or the folder holds no instances.
    /// </exception>
    /// <exception cref="StillReadingException">
    /// The time limit or the cancellation came while a file was read.
    /// </exception>
    public static PreparedStudy Prepare(
        StudySubject subject,
        StudyOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(subject);
        ArgumentNullException.ThrowIfNull(options);
        return new(subject.Name, subject.Plan(options, cancellationToken), options);
    }

    /// <summary>
    /// Joins the rows of a study's shards, keeps the current row of each run, and tells what is missing.
    /// </summary>
    /// <param name="sources">The shards' rows files.</param>
    /// <param name="target">The CSV file to write. The rows that it holds are merged too.</param>
    /// <param name="files">Limits the waiting for those files.</param>
    /// <exception cref="InputException">A file cannot be read or written, or is of another study.</exception>
    /// <exception cref="StillReadingException">
    /// The session's limit or cancellation came while a file was read.
    /// </exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter.")]
    public static StudyResult Merge(IEnumerable<string> sources, string target, FileSession? files = null) =>
        Merge(sources, target, files, onWriteFailure: null);

    /// <summary>
    /// Joins rows likewise. If writing them fails, as on a full disk, <paramref name="onWriteFailure"/> is told and the
    /// result is still returned.
    /// </summary>
    public static StudyResult Merge(
        IEnumerable<string> sources,
        string target,
        FileSession? files,
        Action<InputException>? onWriteFailure
    )
    {
        ArgumentNullException.ThrowIfNull(sources);
        ArgumentNullException.ThrowIfNull(target);
        var merged = RowFile.Merge(sources, target, files?.Wait, onWriteFailure);
        return new(
            merged.Paper?.Name ?? "merged rows",
            merged.Rows,
            StudySummary.StoredTables(merged.Paper, merged.Rows)
        )
        {
            Notes = merged.Notes,
            MissingShards = [.. merged.MissingShards.Select(shard => (shard.Index, shard.Count))],
        };
    }

    /// <summary>Sums up any rows of one study, such as a selection of them. Every row given counts.</summary>
    /// <exception cref="InputException">The rows are of several studies.</exception>
    public static StudyResult Summarize(IEnumerable<StudyRow> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        StudyRow[] all = [.. rows];
        string[] studies = [.. all.Select(row => row.Study).Distinct()];
        if (studies.Length > 1)
        {
            throw new InputException(
                $"The rows are of several studies: {string.Join(", ", studies)}. Give those of one."
            );
        }

        var paper = all is [var first, ..] ? PaperStudy.PlanOf(first) : null;
        return new(studies.FirstOrDefault("no rows"), all, StudySummary.StoredTables(paper, all));
    }

    /// <summary>Reads every row of a file, outdated ones too, without a last line that was cut short.</summary>
    /// <exception cref="InputException">The message names the file, the place and the cause.</exception>
    public static IReadOnlyList<StudyRow> ReadRows(string path) =>
        [.. RowSource.Read(SystemPath.ToOpen(path)).Rows.Select(stored => stored.Row)];
}
