namespace FlowShopMip.Formats;

/// <summary>Reads and writes instances.</summary>
public static class InstanceFile
{
    /// <summary>Reads JSON, a table in text, xlsx, ods or xls, or a benchmark file, told apart by content.</summary>
    /// <exception cref="InputException">The message names the file, the place and the cause.</exception>
    public static Instance Read(string path, ReadOptions? options = null) =>
        InputFile.Parse(path, InputFile.InstanceMegabytes, file => InstanceIn(file, path, options ?? new()));

    /// <summary>Writes the instance as JSON, replacing the file only once it is complete.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(Instance instance, string path)
    {
        ArgumentNullException.ThrowIfNull(instance);
        OutputFile.WriteText(path, InstanceJson.WithNames(instance).Write);
    }

    private static Instance InstanceIn(InputFile file, string path, ReadOptions options)
    {
        file.EncodingName = options.Encoding;
        file.WarnIfEncodingIsGuessed(options.Warn);
        var unread = file.IsWorkbook ? ChangeoverSheets.SetAside(file, path, options) : [];
        var draft =
            DraftOf(file, options)
            ?? throw new InputException(
                "found no jobs. Give a JSON instance, a benchmark file, "
                    + "or a table with a header row such as: id, p1, p2."
            );
        if (draft.Source != DraftSource.Table && TableOption(options) is { } option)
        {
            throw new InputException($"{option} is for tables, and this is not one. Leave it out.");
        }

        draft = StageChoice.Apply(options.Zeros == ZeroTimes.Skip ? draft.WithZerosSkipped() : draft, options);
        var instance = TabledChangeovers.Build(draft, options);
        foreach (var sheet in unread)
        {
            if (options.Sheet is null)
            {
                options.Doubt($"{sheet} To do without it, name the sheet of the jobs with --sheet.");
            }
            else
            {
                options.Warn?.Invoke(sheet);
            }
        }

        (instance as IShopInstance)?.Calendar?.Open.SelectMany(ShiftSpans.Doubts).ToList().ForEach(options.Doubt);
        return instance;
    }

    private static string? TableOption(ReadOptions options) =>
        options.Layout is not null ? "--layout"
        : options.Columns.Count > 0 ? "--column"
        : options.Ignore.Count > 0 ? "--ignore"
        : null;

    private static Draft? DraftOf(InputFile file, ReadOptions options) =>
        file.IsJson ? InstanceJson.Read(file.Text, options)
        : file.IsMarkup
            ? throw new InputException(
                "this is HTML or XML, as some exports called .xls are. "
                    + "Open it in a spreadsheet program, and save it as .xlsx or CSV."
            )
        : !file.IsWorkbook && file.Text.AsSpan().TrimStart().StartsWith("```json", StringComparison.OrdinalIgnoreCase)
            ? throw new InputException("this JSON is inside a Markdown fence. Take out the two lines with ```.")
        : !file.IsWorkbook ? DraftOfText(file, options)
        : JobTable.CellsOfWorkbook(file, options) is { } sheet ? TableDraft.Read(sheet, options)
        : null;

    // Rows of numbers may be either. A benchmark's counts must fit its lines, so it is hardly ever one by chance.
    private static Draft? DraftOfText(InputFile file, ReadOptions options)
    {
        var cells = new TextCells(file);
        if (TableOption(options) is null ? cells.StartsWithCounts() || !cells.IsSurelyTable : !cells.IsTable)
        {
            try
            {
                if (BenchmarkText.Read(file.Text, options) is { } benchmark)
                {
                    return benchmark;
                }
            }
            catch (InputException)
            {
                if (!cells.IsTable)
                {
                    throw;
                }
            }
        }

        return TableDraft.Read(cells.Grid, options);
    }
}
