using System.IO.Compression;
using System.Xml;

namespace FlowShopMip.Formats;

/// <summary>A link from one part of a package to another.</summary>
/// <param name="Id">Its name within the part that has it.</param>
/// <param name="Type">The last word of its type, in which strict and transitional files agree.</param>
/// <param name="Target">The path in the package.</param>
internal sealed record PartLink(string Id, string Type, string Target);

/// <summary>The zipped XML parts of an xlsx or ods file, within the file's limit on size.</summary>
internal sealed class WorkbookPackage
{
    // With its padding, a workbook may be this many times the limit.
    private const int PaddingFactor = 8;

    private static readonly XmlReaderSettings Settings = new()
    {
        CloseInput = true,
        DtdProcessing = DtdProcessing.Prohibit,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,

        // Some programs write control characters as references, which XML forbids.
        CheckCharacters = false,
    };

    private readonly ILookup<string, ZipArchiveEntry> parts;
    private readonly Dictionary<ZipArchiveEntry, ArraySegment<byte>> stripped = [];
    private readonly int megabytes;
    private long opened;

    public WorkbookPackage(InputFile file)
    {
        // An archive in memory holds nothing to release.
        var archive = new ZipArchive(new MemoryStream(file.Bytes));
        megabytes = file.Megabytes;
        parts = archive.Entries.ToLookup(entry => Resolve("", entry.FullName), StringComparer.OrdinalIgnoreCase);

        // An entry is never unpacked past its stated length.
        RequireWithinLimit(archive.Entries.Sum(entry => (double)entry.Length) / PaddingFactor);
        var size = 0L;
        foreach (var entry in archive.Entries)
        {
            if (entry.Length > MostBytes / 8)
            {
                using var part = entry.Open();
                stripped[entry] = Padding.Strip(part, MostBytes - size);
            }

            RequireWithinLimit(size += SizeOf(entry));
        }
    }

    private long MostBytes => (long)megabytes << 20;

    /// <summary>Forgets how much has been unpacked.</summary>
    public void RenewLimit() => opened = 0;

    public bool Has(string path) => parts.Contains(path);

    /// <summary>Whether the part is there and has the text, in ASCII, whether or not it is well-formed.</summary>
    public bool Mentions(string path, string text) =>
        parts[path]
            .Any(entry =>
            {
                RequireWithinLimit(entry.Length);
                using var reader = new StreamReader(entry.Open());
                return reader.ReadToEnd().Contains(text, StringComparison.Ordinal);
            });

    /// <summary>A reader at the part's root element.</summary>
    public XmlReader Open(string path)
    {
        var entry = parts[path].ToArray() is [var only]
            ? only
            : throw new InvalidDataException($"the part {SafeText.Quoted(path)} is missing or repeated");

        // Many sheets could name one large part.
        RequireWithinLimit(opened += SizeOf(entry));
        var part = stripped.TryGetValue(entry, out var kept)
            ? new MemoryStream(kept.Array!, 0, kept.Count)
            : entry.Open();
        var reader = XmlReader.Create(part, Settings);
        reader.MoveToContent();
        return reader;
    }

    /// <summary>The links of a part, or of the package itself for an empty path.</summary>
    public List<PartLink> LinksOf(string path)
    {
        var folder = path[..(path.LastIndexOf('/') + 1)];
        using var xml = Open($"{folder}_rels/{path[folder.Length..]}.rels");
        return
        [
            .. xml.Children("Relationship")
                .Select(link => new PartLink(
                    link.Required("Id"),
                    link.Required("Type").Split('/')[^1],
                    Resolve(folder, link.Required("Target"))
                )),
        ];
    }

    private static string Resolve(string folder, string target)
    {
        var steps = new Stack<string>();
        var path = Uri.UnescapeDataString(target).Replace('\\', '/');
        foreach (var step in (path.StartsWith('/') ? path : folder + path).Split('/'))
        {
            if (step == "..")
            {
                steps.TryPop(out _);
            }
            else if (step is not ("" or "."))
            {
                steps.Push(step);
            }
        }

        return string.Join('/', steps.Reverse());
    }

    private long SizeOf(ZipArchiveEntry entry) => stripped.TryGetValue(entry, out var kept) ? kept.Count : entry.Length;

    private void RequireWithinLimit(double bytes)
    {
        if (bytes > MostBytes)
        {
            throw InputFile.TooLarge("unpacked, the workbook", megabytes);
        }
    }
}
