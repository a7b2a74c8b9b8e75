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
        ".txt",
        ".fsp",
        ".fjs",
        ".dat",
        "",
    ];

    public static StudyPlan Plan(string folder, StudyOptions options)
    {
        RequireKnown(options);
        var files = InstanceFiles(folder, options);
        var orders = options.OrdersPath is null
            ? []
            : GivenOrder.Read(options.OrdersPath, files.Keys, options.Read.Warn);
        var ordersOf = orders.ToLookup(order => order.Instance);
        StudyCase[] cases =
        [
            .. files.Select(file => new StudyCase(
                file.Key,
                null,
                () =>
                    InstanceFile.Read(
                        file.Value,
                        options.Read with
                        {
                            Warn = text => options.Read.Warn?.Invoke($"{file.Key}: {text}"),
                        }
                    ),
                instance =>
                    [
                        .. MethodsFor(instance, options).Select(name => TrialOf(name, options)),
                        .. ordersOf[file.Key].Select(order => order.Trial),
                    ]
            )),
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

    private static SortedDictionary<string, string> InstanceFiles(string folder, StudyOptions options)
    {
        var own = new[] { options.RowsPath, options.OrdersPath }.OfType<string>().Select(OutputFile.Resolve).ToArray();
        var files = Directory.Exists(folder)
            ? Directory
                .EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true })
                .Where(path => Extensions.Contains(Path.GetExtension(path).ToLowerInvariant()))
                .Where(path => !own.Contains(OutputFile.Resolve(path)) && !IsRowsFile(path))
                .ToDictionary(path => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/'))
            : [];
        return files.Count > 0
            ? new(files, StringComparer.Ordinal)
            : throw new InputException(
                $"{folder}: this is not a folder with instance files ({string.Join(", ", Extensions[..^1])})."
            );
    }

    // Other shards may be writing theirs, and holding them, in the same folder.
    private static bool IsRowsFile(string path)
    {
        try
        {
            return path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
                && File.ReadLines(path)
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
