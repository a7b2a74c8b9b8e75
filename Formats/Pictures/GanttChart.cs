namespace FlowShopMip.Formats;

/// <summary>
/// A Gantt chart as SVG. Patterns and marks tell the kinds of entry apart, so it survives printing in grey.
/// </summary>
public static class GanttChart
{
    /// <summary>Writes the chart of a schedule, replacing the file only once it is complete.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(Instance instance, Schedule schedule, string path)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(schedule);
        OutputFile.WriteText(path, writer => Write(instance, schedule, writer));
    }

    /// <summary>Writes the chart of a schedule as an SVG document.</summary>
    public static void Write(Instance instance, Schedule schedule, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(schedule);
        ArgumentNullException.ThrowIfNull(writer);
        new GanttDrawing(instance, schedule, mayScroll: false).Write(writer);
    }
}
