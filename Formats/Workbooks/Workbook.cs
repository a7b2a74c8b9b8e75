using System.Xml;

namespace FlowShopMip.Formats;

/// <param name="Name">As on its tab.</param>
/// <param name="IsHidden">Also if only a macro can show it.</param>
/// <param name="Part">Where its cells are in the file. Null if it has none, as a chart sheet has none.</param>
internal sealed record SheetTab(string Name, bool IsHidden, string? Part);

/// <summary>The sheets of an xlsx, ods or xls file, and what they share.</summary>
internal abstract class Workbook
{
    public List<SheetTab> Tabs { get; } = [];

    /// <summary>The texts that cells name by their number.</summary>
    public string[] Strings { get; protected init; } = [];

    /// <summary>The styles that cells name by their number.</summary>
    public CellFormats Formats { get; protected init; } = new([], isFrom1904: false);

    /// <summary>The program that wrote the file asks for its formulas to be calculated when it is opened.</summary>
    public bool AwaitsCalculation { get; protected init; }

    /// <summary>Opens the file, unless that has been done, and refuses it if any part in use is damaged.</summary>
    public static T Read<T>(InputFile file, Func<Workbook, T> use)
    {
        try
        {
            var workbook = file.Workbook ??= Open(file);
            workbook.RenewLimit();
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
                $"this is not a readable {KindOf(file)} workbook ({error.Message}). Save it again, or as CSV.",
                error
            );
        }
    }

    /// <summary>A sheet that is cut short may lack its merged cells, which Excel stores at the end.</summary>
    public Sheet ReadSheet(SheetTab tab, int mostRows = int.MaxValue) =>
        ReadPart(
            tab.Part ?? throw new InputException($"the sheet '{tab.Name}' has no cells. Choose another with --sheet."),
            mostRows
        );

    protected static InputException Encrypted() =>
        new("this workbook is password-protected. Save a copy without the password, or as CSV.");

    protected abstract Sheet ReadPart(string part, int mostRows);

    /// <summary>The limit on size holds for each pass over the sheets.</summary>
    protected abstract void RenewLimit();

    // A zip file lists the names of its parts as they are, so this holds for a damaged one too.
    private static string KindOf(InputFile file) =>
        !file.IsZip ? ".xls"
        : file.Bytes.AsSpan().IndexOf("META-INF/manifest.xml"u8) >= 0 ? ".ods"
        : ".xlsx";

    private static Workbook Open(InputFile file)
    {
        if (!file.IsZip)
        {
            return new XlsWorkbook(file);
        }

        var package = new WorkbookPackage(file);
        return OdsWorkbook.IsIn(package) ? new OdsWorkbook(package, file.Megabytes) : new XlsxWorkbook(package);
    }
}
