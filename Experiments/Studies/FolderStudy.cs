using FlowShopMip.Models;

namespace FlowShopMip.Experiments;

/// <summary>A user's own instances, methods and orders.</summary>
internal static class FolderStudy
{
    private static readonly string[] Extensions =
    [
        ".json",
        ".csv",
        ".tsv",
        ".xlsx",
        ".xls",
        ".ods",
        ".txt",
        ".fsp",
        ".fjs",
        ".dat",
        "",
    ];

    public static StudyPlan Plan(string folder, StudyOptions options, CancellationToken stop)
    {
        if (options.FullSize)
        {
            throw new InputException("--full is for a paper's study, not a folder.");
        }

        RequireKnown(options);

        // The time limit is for each file, and a folder may hold any number.
        var files = new FileWait(stop).Read(folder, path => InstanceFiles(path, options, stop));
        var orders = options.OrdersPath is null
            ? []
            : options
                .WaitForFile(stop)
                .Read(options.OrdersPath, path => GivenOrder.Read(path, files.Keys, options.Read));
        var ordersOf = orders.ToLookup(order => order.Instance);
        StudyCase[] cases =
        [
            .. files.Select(file => new StudyCase(
                file.Key,
                null,
                row => Load(file.Key, file.Value, options, row, stop),
                instance =>
                    [
                        .. MethodsFor(instance, options).Select(name => TrialOf(name, options)),
                        .. ordersOf[file.Key].Select(order => order.Trial),
                    ]
            )
            {
                Path = file.Value,
            }),
        ];
        return
            orders.Find(order => options.Methods.Contains(order.Method) || IsKnown(order.Method, options)) is { } clash
            ? throw new InputException(
                $"{options.OrdersPath}: '{clash.Method}' is the name of another method. Give your orders their own."
            )
            : new("folder", Part(cases));
    }

    public static StudyPart Part(StudyCase[] cases) => new("Methods", cases, []) { DividesByReference = false };

    private static bool IsKnown(string name, StudyOptions options) =>
        Catalog.All.Any(catalog =>
            catalog
                .MethodsWith(options.Solve)
                .Any(method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        );

    private static void RequireKnown(StudyOptions options)
    {
        if (options.Methods.FirstOrDefault(name => !IsKnown(name, options)) is { } unknown)
        {
            var names = Catalog
                .All.SelectMany(catalog => catalog.MethodsWith(options.Solve))
                .Select(method => method.Name)
                .Distinct();
            Names.IndexIn([.. names], unknown, "method");
        }
    }

    private static Instance Load(
        string name,
        string path,
        StudyOptions options,
        (Action<string> Note, Action<string> Warn) row,
        CancellationToken stop
    )
    {
        var reading = options.Read with
        {
            Warn = Tell(row.Note, options.Read.Warn),
            OnWarning = Tell(row.Warn, options.Read.OnWarning ?? options.Read.Warn),
        };
        try
        {
            return options.WaitForFile(stop).Read(path, reading, InstanceFile.Read);
        }
        catch (StillReadingException unread) when (stop.IsCancellationRequested)
        {
            // There will be no row to say it.
            options.Read.Warn?.Invoke(unread.Message);
            throw;
        }

        Action<string> Tell(Action<string> keep, Action<string>? caller) =>
            text =>
            {
                keep(text);
                caller?.Invoke($"{name}: {text}");
            };
    }

    private static SortedDictionary<string, string> InstanceFiles(
        string folder,
        StudyOptions options,
        CancellationToken stop
    )
    {
        var own = new[] { options.RowsPath, options.OrdersPath }
            .OfType<string>()
            .Concat(options.Read.OtherFiles)
            .Select(path => FileIdentity.Of(SystemPath.Resolve(path)))
            .ToArray();
        var files = options
            .WaitForFile(stop)
            .Read(folder, Listed)
            .Where(path => Extensions.Contains(Path.GetExtension(path).ToLowerInvariant()))
            // Excel keeps such a file beside a workbook that is open.
            .Where(path => !Path.GetFileName(path).StartsWith("~$", StringComparison.Ordinal))
            .Where(path => !own.Contains(FileIdentity.Of(path)))
            .Where(path => !MayHoldRows(path) || !options.WaitForFile(stop).Read(path, IsRowsFile))
            .ToDictionary(path => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/'));
        return files.Count > 0
            ? new(files, StringComparer.Ordinal)
            : throw new InputException(
                $"{folder}: this is not a folder with instance files ({string.Join(", ", Extensions[..^1])})."
            );
    }

    private static string[] Listed(string folder) =>
        Directory.Exists(folder)
            ? Directory.GetFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true })
            : [];

    // A look into a FIFO would use up its content.
    private static bool MayHoldRows(string path) =>
        path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
        && File.Exists(SystemPath.TryResolve(path))
        && !SystemPath.IsStream(path);

    // Other shards may be writing theirs, and holding them, in the same folder.
    private static bool IsRowsFile(string path)
    {
        try
        {
            return File.ReadLines(path)
                .FirstOrDefault("")
                .StartsWith("study,instance,group,", StringComparison.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is IOException and not FileNotFoundException;
        }
    }

    private static IEnumerable<string> MethodsFor(Instance? instance, StudyOptions options) =>
        options.Methods.Count > 0 ? options.Methods.Distinct(StringComparer.OrdinalIgnoreCase)
        : instance is null || options.OrdersPath is not null ? [Auto.Name]
        : Catalog
            .For(instance)
            .MethodsWith(options.Solve)
            .Where(method => method.Name == Auto.Name || method.Kind == MethodKind.Construction)
            .Select(method => method.Name);

    // The backend and the options of exact methods go only to the methods that have a use for them.
    private static Trial TrialOf(string name, StudyOptions options)
    {
        var known = Catalog
            .All.SelectMany(catalog => catalog.Methods)
            .FirstOrDefault(method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var backend = known is { Backends.Count: > 1, Name: not Auto.Name } ? options.Solve.Backend : null;
        var rules = known?.Rules.Count > 0 ? options.Solve.DisabledRules : [];
        var trial = Trial.Of(known?.Name ?? name, [.. rules]);
        var isCold =
            !options.Solve.WarmStart && known is { Kind: MethodKind.Exact, Name: not (Auto.Name or ExactSearch.Name) };
        return new(
            trial.Label + (backend is null ? "" : $" {backend.Value.Name()}") + (isCold ? " cold" : ""),
            (instance, solve, stop) =>
                trial.Run(
                    instance,
                    solve with
                    {
                        Backend = backend,
                        Heuristics = known is null ? solve.Heuristics : [],
                    },
                    stop
                )
        );
    }
}
