using System.Globalization;
using System.Text;
using OpenMcdf;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>An xls file of Excel 5 to 2003. A tab's part is where its records start.</summary>
internal sealed class XlsWorkbook : Workbook
{
    private const int Excel97 = 0x600;

    // Each sheet is read a few times at most, unless many tabs name one.
    private const int MostPasses = 16;

    private readonly byte[] bytes;
    private readonly Encoding? codePage;
    private long bytesRead;

    public XlsWorkbook(InputFile file)
    {
        bytes = file.IsCompound ? StreamOf(file) : file.Bytes;
        var records = new XlsRecords(bytes, 0);
        if (records.Next() != XlsRecord.Start)
        {
            throw new InputException("this workbook is older than Excel 5. Save it as .xlsx, or as CSV.");
        }

        const int OneSheet = 0x10;
        var (version, content) = (records.Word(), records.Word());
        records.CodePage = version == Excel97 ? null : CodePageOf(1252);
        if (content == OneSheet)
        {
            Tabs.Add(new("Sheet1", IsHidden: false, "0"));
        }

        // A program that has calculated the formulas says which it is.
        AwaitsCalculation = version == Excel97;
        var (codes, struckFonts) = (new Dictionary<int, CellStyle>(), new List<bool>());
        var (styles, isFrom1904) = (new List<(int Font, int Format)>(), false);
        while (records.Next() != XlsRecord.End)
        {
            switch (records.Kind)
            {
                case XlsRecord.Password:
                    throw Encrypted();
                case XlsRecord.CodePage when records.CodePage is not null:
                    records.CodePage = CodePageOf(records.Word());
                    break;
                case XlsRecord.Calculator:
                    AwaitsCalculation = false;
                    break;
                case XlsRecord.Date1904:
                    isFrom1904 = records.Word() == 1;
                    break;
                case XlsRecord.Font:
                    // No font has the number 4.
                    struckFonts.AddRange(struckFonts.Count == 4 ? [false] : []);
                    records.Skip(2);
                    struckFonts.Add((records.Word() & 8) != 0);
                    break;
                case XlsRecord.Format:
                    codes[records.Word()] = CellFormats.Custom(
                        records.Text(version == Excel97 ? records.Word() : records.Byte())
                    );
                    break;
                case XlsRecord.Style:
                    styles.Add((records.Word(), records.Word()));
                    break;
                case XlsRecord.Tab:
                    Tabs.Add(ReadTab(records));
                    break;
                case XlsRecord.Strings:
                    Strings = [.. ReadStrings(records)];
                    break;
            }
        }

        codePage = records.CodePage;
        CellStyle Resolve((int Font, int Format) style) =>
            (codes.GetValueOrDefault(style.Format) ?? CellFormats.BuiltIn(style.Format)) with
            {
                IsStruck = struckFonts.ElementAtOrDefault(style.Font),
            };
        Formats = new([.. styles.Select(Resolve)], isFrom1904);
    }

    protected override Sheet ReadPart(string part, int mostRows)
    {
        var start = int.Parse(part, CultureInfo.InvariantCulture);
        var records = new XlsRecords(bytes, start) { CodePage = codePage };
        var sheet = new XlsSheetReader(this, records, mostRows).Read();
        return (bytesRead += records.Position - start) <= (long)MostPasses * bytes.Length
            ? sheet
            : throw new InvalidDataException("its sheets overlap");
    }

    protected override void RenewLimit() => bytesRead = 0;

    private static byte[] StreamOf(InputFile file)
    {
        using var root = RootStorage.Open(new MemoryStream(file.Bytes, writable: false));
        if (root.ContainsEntry("EncryptedPackage"))
        {
            throw Encrypted();
        }

        using var stream =
            root.TryOpenStream("Workbook", out var found) || root.TryOpenStream("Book", out found)
                ? found
                : throw new InvalidDataException("it holds no workbook");
        var content = new byte[
            stream.Length <= file.Bytes.Length ? stream.Length : throw new InvalidDataException("it is cut short")
        ];
        stream.ReadExactly(content);
        return content;
    }

    private static Encoding CodePageOf(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number == 0x8000 ? 10_000 : number)
        ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static SheetTab ReadTab(XlsRecords records)
    {
        var (start, isHidden, hasCells) = (records.Whole(4), (records.Byte() & 3) != 0, records.Byte() == 0);
        return new(records.Text(records.Byte()), isHidden, hasCells ? Invariant($"{start}") : null);
    }

    private static IEnumerable<string> ReadStrings(XlsRecords records)
    {
        records.Skip(4);
        for (var count = records.Whole(4); count > 0 && records.HasMore; count--)
        {
            yield return records.Text(records.Word());
        }
    }
}
