using System.IO.Compression;
using System.Security;
using System.Text;
using System.Text.RegularExpressions;

namespace FlowShopMip.Tests;

/// <summary>Builds workbooks from XML, so that a test can store cells as any program does.</summary>
internal sealed record Xlsx(params Xlsx.Tab[] Tabs)
{
    public Xlsx(string sheet)
        : this(new Tab("Jobs", sheet)) { }

    /// <summary>Elements of the workbook itself, such as calcPr.</summary>
    public string Settings { get; init; } = "";

    public string Strings { get; init; } = "";

    public string Styles { get; init; } = "";

    /// <summary>In the namespaces of strict OOXML, with a prefix on every element.</summary>
    public bool IsStrict { get; init; }

    /// <summary>
    /// Rows end at line breaks, and cells at bars. A row that starts with ~ is hidden. A cell is XML, a number, text,
    /// 'TEXT, or =VALUE for a formula with that saved value. VALUE@2 has the second style of <see cref="StylesOf"/>.
    /// Nothing has a reference unless its XML gives one.
    /// </summary>
    public static string Data(string rows, params string[] merges) =>
        $"<sheetData>{string.Concat(rows.Split('\n').Select(RowXml))}</sheetData>"
        + $"<mergeCells>{string.Concat(merges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";

    /// <summary>Styles with these number formats. The code "struck" stands for a font that is struck through.</summary>
    public static string StylesOf(params string[] codes)
    {
        var formats = codes.Select(
            (code, index) => $"<numFmt numFmtId='{164 + index}' formatCode='{SecurityElement.Escape(code)}'/>"
        );
        var styles = codes.Select(
            (code, index) => code == "struck" ? "<xf fontId='1'/>" : $"<xf numFmtId='{164 + index}'/>"
        );
        return $"<numFmts>{string.Concat(formats)}</numFmts>"
            + "<fonts><font><strike val='0'/></font><font><b/><strike/></font></fonts>"
            + $"<cellXfs><xf/>{string.Concat(styles)}</cellXfs>";
    }

    public byte[] ToBytes()
    {
        var (main, links) = IsStrict
            ? (
                "http://purl.oclc.org/ooxml/spreadsheetml/main",
                "http://purl.oclc.org/ooxml/officeDocument/relationships"
            )
            : (
                "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
                "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
            );
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            var names = Tabs.Select(tab => $"<sheet name='{tab.Name}' state='{tab.State}' r:id='{tab.Name}'/>");
            AddLinks("_rels/.rels", [("main", "officeDocument", "book/main.xml")]);
            AddPart("main", "workbook", $"<sheets>{string.Concat(names)}</sheets>{Settings}");
            AddPart("text", "sst", Strings);
            AddPart("looks", "styleSheet", Styles);
            Array.ForEach(Tabs, tab => AddPart($"tabs/{tab.Name}", tab.Type, tab.Xml));
            AddLinks(
                "book/_rels/main.xml.rels",
                [
                    ("text", "sharedStrings", "/book/text.xml"),
                    ("looks", "styles", "../book/Looks.xml"),
                    .. Tabs.Select(tab => (tab.Name, tab.Type, $"tabs/{tab.Name}.xml")),
                ]
            );

            void AddPart(string name, string root, string xml)
            {
                var text = $"<{root} xmlns{(IsStrict ? ":x" : "")}='{main}' xmlns:r='{links}'>{xml}</{root}>";
                Add($"book/{name}.xml", IsStrict ? Regex.Replace(text, "</?", "$0x:") : text);
            }

            void AddLinks(string path, (string Id, string Type, string Target)[] targets) =>
                Add(
                    path,
                    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                        + string.Concat(
                            targets.Select(to =>
                                $"<Relationship Id='{to.Id}' Type='{links}/{to.Type}' Target='{to.Target}'/>"
                            )
                        )
                        + "</Relationships>"
                );

            void Add(string path, string text)
            {
                using var part = archive.CreateEntry(path, CompressionLevel.Fastest).Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static string RowXml(string row) =>
        row.StartsWith("<row", StringComparison.Ordinal)
            ? row
            : $"<row hidden='{(row is ['~', ..] ? 1 : 0)}'>"
                + $"{string.Concat(row.TrimStart('~').Split('|').Select(CellXml))}</row>";

    private static string CellXml(string cell) =>
        cell switch
        {
            "" => "<c/>",
            ['<', ..] => cell,
            [_, .., '@', >= '1' and <= '9'] => CellXml(cell[..^2]).Insert(2, $" s='{cell[^1]}'"),
            ['\'', .. var text] => $"<c t='inlineStr'><is><t>{text}</t></is></c>",
            ['=', .. var saved] => $"<c><f>X1</f><v>{saved}</v></c>",
            [>= '0' and <= '9', ..] or ['-', _, ..] => $"<c><v>{cell}</v></c>",
            _ => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(cell)}</t></is></c>",
        };

    public sealed record Tab(string Name, string Xml, string State = "visible", string Type = "worksheet");
}
