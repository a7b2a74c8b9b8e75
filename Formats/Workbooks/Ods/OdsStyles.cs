using System.Text;
using System.Xml;

namespace FlowShopMip.Formats;

/// <summary>The styles of an OpenDocument file, which are named, and inherit from each other.</summary>
internal sealed class OdsStyles
{
    private const int MostGenerations = 32;

    private readonly Dictionary<string, (string? Parent, string? Format, bool? IsStruck)> ofCells = [];
    private readonly Dictionary<string, (string Code, string? ForPositive)> formats = [];
    private readonly HashSet<string> ofHiddenSheets = [];
    private readonly Dictionary<string, CellStyle> known = [];

    /// <summary>Takes in the styles, if the current element is a list of them.</summary>
    public void Read(XmlReader list)
    {
        foreach (var style in list.LocalName is "styles" or "automatic-styles" ? list.Children() : [])
        {
            if (style.Local("name") is not { } name)
            {
                continue;
            }

            if (style.LocalName != "style")
            {
                formats[name] = ReadFormat(style);
            }
            else if (style.Local("family") == "table-cell")
            {
                var (parent, format) = (style.Local("parent-style-name"), style.Local("data-style-name"));
                var line = Property(style, "text-line-through-style");
                ofCells[name] = (parent, format, line is null ? null : line != "none");
            }
            else if (style.Local("family") == "table" && Property(style, "display") == "false")
            {
                ofHiddenSheets.Add(name);
            }
        }
    }

    public bool HidesSheet(string? name) => name is not null && ofHiddenSheets.Contains(name);

    public CellStyle OfCell(string name) =>
        known.TryGetValue(name, out var style) ? style : known[name] = Resolve(name);

    private static string? Property(XmlReader style, string name) =>
        style.Children().Select(properties => properties.Local(name)).LastOrDefault(value => value is not null);

    // As Excel would spell it, so that one set of rules tells what a format shows.
    private static (string Code, string? ForPositive) ReadFormat(XmlReader format)
    {
        var (code, forPositive) = (new StringBuilder(), (string?)null);
        code.Append(format.Local("truncate-on-overflow") == "false" ? "[m]" : "");
        foreach (var part in format.Children())
        {
            forPositive ??= part.LocalName == "map" ? part.Local("apply-style-name") : null;
            code.Append(
                part.LocalName switch
                {
                    "number" or "fraction" or "scientific-number" => "0",
                    "year" or "era" => "y",
                    "month" or "quarter" or "week-of-year" or "day" or "day-of-week" => "d",
                    "hours" => "h",
                    "minutes" => "m",
                    "seconds" => "s",
                    "text" or "currency-symbol" => $"\"{part.Content().Replace('"', '\'')}\"",
                    _ => "",
                }
            );
        }

        return (code.ToString(), forPositive);
    }

    private CellStyle Resolve(string? name)
    {
        var (format, isStruck) = ((string?)null, (bool?)null);
        for (var step = 0; step < MostGenerations && name is not null && ofCells.TryGetValue(name, out var own); step++)
        {
            (name, format, isStruck) = (own.Parent, format ?? own.Format, isStruck ?? own.IsStruck);
        }

        var found = formats.GetValueOrDefault(format ?? "");
        var code = formats.GetValueOrDefault(found.ForPositive ?? "", found).Code;
        return CellFormats.Custom(code ?? "") with { IsStruck = isStruck == true };
    }
}
