using System.Text;

namespace FlowShopMip.Formats;

/// <summary>
/// Writes beside the target and then renames, so a reader never sees half a file and a failure loses nothing.
/// </summary>
internal static class OutputFile
{
    /// <summary>Finds out, before any long work, whether the path can be written.</summary>
    public static void RequireWritable(string path, params string[] extensions)
    {
        RequireExtension(path, extensions);
        Guard(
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

    public static string RequireExtension(string path, params string[] extensions) =>
        Path.GetExtension(path).ToLowerInvariant() is var extension && extensions.Contains(extension)
            ? extension
            : throw new InputException(
                $"{path}: the name must end in {string.Join(" or ", extensions)}, which sets the format."
            );

    public static void Write(string path, Action<Stream> write) =>
        Guard(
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

    public static void WriteText(string path, Action<TextWriter> write, bool withMark = false) =>
        Write(
            path,
            stream =>
            {
                using var writer = new StreamWriter(stream, new UTF8Encoding(withMark), 1 << 16, leaveOpen: true)
                {
                    NewLine = "\n",
                };
                write(writer);
            }
        );

    /// <summary>The absolute path, through a symbolic link if it is one.</summary>
    public static string Resolve(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(true)!.FullName
            : Path.GetFullPath(path);

    private static void Guard(string path, Action<string, string> act)
    {
        string? temporary = null;
        try
        {
            var target = Resolve(path);
            var folder = Path.GetDirectoryName(target);
            if (Directory.Exists(target) || !Directory.Exists(folder))
            {
                throw new InputException(
                    Directory.Exists(target)
                        ? $"{path}: this is a folder; give a file name."
                        : $"{path}: cannot be written, because its folder does not exist. Create it first."
                );
            }

            act(target, temporary = Path.Combine(folder, $".flowshop-{Path.GetRandomFileName()}.tmp"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error is IOException ? error.Message : "permission is denied.";
            throw new InputException($"{path}: cannot be written: {cause}", error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
