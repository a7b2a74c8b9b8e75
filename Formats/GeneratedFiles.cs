using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Saves what a generator draws.</summary>
public static class GeneratedFiles
{
    /// <summary>Writes the first instances of a seed's series as JSON, under names that tell them apart.</summary>
    /// <param name="generator">The problem's generator.</param>
    /// <param name="options">What to draw.</param>
    /// <param name="count">How many.</param>
    /// <param name="folder">It is created if need be.</param>
    /// <param name="files">Its cancellation ends the series after the file in hand.</param>
    /// <returns>The paths written.</returns>
    /// <exception cref="InputException">
    /// An option does not fit, or a file holds another instance or cannot be written.
    /// </exception>
    /// <exception cref="IOException">The folder cannot be created.</exception>
    public static IReadOnlyList<string> WriteFiles(
        this InstanceGenerator generator,
        GeneratorOptions options,
        int count,
        string folder,
        FileSession? files = null
    )
    {
        ArgumentNullException.ThrowIfNull(generator);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        files ??= new();
        var paths = new List<string>();
        while (paths.Count < count && !files.Stop.IsCancellationRequested)
        {
            var number = paths.Count + 1;
            var instance = generator.Draw(options, number);
            Directory.CreateDirectory(SystemPath.ToOpen(folder));
            paths.Add(
                Path.Combine(folder, Invariant($"{Stem(instance)}-n{options.Jobs}-s{options.Seed}-{number:000}.json"))
            );
            Write(instance, paths[^1], files);
        }

        return paths;
    }

    // The objective is named wherever there is a choice of it.
    private static string Stem(Instance instance) =>
        instance.Problem
            is ProblemNames.JobCountMaintenance
                or ProblemNames.FixedDowntime
                or ProblemNames.FlexibleMaintenance
                or ProblemNames.DeterioratingJobs
            ? instance.Problem
            : $"{instance.Problem}-{Names.Of(instance.Objective)}";

    private static void Write(Instance instance, string path, FileSession files)
    {
        using var text = new StringWriter();
        InstanceJson.Of(instance).Write(text);
        if (
            !SystemPath.IsStream(path)
            && File.Exists(SystemPath.Resolve(path))
            && files.Wait.Read(path, File.ReadAllText) != text.ToString()
        )
        {
            throw new InputException(
                $"{path} holds another instance, which would be lost. Give another --output or --seed."
            );
        }

        files.WriteText(path, writer => writer.Write(text));
    }
}
