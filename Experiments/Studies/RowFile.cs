using System.Text;

namespace FlowShopMip.Experiments;

/// <summary>The file to which a study appends its rows. A FIFO or a device takes them too, but holds none.</summary>
internal sealed class RowFile : IDisposable
{
    private readonly Lock gate = new();
    private readonly string path;
    private readonly FileStream? stream;
    private readonly OutputPipe? pipe;
    private readonly Action<InputException>? onWriteFailure;

    // A file keeps the columns that it was started with.
    private readonly bool withOrigin = true;
    private bool hasFailed;

    /// <summary>Opens or creates the file, and holds it against other studies.</summary>
    public RowFile(StudyOptions options, string settings, CancellationToken stop)
    {
        path = options.RowsPath;
        onWriteFailure = options.OnWriteFailure;
        OutputFile.RequireExtension(path, ".csv");
        try
        {
            if (SystemPath.IsStream(path))
            {
                pipe = new(path, () => options.WaitForFile(stop));
            }
            else
            {
                (stream, var bytes) = options.WaitForFile(stop).Read(path, Open);

                // A run's time limit must not bar a long study from resuming.
                (Rows, withOrigin) = new FileWait(stop).Read(
                    path,
                    _ => Numbers.At(() => path, () => RowFormat.Parse(bytes))
                );
                RequireSettings(
                    Rows,
                    settings,
                    $"{path} holds",
                    "Resume with those settings, or give another --output."
                );
                stream.SetLength(RowFormat.WholeLines(bytes));
                stream.Seek(0, SeekOrigin.End);
            }

            if (stream is not { Length: > 0 })
            {
                Append(RowFormat.Header(withOrigin));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Those that the file held when it was opened.</summary>
    public IReadOnlyList<StoredRow> Rows { get; } = [];

    /// <summary>Writes the current row of each run in the files and in the target.</summary>
    public static MergedRows Merge(
        IEnumerable<string> sources,
        string target,
        FileWait? wait = null,
        Action<InputException>? onWriteFailure = null
    )
    {
        OutputFile.RequireWritable(target, ".csv");
        wait ??= new(CancellationToken.None);
        List<RowSource> files = [.. sources.Distinct().Select(source => wait.Read(source, RowSource.Read))];
        if (
            !SystemPath.IsStream(target)
            && File.Exists(SystemPath.Resolve(target))
            && !files.Exists(file => FileIdentity.Of(file.Path) == FileIdentity.Of(target))
        )
        {
            // Its time is that of a merge, not of a run.
            files.Insert(0, wait.Read(target, RowSource.Read) with { Changed = null });
        }

        var all = files.SelectMany(file => file.Rows);
        RequireSettings(
            all,
            all.FirstOrDefault()?.Row.Settings,
            "The files also hold",
            "Merge only the shards of one study."
        );
        var merged = new MergedRows(files);
        var withOrigin = merged.Stored.Any(stored => stored.Shard is not null);
        var lines = merged.Stored.Select(stored => RowFormat.Cells(stored, withOrigin));
        IsWritten(
            () =>
                OutputFile.WriteText(
                    target,
                    writer => DelimitedText.Write(writer, lines.Prepend(RowFormat.Header(withOrigin))),
                    wait
                ),
            onWriteFailure
        );
        return merged;
    }

    public void Append(StoredRow row) => Append(RowFormat.Cells(row, withOrigin));

    public void Dispose()
    {
        stream?.Dispose();
        pipe?.Dispose();
    }

    private static bool IsWritten(Action write, Action<InputException>? onFailure)
    {
        try
        {
            write();
            return true;
        }
        catch (InputException failure) when (onFailure is not null)
        {
            onFailure(failure);
            return false;
        }
    }

    private static void RequireSettings(IEnumerable<StoredRow> rows, string? settings, string subject, string fix)
    {
        if (rows.FirstOrDefault(stored => stored.Row.Settings != settings) is { } other)
        {
            throw new InputException($"{subject} rows of {other.Row.Settings}, and this is {settings}. {fix}");
        }
    }

    private (FileStream Stream, byte[] Bytes) Open(string file)
    {
        FileStream? opened = null;
        try
        {
            opened = HeldFile.Hold(SystemPath.Resolve(file));
            var bytes = new byte[opened.Length];
            opened.ReadExactly(bytes);
            return (opened, bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            opened?.Dispose();
            throw new InputException(
                $"{path}: cannot be written: {error.Message} Each running study needs a file of its own.",
                error
            );
        }
    }

    private void Append(object?[] cells)
    {
        using var line = new StringWriter();
        DelimitedText.Write(line, [cells]);
        var bytes = Encoding.UTF8.GetBytes(line.ToString());
        lock (gate)
        {
            // A failure may leave half a line, which must stay the last for a study to resume.
            hasFailed = hasFailed || !IsWritten(() => OutputFile.Guard(path, Write), onWriteFailure);
        }

        void Write()
        {
            stream?.Write(bytes);
            pipe?.Write(bytes);
        }
    }
}
