namespace FlowShopMip.Formats;

/// <summary>
/// Finds out, before any long work, that its outputs can be written and will replace neither an input nor each other,
/// whatever links lead to them. It leaves every file as it is.
/// </summary>
public sealed class OutputGuard
{
    private readonly Lazy<HashSet<string?>> read;
    private readonly HashSet<string> written = [];

    /// <summary>Creates a guard for the paths of the work's inputs.</summary>
    public OutputGuard(params IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        string[] paths = [.. inputs];
        read = new(() => [.. paths.Select(SystemPath.TryResolve)]);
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
            read.Value.Contains(target) ? "an input"
            : written.Add(target) ? null
            : "another output";
        if (lost is not null)
        {
            throw new InputException($"{path}: writing this would replace {lost}. Give another name.");
        }
    }
}
