namespace FlowShopMip.Formats;

/// <summary>A result as one offline HTML file.</summary>
public static class HtmlReport
{
    /// <summary>
    /// Writes the summary, the Gantt chart, the jobs, each machine's shares and work list, and the best value and bound
    /// over time.
    /// </summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(Instance instance, SolveResult result, string path) =>
        OutputFile.WriteText(path, result.ToReport(instance).WriteHtml);
}
