using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>An OpenDocument spreadsheet. All sheets are in one part, so a tab's part is only its index.</summary>
internal sealed class OdsWorkbook : Workbook
{
    private const string Manifest = "META-INF/manifest.xml";

    // About the least that a cell takes in an xlsx file, so that the limit on size means the same here.
    private const int BytesPerCell = 16;

    private readonly List<OdsSheet> sheets = [];
    private readonly int megabytes;
    private readonly long cellsKept;
    private long cells;

    public OdsWorkbook(WorkbookPackage package, int megabytes)
    {
        this.megabytes = megabytes;
        if (package.Mentions(Manifest, "encryption-data"))
        {
            throw Encrypted();
        }

        var styles = new OdsStyles();
        foreach (var path in package.Has("styles.xml") ? ["styles.xml", "content.xml"] : new[] { "content.xml" })
        {
            using var xml = package.Open(path);
            foreach (var part in xml.Children())
            {
                var documents = part.LocalName == "body" ? part.Children("spreadsheet") : [];
                styles.Read(part);
                foreach (var table in documents.SelectMany(document => document.Children("table")))
                {
                    var name = table.Local("name") ?? Invariant($"Sheet{sheets.Count + 1}");
                    Tabs.Add(new(name, styles.HidesSheet(table.Local("style-name")), Invariant($"{sheets.Count}")));
                    sheets.Add(new(styles, Spend));
                    sheets[^1].Read(table);
                }
            }
        }

        cellsKept = cells;
    }

    public static bool IsIn(WorkbookPackage package) =>
        !package.Has("_rels/.rels") && (package.Has(Manifest) || package.Has("content.xml"));

    protected override Sheet ReadPart(string part, int mostRows) =>
        sheets[int.Parse(part, CultureInfo.InvariantCulture)].ToSheet(mostRows);

    protected override void RenewLimit() => cells = cellsKept;

    private void Spend(long count)
    {
        if ((cells += count) * BytesPerCell > (long)megabytes << 20)
        {
            throw InputFile.TooLarge("with its repeated cells, the workbook", megabytes);
        }
    }
}
