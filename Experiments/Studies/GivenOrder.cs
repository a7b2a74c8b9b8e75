namespace FlowShopMip.Experiments;

/// <summary>A job order from a user's own program, for one instance file.</summary>
internal sealed record GivenOrder(string Instance, string Method, string Sequence)
{
    private static readonly TableLayout Layout = new(
        1_000_000,
        "instance, file, name?",
        "sequence, order, jobs?",
        "method, heuristic"
    );

    public Trial Trial => new(Method, (instance, _, _) => Measure(instance)) { Data = Sequence };

    /// <summary>An instance goes by its file's name, with or without the extension.</summary>
    public static List<GivenOrder> Read(string path, IReadOnlyCollection<string> files, ReadOptions options) =>
        InputFile.Parse(
            path,
            InputFile.InstanceMegabytes,
            file =>
            {
                void Warn(string text) => options.Warn?.Invoke($"{path}: {text}");
                file.WarnIfEncodingIsGuessed(Warn);
                var table = Table.Find(file, Layout, new() { HiddenRows = options.HiddenRows, Warn = Warn });
                if (table is null || !table.Columns.ContainsKey("instance") || !table.Columns.ContainsKey("sequence"))
                {
                    throw new InputException(
                        "found no orders. Give a table with the columns instance and sequence, and optionally method."
                    );
                }

                if (table.OtherColumns.Count > 0)
                {
                    options.Warn?.Invoke(
                        $"{path}: ignored the columns {string.Join(", ", table.OtherColumns.Select(SafeText.Quoted))}."
                    );
                }

                var byName = files
                    .SelectMany(name =>
                        new[] { name, Path.ChangeExtension(name, null) }.Distinct().Select(alias => (alias, name))
                    )
                    .ToLookup(known => known.alias, known => known.name);
                var seen = new HashSet<(string, string)>();
                return table.Rows.ConvertAll(row =>
                {
                    var (name, place) = (Cell("instance"), table.Place(row, table.Columns["instance"]));
                    var order = new GivenOrder(
                        byName[name].ToArray() is [var only]
                            ? only
                            : throw new InputException(
                                $"{place}: {SafeText.Quoted(name)} is not one file of the folder. Did you mean '{Names.Nearest(name, files)}'?"
                            ),
                        table.Columns.ContainsKey("method") && Cell("method") is { Length: > 0 } method
                            ? method
                            : "own",
                        Cell("sequence")
                    );
                    return seen.Add((order.Instance, order.Method))
                        ? order
                        : throw new InputException(
                            $"{place}: this instance has an order under the method '{order.Method}' already."
                        );

                    string Cell(string field) => row[table.Columns[field]].Text.Trim();
                });
            }
        );

    private SolveResult Measure(Instance instance)
    {
        var schedule = instance.TimelineInOrder(JobList.Parse(Sequence, instance));
        var report = instance.Check(schedule);
        return new()
        {
            Problem = instance.Problem,
            Method = Method,
            Status = SolveStatus.Feasible,
            Objective =
                report.Objective
                ?? throw new InputException($"The order is not valid: {string.Join(" ", report.Violations.Take(5))}"),
            Notes = schedule.Notes,
        };
    }
}
