namespace FlowShopMip.Formats;

/// <summary>One offline file. It has no scripts, and its policy forbids them and every outside resource.</summary>
internal sealed class HtmlPage
{
    private const int MostUnfolded = 6;

    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 940px; margin: 2em auto; padding: 0 1em; }
        h1 { font-size: 1.5em; overflow-wrap: anywhere; } h2 { font-size: 1.1em; margin: 1.8em 0 .5em; } p { color: #555; overflow-wrap: anywhere; }
        dl { display: flex; flex-wrap: wrap; gap: .8em 2.2em; } dt { color: #555; font-size: .85em; } dd { margin: 0; font-weight: 600; }
        .scroll { overflow: auto; max-height: 36em; } .bar:hover rect { stroke: #000; stroke-width: 2.5; }
        .gantt { position: relative; width: max(100%, 50% + 50vw - 2em); } .names { position: absolute; } .lanes { overflow-x: auto; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: .93em; }
        th, td { padding: .25em .7em; text-align: left; border-bottom: 1px solid #e4e4e4; } .n { text-align: right; white-space: nowrap; }
        th { position: sticky; top: 0; background: #f3f3f3; } th.n { white-space: normal; }
        .plain td { white-space: nowrap; } .marked td { background: #fdecee; } .marked td:last-child { color: #b00020; font-weight: 600; }
        .verdict { color: #1c1c1c; padding: .5em .8em; border-left: 4px solid #2e7d32; background: #edf6ee; }
        .verdict.bad { border-color: #b00020; background: #fdecee; }
        .warning { color: #1c1c1c; padding: .6em .8em; border: 2px solid #b45309; background: #fff3cd; print-color-adjust: exact; }
        summary { cursor: pointer; font-weight: 600; margin: .7em 0 .3em; overflow-wrap: anywhere; }
        .shares { display: flex; width: 18em; height: 1em; } .key { display: inline-block; width: .7em; height: .7em; margin-right: .35em; }
        .work { background: #2f7fb8; } .setup { background: #eeb84a; } .stops { background: #444; } .blocked { background: #c8551b; } .idle { background: #d8d8d8; }
        i { print-color-adjust: exact; }
        @media (max-width: 44em) { .wide, .key { display: none; } th, td { padding: .25em .45em; } .plain td + td { white-space: normal; } }
        @media (max-width: 28em) { .plain { font-size: .72em; } .plain th, .plain td { padding: .3em; } .plain td + td { word-spacing: 9em; } }
        @media print { .scroll { max-height: none; } }
        """;

    private readonly TextWriter html;

    private HtmlPage(TextWriter html) => this.html = html;

    public static void Write(TextWriter html, string title, Action<HtmlPage> fill)
    {
        html.WriteLine("<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">");
        html.WriteLine("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        html.WriteLine(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">"
        );
        html.WriteLine(
            $"<title>{SafeText.Markup(title)}</title><style>\n{Style}\n</style></head><body><h1>{SafeText.Markup(title)}</h1>"
        );
        fill(new(html));
        html.WriteLine("</body></html>");
    }

    public void Paragraph(string text) => html.WriteLine($"<p>{SafeText.Markup(text)}</p>");

    public void Facts(IEnumerable<(string Label, string Value)> facts) =>
        html.WriteLine(
            $"<dl>{string.Concat(facts.Select(fact => $"<div><dt>{SafeText.Markup(fact.Label)}</dt><dd>{SafeText.Markup(fact.Value)}</dd></div>"))}</dl>"
        );

    public void Section(string title, Action<TextWriter> write)
    {
        html.WriteLine($"<h2>{SafeText.Markup(title)}</h2><div class=\"scroll\">");
        write(html);
        html.WriteLine("</div>");
    }

    /// <summary>A wide chart scrolls sideways under the machines' names.</summary>
    public void Gantt(string title, Instance instance, Schedule schedule)
    {
        var chart = new GanttDrawing(instance, schedule, mayScroll: true);
        html.WriteLine($"<h2>{SafeText.Markup(title)}</h2><div class=\"gantt\">");
        if (chart.IsWide)
        {
            html.WriteLine("<div class=\"names\" aria-hidden=\"true\">");
            chart.WriteNames(html);
            html.WriteLine("</div>");
        }

        html.WriteLine("<div class=\"lanes\">");
        chart.Write(html);
        html.WriteLine("</div></div>");
    }

    public void Verdict(string text, bool isBad) =>
        html.WriteLine($"<p class=\"verdict{(isBad ? " bad" : "")}\">{SafeText.Markup(text)}</p>");

    public void Warning(string text) =>
        html.WriteLine($"<p class=\"warning\"><strong>Warning:</strong> {SafeText.Markup(text)}</p>");

    public void Table(TextTable table)
    {
        html.WriteLine($"<h2>{SafeText.Markup(table.Title)}</h2>");
        Rows(table);
    }

    /// <summary>Tables that fold under their titles. Many start folded.</summary>
    public void Tables(string title, TextTable[] tables)
    {
        html.WriteLine($"<h2>{SafeText.Markup(title)}</h2>");
        foreach (var table in tables)
        {
            html.WriteLine(
                $"<details{(tables.Length <= MostUnfolded ? " open" : "")}><summary>{SafeText.Markup(table.Title)}</summary>"
            );
            Rows(table);
            html.WriteLine("</details>");
        }
    }

    /// <summary>Each run's best value and bound over time.</summary>
    public void Progress(Instance instance, params SolveResult[] results)
    {
        var lines = results.SelectMany(result =>
            new[] { Line(result, "best value", point => point.Objective), Line(result, "bound", point => point.Bound) }
        );
        var chart = new StepChart(
            "Seconds",
            results is [var only] ? ResultSummary.NameOf(instance, only) : ResultSummary.NameOf(instance),
            [.. lines.Where(line => line.Points.Count > 0)]
        )
        {
            LastX = results.Select(result => result.Seconds).DefaultIfEmpty().Max(),
            IsLogarithmicInX = results.Length > 1,
        };
        Section("Best value and bound over time", chart.Draw);

        Series Line(SolveResult result, string name, Func<SolveProgress, Quantity?> value) =>
            new(
                results.Length > 1 ? $"{result.Method}, {name}" : name,
                [
                    .. result
                        .History.Where(point => value(point) is not null)
                        .Select(point => (point.Seconds, value(point)!.Value.ToDouble())),
                ]
            );
    }

    private void Rows(TextTable table)
    {
        var classes = Vectors.Of(table.Header.Count, column => table.IsNumeric(column) ? " class=\"n\"" : "");
        string Cells(string tag, IEnumerable<string> cells) =>
            string.Concat(cells.Select((cell, column) => $"<{tag}{classes[column]}>{SafeText.Markup(cell)}</{tag}>"));
        html.WriteLine(
            $"<div class=\"scroll\"><table{(table.HasShortCells ? " class=\"plain\"" : "")}>\n<tr>{Cells("th", table.Header)}</tr>"
        );
        foreach (var (index, row) in table.Rows.Index())
        {
            html.WriteLine($"<tr{(table.IsMarked(index) ? " class=\"marked\"" : "")}>{Cells("td", row)}</tr>");
        }

        html.WriteLine("</table></div>");
        if (table.Note is not null)
        {
            Paragraph(table.Note);
        }
    }
}
