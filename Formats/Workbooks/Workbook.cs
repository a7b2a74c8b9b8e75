using System.Xml;

namespace FlowShopMip.Formats;

/// <param name="Name">As on its tab.</param>
/// <param name="IsHidden">Also if only a macro can show it.</param>
/// <param name="Part">Null if the sheet has no cells, as a chart sheet has none.</param>
internal sealed record SheetTab(string Name, bool IsHidden, string? Part);

/// <summary>An xlsx file's sheets, and what they share.</summary>
internal sealed class Workbook
{
    private readonly WorkbookPackage package;

    private Workbook(WorkbookPackage package)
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

    public List<SheetTab> Tabs { get; } = [];

    public string[] Strings { get; }

    public CellFormats Formats { get; }

    /// <summary>The program that wrote the file asks for its formulas to be calculated when it is opened.</summary>
    public bool AwaitsCalculation { get; }

    /// <summary>Opens the file for as long as it is used, and refuses it if any part in use is damaged.</summary>
    public static T Read<T>(InputFile file, Func<Workbook, T> use)
    {
        try
        {
            using var package = new WorkbookPackage(file);
            var workbook = new Workbook(package);
            return workbook.Tabs.Count > 0 ? use(workbook) : throw new InputException("the workbook has no sheets.");
        }
        catch (Exception error)
            when (error
                    is InvalidDataException
                        or IOException
                        or XmlException
                        or FormatException
                        or OverflowException
                        or ArgumentException
                        or InvalidOperationException
                        or NotSupportedException
            )
        {
            throw new InputException(
                $"this is not a readable .xlsx workbook ({error.Message}). Save it again, or as CSV.",
                error
            );
        }
    }

    /// <summary>A sheet that is cut short lacks its merged cells, which are stored at the end.</summary>
    public Sheet ReadSheet(SheetTab tab, int mostRows = int.MaxValue)
    {
        using var xml = package.Open(
            tab.Part ?? throw new InputException($"the sheet '{tab.Name}' has no cells. Choose another with --sheet.")
        );
        return new SheetReader(this, xml, mostRows).Read();
    }

    private static SheetTab ReadTab(XmlReader sheet, ILookup<string, PartLink> links)
    {
        var (name, state) = (CellText.Unescape(sheet.Required("name")), sheet.GetAttribute("state"));
        PartLink? link = null;
        while (sheet.MoveToNextAttribute())
        {
            link = sheet.LocalName == "id" ? links[sheet.Value].FirstOrDefault() : link;
        }

        sheet.MoveToElement();
        var isHidden = state is not (null or "" or "visible");

        // Old macro modules are listed as hidden sheets without a part.
        return link is not null || isHidden
            ? new(name, isHidden, link?.Type == "worksheet" ? link.Target : null)
            : throw new InvalidDataException($"the sheet {SafeText.Quoted(name)} is missing");
    }
}
