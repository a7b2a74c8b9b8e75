using System.Text;

namespace FlowShopMip.Formats;

/// <summary>
/// Writes beside the target and then renames, so a reader never sees half a file and a failure loses nothing. A FIFO
/// or a device is written to instead.
/// </summary>
internal static class OutputFile
{
    /// <summary>Finds out, before any long work, whether the path can be written.</summary>
    public static void RequireWritable(string path, params string[] extensions)
    {
        if (extensions.Length > 0)
        {
            RequireExtension(path, extensions);
        }

        // A trial would wait for a FIFO's reader, and then tell it that nothing more is coming.
        if (!SystemPath.IsStream(path))
        {
            Beside(
                path,
                (target, temporary) =>
                {
                    File.Create(temporary).Dispose();
                    if (File.Exists(target))
                    {
                        File.Open(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
                    }
                }
            );
        }
    }

    /// <summary>The format. A name such as /dev/stdout is not the user's choice, so it takes the first.</summary>
    public static string RequireExtension(string path, params string[] extensions) =>
        Path.GetExtension(path).ToLowerInvariant() is var extension && extensions.Contains(extension) ? extension
        : extension.Length == 0 && SystemPath.IsStream(path) ? extensions[0]
        : throw new InputException(
            $"{path}: the name must end in {string.Join(" or ", extensions)}, which sets the format."
        );

    public static void Write(string path, Action<Stream> write, FileWait? wait = null)
    {
        if (SystemPath.IsStream(path))
        {
            // Nothing can be taken back from a pipe, so it gets only what is complete.
            using var whole = new MemoryStream();
            using var pipe = new OutputPipe(path, () => wait ?? new(CancellationToken.None));
            Guard(
                path,
                () =>
                {
                    write(whole);
                    pipe.Write(whole.ToArray());
                }
            );
            return;
        }

        Beside(
            path,
            (target, temporary) =>
            {
                using (var stream = File.Create(temporary))
                {
                    write(stream);
                    stream.Flush(flushToDisk: true);
                }

                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                }

                File.Move(temporary, target, overwrite: true);
            }
        );
    }

    public static void WriteText(string path, Action<TextWriter> write, FileWait? wait = null, bool withMark = false) =>
        Write(
            path,
            stream =>
            {
                using var writer = new StreamWriter(stream, new UTF8Encoding(withMark), 1 << 16, leaveOpen: true)
                {
                    NewLine = "\n",
                };
                write(writer);
            },
            wait
        );

    /// <summary>Turns the system's complaint into one that names the path.</summary>
    public static void Guard(string path, Action act)
    {
        try
        {
            act();
        }
        catch (Exception error) when (WriteFailure.CauseOf(error) is { } cause)
        {
            throw new InputException($"{path}: cannot be written: {cause}", error);
        }
    }

    private static void Beside(string path, Action<string, string> act) =>
        Guard(
            path,
            () =>
            {
                var target = SystemPath.Resolve(path);
                var folder = Path.GetDirectoryName(target);
                if (Directory.Exists(target) || !Directory.Exists(folder))
                {
                    throw new InputException(
                        Directory.Exists(target)
                            ? $"{path}: this is a folder; give a file name."
                            : $"{path}: cannot be written, because its folder does not exist. Create it first."
                    );
                }

                var temporary = Path.Combine(folder, $".flowshop-{Path.GetRandomFileName()}.tmp");
                try
                {
                    act(target, temporary);
                }
                finally
                {
                    if (File.Exists(temporary))
                    {
                        File.Delete(temporary);
                    }
                }
            }
        );
}
