using System.Xml;

namespace FlowShopMip.Formats;

/// <summary>An xlsx file, transitional or strict. A sheet's part is its path in the package.</summary>
internal sealed class XlsxWorkbook : Workbook
{
    private readonly WorkbookPackage package;

    public XlsxWorkbook(WorkbookPackage package)
    {
        this.package = package;
        var main =
            package.LinksOf("").Find(link => link.Type == "officeDocument")?.Target
            ?? throw new InvalidDataException("it holds no workbook");
        var links = package.LinksOf(main);
        var isFrom1904 = false;
        using var xml = package.Open(main);
        foreach (var child in xml.Children())
        {
            isFrom1904 |= child.LocalName == "workbookPr" && child.IsSet("date1904");
            AwaitsCalculation |= child.LocalName == "calcPr" && child.IsSet("fullCalcOnLoad");
            if (child.LocalName == "sheets")
            {
                var byId = links.ToLookup(link => link.Id);
                Tabs.AddRange(child.Children("sheet").Select(sheet => ReadTab(sheet, byId)));
            }
        }

        Strings = Shared<string>("sharedStrings", part => [.. part.Children("si").Select(CellText.Read)]);
        Formats = new(Shared("styles", CellFormats.ReadStyles), isFrom1904);

        // Some programs link to a part that they have no need to write.
        T[] Shared<T>(string type, Func<XmlReader, T[]> read)
        {
            var path = links.Find(link => link.Type == type)?.Target ?? $"xl/{type}.xml";
            using var part = package.Has(path) ? package.Open(path) : null;
            return part is null ? [] : read(part);
        }
    }

    protected override Sheet ReadPart(string part, int mostRows)
    {
        using var xml = package.Open(part);
        return new SheetReader(this, xml, mostRows).Read();
    }

    protected override void RenewLimit() => package.RenewLimit();

    private static SheetTab ReadTab(XmlReader sheet, ILookup<string, PartLink> links)
    {
        var (name, state) = (CellText.Unescape(sheet.Required("name")), sheet.GetAttribute("state"));
        var link = sheet.Local("id") is { } id ? links[id].FirstOrDefault() : null;
        var isHidden = state is not (null or "" or "visible");

        // Old macro modules are listed as hidden sheets without a part.
        return link is not null || isHidden
            ? new(name, isHidden, link?.Type == "worksheet" ? link.Target : null)
            : throw new InvalidDataException($"the sheet {SafeText.Quoted(name)} is missing");
    }
}
