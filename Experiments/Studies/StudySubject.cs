namespace FlowShopMip.Experiments;

/// <summary>What a study runs on: a paper's experiment, or a folder of instances.</summary>
public sealed class StudySubject
{
    private StudySubject(string name) => Name = name;

    /// <summary>The experiments of the papers. Each fixes its own instances and methods.</summary>
    public static IReadOnlyList<StudySubject> Papers =>
        [.. PaperStudy.All.Select(paper => new StudySubject(paper.Name) { Problem = paper.Problem })];

    /// <summary>The paper's authors, such as lee-kim, or the folder's own name.</summary>
    public string Name { get; }

    /// <summary>The paper's problem. Null for a folder.</summary>
    public string? Problem { get; private init; }

    /// <summary>The folder's path. Null for a paper.</summary>
    public string? Folder { get; private init; }

    // Made anew each time, since a paper's study keeps state while it plans.
    private PaperStudy Paper => PaperStudy.All.First(paper => paper.Name == Name);

    /// <summary>The instance files of a folder and of the folders within it.</summary>
    public static StudySubject FromFolder(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new(new DirectoryInfo(SystemPath.ToOpen(path)).Name) { Folder = path };
    }

    /// <summary>The folder of that name if there is one, or else the paper with that name or problem.</summary>
    /// <exception cref="InputException">It is neither.</exception>
    public static StudySubject Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Directory.Exists(SystemPath.ToOpen(name))
            ? FromFolder(name)
            : Papers.FirstOrDefault(paper => paper.Name == name || paper.Problem == name)
                ?? throw new InputException(
                    $"'{name}' is neither a folder nor a study. The studies are: {string.Join(", ", Papers.Select(paper => paper.Name))}."
                );
    }

    /// <summary>The limit for each run that suits it, with or without <see cref="StudyOptions.FullSize"/>.</summary>
    public TimeSpan SuggestedTimeLimit(bool fullSize) =>
        Folder is null ? Paper.DefaultLimit(fullSize) : new SolveOptions().TimeLimit;

    internal StudyPlan Plan(StudyOptions options, CancellationToken stop)
    {
        if (Folder is not null)
        {
            return FolderStudy.Plan(Folder, options, stop);
        }

        return
            options is { Methods: [], OrdersPath: null, Solve: { Backend: null, WarmStart: true, DisabledRules: [] } }
            ? Paper.Plan(options.FullSize, options.Solve.Seed)
            : throw new InputException(
                "A paper's study fixes its methods. To choose them, generate instances and study their folder."
            );
    }
}
