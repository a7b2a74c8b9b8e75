using System.IO.Compression;
using System.Xml.Linq;

namespace FlowShopMip.Tests;

internal static class WrittenWorkbook
{
    /// <summary>The rows of each sheet of a result, in order. Names and cells are as stored, with their escapes.</summary>
    public static OrderedDictionary<string, string[][]> Sheets(string path)
    {
        using var package = ZipFile.OpenRead(path);
        return new(
            Named(Part("workbook"), "sheet")
                .Select(
                    (tab, index) =>
                        KeyValuePair.Create(
                            (string)tab.Attribute("name"),
                            Named(Part($"worksheets/sheet{index + 1}"), "row")
                                .Select(row => row.Elements().Select(cell => cell.Value).ToArray())
                                .ToArray()
                        )
                )
        );

        XDocument Part(string name) => XDocument.Load(package.GetEntry($"xl/{name}.xml").Open());
    }

    private static IEnumerable<XElement> Named(XDocument part, string name) =>
        part.Descendants().Where(element => element.Name.LocalName == name);
}
