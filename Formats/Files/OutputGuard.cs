namespace FlowShopMip.Formats;

/// <summary>
/// Finds out, before any long work, that its outputs can be written and will replace neither an input nor each other,
/// whatever links or spellings lead to them. It leaves every file as it is.
/// </summary>
public sealed class OutputGuard
{
    private readonly Lazy<string[]> read;
    private readonly List<string> written = [];

    /// <summary>Creates a guard for the paths of the work's inputs.</summary>
    public OutputGuard(params IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        string[] paths = [.. inputs];
        read = new(() => [.. paths.Select(SystemPath.TryResolve).OfType<string>()]);
    }

    /// <summary>Checks one more output.</summary>
    /// <param name="path">A file, which need not exist yet, or a pipe.</param>
    /// <param name="extensions">The endings that its name may have, such as .html. None allows any.</param>
    /// <exception cref="InputException">The message names the path and what is wrong with it.</exception>
    public void Require(string path, params IEnumerable<string> extensions)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(extensions);
        OutputFile.RequireWritable(path, [.. extensions.Select(extension => extension.ToLowerInvariant())]);
        if (SystemPath.IsStream(path))
        {
            return;
        }

        var target = SystemPath.Resolve(path);
        var lost =
            IsAmong(read.Value, target) ? "an input"
            : IsAmong(written, target) ? "another output"
            : null;
        if (lost is not null)
        {
            throw new InputException($"{path}: writing this would replace {lost}. Give another name.");
        }

        written.Add(target);
    }

    private static bool IsAmong(IReadOnlyList<string> paths, string target)
    {
        var file = FileIdentity.Of(target);
        return paths.Any(path => FileIdentity.Of(path) == file) || (paths.Count > 0 && IsSpeltAmong(paths, target));
    }

    // A file that does not exist yet has no number, and some network drives give each spelling its own. So the disk is
    // asked: a trial file is made under a marked name, and looked for under the other names, marked alike.
    private static bool IsSpeltAmong(IEnumerable<string> paths, string target)
    {
        var mark = $".{Path.GetRandomFileName()}-";
        try
        {
            File.Create(Marked(target)).Dispose();
            var isFound = paths.Any(path => File.Exists(Marked(path)));
            File.Delete(Marked(target));
            return isFound;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The name leaves no room for a mark.
            return false;
        }

        string Marked(string path) => Path.Join(Path.GetDirectoryName(path), mark + Path.GetFileName(path));
    }
}
