namespace FlowShopMip.Formats;

/// <summary>
/// An answer, ready to be shown as text, JSON or HTML. Results, bounds, comparisons, assessments and experiments each
/// give one through ToReport. Ids and names are escaped for each medium.
/// </summary>
public sealed class Report
{
    private const int LeastLabelWidth = 16;
    private const string WarningLabel = "WARNING";

    private readonly ReportContent content;
    private readonly Remarks remarks;

    internal Report(ReportContent content, Remarks? remarks = null)
    {
        this.content = content;
        this.remarks = remarks ?? new([], content.Warnings);
    }

    /// <summary>The tables that the text shows.</summary>
    public IReadOnlyList<TextTable> Tables => content.Tables;

    /// <summary>Remarks on the answer. The text leaves them out, so that a program can show them apart.</summary>
    public IReadOnlyList<string> Notes => content.Notes;

    /// <summary>Reasons to doubt that the input was read as it was meant. Every medium shows them.</summary>
    public IReadOnlyList<string> Warnings => remarks.Warnings;

    /// <summary>
    /// A copy whose JSON and HTML also record what reading the input left out or assumed, as told to
    /// <see cref="ReadOptions.Warn"/>.
    /// </summary>
    public Report WithReadingNotes(IEnumerable<string> notes)
    {
        ArgumentNullException.ThrowIfNull(notes);
        return new(content, remarks with { Notes = [.. remarks.Notes, .. notes] });
    }

    /// <summary>A copy that also shows the warnings that were told to <see cref="ReadOptions.OnWarning"/>.</summary>
    public Report WithWarnings(IEnumerable<string> warnings)
    {
        ArgumentNullException.ThrowIfNull(warnings);
        return new(content, remarks with { Warnings = [.. Warnings.Union(warnings)] });
    }

    /// <summary>
    /// Writes the main figures and the tables for a terminal. Warnings follow the status, or else come last.
    /// </summary>
    public void WriteText(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        var width = content.Facts.Select(fact => fact.Label.Length + 1).Append(LeastLabelWidth).Max();
        string[] gap = content.SetsTablesApart && Tables.Count > 0 ? [""] : [];
        List<string> lines =
        [
            .. content.Facts.Select(fact => Labelled(fact.Label, fact.Value)),
            .. gap,
            .. Tables.SelectMany(table => table.Lines()),
        ];
        var status = content.Facts.ToList().FindIndex(fact => fact.Label == ResultSummary.StatusLabel);
        lines.InsertRange(status < 0 ? lines.Count : status + 1, Warnings.Select(text => Labelled(WarningLabel, text)));
        foreach (var line in content.Opening.Concat(lines))
        {
            writer.WriteLine(SafeText.Printable(line).TrimEnd());
        }

        string Labelled(string label, string value) => $"{label.PadRight(width)} {value}";
    }

    /// <summary>Writes one JSON document. Later releases may add fields to it, and keep those that it has.</summary>
    public void WriteJson(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        content.Json(remarks).Write(writer);
    }

    /// <summary>Writes one offline page, with charts where the answer has any.</summary>
    public void WriteHtml(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        HtmlPage.Write(
            writer,
            content.Title,
            page =>
            {
                Warnings.ToList().ForEach(page.Warning);
                (content.Page ?? PlainPage)(page, remarks.Notes);
            }
        );
    }

    private void PlainPage(HtmlPage page, IReadOnlyList<string> ofReading)
    {
        content.Opening.ToList().ForEach(page.Paragraph);
        page.Facts(content.Facts);
        Tables.ToList().ForEach(page.Table);
        ofReading.Concat(Notes).ToList().ForEach(page.Paragraph);
    }
}
