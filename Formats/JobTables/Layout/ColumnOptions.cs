namespace FlowShopMip.Formats;

/// <summary>Marks the columns that --column, --ignore, --machines, --stage and --parallel name.</summary>
internal static class ColumnOptions
{
    public static HeadedTable Apply(HeadedTable table, ReadOptions options) =>
        ClockColumns.Paired(Marked(table, options), options);

    /// <summary>Those that --ignore names.</summary>
    public static HashSet<Heading> Ignored(HeadedTable table, ReadOptions options) =>
        [.. options.Ignore.SelectMany(text => Find(table, "--ignore", text))];

    /// <summary>Those that options call machines by their headers.</summary>
    public static IEnumerable<Heading> Machines(HeadedTable table, ReadOptions options) =>
        options.NamedMachines.SelectMany(text => Heading.Called(table.Headings, text));

    private static HeadedTable Marked(HeadedTable table, ReadOptions options)
    {
        if (options is { Columns.Count: 0, Ignore.Count: 0, MachineOrder: null } && !options.NamedMachines.Any())
        {
            return table;
        }

        var ignored = Ignored(table, options);
        var fields = new Dictionary<Heading, string>();
        foreach (var (name, text) in options.Columns)
        {
            var field = Numbers.At(() => "--column", () => JobFields.Named(name));
            var heading = Find(table, "--column", text) is [var only]
                ? only
                : throw new InputException(
                    $"--column: several columns are headed {SafeText.Quoted(text)}. Name one by its letter."
                );
            if (fields.ContainsValue(field) || ignored.Contains(heading) || !fields.TryAdd(heading, field))
            {
                throw new InputException($"--column: {field} or {heading.Shown} is named twice; keep one.");
            }
        }

        // Only --machines makes a machine of a column such as Due.
        var ordered = options.MachineOrder?.SelectMany(text => Heading.Called(table.Headings, text)) ?? [];
        var machines = Machines(table, options)
            .Where(it => it.Field is null || ProblemFields.MachineOf(it.Field) > 0 || ordered.Contains(it))
            .ToHashSet();
        return table.With(Mark);

        Heading Mark(Heading it) =>
            fields.TryGetValue(it, out var field) ? it.As(field)
            : ignored.Contains(it) || fields.ContainsValue(it.Field ?? "") ? it with { IsIgnored = true, Field = null }
            : machines.Contains(it) && !JobFields.IsWork(it.Field)
                ? it with
                {
                    IsChosenMachine = true,
                    IsIgnored = false,
                    Field = null,
                }
            : it;
    }

    private static Heading[] Find(HeadedTable table, string option, string text)
    {
        var found = Heading.Called(table.Headings, text);
        if (found.Length == 0 && new Cell(text).Whole() is { } number)
        {
            found = Array.FindAll(table.Headings, it => it.Column == number - 1);
        }

        return found.Length > 0
            ? found
            : throw new InputException(
                $"{option}: there is no {table.Grid.ColumnNoun} {SafeText.Quoted(text)}. "
                    + $"There are: {RowList.Listed(table.Headings.Select(it => it.Shown))}."
            );
    }
}
