namespace FlowShopMip.Experiments;

/// <summary>Runs methods over many instances, on all cores, and keeps a row for each run.</summary>
public static class Study
{
    /// <summary>
    /// Runs what <see cref="StudyOptions.RowsPath"/> does not hold yet, and returns all of the study's rows.
    /// </summary>
    /// <param name="folder">Its files are the instances. One that cannot be read gets rows with the status error.</param>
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

    /// <summary>Reads every row of a file, outdated ones too, without a last line that was cut short.</summary>
    /// <exception cref="InputException">The message names the file, the place and the cause.</exception>
    public static IReadOnlyList<StudyRow> ReadRows(string path) =>
        [.. RowSource.Read(SystemPath.ToOpen(path)).Rows.Select(stored => stored.Row)];
}
