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
    /// <param name="cancellationToken">Ends the study early. A run that it cuts short gets no row.</param>
    /// <exception cref="InputException">An option does not fit, or the rows file belongs to another study.</exception>
    public static IReadOnlyList<StudyRow> Run(
        string folder,
        StudyOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        return StudyRunner.Run(FolderStudy.Plan(folder, options), options, progress, cancellationToken);
    }

    /// <summary>Reads a rows file, without a last line that was cut short.</summary>
    /// <exception cref="InputException">The message names the file, the place and the cause.</exception>
    public static IReadOnlyList<StudyRow> ReadRows(string path) => RowFile.Read(path);
}
