using System.Xml;

namespace FlowShopMip.Formats;

/// <summary>Steps through XML by local names, so that prefixes and the strict namespaces make no difference.</summary>
internal static class XmlWalk
{
    private const int MostDepth = 64;

    /// <summary>Moves to the next child of the element at that depth, passing whatever is unread of the last.</summary>
    public static bool NextChild(this XmlReader xml, int depth)
    {
        if (xml.Depth == depth && xml.IsEmptyElement)
        {
            return false;
        }

        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.Depth > MostDepth)
            {
                throw new InvalidDataException("its nesting is too deep");
            }

            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The same reader at each child of the current element, or at each that has the name.</summary>
    public static IEnumerable<XmlReader> Children(this XmlReader xml, string? name = null)
    {
        for (var depth = xml.Depth; xml.NextChild(depth);)
        {
            if (name is null || xml.LocalName == name)
            {
                yield return xml;
            }
        }
    }

    /// <summary>The text of the current element. The reader stays within it.</summary>
    public static string Content(this XmlReader xml) =>
        xml.IsEmptyElement || !xml.Read() || xml.NodeType == XmlNodeType.EndElement ? "" : xml.ReadContentAsString();

    /// <summary>An attribute in any namespace. Of several with that name, the last.</summary>
    public static string? Local(this XmlReader xml, string name)
    {
        string? value = null;
        while (xml.MoveToNextAttribute())
        {
            value = xml.LocalName == name ? xml.Value : value;
        }

        xml.MoveToElement();
        return value;
    }

    public static string Required(this XmlReader xml, string name) =>
        xml.GetAttribute(name) ?? throw new InvalidDataException($"a {xml.LocalName} has no {name}");

    public static bool IsSet(this XmlReader xml, string name) => xml.GetAttribute(name) is "1" or "true" or "on";

    public static int? Integer(this XmlReader xml, string name) =>
        xml.GetAttribute(name) is { Length: > 0 } text ? XmlConvert.ToInt32(text) : null;
}
