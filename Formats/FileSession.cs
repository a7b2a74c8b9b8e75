namespace FlowShopMip.Formats;

/// <summary>
/// Reads and writes files within one time limit and one cancellation, even if a pipe or a network drive never answers.
/// Each wait gets a grace of up to a second and a half, so an ordinary file is read however short the limit.
/// </summary>
public sealed class FileSession
{
    /// <summary>Starts the clock.</summary>
    /// <param name="timeLimit">For all of the session's files together. Null sets none.</param>
    /// <param name="standardOutput">
    /// Takes what is written to /dev/stdout, in a program that has moved its standard output away from descriptor 1.
    /// </param>
    /// <param name="cancellationToken">Ends the waiting early.</param>
    public FileSession(
        TimeSpan? timeLimit = null,
        Stream? standardOutput = null,
        CancellationToken cancellationToken = default
    )
    {
        var limit = timeLimit is null || timeLimit == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : timeLimit.Value;
        ArgumentOutOfRangeException.ThrowIfLessThan(limit, TimeSpan.Zero, nameof(timeLimit));
        Wait = new(cancellationToken) { Limit = limit, StandardOutput = standardOutput };
        Stop = cancellationToken;
    }

    internal FileWait Wait { get; }

    internal CancellationToken Stop { get; }

    /// <summary>As <see cref="InstanceFile.Read"/>. Notes and warnings come on the calling thread, at the end.</summary>
    /// <exception cref="InputException">The message names the file, the place and the cause.</exception>
    /// <exception cref="StillReadingException">The time limit or the cancellation came first.</exception>
    public Instance ReadInstance(string path, ReadOptions? options = null) =>
        Wait.Read(path, options ?? new(), InstanceFile.Read);

    /// <summary>
    /// As <see cref="ResultFile.ReadSchedule(string, Instance, ReadOptions)"/>, with notes and warnings likewise.
    /// </summary>
    /// <exception cref="InputException">The message names the file, the place and the cause.</exception>
    /// <exception cref="StillReadingException">The time limit or the cancellation came first.</exception>
    public Schedule ReadSchedule(string path, Instance instance, ReadOptions? options = null) =>
        Wait.Read(path, options ?? new(), (file, given) => ResultFile.ReadSchedule(file, instance, given));

    /// <summary>As <see cref="ResultFile.Write(SolveResult, string)"/>.</summary>
    /// <exception cref="InputException">The path has another extension, or cannot be written in time.</exception>
    public void WriteResult(SolveResult result, string path) => ResultFile.Write(instance: null, result, path, Wait);

    /// <summary>As <see cref="ResultFile.Write(Instance, SolveResult, string)"/>.</summary>
    /// <exception cref="InputException">The path has another extension, or cannot be written in time.</exception>
    public void WriteResult(Instance instance, SolveResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ResultFile.Write(instance, result, path, Wait);
    }

    /// <summary>
    /// Writes any text, such as a report, a chart or a model, in UTF-8. The file is replaced only once the new one is
    /// complete.
    /// </summary>
    /// <exception cref="InputException">The path cannot be written in time.</exception>
    public void WriteText(string path, Action<TextWriter> write)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(write);
        OutputFile.WriteText(path, write, Wait);
    }
}
