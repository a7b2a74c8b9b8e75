namespace FlowShopMip.Formats;

/// <summary>
/// An answer, ready to be shown as text, JSON or HTML. Results, bounds, comparisons, assessments and experiments each
/// give one through ToReport. Ids and names are escaped for each medium.
/// </summary>
public sealed class Report
{
    private const int LeastLabelWidth = 16;

    private readonly ReportContent content;
    private readonly IReadOnlyList<string> readingNotes;

    internal Report(ReportContent content, params IReadOnlyList<string> readingNotes)
    {
        this.content = content;
        this.readingNotes = readingNotes;
    }

    /// <summary>The tables that the text shows.</summary>
    public IReadOnlyList<TextTable> Tables => content.Tables;

    /// <summary>Remarks on the answer. The text leaves them out, so that a program can show them apart.</summary>
    public IReadOnlyList<string> Notes => content.Notes;

    /// <summary>
    /// A copy whose JSON and HTML also record what reading the input left out or assumed, as told to
    /// <see cref="ReadOptions.Warn"/>.
    /// </summary>
    public Report WithReadingNotes(IEnumerable<string> notes)
    {
        ArgumentNullException.ThrowIfNull(notes);
        return new(content, [.. readingNotes, .. notes]);
    }

    /// <summary>Writes the main figures and the tables for a terminal.</summary>
    public void WriteText(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        var width = content.Facts.Select(fact => fact.Label.Length + 1).Append(LeastLabelWidth).Max();
        var facts = content.Facts.Select(fact => $"{fact.Label.PadRight(width)} {fact.Value}");
        string[] gap = content.SetsTablesApart ? [""] : [];
        foreach (
            var line in content
                .Opening.Concat(facts)
                .Concat(Tables.Count > 0 ? gap : [])
                .Concat(Tables.SelectMany(table => table.Lines()))
        )
        {
            writer.WriteLine(SafeText.Printable(line).TrimEnd());
        }
    }

    /// <summary>Writes one JSON document. Later releases may add fields to it, and keep those that it has.</summary>
    public void WriteJson(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        content.Json(readingNotes).Write(writer);
    }

    /// <summary>Writes one offline page, with charts where the answer has any.</summary>
    public void WriteHtml(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        HtmlPage.Write(writer, content.Title, page => (content.Page ?? PlainPage)(page, readingNotes));
    }

    private void PlainPage(HtmlPage page, IReadOnlyList<string> ofReading)
    {
        content.Opening.ToList().ForEach(page.Paragraph);
        page.Facts(content.Facts);
        Tables.ToList().ForEach(page.Table);
        ofReading.Concat(Notes).ToList().ForEach(page.Paragraph);
    }
}
