namespace FlowShopMip.Formats;

/// <summary>Reads and writes results.</summary>
public static class ResultFile
{
    /// <summary>The endings of the names that <see cref="Write(SolveResult, string)"/> accepts.</summary>
    public static IReadOnlyList<string> Extensions => [".json", ".csv", ".xlsx"];

    /// <summary>The most entries of a schedule that a workbook holds: a sheet's rows, less the header.</summary>
    public static int MostWorkbookEntries => CellRange.MostRows - 1;

    /// <summary>
    /// Writes all of the result as .json, its schedule as .csv, or its schedule and summary as .xlsx. The file is
    /// replaced only once the new one is complete.
    /// </summary>
    /// <exception cref="InputException">The path has another extension, or cannot be written.</exception>
    public static void Write(SolveResult result, string path) => Write(instance: null, result, path, wait: null);

    /// <summary>
    /// Writes a result likewise. A workbook also gets a table by job, and a work list for each of the instance's
    /// machines.
    /// </summary>
    /// <exception cref="InputException">The path has another extension, or cannot be written.</exception>
    public static void Write(Instance instance, SolveResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(instance);
        Write(instance, result, path, wait: null);
    }

    /// <summary>
    /// Reads a whole result from JSON, as it was written. Nothing in it is checked against an instance.
    /// </summary>
    /// <exception cref="InputException">The message names the file, the place and the cause.</exception>
    public static SolveResult Read(string path) =>
        InputFile.Parse(path, InputFile.ResultMegabytes, file => ResultJson.Read(file.Text));

    /// <summary>
    /// Reads the timeline from a result in any of the three formats, to be checked against the instance.
    /// </summary>
    /// <exception cref="InputException">The message names the file, the place and the cause.</exception>
    public static Schedule ReadSchedule(string path, Instance instance) => ReadSchedule(path, instance, new());

    /// <summary>
    /// Reads a timeline likewise. Of the options, those for tables apply: <see cref="ReadOptions.Sheet"/>, <see
    /// cref="ReadOptions.HiddenRows"/>, <see cref="ReadOptions.DecimalMark"/>, <see cref="ReadOptions.Dates"/> and <see
    /// cref="ReadOptions.Warn"/>.
    /// </summary>
    /// <exception cref="InputException">The message names the file, the place and the cause.</exception>
    public static Schedule ReadSchedule(string path, Instance instance, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(options);
        return InputFile.Parse(
            path,
            InputFile.ResultMegabytes,
            file =>
                file.IsJson ? ResultJson.ReadSchedule(file.Text, instance) : ScheduleTable.Read(file, instance, options)
        );
    }

    internal static void Write(Instance? instance, SolveResult result, string path, FileWait? wait)
    {
        ArgumentNullException.ThrowIfNull(result);
        switch (OutputFile.RequireExtension(path, [.. Extensions]))
        {
            case ".json":
                OutputFile.WriteText(path, ResultJson.Of(result).Write, wait);
                break;
            case ".csv":
                ScheduleTable.WriteCsv(result, path, wait);
                break;
            default:
                ResultWorkbook.Write(instance, result, path, wait);
                break;
        }
    }
}
